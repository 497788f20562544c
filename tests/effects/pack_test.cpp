// Packs play with no compiler, and damaged ones are refused.
#include "effects/pack/pack.h"
#include "core/hash.h"
#include "effects/pack/pack_checks.h"
#include "stage.h"

#include <cstring>

namespace bulti::testing {
namespace {

using Packs = GpuTest;
using Bytes = std::vector<std::byte>;

EffectDesc one_of_everything() {
    EffectDesc desc{.seed = 7,
                    .tick_rate = 50,
                    .properties = {{"heat", ValueType::Number, glm::vec4(2), 0, 4}},
                    .colliders = {{.position = glm::vec3(0, -1, 0)}}};
    desc.emitters = {
        {.name = "rock",
         .rate = Rate{.expression = expr("10 * heat", desc.properties).expression},
         .spread = 60,
         .speed = 3,
         .gravity = glm::vec3(0, -9, 0),
         .collision = CollisionDesc{},
         .on_collision = {{.emitter = "spark", .count = 5}},
         .size = 0.5F,
         .blend = BlendMode::Opaque,
         .lit = true,
         .trail = TrailDesc{},
         .mesh = cube()},
        {.name = "spark",
         .bursts = {{.time = 0.1, .count = 4, .interval = 0.2}},
         .timing = {.delay = 0.1},
         .spread = 180,
         .size = 0.3F,
         .blend = BlendMode::Additive,
         .sort = false,
         .light = ParticleLightDesc{}},
        {.name = "smoke", .shape = {.type = ShapeType::Mesh, .mesh = cube()}, .size = 1, .soft = 1},
        {.name = "haze", .size = 2, .distortion = 0.1F},
    };
    return desc;
}

TEST_F(Packs, PlayExactlyAsTheirSourceDoesWithNoCompiler) {
    const gpu::Api api = device().info().api;
    effects::Pack pack = must(
        effects::read_pack(must(effects::write_pack(
                               must(effects::compile_effect(one_of_everything())), api, shaders())),
                           api));
    effects::StoredShaders stored;
    Stage packed(stored);
    packed.effect = must(packed.system.load(std::move(pack.effect)));
    stored.add(packed.effect, std::move(pack.shaders));
    packed.instance = must(packed.system.play(packed.effect));

    Stage source(one_of_everything());
    source.run_to(1.23);
    packed.run_to(1.23);
    for (const Shot& shot :
         {Shot{}, Shot{.method = effects::DrawMethod::Compute}, Shot{.distortion = true}}) {
        const Image expected = source.draw(shot);
        EXPECT_GT(sum_of(expected).a, 0);
        EXPECT_TRUE(packed.draw(shot) == expected);
    }
    EXPECT_GT(source.lights().size(), 20U);
    EXPECT_EQ(packed.lights().size(), source.lights().size());
}

class NoBytecode final : public gpu::ShaderProvider {
public:
    Result<gpu::ShaderPointer> get(const gpu::ShaderRequest& /*request*/) override {
        return std::make_shared<gpu::Shader>();
    }
};

/// Small, so that every one of its bytes can be tried.
Bytes small_pack() {
    EmitterDesc emitter = square("square", {}, 1, glm::vec4(1));
    emitter.rate = Rate{.expression = expr("min(time, 5)").expression};
    effects::CompiledEffect effect = must(effects::compile_effect({.emitters = {emitter}}));
    effect.emitters[0].code.text = "short";
    NoBytecode compiler;
    return must(effects::write_pack(effect, GpuTest::api(), compiler));
}

TEST(PackFile, EveryTruncationAndEveryChangedByteIsRefused) {
    const Bytes whole = small_pack();
    ASSERT_TRUE(effects::read_pack(whole, GpuTest::api()));
    for (std::size_t index = 0; index < whole.size(); ++index) {
        ASSERT_EQ(effects::read_pack(std::span(whole).first(index), GpuTest::api()).error()[0].code,
                  Code::DamagedFile);
        Bytes changed = whole;
        changed[index] ^= std::byte{0x10};
        ASSERT_FALSE(effects::read_pack(changed, GpuTest::api())) << index;
    }
}

TEST(PackFile, NonsenseWithTheRightChecksumIsRefusedOrInRange) {
    constexpr std::size_t kHeader = 32;
    const Bytes whole = small_pack();
    std::size_t refused = 0;
    for (std::size_t index = kHeader; index < whole.size(); ++index) {
        Bytes changed = whole;
        changed[index] = std::byte{0xFF};
        const std::uint64_t checksum = stable_hash(
            {reinterpret_cast<const char*>(&changed[kHeader]), changed.size() - kHeader});
        std::memcpy(&changed[kHeader - sizeof(checksum)], &checksum, sizeof(checksum));
        const auto pack = effects::read_pack(changed, GpuTest::api());
        refused += pack ? 0 : 1;
        ASSERT_TRUE(!pack ||
                    (pack->effect.emitters.size() == 1 && pack->effect.order == std::vector{0U}))
            << index;
    }
    EXPECT_GT(refused, 100U);
}

TEST(PackFile, NumbersThatWouldCrashOrStallTheHostAreRefused) {
    using effects::CompiledEffect;
    EffectDesc desc{.properties = {{"heat", ValueType::Number, glm::vec4(2), 0, 4}},
                    .emitters = {square("square", {}, 1, glm::vec4(1))}};
    desc.emitters[0].rate =
        Rate{.expression = expr("heat < 1 ? 2 : 3", desc.properties).expression};
    const auto is_read_after = [&desc](void (*change)(CompiledEffect&)) {
        CompiledEffect effect = must(effects::compile_effect(desc));
        change(effect);
        NoBytecode compiler;
        const Bytes pack = must(effects::write_pack(effect, gpu::Api::Vulkan, compiler));
        return effects::read_pack(pack, gpu::Api::Vulkan).has_value();
    };
    EXPECT_TRUE(is_read_after([](CompiledEffect&) {}));
    EXPECT_FALSE(
        is_read_after([](CompiledEffect& effect) { effect.properties[0].type = ValueType{75}; }));
    EXPECT_FALSE(is_read_after(
        [](CompiledEffect& effect) { effect.emitters[0].streams.trail_points = 1U << 30U; }));
    EXPECT_FALSE(is_read_after(
        [](CompiledEffect& effect) { effect.emitters[0].schedule.bursts[0].interval = 1e-6; }));
    EXPECT_FALSE(is_read_after(
        [](CompiledEffect& effect) { effect.emitters[0].code.parameters.resize(2000); }));

    effects::Pack pack = must(effects::read_pack(small_pack(), GpuTest::api()));
    EXPECT_TRUE(effects::is_playable(pack));
    pack.shaders.at(0).shader.bindings.push_back({.slot = 1000});
    EXPECT_FALSE(effects::is_playable(pack));
}

TEST(PackFile, ANewerFormatAndAnotherApiAreNamed) {
    Bytes pack = small_pack();
    const bool on_vulkan = GpuTest::api() == gpu::Api::Vulkan;
    const auto for_other = effects::read_pack(pack, on_vulkan ? gpu::Api::D3d12 : gpu::Api::Vulkan);
    ASSERT_FALSE(for_other);
    EXPECT_TRUE(for_other.error()[0].hint.starts_with(
        on_vulkan ? "run `bulti compile --api d3d12`" : "run `bulti compile --api vulkan`"));
    pack[8] = std::byte{effects::kPackVersion + 1};
    EXPECT_EQ(effects::read_pack(pack, GpuTest::api()).error()[0].code, Code::NewerFormat);
}

}  // namespace
}  // namespace bulti::testing
