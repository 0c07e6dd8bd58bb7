#pragma once

#include "models/certificate/certificate.h"
#include "verifier/find/play/ledger.h"

namespace coverproof::play {

/// Plays to the end and finishes the instance. Throws `StrategyFailure`.
Finish play_strategy(const Casting& casting, Arena& arena);
/// The certificate has passed its check, and the arena has at least its machines.
Finish play_certificate(const Certificate& certificate, Arena& arena);

}  // namespace coverproof::play
