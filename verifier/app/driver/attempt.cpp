#include "verifier/app/driver/attempt.h"

#include <system_error>

#include "models/base/text.h"

namespace coverproof {

std::optional<Mishap> mishap_in(const std::string& file, const std::function<void()>& work) {
  const auto said = [&](Mishap::Kind kind, const std::string& message) {
    return Mishap{kind, {{.file = file, .message = message}}};
  };
  try {
    Stop().poll();
    work();
    return std::nullopt;
  } catch (const InputError& error) {
    return Mishap{Mishap::Kind::bad_input, error.diagnostics()};
  } catch (const Stopped& stopped) {
    return Mishap{stopped.reason == StopReason::interrupted ? Mishap::Kind::interrupted
                                                            : Mishap::Kind::timed_out};
  } catch (const std::bad_alloc&) {
    return said(Mishap::Kind::exhausted, "out of memory");
  } catch (const std::exception& error) {
    const auto* refusal = dynamic_cast<const std::system_error*>(&error);
    if (refusal != nullptr && refusal->code() == std::errc::resource_unavailable_try_again)
      return said(Mishap::Kind::exhausted,
                  "out of memory or of threads: the system starts no further thread");
    return said(Mishap::Kind::fault, std::string("a fault in coverproof itself: ") + error.what());
  }
}

OutcomePointer attempt(const std::string& argument, const std::function<OutcomePointer(About&)>& work) {
  About about{.name = printable(argument), .file = argument};
  OutcomePointer outcome;
  const std::optional<Mishap> mishap = mishap_in(argument, [&] { outcome = work(about); });
  return mishap ? shared(Aborted(about, *mishap)) : outcome;
}

}  // namespace coverproof
