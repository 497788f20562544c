// The tool, when the machine lets it down.
#include "cli/tool_test.h"
#include "io/image_file.h"

namespace bulti::testing {
namespace {

using ToolFaults = Tool;

TEST_F(ToolFaults, ALostDeviceIsStatusThreeAndEveryFrameOnDiskIsWhole) {
    environment = {{"LD_LIBRARY_PATH", BULTI_FAILING_LOADER}, {"BULTI_LOSE_AT", "1"}};
    folder.write("old.png", "precious");
    expect_failure({"render", "a.toml", "-o", "old.png"}, 3, "device-lost");
    EXPECT_EQ(contents(folder / "old.png"), "precious");

    environment["BULTI_LOSE_AT"] = "20";
    EXPECT_EQ(run({"render", "a.toml", "-o", "f%02d.png", "--frames", "0:59"}).status, 3);
    int whole = 0;
    for (const std::string& name : folder.names()) {
        if (name != "a.toml" && name != "old.png") {
            EXPECT_TRUE(io::read_image(folder / name.c_str())) << name;
            ++whole;
        }
    }
    EXPECT_GT(whole, 0);
    EXPECT_LT(whole, 60);
}

TEST_F(ToolFaults, RunningOutOfGpuMemoryAtAnyPointIsAnErrorThatSaysSo) {
    environment = {{"LD_LIBRARY_PATH", BULTI_FAILING_LOADER}};
    int call = 1;
    for (; call < 50; ++call) {
        environment["BULTI_EXHAUST_AT"] = std::to_string(call);
        const Outcome outcome = run({"render", "a.toml", "-o", "a.png", "--size", "1500x1500"});
        if (outcome.status == 0) {
            break;
        }
        EXPECT_THAT(outcome.messages, ::testing::HasSubstr("out-of-memory"));
        EXPECT_THAT(folder.names(), ::testing::ElementsAre("a.toml"));
    }
    EXPECT_GT(call, 3);
    EXPECT_LT(call, 50);
}

// A limit on the size of files fails a write part of the way, as a full disk does.
constexpr const char* kLargePicture =
    "ulimit -c 0 -f 8; bulti render a.toml -o old.exr --size 400x400";

TEST_F(ToolFaults, AFullDiskIsStatusOneAndLeavesTheOldFile) {
    folder.write("old.exr", "precious");
    environment = {{"MESA_SHADER_CACHE_DISABLE", "true"}};
    const Outcome outcome = shell(kLargePicture);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.messages, ::testing::HasSubstr("old.exr: error[cannot-write]"));
    EXPECT_EQ(contents(folder / "old.exr"), "precious");
    EXPECT_THAT(folder.names(), ::testing::ElementsAre("a.toml", "old.exr"));
}

TEST_F(ToolFaults, AKillInMidWriteLeavesTheOldFile) {
    folder.write("old.exr", "precious");
    environment = {{"MESA_SHADER_CACHE_DISABLE", "true"},
                   {"BULTI_CACHE", "off"},
                   {"LD_LIBRARY_PATH", BULTI_FAILING_LOADER},
                   {"BULTI_DIE_WRITING", "1"}};
    EXPECT_NE(shell(kLargePicture).status, 0);
    EXPECT_THAT(folder.names(), ::testing::Contains(::testing::StartsWith(".bulti-")));
    EXPECT_EQ(contents(folder / "old.exr"), "precious");
}

}  // namespace
}  // namespace bulti::testing
