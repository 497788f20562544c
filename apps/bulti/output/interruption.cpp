#include "output/interruption.h"

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <ctime>

namespace bulti::tool {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<int> caught_signal = 0;
std::atomic<std::time_t> caught_at = 0;

void die_of(int number) {
#ifdef _WIN32
    // What a POSIX shell would report. Windows' own default is 3, which means no device here.
    constexpr int kSignalled = 128;
    std::_Exit(kSignalled + number);
#else
    std::signal(number, SIG_DFL);
    std::raise(number);
#endif
}

extern "C" void note_interruption(int number) {
    std::signal(number, note_interruption);  // Windows forgets the handler each time.
    const std::time_t now = std::time(nullptr);
    if (caught_signal.exchange(number) == 0) {
        caught_at = now;
    } else if (caught_at != 0 && now - caught_at > 1) {
        // `timeout` and GNU Parallel send theirs twice in a row, and that is not impatience.
        die_of(number);
    }
}

}  // namespace

void catch_interruptions() {
#ifdef SIGHUP
    constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP};
#else
    constexpr std::array kSignals{SIGINT, SIGTERM};
#endif
    for (const int number : kSignals) {
        // A background job is told to ignore Ctrl-C, and goes on doing so.
        if (std::signal(number, note_interruption) == SIG_IGN) {
            std::signal(number, SIG_IGN);
        }
    }
}

bool interrupted() {
    return caught_signal != 0;
}

void end_if_interrupted() {
    if (interrupted()) {
        die_of(caught_signal);
    }
}

}  // namespace bulti::tool
