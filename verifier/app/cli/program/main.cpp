#include <csignal>

#include "models/base/stop.h"
#include "verifier/app/cli/cli.h"

int main(int count, char** words) {
  // Without SA_RESTART, so that a read from a terminal ends too.
  struct sigaction action {};
  action.sa_handler = [](int) { coverproof::Stop::interrupt(); };
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // A file past its size limit then gives an error, where the signal would end the program.
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(coverproof::cli::run({words + 1, words + count}));
}
