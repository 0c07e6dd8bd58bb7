#pragma once

// What the commands that prove models share.

#include "verifier/app/driver/verify.h"
#include "verifier/app/frame/command.h"

namespace coverproof::cli {

/// Reads the options of `verify` that the command has, and enters them in the provenance.
VerifyOptions verify_options(Call& call);
/// The files that the operands stand for. Warns of each that is skipped.
std::vector<std::string> files_of(const Call& call);
Verifications verify_all(Call& call, const VerifyOptions& options);
/// Makes the provenance name the checkers that really ran.
void credit_checkers(const Verifications& results, Provenance& provenance);

}  // namespace coverproof::cli
