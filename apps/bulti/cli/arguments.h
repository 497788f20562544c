// Parses the command line, and writes the help. CLI11 is slow to compile, so it is used here alone.
#pragma once

#include "cli/command.h"

namespace bulti::tool {

enum class ExitStatus : std::uint8_t { Done = 0, BadInput = 1, WrongUsage = 2, NoDevice = 3 };

constexpr std::string_view kSummary = "GPU particle effects and a deferred many-light renderer";
constexpr std::string_view kExitStatuses =
    "0 done, 1 bad input or a file that cannot be read or written,\n"
    "2 wrong usage, 3 no usable device, device lost, or a check of doctor failed.";

using Action = std::function<Result<void>()>;

/// What `arguments` ask for. They are UTF-8 and leave out the program's name. The error is a
/// message on wrong usage.
[[nodiscard]] tl::expected<Action, std::string> parse_arguments(
    const std::vector<Command>& commands, std::vector<std::string> arguments);

}  // namespace bulti::tool
