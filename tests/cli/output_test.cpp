// Sequences and video: splitting, stopping, resuming, and ffmpeg.
#include "cli/tool_test.h"
#include "io/assets/image_file.h"
#include "output/child_process.h"
#include "support/vectors.h"

#include <algorithm>
#include <cmath>
#include <csignal>

namespace bulti::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

using Output = Tool;

TEST_F(Tool, NoOutputReplacesAnInput) {
    const std::string texture =
        must(io::encode_image(Image::blank(2, 2, Encoding::Srgb8), io::ImageFormat::Png));
    folder.write("1.png", texture);
    folder.write("b.toml", "render.size = [8, 8]\n[[emitter]]\ntexture = '1.png'");
    expect_failure({"render", "b.toml", "-o", "./1.png"}, 1, "would replace an input");
    expect_failure({"bench", "b.toml", "--picture", "1.png"}, 1, "would replace an input");
    expect_failure({"render", "b.toml", "-o", "%d.png", "--frames", "1:2"}, 1,
                   "would replace an input");
    EXPECT_EQ(run({"render", "b.toml", "-o", "%d.png", "--frames", "0:2"}).status, 1);
    EXPECT_EQ(contents(folder / "1.png"), texture);
}

TEST_F(Output, OptionsThatDoNotGoTogetherAreWrongUsage) {
    const auto refused = [this](Arguments options, const std::string& words) {
        options.insert(options.begin(), {"render", "a.toml", "-o"});
        expect_failure(options, 2, words);
    };
    refused({"a.gif", "--fps", "60"}, "at most 50");
    refused({"a.png", "--duration", "1"}, "one %d");
    refused({"a.png", "--motion-blur", "1", "--samples", "1"}, "more than one");
    refused({"a.png", "--skip-existing"}, "--skip-existing needs");
    refused({"a.mp4", "--skip-existing"}, "--keep-frames");
    refused({"a.png", "--keep-frames", "%d.png"}, "for a video");
    refused({"a.mp4", "--keep-frames", "%d.exr"}, ".png files");
    refused({"a.mp4", "--frames", "0:1", "--duration", "1"}, "excludes");
    refused({"a.mp4", "--time", "1e6"}, "within the first");
}

TEST_F(Output, SamplesCoverAPixelAndTheShutterEvenly) {
    // A square 4 pixels wide, which moves 16 pixels in a frame. Its top edge is a quarter of the
    // way up row 1.
    folder.write("a.toml", R"(
        render.size = [32, 8]
        camera = [{ ortho_height = 8 }]
        [[emitter]]
        bursts = [{ count = 1 }]
        position = [-160, 0.25, 0]
        direction = [1, 0, 0]
        speed = 160
        size = 4
        texture = "builtin:white")");
    const auto picture = [this](Arguments options) {
        options.insert(options.begin(), {"render", "a.toml", "-o", "a.exr", "--fps", "10"});
        output_of(options);
        return must(io::read_image(folder / "a.exr"));
    };
    const Image still = picture({"--samples", "16"});
    EXPECT_NEAR(still.get(16, 1).r, 0.25, 0.01);
    EXPECT_NEAR(still.get(16, 4).r, 1.0, 0.01);
    EXPECT_EQ(still.get(18, 4).r, 0.0F);

    // Half a frame smears it over 8 pixels, into a trapezium.
    const Image blurred = picture({"--motion-blur", "0.5", "--samples", "64"});
    for (std::uint32_t x = 0; x < blurred.width; ++x) {
        const double covered = std::clamp(6.0 - std::abs(x + 0.5 - 16.0), 0.0, 4.0) / 8.0;
        EXPECT_NEAR(blurred.get(x, 4).r, covered, 0.035) << x;
    }
}

