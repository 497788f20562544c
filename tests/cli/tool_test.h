// The fixture of the tests that run the real program.
#pragma once

#include "cli/process.h"
#include "io/scratch.h"

namespace bulti::testing {

using Arguments = std::vector<std::string>;

struct Outcome {
    int status = 0;
    std::string output;
    std::string messages;
};

/// The tool runs in `folder`, which starts with a small effect called "a.toml".
class Tool : public ::testing::Test {
public:
    Tool() { folder.write("a.toml", "render.size = [48, 32]\n[[emitter]]\nspread = 40"); }

    /// Standard output goes to `output_file` if there is one, and is returned if not.
    Outcome run(Arguments arguments, const std::string& output_file = {}) const {
        arguments.insert(arguments.begin(), BULTI_TOOL);
        return run_program(arguments, output_file);
    }

    /// Runs a bash script, in which `bulti` is the tool. Any command that fails ends it.
    Outcome shell(const std::string& script) const {
        const std::string tools = io::utf8_from_path(io::path_from_utf8(BULTI_TOOL).parent_path());
        return run_program(
            {"/bin/bash", "-euo", "pipefail", "-c", "PATH=$0:$PATH\n" + script, tools});
    }

    Outcome run_program(const Arguments& arguments, const std::string& output_file = {}) const {
        const Scratch streams;
        const io::Path output = streams.write("output", "");
        const io::Path messages = streams.write("messages", "");
        const int status = run_process(
            {.arguments = arguments,
             .environment = environment,
             .folder = io::utf8_from_path(folder / "."),
             .output_file = output_file.empty() ? io::utf8_from_path(output) : output_file,
             .error_file = io::utf8_from_path(messages)});
        return {status, contents(output), contents(messages)};
    }

    /// The command must succeed in silence, with validation on.
    std::string output_of(Arguments arguments) const {
        arguments.emplace_back("--validate");
        const Outcome outcome = run(arguments);
        EXPECT_EQ(outcome.status, 0);
        EXPECT_EQ(outcome.messages, "");
        return outcome.output;
    }

    /// The script must succeed.
    std::string shell_output(const std::string& script) const {
        const Outcome outcome = shell(script);
        EXPECT_EQ(outcome.status, 0) << outcome.output << outcome.messages;
        return outcome.output;
    }

    /// The command must fail with `status`, say `words`, and leave no output of any kind.
    void expect_failure(const Arguments& arguments, int status, const std::string& words) const {
        SCOPED_TRACE(::testing::PrintToString(arguments));
        const std::set<std::string> before = folder.names();
        const Outcome outcome = run(arguments);
        EXPECT_EQ(outcome.status, status);
        EXPECT_THAT(outcome.messages, ::testing::HasSubstr(words));
        EXPECT_EQ(outcome.output, "");
        EXPECT_EQ(folder.names(), before);
    }

    Scratch folder;
    std::map<std::string, std::string> environment;
};

}  // namespace bulti::testing
