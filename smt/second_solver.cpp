#include "smt/second_solver.h"

#include "models/base/text.h"

namespace coverproof::smt {

SecondSolver SecondSolver::cvc5() {
  SecondSolver solver;
  solver.program_ = {.name = "cvc5", .package = "cvc5"};
  const std::string banner = solver.program_.run({"--version"}, "", std::chrono::seconds(10)).output;
  const std::string first_line = banner.substr(0, banner.find('\n'));
  solver.version_ = "cvc5 " + printable(first_line.substr(first_line.rfind(' ') + 1));
  return solver;
}

Answer SecondSolver::check(const std::string& script, const Stop& stop) const {
  const ProgramResult result = program_.run({"--lang=smt2"}, script, std::chrono::seconds(60), stop);
  // Solvers print a verdict even after an error, and exit with 0 on `sat`: only the exact answer counts.
  if (result.exit_code != 0) return Answer::unknown;
  const std::string_view answer = trimmed(result.output);
  return answer == "unsat" ? Answer::unsat : answer == "sat" ? Answer::sat : Answer::unknown;
}

}  // namespace coverproof::smt