TEST_F(Output, ARerunDrawsOnlyTheMissingFrames) {
    const Arguments command{"render", "a.toml", "-o",         "%d.exr", "--fps",          "10",
                            "--time", "1",      "--duration", "0.4",    "--skip-existing"};
    output_of(command);
    EXPECT_THAT(folder.names(), ElementsAre("10.exr", "11.exr", "12.exr", "13.exr", "a.toml"));
    const std::string whole_run = contents(folder / "12.exr");
    const std::string marked = contents(folder / "11.exr") + "kept";
    folder.write("11.exr", marked);
    folder.write("12.exr", "");
    output_of(command);
    EXPECT_TRUE(contents(folder / "11.exr") == marked);
    EXPECT_TRUE(contents(folder / "12.exr") == whole_run);
}

TEST_F(Output, AVideoWithoutFfmpegSaysWhatToDo) {
    environment = {{"PATH", io::utf8_from_path(folder / "nothing")}};
    expect_failure({"render", "a.toml", "-o", "a.mp4"}, 1, "install ffmpeg");
}

TEST_F(Output, AChildGetsItsArgumentsAsTheyAre) {
    const std::string name = "불티 $(x) & '%PATH%' ; ^.toml";
    tool::ChildProcess child;
    must(child.start(io::path_from_utf8(BULTI_TOOL), {"new", io::utf8_from_path(folder / name)}));
    EXPECT_TRUE(child.finish());
    EXPECT_TRUE(folder.names().contains(name));
    EXPECT_THAT(complaint(child.start(folder / "none", {})), HasSubstr("cannot start"));

    EXPECT_EQ(tool::windows_command_line(Arguments{"", R"(a\b c\)", R"(say \"hi")"}),
              R"("" "a\b c\\" "say \\\"hi\"")");
}

#ifdef __linux__

// Sorting, compute rasterising, stepped motion, events and trails all carry state between frames.
constexpr std::string_view kFarmScene = R"(
    render = { size = [48, 32], bloom = 0.2 }
    camera = [{ position = [0, 0.3, 2], look_at = [0, 0.3, 0] }]
    collider = [{}]
    [[emitter]]
    rate = 200
    spread = 40
    speed = 3
    gravity = [0, -9, 0]
    forces = [{ type = "curl" }]
    collision = { kill = true }
    on_collision = { emitter = "spray", count = 2 }
    trail = {}
    [[emitter]]
    name = "spray"
    lifetime = 0.3
    blend = "additive")";

