// bulti bake. Most of these play the sheet back in Bulti, and hold it to its source.
#include "bake/schedule.h"
#include "bake/sheet.h"
#include "cli/tool_test.h"
#include "effects/plan/framing.h"
#include "io/assets/image_file.h"
#include "io/scene_file.h"
#include "support/vectors.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace bulti::testing {
namespace {

class Bake : public Tool {
public:
    /// Bakes a.toml, and writes player.toml to play the sheet.
    Image bake(const std::string& sheet, Arguments options) const {
        options.insert(options.begin(), {"bake", "a.toml", "-o", sheet, "--effect", "player.toml"});
        output_of(options);
        return must(io::read_image(folder / sheet));
    }

    nlohmann::json description() const {
        return nlohmann::json::parse(contents(folder / "s.json"));
    }

    /// An effect in linear light, over grey.
    Image staged(const std::string& effect, const std::string& time) const {
        folder.write("staged.toml", R"(
            render = { size = [64, 64], background = [0.2, 0.2, 0.2, 1] }
            camera = [{ ortho_height = 4 }]
            )" + contents(folder / effect));
        output_of({"render", "staged.toml", "-o", "staged.exr", "--time", time});
        return must(io::read_image(folder / "staged.exr"));
    }

    /// How far the player is from its source, as a share of how far an empty picture is.
    float playback_error(const Image& source, const std::string& time) const {
        const Image played = staged("player.toml", time);
        float error = 0.0F;
        float signal = 0.0F;
        for (std::uint32_t y = 0; y < source.height; ++y) {
            for (std::uint32_t x = 0; x < source.width; ++x) {
                error += glm::distance(glm::vec3(played.get(x, y)), glm::vec3(source.get(x, y)));
                signal += glm::distance(glm::vec3(0.2F), glm::vec3(source.get(x, y)));
            }
        }
        return error / signal;
    }
};

TEST_F(Bake, TheWayOfDrawingCanBeChosen) {
    folder.write("a.toml", "[[emitter]]\nspread = 40\nblend = 'additive'");
    const auto drawn_by = [this](const std::string& method) {
        return bake("s.exr", {"--grid", "1x1", "--size", "64x64", "--samples", "1", "--lighting",
                              "volumes", "--particles", method});
    };
    EXPECT_FALSE(drawn_by("quads") == drawn_by("compute"));
}

TEST_F(Bake, HalfTransparentWhiteStaysWhiteOutToTheClearTexels) {
    folder.write("a.toml", R"(
        object = [{ scale = 50 }]
        [[emitter]]
        bursts = [{ count = 1 }]
        speed = 0
        color = [1, 1, 1, 0.5]
        texture = "builtin:white")");
    const Image sheet = bake("s.png", {"--grid", "2x1", "--size", "32x16"});
    ASSERT_EQ(glm::uvec2(sheet.width, sheet.height), glm::uvec2(64, 16));
    EXPECT_EQ(sheet.get(48, 8), glm::vec4(1, 1, 1, 128 / 255.0F));
    for (std::uint32_t x = 0; x < sheet.width; ++x) {
        EXPECT_EQ(sheet.get(x, 0), glm::vec4(1, 1, 1, 0)) << x;
        EXPECT_EQ(glm::vec3(sheet.get(x, 8)), glm::vec3(1)) << x;
    }
}

TEST_F(Bake, PlayedBackItLooksLikeItsSource) {
    folder.write("a.toml", R"(
        [[emitter]]
        bursts = [{ count = 8 }]
        position = [0.3, -0.8, 0]
        lifetime = 1
        spread = 50
        size = 1.2
        color = ["#20202080", "#ffffff"]
        [[emitter]]
        bursts = [{ count = 5 }]
        lifetime = 1
        spread = 180
        size = 0.9
        color = [3, 1, 0.2]
        blend = "additive")");
    const Image source = staged("a.toml", "0.75");
    const auto error = [&](const std::string& sheet, Arguments options) {
        options.insert(options.end(), {"--grid", "2x2", "--size", "96x128"});
        bake(sheet, options);
        return playback_error(source, "0.75");
    };
    EXPECT_LT(error("s.exr", {}), 0.03F);
    EXPECT_LT(error("s.png", {"--alpha", "premultiplied", "--intensity", "12"}), 0.04F);
    // Straight alpha makes additive light hide a little of the grey.
    EXPECT_LT(error("s.png", {"--intensity", "12"}), 0.06F);
    EXPECT_GT(playback_error(source, "0.25"), 0.5F) << "another frame would pass too";
    EXPECT_THAT(run({"bake", "a.toml", "-o", "s.png", "--grid", "1x1", "--size", "8x8"}).messages,
                ::testing::HasSubstr("--intensity"));
}

TEST_F(Bake, MotionVectorsCarryAParticleBetweenFrames) {
    folder.write("a.toml", R"(
        [[emitter]]
        bursts = [{ count = 1 }]
        position = [-1, -0.5, 0]
        direction = [2, 1, 0]
        lifetime = 1
        speed = 2.5
        size = 0.8)");
    const Image source = staged("a.toml", "0.375");
    bake("s.png", {"--grid", "2x2", "--size", "96x64"});
    EXPECT_GT(playback_error(source, "0.375"), 0.5F) << "a cross-fade shows two ghosts";
    bake("s.png", {"--grid", "2x2", "--size", "96x64", "--motion", "m.png"});
    EXPECT_LT(playback_error(source, "0.375"), 0.06F);

    const nlohmann::json json = description();
    const double step = 2.5 * 0.25 * 2 / std::sqrt(5.0) / json.at("world_size")[0].get<double>();
    EXPECT_NEAR(json.at("motion").at("scale").get<double>(), step, 0.01);
    EXPECT_EQ(json.at("motion").at("image"), "m.png");
    EXPECT_EQ(json.at("fps"), 4.0);
}

TEST_F(Bake, ALoopHasNoSeamAndIsAsFullAsItsSource) {
    folder.write("a.toml", R"(
        [[emitter]]
        rate = 12
        delay = 0.3
        prewarm = 0.7
        lifetime = 1.5
        spread = 40
        speed = 0.6
        size = 0.6
        color = { over_life = [[0, [1, 1, 1, 0]], [0.5, [1, 1, 1, 1]], [1, [1, 1, 1, 0]]] }
        blend = "additive")");
    constexpr std::uint32_t kFrames = 16;
    constexpr std::uint32_t kSide = 32;
    const Image sheet =
        bake("s.exr", {"--grid", "16x1", "--size", "32x32", "--loop", "--duration", "1"});
    const float texel = description().at("world_size")[0].get<float>() / kSide;
    std::vector<float> changes(kFrames);
    for (std::uint32_t frame = 0; frame < kFrames; ++frame) {
        float light = 0.0F;
        for (std::uint32_t place = 0; place < kSide * kSide; ++place) {
            const std::uint32_t x = frame * kSide + place % kSide;
            const float here = sheet.get(x, place / kSide).r;
            light += here * texel * texel;
            changes[frame] +=
                std::abs(here - sheet.get((x + kSide) % sheet.width, place / kSide).r);
        }
        // 18 dots at a mean alpha of a half, each with a third of its disc's area.
        EXPECT_NEAR(light, 9 * 3.14159 * 0.3 * 0.3 / 3, 0.03) << frame;
    }
    EXPECT_LT(changes.back(), 1.2F * *std::max_element(changes.begin(), changes.end() - 1));
}

TEST_F(Bake, FramingIsTightAndCutsNothingOff) {
    // The sprite is ten times as long as its size says, and far from the origin.
    folder.write("a.toml", R"(
        [[emitter]]
        bursts = [{ count = 1 }]
        position = [100, 50, 0]
        speed = 0
        size = 0.5
        aspect = 10
        texture = "builtin:white")");
    bake("s.png", {"--grid", "1x1", "--size", "64x64"});
    const nlohmann::json json = description();
    const double height = json.at("world_size")[1];
    EXPECT_GT(height, 5.0);
    EXPECT_LT(height, 5.5);
    EXPECT_NEAR(json.at("pivot")[0].get<double>(), 0.5 - 100 / height, 0.02);
    EXPECT_NEAR(json.at("pivot")[1].get<double>(), 0.5 + 50 / height, 0.02);
}

TEST_F(Bake, TakesTheEffectsThatObjectsCarryAndLeavesOutTheSky) {
    folder.write("b.toml", "emitter = [{ speed = 0, size = 1, texture = 'builtin:white' }]");
    folder.write("a.toml", R"(
        sky = {}
        object = [{ effect = "b.toml", position = [-2, 0, 0] },
                  { effect = "b.toml", position = [2, 0, 0] }, { mesh = "cube" }])");
    const Image sheet =
        bake("s.png", {"--grid", "1x1", "--size", "32x8", "--loop", "--motion", "m.png"});
    EXPECT_EQ(sheet.get(4, 4), glm::vec4(1));
    EXPECT_EQ(sheet.get(16, 4).a, 0.0F);
    EXPECT_EQ(sheet.get(27, 4), glm::vec4(1));
}

TEST_F(Bake, RefusesWhatCannotWorkAndLeavesNothing) {
    const auto refused = [this](Arguments options, int status, const std::string& words) {
        options.insert(options.begin(), {"bake", "a.toml", "-o"});
        expect_failure(options, status, words);
    };
    refused({"s.gif"}, 2, ".png or .exr");
    refused({"s.png", "--grid", "0x4"}, 2, "like 8x8");
    refused({"s.png", "--size", "4096x4096"}, 2, "one frame");
    refused({"s.exr", "--alpha", "straight"}, 2, "premultiplied");
    refused({"s.png", "--loop", "--time", "1"}, 2, "excludes");
    refused({"s.png", "--effect", "./a.toml"}, 1, "would replace");
    refused({"s.png", "--motion", "s.png"}, 1, "would replace");
    folder.write("level.json", "{}");
    refused({"level.png"}, 1, "which is not one");
    refused({"s.png", "--keep-camera"}, 1, "no camera");
    refused({"s.png", "--loop", "--duration", "0.01"}, 1, "longer --duration");
    folder.write("a.toml", "[[emitter]]\nbursts = [{}]");
    refused({"s.png", "--time", "3", "--grid", "2x1"}, 1, "no particle shows");
    folder.write("a.toml", "[[object]]");
    refused({"s.png"}, 1, "nothing to bake");
}

TEST(BakeSchedule, ShowsAOneShotWholeAndAnEndlessEffectOnceSettled) {
    const auto span = [](const std::string& text) {
        const tool::Schedule schedule =
            must(tool::plan_schedule(must(io::parse_scene(text)), {}, 16));
        return std::pair(schedule.start, schedule.duration);
    };
    EXPECT_EQ(span("emitter = [{ lifetime = 3 }]"), std::pair(3.0, 2.0));
    EXPECT_EQ(span("emitter = [{ lifetime = 3, prewarm = 5 }]"), std::pair(0.0, 2.0));
    EXPECT_EQ(span("emitter = [{ lifetime = 3, delay = 1, duration = 4 }]"), std::pair(1.0, 7.0));
    EXPECT_EQ(span("emitter = [{ bursts = [{ interval = 3 }] }]"), std::pair(3.0, 3.0));
    EXPECT_EQ(span(R"(emitter = [
        { bursts = [{ time = 1, interval = 0.5, cycles = 3 }], on_death = { emitter = "b" } },
        { name = "b", lifetime = [1, 4] }])"),
              std::pair(1.0, 7.0));
}

TEST(EstimatedBounds, EndAtTheGroundForParticlesThatHitIt) {
    const auto lowest = [](const std::string& keys) {
        const std::string text =
            "collider = [{ position = [0, -1, 0] }]\n"
            "[[emitter]]\nspeed = 0\ngravity = [0, -10, 0]\n" +
            keys;
        return estimate_bounds(must(io::parse_scene(text)).effect).low.y;
    };
    EXPECT_NEAR(lowest(""), -20.05, 0.01);
    EXPECT_NEAR(lowest("collision = {}"), -1.05, 0.01);
}

}  // namespace
}  // namespace bulti::testing
