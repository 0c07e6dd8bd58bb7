#pragma once

#include "models/certificate/certificate.h"
#include "verifier/find/search/solver.h"

namespace coverproof::search {

/// The winning strategy of a game that the adversary wins. Whatever the table has lost is solved again.
Certificate extract_certificate(const Board& board, Covering& covering, std::size_t spare_bytes,
                                const Stop& stop);

}  // namespace coverproof::search
