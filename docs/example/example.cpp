#include <coverproof/coverproof.h>

#include <iostream>

int main() {
  const auto model = coverproof::api::Model::load("eleven_sixths");
  const auto proof = model.verify();
  std::cout << proof.summary << '\n' << model.run(2, {"23/4", "11", "21/4"}).summary << '\n';
  return proof.verdict == coverproof::api::Verdict::proved ? 0 : 1;
}
