// Reads bytes as an effect pack, and plays one that is accepted on a device that does nothing.
#include "effects/effect_system.h"
#include "effects/pack/pack.h"
#include "fuzz/targets.h"
#include "gpu/null_backend.h"
#include "io/scene_file.h"
#include "support/results.h"

namespace bulti::fuzz {
namespace {

using testing::must;

class EmptyShaders final : public gpu::ShaderProvider {
public:
    Result<gpu::ShaderPointer> get(const gpu::ShaderRequest& request) override {
        return std::make_shared<gpu::Shader>(gpu::Shader{.stage = request.stage});
    }
};

/// Rewrites the header's size and checksum, which a random change would hardly ever get past.
std::vector<std::byte> sealed(std::string_view bytes) {
    const std::span<const std::byte> source = std::as_bytes(std::span(bytes));
    std::vector<std::byte> pack(source.begin(), source.end());
    effects::seal_pack(pack);
    return pack;
}

/// A valid pack may ask for gigabytes and for minutes of prewarm, which would stall the fuzzer.
bool is_quick_to_play(const effects::CompiledEffect& effect) {
    constexpr std::uint64_t kMostSlots = 20'000;
    constexpr double kMostTicks = 10;
    std::uint64_t slots = 0;
    for (const effects::CompiledEmitter& emitter : effect.emitters) {
        slots += std::max(emitter.size.reserved, emitter.size.expected);
        if (emitter.schedule.timing.prewarm * effect.tick_rate > kMostTicks) {
            return false;
        }
    }
    return slots <= kMostSlots;
}

Result<void> play(effects::CompiledEffect effect) {
    constexpr int kFrames = 2;
    constexpr std::uint64_t kBudget = 64U << 20U;
    const effects::Flicks step = effects::flicks_from_seconds(1.5 / effect.tick_rate);
    const std::unique_ptr<gpu::Context> context =
        gpu::make_context(std::make_unique<gpu::NullQueue>(), false);
    EmptyShaders shaders;
    effects::EffectSystem system(context->device(), shaders, {kBudget, kBudget});
    BULTI_TRY_ASSIGN(const effects::Effect loaded, system.load(std::move(effect)));
    BULTI_TRY(system.play(loaded));
    for (int frame = 0; frame < kFrames; ++frame) {
        BULTI_TRY_ASSIGN(gpu::CommandList* const commands, context->begin_frame());
        system.advance(step);
        BULTI_TRY(system.simulate(*commands));
        BULTI_TRY(system.gather_lights(*commands));
        BULTI_TRY(context->submit());
    }
    return {};
}

void feed_pack(std::string_view bytes) {
    static effects::AssetBaker baker;
    const std::vector<std::byte> whole = sealed(bytes);
    Result<effects::Pack> pack = effects::read_pack(whole, gpu::Api::Vulkan, baker);
    if (pack && is_quick_to_play(pack->effect)) {
        // An error is a fair answer, as when a texture is too large for the device.
        std::ignore = play(std::move(pack->effect));
    }
}

/// Shrunk, so that it is quick to play. An object carries it too.
std::string seed_from(effects::CompiledEffect effect) {
    constexpr std::uint32_t kCapacity = 100;
    for (effects::CompiledEmitter& emitter : effect.emitters) {
        emitter.size.reserved = std::min(emitter.size.reserved, kCapacity);
        emitter.size.expected = std::min(emitter.size.expected, kCapacity);
        emitter.schedule.timing.prewarm = 0;
    }
    EmptyShaders shaders;
    const std::vector<std::byte> pack = must(effects::write_pack(
        effect, gpu::Api::Vulkan, &shaders, {}, {{effect, {effects::Carrier()}}}));
    return {reinterpret_cast<const char*>(pack.data()), pack.size()};
}

std::vector<std::string> pack_seeds() {
    std::vector<std::string> seeds;
    for (const io::Path& file : project_files("tests/fuzz/seeds", ".toml")) {
        seeds.push_back(
            seed_from(must(effects::compile_effect(must(io::load_scene(file)).effect))));
    }
    return seeds;
}

}  // namespace

Target pack_target() {
    return {"pack", feed_pack, pack_seeds};
}

}  // namespace bulti::fuzz
