// bulti manual: the man page, made from the commands' own definitions.
#include "cli/arguments.h"
#include "cli/console.h"
#include "commands/commands.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace bulti::tool {
namespace {

/// Text that roff prints as it is, so that an example can be pasted into a shell.
std::string roff(std::string_view text) {
    std::string escaped;
    char previous = '\n';
    for (const char letter : text) {
        escaped += previous == '\n' && letter == '.' ? "\\&" : "";
        escaped += letter == '\\'   ? "\\e"
                   : letter == '-'  ? "\\-"
                   : letter == '\'' ? "\\(aq"
                   : letter == '~'  ? "\\(ti"
                                    : std::string(1, letter);
        previous = letter;
    }
    return escaped;
}

std::string option_heading(const Option& option) {
    if (option.positional()) {
        return fmt::format("\\fI{}\\fR{}", option.name, option.repeats ? "..." : "");
    }
    return fmt::format("\\fB{}\\fR{}", roff(option.name),
                       option.value.empty() ? "" : fmt::format(" \\fI{}\\fR", option.value));
}

std::string option_entry(const Option& option) {
    std::string text = ".TP\n";
    if (!option.short_name.empty()) {
        text += fmt::format("\\fB{}\\fR, ", roff(option.short_name));
    }
    text += option_heading(option) + '\n' + roff(option.help);
    for (std::size_t index = 0; index < option.choices.size(); ++index) {
        text += fmt::format("{} \\fB{}\\fR{}", index == 0 ? ":" : ",", roff(option.choices[index]),
                            index == 0 && !option.required ? " (default)" : "");
    }
    return text + ".\n";
}

std::string command_section(const Command& command) {
    std::string usage = fmt::format("\\fBbulti {}\\fR", command.name);
    std::string entries;
    bool has_more = false;
    for (const Option& option : command.options) {
        usage += option.required ? ' ' + option_heading(option) : "";
        has_more = has_more || !option.required;
        entries += option_entry(option);
    }
    const std::string details = command.details.empty() ? "" : roff(command.details) + '\n';
    return fmt::format(".SS {}\n{}{}\n.PP\n{}.\n{}{}.PP\n.RS 4\n.EX\n{}\n.EE\n.RE\n", command.name,
                       usage, has_more ? " [\\fIOPTION\\fR]..." : "", roff(command.summary),
                       details, entries,
                       roff(fmt::format("{}", fmt::join(command.examples, "\n"))));
}

Result<void> print_manual() {
    std::string sections;
    for (const Command& command : all_commands()) {
        sections += command_section(command);
    }
    return write_output(fmt::format(R"(.TH BULTI 1 "" "bulti {}" "User Commands"
.nh
.ad l
.SH NAME
bulti \- {}
.SH SYNOPSIS
\fBbulti\fR \fICOMMAND\fR [\fIOPTION\fR]...
.br
\fBbulti\fR [\fICOMMAND\fR] \fB\-\-help\fR
.br
\fBbulti \-\-version\fR
.SH DESCRIPTION
Plays scenes and particle effects that are written in TOML, and turns them into pictures, video,
sprite sheets and packs for an engine. Results go to files or standard output; messages and progress
go to standard error.
.SH COMMANDS
{}.SH EXIT STATUS
{}
.SH SEE ALSO
.BR ffmpeg (1),
.BR parallel (1)
)",
                                    BULTI_VERSION, roff(kSummary), sections, roff(kExitStatuses)));
}

}  // namespace

Command manual_command() {
    return {.name = "manual",
            .summary = "Print the man page",
            .examples = {"bulti manual | man -l -"},
            .run = print_manual};
}

}  // namespace bulti::tool
