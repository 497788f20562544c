// Packs play with no compiler, and damaged ones are refused.
#include "effects/pack/pack.h"
#include "effects/pack/pack_checks.h"
#include "stage.h"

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

Result<effects::Pack> read(std::span<const std::byte> bytes, gpu::Api api = GpuTest::api()) {
    static effects::AssetBaker baker;
    return effects::read_pack(bytes, api, baker);
}

gpu::Api other_api() {
    return GpuTest::api() == gpu::Api::Vulkan ? gpu::Api::D3d12 : gpu::Api::Vulkan;
}

TEST_F(Packs, PlayExactlyAsTheirSourceDoesWithNoCompilerWhateverApiTheyWereMadeFor) {
    const Bytes bytes = must(effects::write_pack(must(effects::compile_effect(one_of_everything())),
                                                 other_api(), nullptr));
    effects::StoredShaders none;
    Stage packed(none);
    packed.effect = must(packed.system.load(must(read(bytes)).effect));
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

TEST_F(Packs, ALargeEmitterPlaysAlikeWithItsOwnKernelsAndWithout) {
    EffectDesc desc = one_of_everything();
    desc.emitters[2].bursts = {{0.5, effects::kLargeEmitter}};
    desc.emitters[2].size = expr("0.02 + 0.05 * age");
    desc.emitters[2].forces = {{.type = ForceType::Curl}};
    const Bytes bytes =
        must(effects::write_pack(must(effects::compile_effect(desc)), api(), &shaders()));
    std::vector<Particles> particles;
    std::vector<Image> pictures;
    for (const gpu::Api reader : {api(), other_api()}) {
        effects::Pack pack = must(read(bytes, reader));
        EXPECT_EQ(pack.shaders.empty(), reader != api());
        effects::StoredShaders stored;
        const auto kept = stored.add(std::move(pack.shaders));
        Stage stage(stored);
        stage.instance = must(stage.system.play(must(stage.system.load(std::move(pack.effect)))));
        particles.push_back(only(stage.run_to(0.8).particles(), 2));
        pictures.push_back(stage.draw({}));
    }
    ASSERT_EQ(particles[0].size(), effects::kLargeEmitter);
    ASSERT_EQ(particles[1].size(), effects::kLargeEmitter);
    for (std::size_t index = 0; index < effects::kLargeEmitter; ++index) {
        ASSERT_LT(glm::distance(particles[0][index].position, particles[1][index].position), 1e-5F);
    }
    EXPECT_LT(relative_difference(pictures[0], pictures[1]), 1e-3F);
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
    return must(effects::write_pack(must(effects::compile_effect({.emitters = {emitter}})),
                                    GpuTest::api(), nullptr));
}

TEST(PackFile, EveryTruncationAndEveryChangedByteIsRefused) {
    const Bytes whole = small_pack();
    ASSERT_TRUE(read(whole));
    for (std::size_t index = 0; index < whole.size(); ++index) {
        ASSERT_EQ(read(std::span(whole).first(index)).error()[0].code, Code::DamagedFile);
        Bytes changed = whole;
        changed[index] ^= std::byte{0x10};
        ASSERT_FALSE(read(changed)) << index;
    }
}

TEST(PackFile, NonsenseWithTheRightChecksumIsRefusedOrInRange) {
    constexpr std::size_t kHeader = 32;
    const Bytes whole = small_pack();
    std::size_t refused = 0;
    for (std::size_t index = kHeader; index < whole.size(); ++index) {
        Bytes changed = whole;
        changed[index] = std::byte{0xFF};
        effects::seal_pack(changed);
        const auto pack = read(changed);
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
        const Bytes pack = must(effects::write_pack(effect, gpu::Api::Vulkan, nullptr));
        return read(pack).has_value();
    };
    EXPECT_TRUE(is_read_after([](CompiledEffect&) {}));
    EXPECT_FALSE(
        is_read_after([](CompiledEffect& effect) { effect.properties[0].type = ValueType{75}; }));
    EXPECT_FALSE(is_read_after(
        [](CompiledEffect& effect) { effect.emitters[0].program.rows[1].w = 1U << 30U; }));
    EXPECT_FALSE(is_read_after(
        [](CompiledEffect& effect) { effect.emitters[0].schedule.bursts[0].interval = 1e-6; }));
    EXPECT_FALSE(is_read_after([](CompiledEffect& effect) {
        effect.emitters[0].program.rows[hlsl::kLookModule].z = 2000;
    }));

    NoBytecode compiler;
    const Bytes large = must(effects::write_pack(
        must(effects::compile_effect({.emitters = {burst_of(effects::kLargeEmitter)}})),
        GpuTest::api(), &compiler));
    effects::Pack pack = must(read(large));
    EXPECT_TRUE(effects::is_playable(pack));
    pack.shaders.at(0).shader.bindings.push_back({.slot = 1000});
    EXPECT_FALSE(effects::is_playable(pack));
}

TEST(PackFile, ANewerFormatIsNamed) {
    Bytes pack = small_pack();
    pack[8] = std::byte{effects::kPackVersion + 1};
    EXPECT_EQ(read(pack).error()[0].code, Code::NewerFormat);
}

TEST(PackFile, ATextureIsStoredCompressedAndComesBackWhole) {
    Image ramp = Image::blank(512, 512, Encoding::Srgb8);
    for (std::size_t index = 0; index < ramp.bytes.size(); ++index) {
        ramp.bytes[index] = static_cast<std::byte>(index % 4 == 3 ? 255 : index / 4 % 512 / 2);
    }
    EmitterDesc emitter = burst_of(1);
    emitter.texture = {"ramp", std::make_shared<Image>(ramp)};
    const Bytes bytes = must(effects::write_pack(
        must(effects::compile_effect({.emitters = {emitter}})), GpuTest::api(), nullptr));
    EXPECT_LT(bytes.size(), ramp.bytes.size() / 20);
    EXPECT_TRUE(must(must(read(bytes)).effect.assets.at(0).make_bytes()) == ramp.bytes);
}

TEST_F(Packs, ReadNeitherTheirSourcesNorAnAssetThatIsLoadedAlready) {
    EmitterDesc emitter = burst_of(1);
    emitter.texture = {"clear", std::make_shared<Image>(Image::blank(64, 64, Encoding::Srgb8))};
    const Bytes whole = must(
        effects::write_pack(must(effects::compile_effect({.emitters = {emitter}})), api(), nullptr,
                            std::array{effects::PackedFile{"a.toml", "[[emitter]]"}}));
    const auto changed_after = [&whole](std::string_view mark, std::ptrdiff_t distance) {
        Bytes changed = whole;
        std::ranges::search(changed, std::as_bytes(std::span(mark))).end()[distance] ^=
            std::byte{1};
        return changed;
    };
    const Bytes bad_source = changed_after("[[emit", 0);
    // Past the count of assets, the size of the first and the start of its stream.
    const Bytes bad_asset = changed_after("[[emitter]]", 8 + 8 + 10);
    EXPECT_TRUE(effects::read_pack_sources(bad_asset));
    EXPECT_EQ(effects::read_pack_sources(bad_source).error()[0].code, Code::DamagedFile);

    Stage stage(shaders());
    EXPECT_EQ(stage.system.load(must(read(bad_asset)).effect).error()[0].code, Code::DamagedFile);
    EXPECT_TRUE(stage.system.load(must(read(bad_source)).effect));
    EXPECT_TRUE(stage.system.load(must(read(bad_asset)).effect));
}

TEST_F(Packs, KeepATexturesOwnMips) {
    const auto filled = [](std::uint32_t side, const glm::vec4& color) {
        Image image = Image::blank(side, side, Encoding::Srgb8);
        for (std::uint32_t index = 0; index < side * side; ++index) {
            image.set(index % side, index / side, color);
        }
        return image;
    };
    Image image = filled(512, glm::vec4(1));
    image.mips = {filled(256, {0, 1, 0, 0.5F})};
    EmitterDesc emitter = square("square", {}, 1, glm::vec4(1));
    emitter.texture = {"levels", std::make_shared<Image>(image)};
    effects::CompiledEffect effect = must(effects::compile_effect({.emitters = {emitter}}));
    const Bytes bytes = must(effects::write_pack(effect, api(), nullptr));
    Stage stage(shaders());
    stage.instance = must(stage.system.play(must(stage.system.load(must(read(bytes)).effect))));
    const glm::vec4 sum = sum_of(stage.run_to(0.1).draw({}));
    EXPECT_EQ(sum.r, 0);
    EXPECT_GT(sum.g, 1);
    EXPECT_NEAR(sum.g / sum.a, 1, 0.02);

    for (const std::uint32_t own_mips : {0U, 2U, 40U}) {
        effect.assets.at(0).own_mips = own_mips;
        EXPECT_FALSE(read(must(effects::write_pack(effect, api(), nullptr))));
    }
}

}  // namespace
}  // namespace bulti::testing
