#include "cli/console.h"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

namespace bulti::tool {

#ifdef _WIN32

void prepare_console() {
    _setmode(_fileno(stdout), _O_BINARY);
    SetConsoleOutputCP(CP_UTF8);
}

bool messages_reach_a_terminal() {
    return _isatty(_fileno(stderr)) != 0;
}

#else

void prepare_console() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

bool messages_reach_a_terminal() {
    return isatty(STDERR_FILENO) != 0;
}

#endif

Result<void> write_output(std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size() ||
        std::fflush(stdout) != 0) {
        return fail(Code::CannotWrite,
                    "cannot write to standard output: " + std::generic_category().message(errno));
    }
    return {};
}

void write_message(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
    std::fflush(stderr);
}

void write_notes(std::span<const std::string> notes) {
    for (const std::string& note : notes) {
        write_message("note: " + note + "\n");
    }
}

}  // namespace bulti::tool
