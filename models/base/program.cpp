#include "models/base/program.h"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <thread>

#include "models/base/errors.h"

namespace coverproof {
namespace {

// Files in memory stand in for pipes: neither side can block on them.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view text = "") : descriptor_(memfd_create("coverproof", MFD_CLOEXEC)) {
    if (descriptor_ < 0 || pwrite(descriptor_, text.data(), text.size(), 0) != std::ssize(text)) {
      throw InputError(fmt::format("cannot make a temporary file: {}", std::strerror(errno)));
    }
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  int descriptor() const { return descriptor_; }

  std::string text() const {
    std::string text(lseek(descriptor_, 0, SEEK_END), '\0');
    text.resize(std::max<ssize_t>(0, pread(descriptor_, text.data(), text.size(), 0)));
    return text;
  }

 private:
  int descriptor_;
};

}  // namespace

ProgramResult Program::run(const std::vector<std::string>& arguments, const std::string& input,
                           std::chrono::seconds limit, const Stop& stop) const {
  const std::array<MemoryFile, 3> streams = {MemoryFile(input), MemoryFile(), MemoryFile()};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream)
    posix_spawn_file_actions_adddup2(&actions, streams[stream].descriptor(), stream);
  std::vector<std::string> words = arguments;
  words.insert(words.begin(), name);
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  pid_t child = 0;
  const int error = posix_spawnp(&child, name.c_str(), &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw InputError(
        fmt::format("cannot run the program '{}' ({}); install the package '{}': sudo apt-get install {}",
                    name, std::strerror(error), package, package));
  }

  const Stop deadline(limit);
  int status = 0;
  for (pid_t ended = 0; (ended = waitpid(child, &status, WNOHANG)) != child;) {
    if (ended < 0 && errno != EINTR) return {};
    if (stop.reason() || deadline.reason()) kill(child, SIGKILL);
    std::this_thread::sleep_for(std::chrono::microseconds(500));
  }
  stop.poll();
  return {WIFEXITED(status) ? std::optional(WEXITSTATUS(status)) : std::nullopt, streams[1].text(),
          streams[2].text()};
}

}  // namespace coverproof
