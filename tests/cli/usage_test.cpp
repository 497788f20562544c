// All that the tool does without a device.
#include "cli/progress.h"
#include "cli/tool_test.h"
#include "gpu/context.h"
#include "output/csv.h"
#include "output/frame_pattern.h"

#include <sstream>

namespace bulti::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

/// With the drivers hidden, any status but 3 shows that no device was asked for.
class NoDevice : public Tool {
public:
    NoDevice() {
        const std::string nothing = io::utf8_from_path(folder / "no-driver.json");
        environment = {{"VK_ICD_FILENAMES", nothing}, {"VK_DRIVER_FILES", nothing}};
    }

    /// As the help lists them.
    std::vector<std::string> command_names() const {
        const std::string help = run({"--help"}).output;
        std::istringstream lines(help.substr(help.find("Commands:\n")));
        std::vector<std::string> names;
        std::string line;
        std::getline(lines, line);
        while (std::getline(lines, line) && !line.empty()) {
            names.push_back(line.substr(2, line.find(' ', 2) - 2));
        }
        EXPECT_GT(names.size(), 8U);
        return names;
    }
};

TEST_F(NoDevice, HelpAndVersionGoToStandardOutput) {
    EXPECT_THAT(run({"--version"}).output, ::testing::StartsWith("bulti 0."));
    EXPECT_THAT(run({"--help"}).output, HasSubstr("Exit status"));
    for (const std::string& command : command_names()) {
        const Outcome help = run({command, "--help"});
        EXPECT_EQ(help.status, 0);
        EXPECT_THAT(help.output, AllOf(HasSubstr("Example"), HasSubstr("\n  bulti " + command)));
        EXPECT_EQ(help.messages, "");
    }
}

TEST_F(NoDevice, EveryOptionIsInTheManual) {
    const std::string page =
        contents(io::path_from_utf8(BULTI_SOURCE_DIR) / "docs/command-line.md");
    std::set<std::string> options;
    for (const std::string& command : command_names()) {
        EXPECT_THAT(page, HasSubstr("[`" + command + "`]"));
        const std::string help = run({command, "--help"}).output;
        for (auto at = help.find("--"); at != std::string::npos; at = help.find("--", at + 2)) {
            options.insert(help.substr(at, help.find_first_of(" ,:\n", at) - at));
        }
    }
    EXPECT_GT(options.size(), 10U);
    for (const std::string& option : options) {
        EXPECT_NE(page.find(option), std::string::npos) << option;
    }
}

TEST_F(NoDevice, WrongUsageIsStatusTwo) {
    expect_failure({}, 2, "name a command");
    expect_failure({"rendr"}, 2, "not 'rendr'");
    expect_failure({"check"}, 2, "FILE is required");
    expect_failure({"render", "a.toml"}, 2, "bulti render --help");
    expect_failure({"render", "a.toml", "-o", "a.avi"}, 2, ".png or .exr");
    expect_failure({"render", "a.toml", "-o", "a.png", "--frames", "0:1"}, 2, "one %d");
    expect_failure({"render", "a.toml", "-o", "%s%n%d.png", "--frames", "0:1"}, 2, "one %d");
    expect_failure({"bench", "a.toml", "--count", "0"}, 2, "--count must be");
    const std::vector<std::pair<Arguments, std::string>> cases{
        {{"--colour"}, "--colour"},
        {{"--time", "nan"}, "--time must be"},
        {{"--time=-1"}, "--time must be"},
        {{"--time", "1e300"}, "--time must be"},
        {{"--fps", "0"}, "--fps must be"},
        {{"--seed", "4294967296"}, "--seed must be"},
        {{"--size", "0x4"}, "like 1280x720"},
        {{"--size", "4x4x4"}, "like 1280x720"},
        {{"--target", "colour"}, "\"diffuse-light\""},
        {{"--lighting", "bright"}, "\"reference\""},
        {{"--frames", "3:1"}, "like 0:59"},
        {{"--frames", "0:4000000000"}, "within the first"},
        {{"--frames", "0:1", "--time", "1"}, "excludes"},
    };
    for (auto [arguments, words] : cases) {
        arguments.insert(arguments.begin(), {"render", "a.toml", "-o", "f%d.png"});
        expect_failure(arguments, 2, words);
    }
}

TEST_F(NoDevice, BadInputAndUnwritableOutputAreStatusOne) {
    folder.write("불티 1.toml", "[[emitter]]\nraet = 1");
    for (const Arguments& command :
         std::vector<Arguments>{{"check"}, {"dump"}, {"bench"}, {"render", "-o", "a.png"}}) {
        Arguments arguments = command;
        arguments.emplace_back("불티 1.toml");
        expect_failure(arguments, 1, "불티 1.toml:2:1: error[unknown-key]");
        arguments.back() = "none.toml";
        expect_failure(arguments, 1, "none.toml: error[cannot-read]");
    }
    expect_failure({"check", "."}, 1, "is a folder");
    expect_failure({"render", "a.toml", "-o", "none/a.png"}, 1, "folder does not exist");
    expect_failure({"render", "a.toml", "-o", "none/%d.png", "--frames", "2:3"}, 1, "none/2.png");
}