TEST_F(Output, GnuParallelsPiecesHaveTheBytesOfAWholeRun) {
    folder.write("a.toml", kFarmScene);
    EXPECT_EQ(shell_output(R"(
        mkdir whole pieces
        export HOME=$PWD
        render='bulti render a.toml --fps 23.976 --motion-blur 1 --samples 2'
        $render -o whole/%02d.png --frames 0:29
        parallel -j2 $render -o pieces/%02d.png --frames ::: 0:16 17:17 18:29
        diff -r whole pieces
        md5sum pieces/* | cut -c 1-32 | sort -u | wc -l)"),
              "30\n");
}

// Red at 50 % on the left of a clear picture.
constexpr std::string_view kHalfRed = R"(
    render = { size = [63, 32], background = [0, 0, 0, 0], tonemap = "none" }
    camera = [{ ortho_height = 2 }]
    [[emitter]]
    bursts = [{ count = 1 }]
    position = [-1, 0, 0]
    speed = 0
    size = 2
    color = [1, 0.1, 0, 0.5]
    texture = "builtin:white")";

TEST_F(Output, EachVideoFormatKeepsItsFramesColoursAndAlpha) {
    folder.write("a.toml", kHalfRed);
    shell_output(R"sh(
        mkdir 'a: $(b)'
        bulti render a.toml -o 'a: $(b)/%d -x.mp4' --frames 0:4 --fps 25 --keep-frames k%d.png
        mv 'a: $(b)/%d -x.mp4' v.mp4
        for kind in webm mov gif; do
            bulti render a.toml -o v.$kind --frames 0:4 --fps 25 --keep-frames k%d.png --skip-existing
        done
        ffmpeg -v error -c:v libvpx-vp9 -i v.webm -pix_fmt rgba webm%d.png
        for kind in mp4 mov gif; do ffmpeg -v error -i v.$kind -pix_fmt rgba $kind%d.png; done)sh");
    for (const std::string kind : {"mp4", "webm", "mov", "gif"}) {
        SCOPED_TRACE(kind);
        EXPECT_FALSE(folder.names().contains(kind + "6.png"));
        const Image last = must(io::read_image(folder / (kind + "5.png")));
        const bool clear = kind == "webm" || kind == "mov";
        EXPECT_TRUE(is_near(last.get(12, 16),
                            clear ? glm::vec4(1, 0.1, 0, 0.5) : glm::vec4(0.5, 0.05, 0, 1),
                            0.025F));
        EXPECT_NEAR(last.get(56, 16).a, clear ? 0 : 1, 0.01);
    }
    expect_failure({"render", "a.toml", "-o", "w.mp4", "--frames", "0:4", "--size", "8x8",
                    "--keep-frames", "k%d.png", "--skip-existing"},
                   1, "size=63x32, and this run has size=8x8");
}

TEST_F(Output, AVideoAndEachOfItsFramesSayWhatTheirColoursMean) {
    for (const std::string file : {"v.mp4", "v.webm", "v.mov"}) {
        environment = {{"FILE", file}};
        EXPECT_EQ(shell_output(R"(
            bulti render a.toml -o $FILE --frames 0:0
            ffprobe -v error -show_streams -show_frames $FILE |
                grep -E '^color_(space|transfer|primaries)' | sort -u)"),
                  "color_primaries=bt709\ncolor_space=bt709\ncolor_transfer=iec61966-2-1\n")
            << file;
    }
}

TEST_F(Output, AFailedEncoderLeavesTheOldVideoAlone) {
    folder.write("a.mp4", "old");
    const io::Path stand_in = folder.write("bin/ffmpeg", "#!/bin/sh\necho no encoder >&2\nexit 1");
    std::filesystem::permissions(stand_in, std::filesystem::perms::owner_all);
    environment = {{"PATH", io::utf8_from_path(folder / "bin")}};
    expect_failure({"render", "a.toml", "-o", "a.mp4", "--duration", "1"}, 1, "no encoder");
    EXPECT_EQ(contents(folder / "a.mp4"), "old");
}

TEST_F(Output, CtrlCKeepsTheFinishedFramesAndAPlayableVideo) {
    folder.write("a.mp4", "old");
    const Outcome stopped = shell(R"(
        (until [ -e 2.png ]; do kill -0 $$; sleep 0.02; done; kill -INT $$) &
        exec env --default-signal=INT bulti render a.toml -o a.mp4 --duration 500 --keep-frames %d.png)");
    EXPECT_EQ(stopped.status, -SIGINT);
    EXPECT_EQ(contents(folder / "a.mp4"), "old");
    // Beside the frames there are only the scene and the two videos.
    const std::string frames = std::to_string(folder.names().size() - 3);
    EXPECT_THAT(stopped.messages, AllOf(HasSubstr("stopped before frame " + frames + '\n'),
                                        HasSubstr("--skip-existing")));
    EXPECT_EQ(shell_output("ffprobe -v error -count_frames -show_entries stream=nb_read_frames "
                           "-of csv=p=0 a.partial.mp4"),
              frames + '\n');

    shell_output("last=" + frames + R"(
        bulti render a.toml -o a.mp4 --frames 0:$((last + 2)) --keep-frames %d.png --skip-existing
        bulti render a.toml -o b.mp4 --frames 0:$((last + 2))
        cmp a.mp4 b.mp4)");
}

#endif

}  // namespace
}  // namespace bulti::testing
