#include "renderer/bloom_pass.h"

#include "renderer/frame_view.h"

#include <algorithm>
#include <cmath>

namespace bulti::renderer {
namespace {

constexpr std::uint32_t kSmallestRows = 8;
constexpr float kMostSmallestColumns = 128.0F;  // A picture wider than 16:1 gets wide texels.

/// The widest that resample() in the shader can average.
constexpr std::uint32_t kMostPixelsPerTexel = 3;

/// Each level's share of the glow, widest first; they add up to 1. Equal shares would fall off
/// with the square of distance, and these do so a little faster, like glare in the eye. Finer
/// levels only carry light down and up.
constexpr std::array<float, 5> kLevelShares{0.12F, 0.15F, 0.19F, 0.24F, 0.30F};

float share_of(std::size_t level) {
    return level < kLevelShares.size() ? kLevelShares[level] : 0.0F;
}

glm::uvec2 level_size(glm::uvec2 picture, std::size_t level) {
    const float columns = std::round(kSmallestRows * aspect_of(picture));
    const glm::uvec2 smallest(std::clamp(columns, 1.0F, kMostSmallestColumns), kSmallestRows);
    return smallest * (1U << level);
}

/// Even for a small picture, the finest level has no share: it has not been blurred.
std::size_t count_levels(glm::uvec2 picture) {
    std::size_t count = kLevelShares.size() + 1;
    while (glm::any(glm::lessThan(level_size(picture, count - 1) * kMostPixelsPerTexel, picture))) {
        ++count;
    }
    return count;
}

}  // namespace

Result<BloomPass> BloomPass::create(const PassFactory& factory, glm::uvec2 size) {
    const auto build = [&factory](std::string_view entry, gpu::Blend blend) {
        return factory.fullscreen_pipeline(
            {"renderer/bloom_pass.hlsl", entry},
            {.name = entry, .blend = blend, .targets = {.colors = {kColorFormat}}});
    };
    BloomPass pass;
    pass.picture_size_ = size;
    pass.levels_.resize(count_levels(size));
    for (std::size_t index = 0; index < pass.levels_.size(); ++index) {
        BULTI_TRY_ASSIGN(pass.levels_[index],
                         factory.target("bloom", kColorFormat, level_size(size, index)));
    }
    BULTI_TRY_ASSIGN(pass.sampler_, factory.device().sampler({.mip_filter = gpu::Filter::Nearest,
                                                              .wrap_u = gpu::Wrap::Mirror,
                                                              .wrap_v = gpu::Wrap::Mirror}));
    BULTI_TRY_ASSIGN(pass.resample_, build("resample", gpu::Blend::Off));
    BULTI_TRY_ASSIGN(pass.halve_, build("halve", gpu::Blend::Off));
    BULTI_TRY_ASSIGN(pass.double_and_add_, build("double_and_add", gpu::Blend::Premultiplied));
    return pass;
}

Glow BloomPass::record(gpu::CommandList& commands, const Inputs& inputs) const {
    const gpu::Scope scope(commands, "bloom");
    const std::size_t finest = levels_.size() - 1;

    filter(commands, {"resample", *resample_, {inputs.color, picture_size_}, level(finest)});
    for (std::size_t index = finest; index > 0; --index) {
        filter(commands, {"halve", *halve_, level(index), level(index - 1)});
    }

    const float spread = inputs.strength / (1.0F + inputs.strength);
    for (std::size_t index = 1; index <= finest; ++index) {
        filter(commands, {.name = "double",
                          .pipeline = *double_and_add_,
                          .source = level(index - 1),
                          .target = level(index),
                          .load = gpu::Load::Keep,
                          .source_weight = index == 1 ? spread * share_of(0) : 1.0F,
                          .target_weight = spread * share_of(index)});
    }
    return {.texture = *levels_[finest], .sampler = sampler_, .sharp_weight = 1.0F - spread};
}

BloomPass::Level BloomPass::level(std::size_t index) const {
    return {*levels_[index], level_size(picture_size_, index)};
}

void BloomPass::filter(gpu::CommandList& commands, const Step& step) const {
    const hlsl::BloomConstants constants{.source_size = step.source.size,
                                         .target_size = step.target.size,
                                         .source_weight = step.source_weight,
                                         .target_weight = step.target_weight};
    run_fullscreen_pass(commands,
                        {.name = step.name, .colors = {{{{step.target.texture}, step.load}}}},
                        step.pipeline,
                        {.constants = {commands.stage_constants(constants)},
                         .reads = {step.source.texture},
                         .samplers = {sampler_}});
}

}  // namespace bulti::renderer
