#include "output/child_process.h"

#include "cli/environment.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <utility>

#ifdef _WIN32
#include <windows.h>
#else
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#ifdef __APPLE__
extern char** environ;
#endif

namespace bulti::tool {
namespace {

Failure cannot_start(const io::Path& program, int error) {
    return fail(Code::CannotRead,
                "cannot start the program: " + std::system_category().message(error),
                "check that it runs by itself", {io::utf8_from_path(program)});
}

}  // namespace

std::optional<io::Path> find_program(const std::string& name) {
#ifdef _WIN32
    const io::Path file = io::path_from_utf8(name + ".exe");
    constexpr wchar_t kSeparator = L';';
#else
    const io::Path file = name;
    constexpr char kSeparator = ':';
#endif
    const io::Path::string_type folders = path_in_variable("PATH").native();
    for (std::size_t start = 0; start < folders.size();) {
        const std::size_t end = std::min(folders.find(kSeparator, start), folders.size());
        io::Path candidate = io::Path(folders.substr(start, end - start)) / file;
        if (std::error_code ignored;
            end > start && std::filesystem::is_regular_file(candidate, ignored)) {
            return candidate;
        }
        start = end + 1;
    }
    return std::nullopt;
}

std::string windows_command_line(std::span<const std::string> arguments) {
    std::string line;
    for (const std::string& argument : arguments) {
        line += line.empty() ? "\"" : " \"";
        // Backslashes are special only before a quote, where they are doubled.
        std::size_t backslashes = 0;
        for (const char letter : argument) {
            line.append(letter == '"' ? backslashes + 1 : 0, '\\');
            line += letter;
            backslashes = letter == '\\' ? backslashes + 1 : 0;
        }
        line.append(backslashes, '\\');
        line += '"';
    }
    return line;
}

#ifdef _WIN32

ChildProcess::~ChildProcess() {
    if (process_ != nullptr) {
        TerminateProcess(process_, 1);
        static_cast<void>(finish());
    }
}

Result<void> ChildProcess::start(const io::Path& program, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), io::utf8_from_path(program));
    std::wstring line = io::path_from_utf8(windows_command_line(arguments)).native();
    HANDLE reader = nullptr;
    if (CreatePipe(&reader, &input_, nullptr, 0) == 0) {
        return cannot_start(program, static_cast<int>(GetLastError()));
    }
    SetHandleInformation(reader, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    STARTUPINFOW startup{.cb = sizeof(STARTUPINFOW),
                         .dwFlags = STARTF_USESTDHANDLES,
                         .hStdInput = reader,
                         .hStdOutput = GetStdHandle(STD_ERROR_HANDLE),
                         .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION child{};
    const BOOL started =
        CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE,
                       CREATE_NEW_PROCESS_GROUP, nullptr, nullptr, &startup, &child);
    const DWORD error = GetLastError();
    CloseHandle(reader);
    if (started == 0) {
        CloseHandle(input_);
        return cannot_start(program, static_cast<int>(error));
    }
    CloseHandle(child.hThread);
    process_ = child.hProcess;
    return {};
}

bool ChildProcess::write(std::span<const std::byte> bytes) const {
    while (!bytes.empty()) {
        const auto size = static_cast<DWORD>(std::min<std::size_t>(bytes.size(), io::kMebibyte));
        DWORD written = 0;
        if (WriteFile(input_, bytes.data(), size, &written, nullptr) == 0) {
            return false;
        }
        bytes = bytes.subspan(written);
    }
    return true;
}

bool ChildProcess::finish() {
    CloseHandle(input_);
    WaitForSingleObject(process_, INFINITE);
    DWORD status = 1;
    GetExitCodeProcess(process_, &status);
    CloseHandle(std::exchange(process_, nullptr));
    return status == 0;
}

#else

ChildProcess::~ChildProcess() {
    if (process_ != 0) {
        kill(process_, SIGKILL);
        static_cast<void>(finish());
    }
}

Result<void> ChildProcess::start(const io::Path& program, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), program.native());
    std::vector<char*> pointers(arguments.size() + 1);
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        pointers[index] = arguments[index].data();
    }
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) {
        return cannot_start(program, errno);
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addclose(&actions, ends[1]);
    posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    pid_t child = 0;
    const int error =
        posix_spawn(&child, program.c_str(), &actions, &attributes, pointers.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[0]);
    if (error != 0) {
        close(ends[1]);
        return cannot_start(program, error);
    }
    process_ = child;
    input_ = ends[1];
    return {};
}

bool ChildProcess::write(std::span<const std::byte> bytes) const {
    while (!bytes.empty()) {
        const ssize_t written = ::write(input_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes = bytes.subspan(std::max<ssize_t>(written, 0));
    }
    return true;
}

bool ChildProcess::finish() {
    close(input_);
    const pid_t child = std::exchange(process_, 0);
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) {
            return false;
        }
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

#endif

}  // namespace bulti::tool
