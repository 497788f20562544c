// Another program, started from a list of arguments with no shell, and fed through a pipe.
#pragma once

#include "io/files.h"

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace bulti::tool {

/// The first program of this name in the folders of PATH.
[[nodiscard]] std::optional<io::Path> find_program(const std::string& name);

/// Arguments joined so that Windows' C runtime splits them into the same again.
[[nodiscard]] std::string windows_command_line(std::span<const std::string> arguments);

/// Its messages go to our standard error. Ctrl-C does not reach it, so we decide when it ends.
class ChildProcess {
public:
    ChildProcess() = default;
    /// Ends the program by force, unless finish() has been called.
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    /// `arguments` are UTF-8, and leave out the program's name.
    [[nodiscard]] Result<void> start(const io::Path& program, std::vector<std::string> arguments);

    /// False if the program has stopped reading.
    [[nodiscard]] bool write(std::span<const std::byte> bytes) const;

    /// Ends its input and waits. True if it then reports success.
    [[nodiscard]] bool finish();

private:
#ifdef _WIN32
    void* process_ = nullptr;
    void* input_ = nullptr;
#else
    int process_ = 0;
    int input_ = -1;
#endif
};

}  // namespace bulti::tool
