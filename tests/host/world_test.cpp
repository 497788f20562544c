// Particles and the host's world: its depth, its lights, its colliders and its passes.
#include "host/game.h"

#include <bit>

namespace bulti::testing {
namespace {

constexpr gpu::Format kHalves = gpu::Format::Rgba16Float;

const std::string kRock = R"([[emitter]]
    bursts = [{ count = 1 }]
    speed = 0
    align = "axis"
    mesh = "cube"
    size = 2
    color = [0.5, 0.25, 1]
    emission = [0, 2, 0]
    roughness = 0.25
    metallic = 1
    blend = "opaque"
    lit = true
    )";

class HostWorld : public ::testing::Test {
protected:
    Game game;
    std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    fx::View view = view_of(*canvas, {.perspective = true});
    fx::Texture depth = must(game.system.wrap(canvas->depth()));
};

TEST_F(HostWorld, EdgesSoftenByTheGapToTheHostsDepth) {
    game.play(still_square("soft = 2"));
    game.step(0.1);
    EXPECT_NEAR(game.shoot(*canvas, view, -0.5F).get(28, 32).r, 1, 0.001);
    view.depth = depth;
    const Image picture = game.shoot(*canvas, view, -0.5F);
    EXPECT_NEAR(picture.get(28, 32).r, 0.25, 0.001);
    EXPECT_NEAR(picture.get(36, 32).r, 1, 0.001);

    // A pass with several samples takes a copy of its depth that has one.
    const std::unique_ptr<Canvas> multisampled = game.engine.make_canvas({.samples = 4});
    view.targets = multisampled->targets();
    EXPECT_NEAR(game.shoot(*multisampled, view, -0.5F).get(28, 32).r, 0.25, 0.001);
}

TEST_F(HostWorld, ParticlesStopAtTheHostsDepthBufferAndPassBesideIt) {
    const fx::Effect dart = must(game.system.load(pack_of(R"(
        collider = [{ type = "depth" }]
        [[emitter]]
        bursts = [{ count = 1 }]
        direction = [0, 0, -1]
        speed = 4
        blend = "additive"
        collision = { bounce = 0 }
        light = {})")));
    EXPECT_TRUE(game.system.needs().depth_collisions);
    game.step(0);
    game.draw(*canvas, view, -1.0F);
    must(game.system.play(dart, translation(-1, 0, 0)));
    must(game.system.play(dart, translation(1, 1, 0)));
    view.depth = depth;
    game.step(1, &view);
    const std::vector<fx::ParticleLight> darts = game.lights();
    ASSERT_EQ(darts.size(), 2U);
    EXPECT_NEAR(darts[0].position[2], -1, 0.05);
    EXPECT_NEAR(darts[1].position[2], -4, 0.001);
}

TEST_F(HostWorld, ParticlesStopAtEachShapeOfCollider) {
    using Shape = fx::Collider::Shape;
    const fx::Instance sparks = game.play(kSparks);
    const Matrix upside_down{1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1, 0, 0, 0.5F, 0, 1};
    // The underside of each is at a height of 0.5.
    for (const fx::Collider& collider : std::initializer_list<fx::Collider>{
             {Shape::Plane, upside_down},
             {Shape::Sphere, translation(0, 2.5F, 0), {4, 0, 0}},
             {Shape::Box, translation(0, 1, 0), {3, 1, 3}},
             {Shape::Capsule, translation(0, 3.5F, 0), {2, 6, 0}}}) {
        must(game.system.set_colliders({&collider, 1}));
        must(game.system.seek(sparks, 0));
        game.step(0.98);
        EXPECT_NEAR(game.lights().back().position[1], 0.5, 0.01)
            << static_cast<int>(collider.shape);
    }
    must(game.system.set_colliders({}));
    game.step(1);
    EXPECT_GT(game.lights().back().position[1], 0.85);
}

TEST_F(HostWorld, LitParticlesAddAmbientSunAndVolume) {
    game.play(still_square("lit = true\ncolor = [0.5, 0.5, 0.5]"));
    EXPECT_TRUE(game.system.needs().lighting);
    game.step(0.1);
    view.lighting = {
        .ambient = {0.5F, 0, 0},
        .sun_color = {0, 3.1416F, 0},
        .sun_direction = {0, 0, -2},
        .volume = must(game.system.wrap(game.engine.make_volume({0, 0, 2, 0}))),
        .directions = must(game.system.wrap(game.engine.make_volume({0, 0, 0.5F, 0})))};
    EXPECT_THAT(game.shoot(*canvas, view).get(32, 32), is_color(glm::vec3(0.25, 0.5, 1.5), 0.01));
    view.lighting.sun_direction = {0, 0, 1};
    EXPECT_NEAR(game.shoot(*canvas, view).get(32, 32).g, 0, 0.01);
}

TEST_F(HostWorld, DistortionGoesToItsOwnTargetAndIsHiddenByWalls) {
    game.play(still_square("distortion = 0.4"));
    EXPECT_TRUE(game.system.needs().distortion);
    game.step(0.1);
    EXPECT_EQ(game.shoot(*canvas, view).get(36, 32), glm::vec4(0));

    const std::unique_ptr<Canvas> shifts = game.engine.make_canvas({{gpu::Format::Rg16Float}});
    view.targets = shifts->targets();
    shifts->begin(Pass::Opaque);
    shifts->draw_wall(kLeftHalf, depth_at(view, 1));
    EXPECT_TRUE(game.system.draw_distortion(game.engine.commands(), view));
    shifts->end();
    const Image picture = picture_of(*shifts, gpu::Format::Rg16Float);
    std::array<float, 2> largest{};
    for (std::uint32_t index = 0; index < kSide * kSide; ++index) {
        const glm::vec4 shift = glm::abs(picture.get(index % kSide, index / kSide));
        float& side = largest.at(index % kSide / kLeftHalf.width);
        side = std::max({side, shift.x, shift.y});
    }
    EXPECT_EQ(largest[0], 0);
    EXPECT_GT(largest[1], 0.01F);
    EXPECT_LE(largest[1], 0.4F / 8 + 0.001F);
}

TEST_F(HostWorld, OpaqueParticlesHideWhatIsBehindThem) {
    game.play(still_square("blend = 'opaque'\ncolor = [0, 1, 0]"), translation(1, 0, 1));
    game.play(still_square("color = [1, 0, 0]"));
    EXPECT_TRUE(game.system.needs().opaque);
    EXPECT_FALSE(game.system.needs().g_buffer);
    game.step(0.1);
    const Image picture = game.shoot(*canvas, view);
    EXPECT_EQ(picture.get(36, 32), glm::vec4(0, 1, 0, 1));
    EXPECT_EQ(picture.get(28, 32), glm::vec4(1, 0, 0, 1));
}

TEST_F(HostWorld, LitMeshesFillAGBufferAndTheOthersComeAfter) {
    game.play(kRock);
    game.play(still_square("blend = 'opaque'\ncolor = [0, 1, 0]"), translation(3, 0, 0));
    EXPECT_TRUE(game.system.needs().g_buffer);
    game.step(0.1);
    const auto fill = [&](Canvas& target, fx::OpaquePass pass) {
        target.begin(Pass::Opaque);
        EXPECT_TRUE(game.system.draw_opaque(game.engine.commands(), view_of(target), pass));
        target.end();
    };
    const std::unique_ptr<Canvas> surfaces = game.engine.make_canvas({{kHalves, kHalves, kHalves}});
    fill(*surfaces, fx::OpaquePass::GBuffer);
    EXPECT_EQ(picture_of(*surfaces, kHalves, 0).get(32, 32), glm::vec4(0.5, 0.25, 1, 1));
    EXPECT_EQ(picture_of(*surfaces, kHalves, 1).get(32, 32), glm::vec4(0.5, 1, 0.25, 1));
    EXPECT_EQ(picture_of(*surfaces, kHalves, 2).get(32, 32), glm::vec4(0, 2, 0, 0));
    EXPECT_EQ(picture_of(*surfaces).get(56, 32), glm::vec4(0));

    fill(*canvas, fx::OpaquePass::AfterGBuffer);
    EXPECT_EQ(picture_of(*canvas).get(32, 32), glm::vec4(0));
    EXPECT_EQ(picture_of(*canvas).get(56, 32), glm::vec4(0, 1, 0, 1));
}

TEST(HostAxes, LightsCollidersSunAndNormalsAreInTheHostsOwn) {
    struct Case {
        fx::Options options;
        glm::mat3 axes;  ///< Where an effect's X, Y and Z point in the host's world.
        glm::vec2 packed_front;
    };
    for (const auto& [options, axes, packed_front] :
         {Case{{.left_handed = true}, {1, 0, 0, 0, 1, 0, 0, 0, -1}, {0.5F, 0}},
          Case{{.z_up = true}, {1, 0, 0, 0, 0, 1, 0, -1, 0}, {1, 1}},
          Case{{.left_handed = true, .z_up = true}, {1, 0, 0, 0, 0, 1, 0, 1, 0}, {0.5F, 0.5F}}}) {
        Game game(options);
        const glm::vec3 start = axes * glm::vec3(1, 2, 3);
        const fx::Collider ceiling{
            fx::Collider::Shape::Box,
            translation(start.x + axes[1].x, start.y + axes[1].y, start.z + axes[1].z)};
        must(game.system.set_colliders({&ceiling, 1}));
        const fx::Instance sparks = game.play(kSparks, translation(start.x, start.y, start.z));
        game.step(0.98);
        float highest = 0;
        for (const fx::ParticleLight& light : game.lights()) {
            const glm::vec3 own = std::bit_cast<glm::vec3>(light.position) * axes;
            EXPECT_EQ(glm::vec2(own.x, own.z), glm::vec2(1, 3));
            highest = std::max(highest, own.y);
        }
        EXPECT_NEAR(highest, 2.5, 0.01);
        must(game.system.destroy(sparks));

        game.play(kRock);
        game.step(0.1);
        const Lens lens{.eye = axes[2] * 10.0F, .up = axes[1], .left_handed = options.left_handed};
        const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
        fx::View view = view_of(*canvas, lens);
        view.lighting = {{}, {3.1416F, 0, 0}, std::bit_cast<Float3>(-axes[2])};
        EXPECT_NEAR(game.shoot(*canvas, view).get(32, 32).r, 0.5, 0.01);

        const std::unique_ptr<Canvas> surfaces =
            game.engine.make_canvas({{kHalves, kHalves, kHalves}});
        surfaces->begin(Pass::Opaque);
        EXPECT_TRUE(game.system.draw_opaque(game.engine.commands(), view_of(*surfaces, lens),
                                            fx::OpaquePass::GBuffer));
        surfaces->end();
        // Straight down is at any of the square's corners.
        const glm::vec2 packed(picture_of(*surfaces, kHalves, 1).get(32, 32));
        EXPECT_EQ(packed_front == glm::vec2(1) ? glm::abs(2.0F * packed - 1.0F) : packed,
                  packed_front);
    }
}

TEST_F(HostWorld, MeshesCastShadowsIntoDepthAlone) {
    game.play(kRock);
    game.step(0.1);
    const std::unique_ptr<Canvas> shadow_map = game.engine.make_canvas({.colors = {}});
    shadow_map->begin(Pass::Opaque);
    EXPECT_TRUE(game.system.draw_opaque(game.engine.commands(), view_of(*shadow_map),
                                        fx::OpaquePass::Shadow));
    shadow_map->end();

    // A soft square measures that depth: it lies 0.5 m before the cube's face.
    game.play(still_square("soft = 2"), translation(0, 0, 1.5F));
    game.step(0.1);
    view = view_of(*canvas);
    view.depth = must(game.system.wrap(shadow_map->depth()));
    EXPECT_NEAR(game.shoot(*canvas, view).get(32, 32).r, 0.25 + 0.75 * 0.5, 0.001);
}

}  // namespace
}  // namespace bulti::testing
