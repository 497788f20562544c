// What a scene with no camera shows.
#include "cli/tool_test.h"
#include "io/assets/image_file.h"

namespace bulti::testing {
namespace {

class Framing : public Tool {
public:
    static constexpr std::uint32_t kSide = 48;

    Image render(const std::string& scene, Arguments options = {}) const {
        folder.write("a.toml", "render = { size = [48, 48], tonemap = 'none' }\n" + scene);
        options.insert(options.begin(), {"render", "a.toml", "-o", "a.png"});
        output_of(options);
        return must(io::read_image(folder / "a.png"));
    }

    /// What is white must be clear of the picture's edges, and span a good part of it.
    static void expect_framed(const Image& picture) {
        Bounds lit;
        for (std::uint32_t y = 0; y < kSide; ++y) {
            for (std::uint32_t x = 0; x < kSide; ++x) {
                if (picture.get(x, y).g > 0.5F) {
                    lit.include(glm::vec3(x, y, 0));
                }
            }
        }
        ASSERT_FALSE(lit.empty());
        EXPECT_GT(std::min(lit.low.x, lit.low.y), 0);
        EXPECT_LT(std::max(lit.high.x, lit.high.y), kSide - 1);
        EXPECT_GT(std::max(lit.high.x - lit.low.x, lit.high.y - lit.low.y), kSide / 4);
    }
};

const std::string kWhiteSquare =
    "[[emitter]]\ntexture = 'builtin:white'\nsize = 1\nbursts = [{ count = 1 }]\n";

TEST_F(Framing, TakesInTallTurnedStretchedAndMeshParticles) {
    for (const char* const look : {"speed = 0\naspect = 5", "speed = 0\naspect = 5\nrotation = 90",
                                   "speed = 0.1\nalign = 'velocity'\nstretch = 60",
                                   "speed = 0\nmesh = 'cube'\naspect = 4"}) {
        SCOPED_TRACE(look);
        expect_framed(render(kWhiteSquare + look));
    }
}

TEST_F(Framing, FindsWhatStartsLateInAPictureAndInARun) {
    const std::string late =
        kWhiteSquare + "speed = 0\ndelay = 6\nposition.expr = '[0, 0, 30 * time]'";
    expect_framed(render(late, {"--time", "7"}));
    output_of({"render", "a.toml", "-o", "%d.png", "--frames", "70:70", "--fps", "10"});
    EXPECT_EQ(contents(folder / "70.png"), contents(folder / "a.png"));
}

TEST_F(Framing, FollowsWhatHasMovedAwayByTheTimeOfThePicture) {
    expect_framed(render(R"([[emitter]]
        texture = "builtin:white"
        size = 1
        speed = 0
        lifetime = 0.5
        position.expr = "[2 * time, 0, 0]")",
                         {"--time", "20"}));
}

TEST_F(Framing, GivesTheSameShadowsAtAnyScale) {
    const auto at_scale = [&](const std::string& scale) {
        return render(R"(light = [{ type = "directional", direction = [2, -1, 0], shadows = true }]
            object = [{ mesh = "plane", scale = 6, parent = "all" },
                      { position = [-1, 0.5, 0], parent = "all" },
                      { name = "all", mesh = "none", scale = )" +
                      scale + " }]");
    };
    const Image near_by = at_scale("1");
    const Image far_off = at_scale("80");
    int unlike = 0;
    for (std::uint32_t y = 0; y < kSide; ++y) {
        for (std::uint32_t x = 0; x < kSide; ++x) {
            unlike += std::abs(near_by.get(x, y).g - far_off.get(x, y).g) > 0.04F ? 1 : 0;
        }
    }
    EXPECT_LT(unlike, 3);
}

}  // namespace
}  // namespace bulti::testing
