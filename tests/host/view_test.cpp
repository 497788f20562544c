// A host's own formats, samples, depth, handedness and views.
#include "host/game.h"
#include "support/images.h"

namespace bulti::testing {
namespace {

using gpu::Format;

const glm::vec3 kBlack(0);
const glm::vec3 kAmber(0.5F, 0.25F, 0.125F);
const std::string kAmberKey = "color = [0.5, 0.25, 0.125]\n";

/// Nothing in it is the same when mirrored, along any axis.
const std::string kLopsided = R"(
    [[emitter]]
    position = [-1, -1, 1]
    direction = [1, 1, -1]
    gravity = [0.5, -1, 2]
    spread = 30
    speed = 3
    size = 0.6
    align = "velocity"
    aspect = 0.4
    soft = 0.5
    color = { over_life = [[0, [1, 0, 0, 0.5]], [1, [0, 0, 1, 0.5]]] }
    forces = [{ type = "vortex", axis = [0, 1, 1], strength = 2 }])";

TEST(HostViews, EachFormatAndSampleCountGetsTheColourAndKeepsItsWall) {
    Game game;
    game.play(still_square(kAmberKey));
    game.step(0.1);
    for (const CanvasDesc& desc :
         std::initializer_list<CanvasDesc>{{{Format::Rgba8}, Format::Depth16},
                                           {{Format::Bgra8Srgb}, Format::Depth32FloatStencil8},
                                           {{Format::Rgb10A2}, Format::Depth32Float},
                                           {{Format::Rg11B10Float}, Format::Depth32Float},
                                           {{Format::Rgba16Float}, Format::Depth32Float, 4}}) {
        SCOPED_TRACE(to_string(desc.colors[0]));
        const std::unique_ptr<Canvas> canvas = game.engine.make_canvas(desc);
        fx::View view = view_of(*canvas);
        if (desc.samples == 1) {
            view.depth = must(game.system.wrap(canvas->depth()));
        }
        game.draw(*canvas, view, 1.0F);
        const Image picture = picture_of(*canvas, desc.colors[0]);
        EXPECT_THAT(picture.get(36, 32), is_color(kAmber, 0.006));
        EXPECT_THAT(picture.get(28, 32), is_color(kBlack, 0));
        EXPECT_THAT(picture.get(41, 32), is_color(kBlack, 0));
    }
}

TEST(HostViews, SamplesShareAnEdgeAndNoDepthIsNeeded) {
    Game game;
    game.play(still_square(kAmberKey), translation(0.0625F, 0, 0));  // Half a pixel.
    game.step(0.1);
    const std::unique_ptr<Canvas> canvas =
        game.engine.make_canvas({.depth = Format::None, .samples = 4});
    EXPECT_THAT(game.shoot(*canvas, view_of(*canvas)).get(40, 32), is_color(kAmber / 2.0F, 0.001));
}

TEST(HostViews, EveryConventionGivesOnePicture) {
    const auto shoot = [](Game& game, Lens lens) {
        const float mirror = lens.left_handed ? -1.0F : 1.0F;
        lens.eye = {3, 2, 9 * mirror};
        const std::unique_ptr<Canvas> canvas =
            game.engine.make_canvas({.reversed_depth = lens.reversed_depth});
        fx::View view = view_of(*canvas, lens);
        view.depth = must(game.system.wrap(canvas->depth()));
        return game.shoot(*canvas, view, 0.2F * mirror);
    };
    Game right;
    Game left({.left_handed = true});
    right.play(kLopsided, translation(0, 0, 0.5F));
    left.play(kLopsided, translation(0, 0, -0.5F));
    right.step(1.5);
    left.step(1.5);
    for (const bool perspective : {false, true}) {
        const Image expected = shoot(right, {.perspective = perspective});
        ASSERT_GT(mean_color(expected).a, 0.02F);
        for (unsigned choice = 1; choice < 8; ++choice) {
            const Lens lens{.perspective = perspective,
                            .reversed_depth = (choice & 1U) != 0,
                            .left_handed = (choice & 2U) != 0,
                            .clip_y_down = (choice & 4U) != 0};
            EXPECT_TRUE(images_match(shoot(lens.left_handed ? left : right, lens), expected, 0.01F))
                << "perspective " << perspective << ", choice " << choice;
        }
    }
}

TEST(HostViews, EachViewOfAFrameHasItsOwnOrderAndViewport) {
    Game game;
    game.play(still_square("color = [1, 0, 0, 0.5]"), translation(0, 0, 1));
    game.play(still_square("color = [0, 0, 1, 0.5]"), translation(0, 0, -1));
    game.step(0.1);
    const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    std::vector<fx::PreparedView> prepared;
    for (std::uint32_t index = 0; index < 4; ++index) {
        fx::View view = view_of(*canvas, {.eye = {0, 0, index % 3 == 0 ? 10 : -10}});
        view.viewport = {32 * (index % 2), 32 * (index / 2), 32, 32};
        prepared.push_back(must(game.system.prepare(game.engine.commands(), view)));
    }
    canvas->begin(Pass::Opaque);
    for (const fx::PreparedView view : prepared) {
        EXPECT_TRUE(game.system.draw(game.engine.commands(), view));
    }
    canvas->end();
    const Image picture = picture_of(*canvas);
    EXPECT_THAT(picture.get(16, 16), is_color(glm::vec3(0.5, 0, 0.25), 0.001));
    EXPECT_THAT(picture.get(48, 16), is_color(glm::vec3(0.25, 0, 0.5), 0.001));
    EXPECT_THAT(picture.get(16, 48), is_color(glm::vec3(0.25, 0, 0.5), 0.001));
    EXPECT_THAT(picture.get(48, 48), is_color(glm::vec3(0.5, 0, 0.25), 0.001));
    EXPECT_THAT(picture.get(32, 32), is_color(kBlack, 0));
}

TEST(HostViews, LendingDepthChangesTheWayOfDrawingAndNotThePicture) {
    Game game;
    game.play(R"([[emitter]]
        bursts = [{ count = 4000 }]
        shape = { type = "sphere", radius = 3 }
        size = 0.3
        color = [0.1, 0.1, 0.1]
        blend = "additive")");
    game.step(0.1);
    const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({.reversed_depth = true});
    fx::View view = view_of(*canvas, {.perspective = true, .reversed_depth = true});
    view.viewport = {8, 4, 48, 56};
    const Image as_quads = game.shoot(*canvas, view, 0.0F);
    const std::uint64_t memory = game.system.statistics().drawing_memory;
    view.depth = must(game.system.wrap(canvas->depth()));
    const Image in_compute = game.shoot(*canvas, view, 0.0F);
    EXPECT_GT(game.system.statistics().drawing_memory, memory);
    EXPECT_GT(mean_color(as_quads).r, 0.02F);
    EXPECT_LT(difference(in_compute, as_quads).mean, 0.05F * mean_color(as_quads).r);
}

}  // namespace
}  // namespace bulti::testing
