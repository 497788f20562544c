// The tool, when the machine lets it down.
#include "cli/tool_test.h"
#include "io/assets/image_file.h"

#include <fmt/format.h>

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

TEST_F(ToolFaults, ADiskThatFillsAtAnyPointOfAVideoLeavesTheOldOne) {
    const std::string render =
        "bulti render a.toml --frames 30:35 --fps 25 --keep-frames %d.png --skip-existing -o ";
    for (const std::string name : {"v.mp4", "v.webm", "v.mov", "v.gif"}) {
        shell_output(render + name);
        const std::size_t size = contents(folder / name).size();
        folder.write(name, "precious");
        const std::set<std::string> names = folder.names();
        for (const std::size_t limit : {size / 4, size / 2, size - 16}) {
            SCOPED_TRACE(name + " cut at " + std::to_string(limit));
            // Through a pipe, which the limit does not cut short.
            const Outcome outcome = shell(
                fmt::format("prlimit --core=0 --fsize={} {}{} 2>&1 | cat", limit, render, name));
            EXPECT_EQ(outcome.status, 1);
            EXPECT_THAT(outcome.output, ::testing::HasSubstr(name + ": error[cannot-write]"));
            EXPECT_TRUE(contents(folder / name) == "precious");
            EXPECT_EQ(folder.names(), names);
        }
    }
}

TEST_F(ToolFaults, ABakeThatFailsAtALaterFileReplacesNone) {
    const std::string bake = "bulti bake a.toml -o s.png --size 16x16 --samples 1 --motion m.png ";
    shell_output(bake + "--grid 2x1 --effect e.toml");
    const auto everything = [this] {
        std::map<std::string, std::string> files;
        for (const std::string& name : folder.names()) {
            files[name] = contents(folder / name);
        }
        return files;
    };
    const auto before = everything();
    // Every write to /dev/full fails as on a full disk.
    const Outcome outcome = shell(bake + "--grid 2x2 --effect /dev/full");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.messages, ::testing::HasSubstr("No space left"));
    EXPECT_TRUE(everything() == before);

    shell_output("rm s.png s.json m.png");
    EXPECT_EQ(shell(bake + "--grid 2x2 --effect /dev/full").status, 1);
    EXPECT_THAT(folder.names(), ::testing::ElementsAre("a.toml", "e.toml"));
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

TEST_F(ToolFaults, AFailedCheckOfTheDoctorIsStatusThreeAfterAWholeReport) {
    environment = {{"LD_LIBRARY_PATH", BULTI_FAILING_LOADER}, {"BULTI_EXHAUST_AT", "1"}};
    const Outcome outcome = run({"doctor", "--only", "sorting", "--json"});
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.output, ::testing::HasSubstr(R"("status": "fail")"));
    EXPECT_THAT(outcome.messages, ::testing::HasSubstr("failed 1 of 1 checks"));
}

TEST_F(ToolFaults, APortabilityDeviceIsFoundAndOpened) {
    environment = {{"LD_LIBRARY_PATH", BULTI_FAILING_LOADER}, {"BULTI_PORTABILITY", "1"}};
    const Outcome outcome = run({"dump", "a.toml"});
    EXPECT_EQ(outcome.status, 0) << outcome.messages;
    EXPECT_THAT(outcome.output, ::testing::HasSubstr("emitter1,0,"));
}

TEST_F(ToolFaults, TheLeastDeviceDrawsTheSamePictureOrIsToldWhatItLacks) {
    folder.write("b.toml", R"(render = { size = [32, 32], samples = 4 }
        light = [{ type = "directional", direction = [-1, -1, -1] }, { position = [0, 1, 2], range = 5 }]
        object = [{ mesh = "sphere" }])");
    output_of({"render", "b.toml", "-o", "full.exr"});
    environment = {{"LD_LIBRARY_PATH", BULTI_FAILING_LOADER}, {"BULTI_LEAST_DEVICE", "1"}};
    output_of({"render", "b.toml", "-o", "least.exr"});
    const Image full = must(io::read_image(folder / "full.exr"));
    const Image least = must(io::read_image(folder / "least.exr"));
    EXPECT_GT(full.get(16, 16).g, 0.05F);
    for (std::uint32_t x = 0; x < 32; ++x) {
        EXPECT_NEAR(least.get(x, 16).g, full.get(x, 16).g, 0.005F);
    }
    expect_failure({"render", "b.toml", "-o", "b.png", "--lighting", "volumes"}, 1,
                   "cannot blend in format Rgba32Float");

    folder.write("wide.hlsl", "[numthreads(16, 12, 1)] void main() {}");
    folder.write("c.toml", "compute = [{ shader = 'wide.hlsl' }]");
    expect_failure({"render", "c.toml", "-o", "c.png"}, 1,
                   "needs 192 threads in a group, and the device's "
                   "maxComputeWorkGroupInvocations is 128");
}

}  // namespace
}  // namespace bulti::testing
