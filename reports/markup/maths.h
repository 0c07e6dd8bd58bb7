#pragma once

#include <string>
#include <string_view>

namespace coverproof::reports {

// Each typesets a formula that is written as in a model, such as `L(i) + p >= 2*half`. It works on the text
// and not on its meaning, so that the author's own names and forms stay. Any bytes are safe.

/// Plain text with the usual signs.
std::string maths_in_unicode(std::string_view formula);
std::string maths_in_html(std::string_view formula);
/// For mathematics mode. A line may break after a comma or a word.
std::string maths_in_latex(std::string_view formula);

}  // namespace coverproof::reports
