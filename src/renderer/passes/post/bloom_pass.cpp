#include "renderer/passes/post/bloom_pass.h"

#include "renderer/frame/fill_pixels.h"
#include "renderer/frame/frame_view.h"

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

struct BloomLevel {
    gpu::Texture texture;
    glm::uvec2 size{0};
};

struct BloomStep {
    std::string_view entry;
    BloomLevel source;
    BloomLevel target;
    gpu::Texture added;  ///< Of the size of the target.
    float source_weight = 1.0F;
    float added_weight = 0.0F;
};

Result<void> filter_level(const Frame& frame, gpu::Sampler sampler, const BloomStep& step) {
    const hlsl::BloomConstants constants{.source_size = step.source.size,
                                         .target_size = step.target.size,
                                         .source_weight = step.source_weight,
                                         .added_weight = step.added_weight};
    return fill_pixels(frame,
                       {.path = "renderer/passes/post/bloom_pass.hlsl",
                        .entry = step.entry,
                        .target = {{step.target.texture}, gpu::Load::Discard}},
                       {.constants = {frame.commands.stage_constants(constants)},
                        .reads = {step.source.texture, step.added},
                        .samplers = {sampler}});
}

}  // namespace

Result<Glow> BloomPass::record(const Frame& frame, gpu::Texture color) {
    levels_.resize(count_levels(frame.size));
    std::vector<BloomLevel> levels;
    for (ScratchTexture& scratch : levels_) {
        const glm::uvec2 size = level_size(frame.size, levels.size());
        BULTI_TRY_ASSIGN(const gpu::Texture texture,
                         scratch.fillable(frame, "bloom", kHalfColorFormat, size));
        levels.push_back({texture, size});
    }
    BULTI_TRY_ASSIGN(const gpu::Sampler sampler,
                     frame.device().sampler({.mip_filter = gpu::Filter::Nearest,
                                             .wrap_u = gpu::Wrap::Mirror,
                                             .wrap_v = gpu::Wrap::Mirror}));

    const gpu::Scope scope(frame.commands, "bloom");
    BULTI_TRY(filter_level(frame, sampler, {"resample", {color, frame.size}, levels.back()}));
    for (std::size_t index = levels.size() - 1; index > 0; --index) {
        BULTI_TRY(filter_level(frame, sampler, {"halve", levels[index], levels[index - 1]}));
    }
    const float spread = frame.settings.bloom / (1.0F + frame.settings.bloom);
    sums_.resize(levels.size() - 1);
    BloomLevel sum = levels.front();
    for (std::size_t index = 1; index < levels.size(); ++index) {
        BloomLevel larger{.size = levels[index].size};
        BULTI_TRY_ASSIGN(larger.texture, sums_[index - 1].fillable(frame, "sum of bloom",
                                                                   kHalfColorFormat, larger.size));
        BULTI_TRY(filter_level(frame, sampler,
                               {.entry = "double_and_add",
                                .source = sum,
                                .target = larger,
                                .added = levels[index].texture,
                                .source_weight = index == 1 ? spread * share_of(0) : 1.0F,
                                .added_weight = spread * share_of(index)}));
        sum = larger;
    }
    return Glow{.texture = sum.texture, .sampler = sampler, .sharp_weight = 1.0F - spread};
}

}  // namespace bulti::renderer
