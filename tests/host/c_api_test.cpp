// The C API, through the shared library.
#include "host/game.h"

#include <bulti/bulti_c.h>

#include <cstring>

namespace bulti::testing {
namespace {

class CApi : public ::testing::Test {
protected:
    void SetUp() override {
        const BultiOptions options{.drawing_budget = std::uint64_t{1} << 24U};
        ASSERT_EQ(host.attach_from_c(BULTI_C_VERSION, &options, &system), BULTI_OK);
    }

    void TearDown() override {
        host.finish();
        bulti_detach(system);
    }

    BultiInstance play(const std::string& scene, const float* placement = nullptr) {
        const Bytes& pack = pack_of(scene);
        BultiInstance instance = 0;
        EXPECT_EQ(bulti_load(system, pack.data(), pack.size(), &effect), BULTI_OK);
        EXPECT_EQ(bulti_play(system, effect, placement, nullptr, &instance), BULTI_OK);
        return instance;
    }

    [[nodiscard]] void* commands() const {
        const fx::Commands open = host.commands();
        return open.vulkan != nullptr ? static_cast<void*>(open.vulkan) : open.d3d12;
    }

    void step(double seconds) {
        host.finish();
        frame = {frame.number + 1, frame.number, seconds};
        EXPECT_EQ(bulti_simulate(system, commands(), &frame), BULTI_OK) << bulti_last_error();
    }

    fx::ParticleLight only_light() {
        BultiLights lights{};
        EXPECT_EQ(bulti_gather_lights(system, commands(), &lights), BULTI_OK);
        fx::ParticleLight light{};
        std::memcpy(&light, host.read(lights.buffer, sizeof(light)).data(), sizeof(light));
        return light;
    }

    Engine& host = engine();
    BultiSystem* system = nullptr;
    BultiEffect effect = 0;
    BultiFrame frame{};
};

TEST_F(CApi, WarmsUpCatchesUpAndNamesDrops) {
    const std::unique_ptr<Canvas> canvas = host.make_canvas({});
    const fx::Targets targets = canvas->targets();
    const BultiView view{.color_formats = {targets.colors[0]},
                         .depth_format = targets.depth,
                         .render_pass = targets.render_pass};
    const std::array<BultiPassInfo, 3> passes{
        {{BULTI_WARM_DISTORTION, &view}, {BULTI_WARM_BLENDING, nullptr}, {99, &view}}};
    EXPECT_EQ(bulti_warm_up(system, passes.data(), 1), BULTI_OK) << bulti_last_error();
    EXPECT_EQ(bulti_warm_up(system, &passes[1], 1), BULTI_BAD_VALUE);
    EXPECT_EQ(bulti_warm_up(system, &passes[2], 1), BULTI_BAD_VALUE);

    play("[[emitter]]\nname = 'tight'\nbursts = [{ count = 25 }]\ncapacity = 10\nlifetime = 60");
    step(6);
    EXPECT_TRUE(bulti_is_catching_up(system));
    step(0);
    EXPECT_FALSE(bulti_is_catching_up(system));
    std::size_t count = 0;
    EXPECT_EQ(bulti_drops(system, nullptr, &count), BULTI_OK);
    ASSERT_EQ(count, 1U);
    BultiDrop drop{};
    EXPECT_EQ(bulti_drops(system, &drop, &count), BULTI_OK);
    EXPECT_EQ(drop.effect, effect);
    EXPECT_STREQ(drop.emitter, "tight");
    EXPECT_EQ(drop.particles, 15U);
}

TEST_F(CApi, EveryControlReachesItsInstance) {
    const BultiInstance lamp = play(R"(properties = { power = 1 }
        [[emitter]]
        space = "local"
        bursts = [{ count = 1 }]
        blend = "additive"
        light = { intensity = { expr = "power" } })",
                                    translation(1, 0, 0).data());
    const float power = 3;
    EXPECT_EQ(bulti_set(system, lamp, "power", &power, 1), BULTI_OK);
    step(0.5);
    EXPECT_EQ(only_light().candela[0], 3);
    EXPECT_EQ(only_light().position[0], 1);
    EXPECT_EQ(bulti_set_paused(system, lamp, true), BULTI_OK);
    EXPECT_EQ(bulti_teleport(system, lamp, translation(2, 0, 0).data()), BULTI_OK);
    step(0.5);
    EXPECT_EQ(only_light().position[0], 2);
    EXPECT_NEAR(only_light().position[1], 0.5, 0.001);
    EXPECT_EQ(bulti_seek(system, lamp, 1.5), BULTI_OK);
    EXPECT_EQ(bulti_move(system, lamp, nullptr), BULTI_OK);
    step(0);
    EXPECT_EQ(only_light().position[0], 0);
    EXPECT_NEAR(only_light().position[1], 1.5, 0.001);

