// The whole soundness campaign: `soundness_campaign NAME`, for a bundled model's mutants or for "random".

#include <iostream>

#include "tests/campaign/campaign.h"
#include "verifier/app/driver/inputs.h"

int main(int count, char** words) {
  using namespace coverproof;
  if (count != 2) return 3;
  const std::string name = words[1];
  std::mt19937 random(1);
  std::vector<std::string> models(name == "random" ? 300 : 0);
  for (std::string& model : models) model = campaign::random_algorithm(random);
  if (models.empty()) models = campaign::mutants_of(load_input(name).bytes);

  campaign::Tally tally;
  for (const std::string& model : models) campaign::examine(model, random, tally);
  for (const std::string& contradiction : tally.contradictions) std::cerr << contradiction << "\n\n";
  std::cout << "| " << name << " | " << models.size();
  for (const Verdict verdict : {Verdict::proved, Verdict::refuted, Verdict::unproved, Verdict::error})
    std::cout << " | " << tally.verdicts[verdict];
  std::cout << " | " << tally.contradictions.size() << " |\n";
  return tally.contradictions.empty() ? 0 : 1;
}
