#pragma once

#include <string>
#include <string_view>

namespace coverproof::reports {

// Each makes any bytes plain text in its format.

/// For HTML, SVG and XML, in content and in attributes. Line breaks are kept.
std::string xml(std::string_view text);
/// On one line, so that it fits a table cell.
std::string markdown(std::string_view text);
/// Uses only what every LaTeX has. A character that it lacks is written as its code point.
std::string latex(std::string_view text);
/// A path as a URI reference.
std::string uri(std::string_view path);
/// A part of a file name, made of plain letters, digits, dots and dashes.
std::string file_stem(std::string_view text);

}  // namespace coverproof::reports