    EXPECT_EQ(bulti_set_paused(system, lamp, false), BULTI_OK);
    EXPECT_EQ(bulti_retrigger(system, lamp), BULTI_OK);
    step(0.1);
    step(0.1);
    BultiStatistics statistics{};
    EXPECT_EQ(bulti_statistics(system, &statistics), BULTI_OK);
    EXPECT_EQ(statistics.live_particles, 2U);
    EXPECT_EQ(bulti_stop(system, lamp), BULTI_OK);
    EXPECT_EQ(bulti_finished(system, 0), 0U);
    step(2);
    EXPECT_EQ(bulti_finished(system, 0), lamp);
    EXPECT_EQ(bulti_finished(system, 1), 0U);
    EXPECT_EQ(bulti_destroy(system, lamp), BULTI_OK);
    EXPECT_EQ(bulti_stop(system, lamp), BULTI_STALE_HANDLE);
    EXPECT_EQ(bulti_unload(system, effect), BULTI_OK);
    EXPECT_EQ(bulti_unload(system, effect), BULTI_STALE_HANDLE);
}

TEST_F(CApi, CollidersLightingAndDepthArrive) {
    const BultiInstance ball =
        play("[[emitter]]\nbursts = [{ count = 1 }]\ncollision = { bounce = 0 }\nlight = {}");
    BultiCollider box{.shape = BULTI_COLLIDER_BOX, .size = {1, 1, 1}};
    std::memcpy(box.world_from_collider, translation(0, 1, 0).data(), sizeof(Matrix));
    EXPECT_EQ(bulti_set_colliders(system, &box, 1), BULTI_OK);
    step(1);
    EXPECT_NEAR(only_light().position[1], 0.5, 0.01);
    EXPECT_EQ(bulti_destroy(system, ball), BULTI_OK);

    BultiNeeds needs{};
    EXPECT_EQ(bulti_needs(system, &needs), BULTI_OK);
    EXPECT_TRUE(needs.lights && !needs.lighting && !needs.opaque);

    play(still_square("lit = true\nsoft = 2"));
    step(0.1);
    const std::unique_ptr<Canvas> canvas = host.make_canvas({});
    const fx::View own = view_of(*canvas);
    const fx::TextureInfo depth = canvas->depth();
    const BultiTextureInfo info{depth.image, depth.format, depth.width, depth.height};
    const BultiLighting lighting{.ambient = {0.5F, 1, 0}};
    BultiView view{.viewport = {0, 0, kSide, kSide},
                   .color_formats = {own.targets.colors[0]},
                   .depth_format = own.targets.depth,
                   .lighting = &lighting};
    std::memcpy(view.view_from_world, own.view_from_world.data(), sizeof(Matrix));
    std::memcpy(view.clip_from_view, own.clip_from_view.data(), sizeof(Matrix));
    EXPECT_EQ(bulti_wrap(system, &info, &view.depth), BULTI_OK);
    canvas->begin(Pass::Opaque);
    canvas->draw_wall(kLeftHalf, depth_at(own, -1));
    EXPECT_EQ(bulti_draw_opaque(system, commands(), &view, BULTI_PASS_FORWARD), BULTI_OK);
    EXPECT_EQ(bulti_draw_opaque(system, commands(), &view, 256), BULTI_BAD_VALUE);
    canvas->end();
    BultiPreparedView prepared = 0;
    EXPECT_EQ(bulti_prepare(system, commands(), &view, &prepared), BULTI_OK);
    canvas->begin(Pass::Blend);
    EXPECT_EQ(bulti_draw(system, commands(), prepared), BULTI_OK);
    EXPECT_EQ(bulti_draw_distortion(system, commands(), &view), BULTI_OK);
    canvas->end();
    EXPECT_THAT(picture_of(*canvas).get(28, 32), is_color(glm::vec3(0.25, 0.5, 0), 0.001));
    EXPECT_EQ(bulti_release(system, view.depth), BULTI_OK);
    EXPECT_EQ(bulti_release(system, view.depth), BULTI_STALE_HANDLE);
}

TEST_F(CApi, FailuresGiveACodeAMessageAndAnEmptyHandle) {
    effect = 77;
    EXPECT_EQ(bulti_load(system, "nonsense", 8, &effect), BULTI_DAMAGED_FILE);
    EXPECT_THAT(bulti_last_error(), ::testing::HasSubstr("not an effect pack"));
    EXPECT_EQ(effect, 0U);
    EXPECT_EQ(bulti_stop(nullptr, 1), BULTI_BAD_VALUE);
    EXPECT_EQ(bulti_simulate(system, commands(), nullptr), BULTI_BAD_VALUE);
    EXPECT_EQ(bulti_simulate(system, nullptr, &frame), BULTI_BAD_VALUE);
    EXPECT_EQ(bulti_set_colliders(system, nullptr, 1), BULTI_BAD_VALUE);
    EXPECT_EQ(bulti_set_colliders(system, nullptr, 0), BULTI_OK);
    BultiSystem* other = system;
    EXPECT_EQ(host.attach_from_c(BULTI_C_VERSION + 1, nullptr, &other), BULTI_NEWER_FORMAT);
    EXPECT_EQ(other, nullptr);
    bulti_detach(nullptr);
}

}  // namespace
}  // namespace bulti::testing
