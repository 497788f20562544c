// The commands that use a device. Those that should succeed run with validation on.
#include "cli/tool_test.h"
#include "io/assets/image_file.h"
#include "support/vectors.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <sstream>

namespace bulti::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Playback : public Tool {
public:
    Image render(const std::string& file, Arguments options = {}) const {
        options.insert(options.begin(), {"render", "a.toml", "-o", file});
        EXPECT_EQ(output_of(options), "");
        return must(io::read_image(folder / file));
    }
};

std::vector<std::string> split(const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) {
        parts.push_back(part);
    }
    return parts;
}

constexpr std::string_view kBusyEffect = R"(
    render.size = [48, 32]
    [[emitter]]
    rate = 1000
    path = [{ time = 0 }, { time = 2, position = [2, 0, 0] }]
    shape = "sphere"
    spread = 60
    speed = [1, 2]
    lifetime = [0.3, 0.9]
    gravity = [0, -2, 0]
    drag = 0.5
    color = ["#ff0000", "#0080ff80"]
    [[emitter]]
    rate = 7
    size = 0.5
    blend = "additive")";

TEST_F(Playback, DumpPrintsEachColumnAtTheFilesOwnTime) {
    folder.write("a.toml", R"(
        render.time = 0.5
        [[emitter]]
        name = "=A1"
        bursts = [{ count = 2 }]
        position = [1, 2, 3]
        speed = 4
        size = 0.25
        color = [2, 3, 4, 0.75])");
    const auto rows = split(output_of({"dump", "a.toml"}), '\n');
    ASSERT_EQ(rows.size(), 3U);
    EXPECT_EQ(rows[0], "emitter,id,parent,age,lifetime,x,y,z,vx,vy,vz,size,r,g,b,a");
    EXPECT_THAT(rows[1], ::testing::StartsWith("'=A1,0,,"));
    EXPECT_THAT(rows[2], ::testing::StartsWith("'=A1,1,,"));
    const std::vector<double> expected{0.5, 2, 1, 4, 3, 0, 4, 0, 0.25, 2, 3, 4, 0.75};
    const auto cells = split(rows[2], ',');
    ASSERT_EQ(cells.size(), 3 + expected.size());
    for (std::size_t column = 0; column < expected.size(); ++column) {
        EXPECT_NEAR(std::stod(cells[3 + column]), expected[column], 1e-4) << column;
    }
}

TEST_F(Playback, TheFrameRateChangesNoByteOfADump) {
    folder.write("a.toml", kBusyEffect);
    const std::string whole = output_of({"dump", "a.toml", "--time", "1.234"});
    EXPECT_GT(split(whole, '\n').size(), 500U);
    for (const char* fps : {"0.5", "15", "29.97", "240"}) {
        EXPECT_TRUE(output_of({"dump", "a.toml", "--time", "1.234", "--fps", fps}) == whole) << fps;
    }
}

TEST_F(Playback, TheSeedOptionReplacesTheFilesSeed) {
    folder.write("b.toml", "seed = 5\n" + contents(folder / "a.toml"));
    const std::string seed_five = output_of({"dump", "b.toml"});
    EXPECT_TRUE(output_of({"dump", "a.toml", "--seed", "5"}) == seed_five);
    EXPECT_TRUE(output_of({"dump", "b.toml", "--seed", "0"}) != seed_five);
}

TEST_F(Playback, FramesEqualSingleRenders) {
    folder.write("a.toml", kBusyEffect);
    output_of({"render", "a.toml", "-o", "%%%03d.png", "--frames", "30:32", "--fps", "25"});
    EXPECT_THAT(folder.names(), ElementsAre("%030.png", "%031.png", "%032.png", "a.toml"));
    EXPECT_TRUE(contents(folder / "%030.png") != contents(folder / "%032.png"));
    for (const auto& [frame, time] : {std::pair{"%030.png", "1.2"}, {"%032.png", "1.28"}}) {
        render("single.png", {"--time", time});
        EXPECT_TRUE(contents(folder / "single.png") == contents(folder / frame)) << frame;
    }
}

