// The command line's grammar and help. CLI11 is slow to compile, so it is used here alone.
#pragma once

#include "commands.h"

#include <variant>

namespace bulti::tool {

/// The answer to --help or --version.
struct PrintCommand {
    std::string text;
};

using Command = std::variant<PrintCommand, RenderCommand, DumpCommand, CheckCommand, CompileCommand,
                             BenchCommand, InfoCommand>;

/// `arguments` are UTF-8 and leave out the program's name. The error is a message on wrong usage.
[[nodiscard]] tl::expected<Command, std::string> parse_arguments(
    std::vector<std::string> arguments);

[[nodiscard]] Result<void> run(const PrintCommand& command);

}  // namespace bulti::tool