TEST_F(NoDevice, IsStatusThreeAndLeavesAnOldPictureAlone) {
    folder.write("a.png", "old");
    // No variable hides Direct3D's adapters, so there only one that is absent can be asked for.
    const bool are_hidden = gpu::kDefaultApi == gpu::Api::Vulkan;
    for (Arguments command : {Arguments{"render", "a.toml", "-o", "a.png"},
                              Arguments{"dump", "a.toml"}, Arguments{"bench", "a.toml"}}) {
        if (are_hidden) {
            expect_failure(command, 3, "error[no-device]");
        }
        command.insert(command.end(), {"--device", "99"});
        expect_failure(command, 3, "error[no-device]");
    }
    expect_failure({"info", "--api", "vulkan"}, 3, "error[no-device]");
    EXPECT_EQ(contents(folder / "a.png"), "old");
}

TEST_F(NoDevice, CheckGoesOnPastABadFile) {
    folder.write("b.toml", "seed = -1");
    EXPECT_THAT(run({"check", "none.toml", "a.toml", "b.toml"}).messages,
                AllOf(HasSubstr("none.toml: "), HasSubstr("b.toml:1:8: ")));
}

TEST_F(NoDevice, EveryGallerySceneChecks) {
    Arguments arguments{"check"};
    for (const auto& entry : std::filesystem::recursive_directory_iterator(
             io::path_from_utf8(BULTI_SOURCE_DIR) / "gallery")) {
        if (entry.path().extension() == ".toml") {
            arguments.push_back(io::utf8_from_path(entry.path()));
        }
    }
    const Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.output + outcome.messages, "");
}

TEST(FramePattern, TakesOneNumberAndDoubledPercentSigns) {
    const auto name = [](std::string_view text, std::uint32_t frame) {
        const auto pattern = tool::FramePattern::parse(text);
        return pattern ? pattern->name(frame) : "refused";
    };
    EXPECT_EQ(name("f%04d.png", 7), "f0007.png");
    EXPECT_EQ(name("%02d", 123), "123");
    EXPECT_EQ(name("%%d{}%d%%", 0), "%d{}0%");
    for (const char* bad :
         {"", "f", "%", "%%d", "%d%d", "%s", "%4d", "%0d", "%099d", "%04", "%d%"}) {
        EXPECT_EQ(name(bad, 1), "refused") << bad;
    }
}

TEST(Csv, TextStaysText) {
    EXPECT_EQ(tool::csv_text("blue-smoke 2"), "blue-smoke 2");
    EXPECT_EQ(tool::csv_text("a,\"b\"\n"), "\"a,\"\"b\"\"\n\"");
    for (const std::string formula : {"=1+1", "+1", "-1", "@A1", " =1"}) {
        EXPECT_EQ(tool::csv_text(formula), "'" + formula);
    }
}

TEST(Progress, EstimatesTheTimeLeftFromThePaceSoFar) {
    EXPECT_EQ(tool::progress_line("Work", 0.0, 5, false), "Work   0%");
    EXPECT_EQ(tool::progress_line("Work", 0.25, 1300, false), "Work  25%, 1:05:00 left");
    EXPECT_EQ(tool::progress_line("Work", 0.5, 65, true),
              "Work [###############---------------]  50%, 1:05 left");
}

TEST_F(Tool, CheckRefusesWhatNoDeviceCouldDraw) {
    environment = {{"VK_ICD_FILENAMES", "none"}, {"VK_DRIVER_FILES", "none"}};
    const auto lamps = [](int count) {
        return "object = [{}, { light.shadows = true, repeat.count = [" + std::to_string(count) +
               ", 1, 1] }]";
    };
    folder.write("a.toml", lamps(42));
    EXPECT_EQ(run({"check", "a.toml"}).status, 0);
    folder.write("broken.hlsl", "\n[numthreads(1, 1, 1)] void main() { nothing(); }");
    for (const auto& [scene, words] : std::map<std::string, std::string>{
             {lamps(43), "a.toml: error[over-limit]: the scene needs 258 shadow maps"},
             {"object = [{}, { probe = {}, repeat.count = [33, 1, 1] }]", "33 probes"},
             {"camera = [{ viewport.width = 0.3, scissor = { x = 0.5, width = 0.5 } }]",
              "no pixels"},
             {"compute = [{ shader = 'broken.hlsl' }]", "broken.hlsl:2"}}) {
        folder.write("a.toml", scene);
        expect_failure({"check", "a.toml"}, 1, words);
    }
}

}  // namespace
}  // namespace bulti::testing
