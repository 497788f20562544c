// Starts a program, with no shell, and waits for it.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace bulti::testing {

/// All text is UTF-8.
struct Process {
    std::vector<std::string> arguments;              ///< The first is the program's path.
    std::map<std::string, std::string> environment;  ///< Set on top of the test's own.
    std::string folder;                              ///< The working folder.
    std::string output_file;                         ///< Standard output is appended to it.
    std::string error_file;                          ///< And standard error to this.
};

/// The exit status, or a negative number if it crashed.
int run_process(const Process& process);

}  // namespace bulti::testing
