#include "verifier/app/frame/model_output.h"

namespace coverproof::cli {

void write_model(const Call& call, const std::string& text, Outcome& result) {
  const auto path = call.output("output");
  if (!path) return;
  if (!text.empty()) write_file(*path, text);
  result.notes.push_back((text.empty() ? "Nothing was written to " : "Wrote ") + path->string() + ".");
}

}  // namespace coverproof::cli
