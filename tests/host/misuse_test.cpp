// A host's mistakes are errors that name their cause, and leave the System working.
#include "host/game.h"

#include <functional>
#include <limits>

namespace bulti::testing {
namespace {

constexpr float kNotANumber = std::numeric_limits<float>::quiet_NaN();

class Misuse : public ::testing::Test {
protected:
    void TearDown() override {
        must(system.play(must(system.load(pack_of(still_square()))), translation(0, 3, 0)));
        game.step(0.1);
        EXPECT_EQ(game.shoot(*canvas, view_of(*canvas)).get(32, 8), glm::vec4(1));
    }

    /// Of a view that is right but for `change`.
    template <typename Change>
    Result<fx::PreparedView> prepare(const Change& change) {
        fx::View view = view_of(*canvas, {.perspective = true});
        change(view);
        return system.prepare(game.engine.commands(), view);
    }

    Game game;
    fx::System& system = game.system;
    std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    fx::Effect effect = must(system.load(pack_of(still_square())));
    fx::Instance instance = must(system.play(effect));
};

TEST_F(Misuse, EveryCallRefusesAnInstanceThatIsGoneEmptyOrMadeUp) {
    const fx::Effect other = must(system.load(pack_of(still_square())));
    const fx::Instance unloaded = must(system.play(other));
    must(system.unload(other));
    must(system.destroy(instance));
    const fx::Instance successor = must(system.play(effect));
    ASSERT_EQ(successor.index, instance.index);
    for (const fx::Instance stale : {instance, unloaded, fx::Instance(), fx::Instance{~0U, 1}}) {
        for (const Result<void>& result :
             {system.retrigger(stale), system.stop(stale), system.move(stale, kIdentity),
              system.teleport(stale, kIdentity), system.set_paused(stale, true),
              system.seek(stale, 1), system.set(stale, "power", 1), system.destroy(stale)}) {
            EXPECT_THAT(result, fails_with(Code::StaleHandle, "instance"));
        }
    }
    EXPECT_THAT(system.play(other), fails_with(Code::StaleHandle, "effect"));
    EXPECT_THAT(system.unload(other), fails_with(Code::StaleHandle, "effect"));
    EXPECT_TRUE(system.stop(successor));
}

TEST_F(Misuse, APreparedViewGoesStaleWithItsFrameItsEffectOrItsTexture) {
    const fx::Texture depth = must(system.wrap(canvas->depth()));
    const std::array<std::function<void()>, 3> changes{[&] { game.step(0.1); },
                                                       [&] { must(system.unload(effect)); },
                                                       [&] { must(system.release(depth)); }};
    for (const std::function<void()>& change : changes) {
        game.step(0.1);
        const fx::PreparedView prepared =
            must(prepare([&](fx::View& view) { view.depth = depth; }));
        change();
        // Another takes its place.
        must(prepare([](fx::View&) {}));
        EXPECT_THAT(system.draw(game.engine.commands(), prepared),
                    fails_with(Code::StaleHandle, "prepared"));
    }
    EXPECT_THAT(system.release(depth), fails_with(Code::StaleHandle, "texture"));
    EXPECT_THAT(prepare([&](fx::View& view) { view.depth = depth; }),
                fails_with(Code::StaleHandle, "texture"));
}

TEST_F(Misuse, InstancesMayComeAndGoAtAnyPointOfAFrame) {
    game.step(0.1);
    for (int count = 0; count < 20; ++count) {
        must(system.play(effect));
    }
    game.play(kSparks);
    const fx::PreparedView prepared = must(prepare([](fx::View&) {}));
    must(system.destroy(instance));
    must(system.play(effect));
    canvas->begin(Pass::Opaque);
    EXPECT_TRUE(system.draw(game.engine.commands(), prepared));
    canvas->end();
    EXPECT_EQ(picture_of(*canvas).get(32, 32), glm::vec4(1));
}

TEST_F(Misuse, FramesComeFirstAndInOrder) {
    EXPECT_THAT(prepare([](fx::View&) {}), fails_with(Code::BadValue, "simulate()"));
    EXPECT_THAT(system.simulate(static_cast<VkCommandBuffer_T*>(nullptr), {}),
                fails_with(Code::BadValue, "null"));
    EXPECT_THAT(system.gather_lights(game.engine.commands()),
                fails_with(Code::BadValue, "simulate()"));
    game.frame = 9;
    game.step(0.1);
    for (const fx::Frame& frame : {fx::Frame{9, 8}, fx::Frame{11, 11}, fx::Frame{11, 3}}) {
        EXPECT_THAT(system.simulate(game.engine.commands(), frame),
                    fails_with(Code::BadValue, "frame numbers"));
    }
    for (const double seconds : {-1.0, 1e300, double{kNotANumber}}) {
        EXPECT_THAT(system.simulate(game.engine.commands(), {11, 10, seconds}),
                    fails_with(Code::BadValue, "not a time"));
        EXPECT_THAT(system.seek(instance, seconds), fails_with(Code::BadValue, "not a time"));
    }
    const fx::View blind = view_of(*canvas);
    EXPECT_THAT(system.simulate(game.engine.commands(), {11, 10, 0.1, &blind}),
                fails_with(Code::BadValue, "no depth"));
}

TEST_F(Misuse, ABadViewIsNamed) {
    game.step(0.1);
    const fx::Texture depth = must(system.wrap(canvas->depth()));
    const fx::Texture volume = must(system.wrap(game.engine.make_volume({})));
    using Change = std::function<void(fx::View&)>;
    for (const auto& [words, change] : std::initializer_list<std::pair<const char*, Change>>{
             {"minimised", [](fx::View& view) { view.viewport.height = 0; }},
             {"viewport", [](fx::View& view) { view.viewport.x = ~0U; }},
             {"NaN", [](fx::View& view) { view.view_from_world[12] = kNotANumber; }},
             {"no inverse", [](fx::View& view) { view.clip_from_view = {}; }},
             {"left_handed", [](fx::View& view) { view.clip_from_view[11] = 1; }},
             {"samples", [](fx::View& view) { view.targets.samples = 3; }},
             {"depth format", [](fx::View& view) { view.targets.depth = view.targets.colors[0]; }},
             {"exactly 1", [](fx::View& view) { view.targets.colors[0] = 0; }},
             {"exactly 1", [](fx::View& view) { view.targets.colors[1] = view.targets.colors[0]; }},
             {"direction", [](fx::View& view) { view.lighting.sun_direction = {}; }},
             {"both", [&](fx::View& view) { view.lighting.volume = volume; }},
             {"is 2D", [&](fx::View& view) { view.depth = volume; }},
             {"resize", [&](fx::View& view) {
                  view.depth = depth;
                  view.viewport.x = 1;
              }}}) {
        EXPECT_THAT(prepare(change), fails_with(Code::BadValue, words)) << words;
    }
    EXPECT_THAT(prepare([](fx::View& view) { view.targets.colors[0] = 9999; }),
                fails_with(Code::Unsupported, "9999"));
}

TEST_F(Misuse, BadPlacesCollidersAndTexturesAreNamed) {
    Matrix transposed = kIdentity;
    transposed[3] = 5;
    EXPECT_THAT(system.move(instance, transposed), fails_with(Code::BadValue, "transposed"));
    EXPECT_THAT(system.play(effect, translation(kNotANumber, 0, 0)),
                fails_with(Code::BadValue, "NaN"));
    fx::Collider scaled;
    scaled.world_from_collider[0] = 2;
    EXPECT_THAT(system.set_colliders({&scaled, 1}), fails_with(Code::BadValue, "scale"));
    EXPECT_THAT(system.set_colliders(std::vector<fx::Collider>(1025)),
                fails_with(Code::OverLimit, "1024"));
    EXPECT_THAT(system.wrap({}), fails_with(Code::BadValue, "format"));
    fx::TextureInfo no_image = canvas->depth();
    no_image.image = 0;
    EXPECT_FALSE(system.wrap(no_image));
}

TEST_F(Misuse, DamagedAndNewerPacksAreRefused) {
    Bytes pack = pack_of(still_square());
    EXPECT_THAT(system.load({}), fails_with(Code::DamagedFile, "not an effect pack"));
    EXPECT_THAT(system.load(std::span(pack).first(pack.size() - 1)),
                fails_with(Code::DamagedFile, "should have"));
    pack.back() ^= std::byte{1};
    EXPECT_THAT(system.load(pack), fails_with(Code::DamagedFile, "checksum"));
    pack[8] = std::byte{3};
    EXPECT_THAT(system.load(pack), fails_with(Code::NewerFormat, "format 3"));
}

}  // namespace
}  // namespace bulti::testing