TEST_F(Playback, HalfTransparentWhiteIsExportedWithoutDarkening) {
    folder.write("a.toml", R"(
        render = { background = [0, 0, 0, 0], tonemap = "none" }
        camera = [{ ortho_height = 4 }]
        [[emitter]]
        bursts = [{ count = 1 }]
        speed = 0
        size = 2
        color = [1, 1, 1, 0.5]
        texture = "builtin:white")");
    const Image png = render("a.PNG", {"--size", "16x8", "--time", "0"});
    ASSERT_EQ(glm::uvec2(png.width, png.height), glm::uvec2(16, 8));
    EXPECT_EQ(png.get(8, 4), glm::vec4(1, 1, 1, 128 / 255.0F));
    EXPECT_EQ(png.get(0, 0).a, 0.0F);
    EXPECT_TRUE(is_near(render("a.exr", {"--size", "16x8"}).get(8, 4), glm::vec4(0.5F), 1e-3F));
}

TEST_F(Playback, TargetPicksTheBuffer) {
    folder.write("a.toml", R"(
        render.size = [9, 9]
        camera = [{ position = [-5, 0, 0] }]
        object = [{ scale = 4 }])");
    const glm::vec3 normal = render("a.exr", {"--target", "normal"}).get(4, 4);
    const glm::vec3 position = render("a.exr", {"--target", "position"}).get(4, 4);
    EXPECT_TRUE(is_near(normal, {-1, 0, 0}, 0.01F));
    EXPECT_TRUE(is_near(position, {-2, 0, 0}, 0.01F));
}

TEST_F(Playback, BenchPlaysManyInstancesAndSavesItsLastFrame) {
    folder.write("a.toml",
                 "render.size = [48, 32]\n[[emitter]]\nbursts = [{ count = 7 }]\nlifetime = 9");
    const auto report =
        nlohmann::json::parse(output_of({"bench", "a.toml", "--json", "--count", "1", "--instances",
                                         "5", "--picture", "last.png"}));
    EXPECT_EQ(report.at("live_particles"), 35);
    EXPECT_THAT(contents(folder / "last.png"), HasSubstr("PNG"));
}

TEST_F(Playback, BenchReportsJsonOrATable) {
    folder.write("a.toml", "render.size = [48, 32]\n[[emitter]]\nrate = 600\nlifetime = 5");
    const auto drawn = nlohmann::json::parse(
        output_of({"bench", "a.toml", "--json", "--warmup", "1", "--count", "6"}));
    EXPECT_NEAR(drawn.at("live_particles").get<double>(), 600 * 1.1, 1);
    EXPECT_EQ(drawn.at("dropped_particles"), 0);
    EXPECT_GT(drawn.at("frame_ms"), 0.0);
    EXPECT_GT(drawn.at("draws"), 0);
    EXPECT_GT(drawn.at("gpu_memory").at("buffers"), 0);
    EXPECT_FALSE(drawn.at("gpu_ms").empty());
    EXPECT_THAT(run({"info"}).output,
                HasSubstr("Device 0: " + drawn.at("device").get<std::string>()));

    const std::string table = output_of({"bench", "a.toml", "--no-draw", "--count", "1"});
    EXPECT_THAT(table, HasSubstr(" 0 draws"));
    EXPECT_THAT(table, ::testing::ContainsRegex(" 300. live"));
}

