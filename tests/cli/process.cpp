#include "cli/process.h"

#include <cstdio>
#include <cstdlib>

#ifdef _WIN32
#include "output/child_process.h"

#include <windows.h>
#else
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

namespace bulti::testing {

#ifdef _WIN32

namespace {

std::wstring wide(const std::string& text) {
    return io::path_from_utf8(text).native();
}

HANDLE open_to_append(const std::string& path) {
    SECURITY_ATTRIBUTES inherited{sizeof(SECURITY_ATTRIBUTES), nullptr, TRUE};
    return CreateFileW(wide(path).c_str(), FILE_APPEND_DATA, FILE_SHARE_READ | FILE_SHARE_WRITE,
                       &inherited, OPEN_ALWAYS, FILE_ATTRIBUTE_NORMAL, nullptr);
}

}  // namespace

int run_process(const Process& process) {
    std::wstring command = wide(tool::windows_command_line(process.arguments));
    // The first of two variables with one name wins.
    std::wstring environment;
    for (const auto& [name, value] : process.environment) {
        environment += wide(name + '=' + value) + L'\0';
    }
    wchar_t* const inherited = GetEnvironmentStringsW();
    for (const wchar_t* entry = inherited; *entry != 0; entry += wcslen(entry) + 1) {
        environment += std::wstring(entry) + L'\0';
    }
    FreeEnvironmentStringsW(inherited);

    STARTUPINFOW startup{.cb = sizeof(STARTUPINFOW),
                         .dwFlags = STARTF_USESTDHANDLES,
                         .hStdOutput = open_to_append(process.output_file),
                         .hStdError = open_to_append(process.error_file)};
    PROCESS_INFORMATION child{};
    DWORD status = MAXDWORD;
    if (CreateProcessW(nullptr, command.data(), nullptr, nullptr, TRUE, CREATE_UNICODE_ENVIRONMENT,
                       environment.data(), wide(process.folder).c_str(), &startup, &child) != 0) {
        WaitForSingleObject(child.hProcess, INFINITE);
        GetExitCodeProcess(child.hProcess, &status);
        CloseHandle(child.hThread);
        CloseHandle(child.hProcess);
    }
    CloseHandle(startup.hStdOutput);
    CloseHandle(startup.hStdError);
    return static_cast<int>(status);
}

#else

int run_process(const Process& process) {
    constexpr int kCouldNotStart = 127;
    constexpr int kAppend = O_WRONLY | O_CREAT | O_APPEND;
    std::vector<std::string> arguments = process.arguments;
    std::vector<char*> pointers(arguments.size() + 1);
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        pointers[index] = arguments[index].data();
    }
    const pid_t child = fork();
    if (child == 0) {
        for (const auto& [name, value] : process.environment) {
            setenv(name.c_str(), value.c_str(), 1);
        }
        if (chdir(process.folder.c_str()) == 0 &&
            dup2(open(process.output_file.c_str(), kAppend, S_IRUSR | S_IWUSR), STDOUT_FILENO) >=
                0 &&
            dup2(open(process.error_file.c_str(), kAppend, S_IRUSR | S_IWUSR), STDERR_FILENO) >=
                0) {
            execv(pointers[0], pointers.data());
        }
        _exit(kCouldNotStart);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child) {
        return kCouldNotStart;
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

#endif

}  // namespace bulti::testing
