// bulti completion: a script for bash, zsh or fish, made from the commands' own definitions.
#include "cli/console.h"
#include "commands/commands.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace bulti::tool {
namespace {

using Commands = std::vector<Command>;

/// With a backslash before each of `special`.
std::string backslashed(std::string_view text, std::string_view special) {
    std::string escaped;
    for (const char letter : text) {
        escaped += special.find(letter) == std::string_view::npos ? "" : "\\";
        escaped += letter;
    }
    return escaped;
}

std::string in_single_quotes(std::string_view text) {
    std::string quoted = "'";
    for (const char letter : text) {
        quoted += letter == '\'' ? std::string_view(R"('\'')") : std::string_view(&letter, 1);
    }
    return quoted + '\'';
}

std::string bash_values(const Option& option) {
    if (!option.choices.empty()) {
        return fmt::format("_bulti_words '{}'", fmt::join(option.choices, " "));
    }
    return option.extensions.empty()
               ? ":"
               : fmt::format("_bulti_files {}", fmt::join(option.extensions, " "));
}

std::string bash_command(const Command& command) {
    std::string values;
    std::string names = "--help";
    std::string positional = ":";
    for (const Option& option : command.options) {
        if (option.positional()) {
            positional = bash_values(option);
            continue;
        }
        names += ' ' + option.name;
        if (!option.value.empty()) {
            values += fmt::format("            {}{}{},*) {} ;;\n", option.short_name,
                                  option.short_name.empty() ? "" : ",* | ", option.name,
                                  bash_values(option));
        }
    }
    return fmt::format(R"(        {}) case $previous,$current in
{}            *,-*) _bulti_words '{}' ;;
            *) {} ;;
        esac ;;
)",
                       command.name, values, names, positional);
}

std::string bash_script(const Commands& commands) {
    std::string names;
    std::string cases;
    for (const Command& command : commands) {
        names += command.name + ' ';
        cases += bash_command(command);
    }
    return fmt::format(R"(# bash completion for bulti
_bulti_add() {{
    local word
    while IFS= read -r word; do COMPREPLY+=("$word"); done
}}

_bulti_words() {{
    _bulti_add < <(compgen -W "$1" -- "$current")
}}

_bulti_files() {{
    local extension
    compopt -o filenames 2>/dev/null
    _bulti_add < <(compgen -d -- "$current")
    for extension; do _bulti_add < <(compgen -f -X "!*.$extension" -- "$current"); done
}}

_bulti() {{
    local current=$2 previous=$3
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        _bulti_words '{}--help --version'
        return
    fi
    # bash splits --option=value into three words.
    if [[ $previous == = ]]; then previous=${{COMP_WORDS[COMP_CWORD - 2]}}; fi
    case ${{COMP_WORDS[1]}} in
{}    esac
}}

complete -F _bulti bulti
)",
                       names, cases);
}

std::string zsh_option(const Option& option) {
    std::string action = " ";
    if (!option.choices.empty()) {
        action = fmt::format("({})", fmt::join(option.choices, " "));
    } else if (!option.extensions.empty()) {
        action = fmt::format("_files -g \"*.({})(-.)\"", fmt::join(option.extensions, "|"));
    }
    const std::string repeats = option.repeats ? "*" : "";
    if (option.positional()) {
        return in_single_quotes(fmt::format("{}:{}:{}", repeats, option.name, action));
    }
    std::string rest = fmt::format("[{}]", backslashed(option.help, "[]:\\"));
    if (!option.value.empty()) {
        rest += fmt::format(":{}:{}", backslashed(option.value, ":"), action);
    }
    std::string text =
        in_single_quotes(repeats + option.name + (option.value.empty() ? "" : "=") + rest);
    if (!option.short_name.empty()) {
        text += ' ' + in_single_quotes(repeats + option.short_name + rest);
    }
    return text;
}

std::string zsh_script(const Commands& commands) {
    std::string names;
    std::string cases;
    for (const Command& command : commands) {
        names +=
            fmt::format("        {}\n", in_single_quotes(command.name + ':' + command.summary));
        cases += fmt::format("        {}) _arguments '--help[Print the help]'", command.name);
        for (const Option& option : command.options) {
            cases += " \\\n            " + zsh_option(option);
        }
        cases += " ;;\n";
    }
    return fmt::format(R"(#compdef bulti
_bulti() {{
    local -a names=(
{}    )
    if ((CURRENT == 2)); then
        _describe command names
        return
    fi
    shift words
    ((CURRENT--))
    case $words[1] in
{}    esac
}}

# It works both as a file on $fpath and when it is sourced.
if [[ $funcstack[1] == _bulti ]]; then _bulti "$@"; else compdef _bulti bulti; fi
)",
                       names, cases);
}

std::string fish_option(const Option& option) {
    std::string text;
    if (!option.positional()) {
        text += option.short_name.empty() ? "" : " -s " + option.short_name.substr(1);
        text += fmt::format(" -l {} -d {}", option.name.substr(2), in_single_quotes(option.help));
        text += option.value.empty() ? "" : " -x";
    }
    if (!option.choices.empty()) {
        text += fmt::format(" -a '{}'", fmt::join(option.choices, " "));
    }
    return option.extensions.empty() ? text : text + " -F";
}

std::string fish_script(const Commands& commands) {
    std::string script = R"(# fish completion for bulti
function __bulti_command_is
    set -l words (commandline -opc)
    test "$words[2]" = "$argv[1]"
end
complete -c bulti -f -l help -d 'Print the help'
complete -c bulti -f
)";
    for (const Command& command : commands) {
        script += fmt::format("complete -c bulti -n __fish_use_subcommand -a {} -d {}\n",
                              command.name, in_single_quotes(command.summary));
        for (const Option& option : command.options) {
            script += fmt::format("complete -c bulti -n '__bulti_command_is {}'{}\n", command.name,
                                  fish_option(option));
        }
    }
    return script;
}

}  // namespace

Command completion_command() {
    using Writer = std::string (*)(const Commands&);
    const auto writer = std::make_shared<Writer>();
    Command command{
        .name = "completion",
        .summary = "Print a script that completes bulti's arguments in a shell",
        .examples = {"bulti completion bash > ~/.local/share/bash-completion/completions/bulti",
                     "bulti completion fish | source"},
        .run = [writer] { return write_output((*writer)(all_commands())); }};
    add_choice<Writer>(command, {.name = "SHELL", .help = "The shell", .required = true}, *writer,
                       {{"bash", bash_script}, {"zsh", zsh_script}, {"fish", fish_script}});
    return command;
}

}  // namespace bulti::tool
