// A pack plays the effects of its file's objects, as one effect with the file's own.
#include "host/game.h"
#include "io/image_fixtures.h"
#include "packer/packer.h"
#include "support/gpu_test.h"

#include <algorithm>

namespace bulti::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

class CarriedEffects : public ::testing::Test {
public:
    CarriedEffects() {
        folder.write("spark.toml", R"(properties = { power = 1 }
            [[emitter]]
            name = "spark"
            bursts = [{ count = 1 }]
            lifetime = 2
            space = "local"
            light = { intensity = { expr = "power" }, range = 3 })");
        folder.write("arm.toml", "object = [{ effect = 'spark.toml', position = [0, 1, 0] }]");
    }

    Bytes pack(const std::string& scene) const {
        return must(packer::pack_file(folder.write("a.toml", scene), GpuTest::api(),
                                      &GpuTest::shaders()))
            .bytes;
    }

    /// In whole centimetres, lowest first.
    std::vector<glm::ivec3> places() {
        std::vector<glm::ivec3> found;
        for (const fx::ParticleLight& light : game.lights()) {
            found.emplace_back(glm::round(
                100.0F * glm::vec3(light.position[0], light.position[1], light.position[2])));
        }
        return found;
    }

    std::vector<fx::Instance> finished_after(double seconds) {
        game.step(seconds);
        return {game.system.finished().begin(), game.system.finished().end()};
    }

    const std::string two_sparks = R"(object = [
        { effect = "spark.toml", position = [1, 0, 0] },
        { effect = "arm.toml", position = [0, 3, 0], rotation = [0, 0, 90], scale = 2 }])";
    Scratch folder;
    Game game;
};

TEST_F(CarriedEffects, PlayWhereTheirObjectsAreAndFollowEveryControl) {
    const fx::Effect effect = must(game.system.load(pack(two_sparks)));
    const fx::Instance instance = must(game.system.play(effect));
    game.step(0.5);
    EXPECT_THAT(places(), ElementsAre(glm::ivec3(100, 50, 0), glm::ivec3(-300, 300, 0)));

    Matrix moved = kIdentity;
    moved[14] = 5;
    must(game.system.teleport(instance, moved));
    must(game.system.seek(instance, 1));
    must(game.system.set_paused(instance, true));
    const float before = game.lights().at(0).candela[0];
    must(game.system.set(instance, "power", 3));
    EXPECT_THAT(game.system.set(instance, "powder", 3), fails_with(Code::UnknownKey, "'power'"));
    EXPECT_THAT(game.system.set(instance, "power", std::array{1.0F, 2.0F}),
                fails_with(Code::BadValue, "finite"));
    game.step(0.3);
    EXPECT_THAT(places(), ElementsAre(glm::ivec3(100, 100, 500), glm::ivec3(-400, 300, 500)));
    EXPECT_FLOAT_EQ(game.lights().at(0).candela[0], 3 * before);

    must(game.system.destroy(instance));
    game.step(0.1);
    EXPECT_THAT(places(), IsEmpty());
    const fx::Instance again = must(game.system.play(effect));
    must(game.system.unload(effect));
    game.step(0.1);
    EXPECT_THAT(places(), IsEmpty());
    EXPECT_FALSE(game.system.needs().lights);
    EXPECT_THAT(game.system.stop(again), fails_with(Code::StaleHandle, ""));
}

TEST_F(CarriedEffects, EndOnceWithTheLastOfThem) {
    const fx::Instance instance = must(game.system.play(must(game.system.load(
        pack(two_sparks + "\n[[emitter]]\nbursts = [{ count = 1 }]\nlifetime = 0.5")))));
    for (int firing = 0; firing < 2; ++firing) {
        EXPECT_THAT(finished_after(1), IsEmpty());
        EXPECT_THAT(finished_after(1.5), ElementsAre(instance));
        EXPECT_THAT(finished_after(1), IsEmpty());
        must(game.system.retrigger(instance));
    }
}

TEST_F(CarriedEffects, TakeTheSeedsOfInstancesAndReportDropsAsThePacks) {
    const std::string spray =
        "[[emitter]]\nbursts = [{ count = 3 }]\ncapacity = 2\nspread = 80\nlight = {}";
    folder.write("spark.toml", spray);
    const fx::Effect effect = must(
        game.system.load(pack("object = [{ effect = 'spark.toml' }, { effect = 'spark.toml' }]")));
    must(game.system.play(effect));
    must(game.system.play(effect));
    game.step(0.5);
    const std::vector<glm::ivec3> carried = places();
    game.step(0);
    ASSERT_EQ(game.system.drops().size(), 1U);
    EXPECT_EQ(game.system.drops()[0].effect, effect);
    must(game.system.unload(effect));

    const fx::Effect alone = must(game.system.load(pack(spray)));
    for (int count = 0; count < 4; ++count) {
        must(game.system.play(alone));
    }
    game.step(0.5);
    EXPECT_EQ(carried.size(), 8U);
    EXPECT_EQ(places(), carried);
}

TEST_F(CarriedEffects, StoreATextureThatTheyShareOnce) {
    Image noise = Image::blank(128, 128, Encoding::Srgb8);
    std::ranges::generate(noise.bytes, [state = 1U]() mutable {
        return static_cast<std::byte>((state = state * 1664525U + 1013904223U) >> 24U);
    });
    must(io::write_image(folder / "noise.png", noise, io::ImageFormat::Png));
    const std::string textured = "\n[[emitter]]\ntexture = 'noise.png'";
    folder.write("spark.toml", textured);
    const Bytes both = pack(two_sparks + textured);
    EXPECT_LT(both.size(), pack(textured).size() + noise.bytes.size() / 4);
    EXPECT_TRUE(game.system.load(both));
    EXPECT_TRUE(must(packer::repack(both, GpuTest::api(), &GpuTest::shaders())).bytes == both);
}

}  // namespace
}  // namespace bulti::testing