TEST_F(Playback, DroppedBirthsAreMentioned) {
    folder.write("a.toml", "[[emitter]]\nbursts = [{ count = 10 }]\ncapacity = 4");
    const Outcome outcome = run({"dump", "a.toml"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.messages, HasSubstr("6 births were dropped"));
}

TEST_F(Playback, ADeviceThatIsNotThereIsStatusThree) {
    expect_failure({"render", "a.toml", "-o", "a.png", "--device", "99"}, 3, "99");
}

#ifdef __linux__
TEST_F(Playback, StandardOutputIsAppendedToAndItsFailureIsStatusOne) {
    const std::string log = io::utf8_from_path(folder.write("log", "before"));
    EXPECT_EQ(run({"render", "a.toml", "-o", "/dev/stdout"}, log).status, 0);
    EXPECT_THAT(contents(log), ::testing::StartsWith("before\x89PNG"));

    const Outcome full = run({"dump", "a.toml"}, "/dev/full");
    EXPECT_EQ(full.status, 1);
    EXPECT_THAT(full.messages, HasSubstr("cannot write to standard output"));
}
#endif

TEST_F(Playback, DrawsSampleModelsUnderColouredLightsWithSprites) {
    const io::Path data = io::path_from_utf8(BULTI_SAMPLE_DATA);
    if (!std::filesystem::exists(data)) {
        GTEST_SKIP() << "no sample data";
    }
    folder.write("a.toml", fmt::format(R"(
        render = {{ size = [96, 96], tonemap = "none" }}
        camera = [{{ position = [0, 1, 10], look_at = [0, 1, 0], ortho_height = 4 }}]
        light = [{{ position = [-1, 1, 2], color = [1, 0, 0], intensity = 12, range = 2.6 }},
                 {{ position = [1, 1, 2], color = [0, 0, 1], intensity = 12, range = 2.6 }}]
        object = [{{ mesh = '{0}/models/kenney/brick.glb', position = [-1, 0, 0] }},
                  {{ mesh = '{0}/models/kenney/character.glb', position = [1, 0, 0] }}]
        [[emitter]]
        bursts = [{{ count = 1 }}]
        position = [0, 2, 0]
        speed = 0
        size = 2
        color = [0, 1, 0]
        texture = '{0}/sprites/star_06.png')",
                                       io::utf8_from_path(data)));
    const auto render = [this](const char* file, const char* target) {
        const Outcome outcome =
            run({"render", "a.toml", "-o", file, "--target", target, "--validate"});
        EXPECT_EQ(outcome.status, 0);
        EXPECT_THAT(outcome.messages, HasSubstr("character.glb: animations are not played"));
        EXPECT_EQ(std::ranges::count(outcome.messages, '\n'), 1);
        return must(io::read_image(folder / file));
    };
    const Image picture = render("a.png", "final");
    const auto channels_lit = [&picture](std::uint32_t x, std::uint32_t y) {
        return glm::step(0.01F, glm::vec3(picture.get(x, y)));
    };
    EXPECT_EQ(channels_lit(24, 54), glm::vec3(1, 0, 0)) << "the brick";
    EXPECT_EQ(channels_lit(72, 60), glm::vec3(0, 0, 1)) << "the character";
    EXPECT_EQ(channels_lit(48, 24), glm::vec3(0, 1, 0)) << "the star";
    EXPECT_EQ(channels_lit(28, 4), glm::vec3(0)) << "a clear corner of the sprite";
    const glm::vec4 brick = render("albedo.png", "albedo").get(24, 54);
    EXPECT_GT(brick.r, 2 * brick.b) << "the texture makes the brick orange";
}

TEST_F(Playback, WithNoCameraTheViewGoesWhereForcesAndCollidersTakeTheParticles) {
    for (const char* const motion :
         {"forces = [{ type = 'attractor', position = [0, 2, 0], strength = 5 }]",
          "forces = [{ type = 'wind', velocity = [30, 0, 0] }]\nsize = 2",
          "position = [0, 1, 0]\ngravity = [0, -9.8, 0]\ncollision = {}"}) {
        folder.write("a.toml", fmt::format(R"(
            render.size = [64, 48]
            collider = [{{ type = "box", size = [40, 0.1, 40] }}]
            [[emitter]]
            bursts = [{{ count = 100 }}]
            spread = 180
            speed = 0.1
            lifetime = [0, 50]
            {})",
                                           motion));
        const Image picture = render("a.png");
        int lit = 0;
        for (std::uint32_t at = 0; at < 64 * 48; ++at) {
            lit += picture.get(at % 64, at / 64).r > 0.1F ? 1 : 0;
        }
        EXPECT_GE(lit, 4) << motion;
    }
}

TEST_F(Playback, SamplesShareOneSetOfSortBuffers) {
    const auto buffers_with = [&](int samples) {
        folder.write("a.toml", fmt::format("render = {{ size = [16, 16], samples = {} }}\n"
                                           "camera = [{{}}]\nemitter = [{{ rate = 2000 }}]",
                                           samples));
        return nlohmann::json::parse(output_of({"bench", "a.toml", "--json", "--count", "1"}))
            .at("gpu_memory")
            .at("buffers");
    };
    EXPECT_EQ(buffers_with(6), buffers_with(1));
}

}  // namespace
}  // namespace bulti::testing
