#include "cli/arguments.h"

#include "cli/console.h"
#include "io/text.h"

#include <CLI/CLI.hpp>

#include <algorithm>

namespace bulti::tool {
namespace {

std::string help_with_choices(const Option& option) {
    constexpr std::size_t kChoicesPerLine = 4;
    std::string help = option.help;
    for (std::size_t index = 0; index < option.choices.size(); ++index) {
        help += index == 0 ? ":" : ",";
        help += index % kChoicesPerLine == 0 ? "\n" : " ";
        help += option.choices[index];
        help += index == 0 && !option.required ? " (default)" : "";
    }
    return help;
}

void declare_option(CLI::App& app, const Option& option) {
    const std::string names =
        option.short_name.empty() ? option.name : option.short_name + ',' + option.name;
    const std::string help = help_with_choices(option);
    CLI::Option* declared = nullptr;
    if (option.repeats) {
        const auto take_each = [&option](const std::vector<std::string>& values) {
            std::ranges::for_each(values, option.take);
        };
        declared = app.add_option_function<std::vector<std::string>>(names, take_each, help);
        declared->allow_extra_args(option.positional());
    } else if (option.value.empty() && !option.positional()) {
        declared = app.add_flag_callback(names, [&option] { option.take({}); }, help);
    } else {
        declared = app.add_option_function<std::string>(names, option.take, help);
    }
    declared->type_name(option.value)->required(option.required);
}

void declare_command(CLI::App& root, const Command& command, Action& chosen) {
    CLI::App& app = *root.add_subcommand(command.name, command.summary);
    for (const Option& option : command.options) {
        declare_option(app, option);
    }
    std::string footer = command.details.empty() ? "" : command.details + "\n\n";
    footer += command.examples.size() == 1 ? "Example:" : "Examples:";
    for (const std::string& example : command.examples) {
        footer += "\n  " + example;
    }
    app.footer(footer);
    app.final_callback([&command, &chosen] {
        if (command.check) {
            command.check();
        }
        chosen = command.run;
    });
}

/// CLI11 would only say that a command is required.
void require_command(const std::vector<Command>& commands,
                     const std::vector<std::string>& arguments) {
    std::vector<std::string_view> names;
    names.reserve(commands.size());
    for (const Command& command : commands) {
        names.push_back(command.name);
    }
    if (arguments.empty()) {
        throw UsageError("name a command: " + io::list_choices(names));
    }
    if (!arguments[0].starts_with('-') && std::ranges::find(names, arguments[0]) == names.end()) {
        refuse("the command", io::list_choices(names), arguments[0]);
    }
}

Action printing(std::string text) {
    return [text = std::move(text)] { return write_output(text); };
}

tl::unexpected<std::string> wrong_usage(const CLI::App& app, std::string_view message) {
    const std::vector<CLI::App*> named = app.get_subcommands();
    return tl::unexpected(fmt::format("error[usage]: {}\n  hint: see 'bulti {}--help'\n", message,
                                      named.empty() ? "" : named[0]->get_name() + ' '));
}

}  // namespace

tl::expected<Action, std::string> parse_arguments(const std::vector<Command>& commands,
                                                  std::vector<std::string> arguments) {
    CLI::App app(fmt::format("{}.", kSummary), "bulti");
    Action chosen;
    app.set_version_flag("--version", "bulti " BULTI_VERSION);
    app.require_subcommand(1);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.group("Commands");
    app.allow_windows_style_options(false);
    for (const Command& command : commands) {
        declare_command(app, command, chosen);
    }
    app.footer(fmt::format(R"(Examples:
  bulti new torch --from fire
  bulti render torch.toml -o torch.png
  bulti render --help

Exit status: {})",
                           kExitStatuses));
    try {
        require_command(commands, arguments);
        std::ranges::reverse(arguments);  // CLI11 takes them from the back.
        app.parse(arguments);
    } catch (const CLI::CallForHelp&) {
        return printing(app.help());
    } catch (const CLI::CallForVersion& version) {
        return printing(fmt::format("{}\n", version.what()));
    } catch (const CLI::ParseError& error) {
        return wrong_usage(app, io::printable(error.what()));
    } catch (const UsageError& error) {
        return wrong_usage(app, error.what());
    }
    return chosen;
}

}  // namespace bulti::tool
