// The `bulti` tool: parses the command line, runs one command, and turns its error into a status.
#include "cli/arguments.h"
#include "cli/console.h"
#include "commands/commands.h"
#include "io/files.h"
#include "output/interruption.h"

#include <exception>
#include <new>

namespace bulti::tool {
namespace {

ExitStatus status_of(const Error& error) {
    switch (error.front().code) {
        case Code::NoDevice:
        case Code::DeviceLost:
        case Code::DeviceError:
        case Code::OutOfMemory:
        case Code::ShaderCompile:
            return ExitStatus::NoDevice;
        default:
            return ExitStatus::BadInput;
    }
}

ExitStatus run_arguments(std::vector<std::string> arguments) {
    const tl::expected<Action, std::string> action =
        parse_arguments(all_commands(), std::move(arguments));
    if (!action) {
        write_message(action.error());
        return ExitStatus::WrongUsage;
    }
    const Result<void> outcome = (*action)();
    if (!outcome) {
        write_message(to_string(outcome.error()));
        return status_of(outcome.error());
    }
    end_if_interrupted();
    return ExitStatus::Done;
}

/// Takes the platform's own kind of text: UTF-16 on Windows, bytes elsewhere.
int run_program(int count, io::Path::value_type** values) {
    prepare_console();
    try {
        std::vector<std::string> arguments;
        for (int index = 1; index < count; ++index) {
            arguments.push_back(io::utf8_from_path(values[index]));
        }
        return static_cast<int>(run_arguments(std::move(arguments)));
    } catch (const std::bad_alloc&) {
        write_message("error[out-of-memory]: the scene or the picture does not fit in memory\n");
    } catch (const std::exception& exception) {
        write_message("error: ");
        write_message(exception.what());
        write_message("\n");
    }
    return static_cast<int>(ExitStatus::BadInput);
}

}  // namespace
}  // namespace bulti::tool

#ifdef _WIN32
int wmain(int count, wchar_t** values) {
    return bulti::tool::run_program(count, values);
}
#else
int main(int count, char** values) {
    return bulti::tool::run_program(count, values);
}
#endif
