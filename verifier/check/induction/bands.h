#pragma once

#include <vector>

#include "verifier/check/induction/weight_pieces.h"

namespace coverproof::induction {

/// Far fewer pieces, which hold each weight between two lines that differ by at most `tolerance` times its
/// largest value. Pieces that are few, or would not halve, stay as they are. The obligation on pieces
/// confirms these too.
std::vector<Piece> bands_around(const std::vector<Piece>& pieces, const Rational& tolerance);

}  // namespace coverproof::induction
