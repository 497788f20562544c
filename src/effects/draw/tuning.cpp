#include "effects/draw/tuning.h"

#include <algorithm>

namespace bulti::effects {
namespace {

constexpr RasteriserTuning kSoftware{.most_splatted_pixels = 64,
                                     .pixels_per_splatted_sprite = 64,
                                     .pixels_per_tiled_sprite = 256,
                                     .overdraw_for_tiles = 4.0F};
constexpr RasteriserTuning kCardForCompute{.most_splatted_pixels = 256,
                                           .pixels_per_splatted_sprite = 20,
                                           .pixels_per_tiled_sprite = 24,
                                           .overdraw_for_tiles = 2.0F};
/// Not measured. Its triangles and its blending are far faster.
constexpr RasteriserTuning kCardForGames{.most_splatted_pixels = 16,
                                         .pixels_per_splatted_sprite = 8};

/// NVIDIA's Hopper cards draw on only a few of their cores. No API says so.
bool is_for_compute(std::string_view name) {
    constexpr std::array<std::string_view, 4> kModels{"NVIDIA H100", "NVIDIA H20", "NVIDIA H800",
                                                      "NVIDIA GH200"};
    return std::ranges::any_of(kModels,
                               [&](std::string_view model) { return name.starts_with(model); });
}

/// The share of the view that one of the pool's sprites would cover, at its emitter.
float cover_of_sprite(const DrawContext& context, const ShownPool& pool) {
    const auto state = context.shown.state<hlsl::PoolState>(pool.row);
    const auto run = context.shown.state<hlsl::RunState>(state.run);
    const hlsl::Affine& placed = run.world_from_effect;
    const glm::vec3 origin =
        glm::vec4(state.emitter_position, 1.0F) * glm::mat3x4(placed.x, placed.y, placed.z);
    const glm::mat4& lens = context.view.clip_from_view;
    const float distance =
        context.view.is_perspective()
            ? glm::length(glm::vec3(context.view.view_from_world * glm::vec4(origin, 1.0F)))
            : 1.0F;
    const float area = pool.emitter->compiled->look.sprite_area * run.scale * run.scale;
    const float cover = 0.25F * area * std::abs(lens[0][0] * lens[1][1]) / (distance * distance);
    return cover > 0.0F ? std::min(cover, 1.0F) : 0.0F;
}

}  // namespace

const RasteriserTuning& tuning_for(const gpu::DeviceInfo& device) {
    if (device.type == gpu::DeviceType::Software) {
        return kSoftware;
    }
    return is_for_compute(device.name) ? kCardForCompute : kCardForGames;
}

bool pays_for_tiles(const DrawContext& context, std::span<const PoolQuads> parts) {
    const RasteriserTuning& tuning = tuning_for(context.runtime.device.info());
    if (tuning.pixels_per_tiled_sprite == 0) {
        return false;
    }
    const float for_each_quad = static_cast<float>(tuning.pixels_per_tiled_sprite) /
                                static_cast<float>(pixels_of(context.view));
    float paid = 0.0F;
    for (const auto& [pool, quads] : parts) {
        const bool is_strip = (quads->looks & hlsl::kLookStrip) != 0;
        const float cover = is_strip ? 0.0F : cover_of_sprite(context, *pool);
        paid += static_cast<float>(pool->expected) *
                (static_cast<float>(quads->quads_per_slot) * for_each_quad +
                 cover / tuning.overdraw_for_tiles);
        if (paid >= 1.0F) {
            return true;
        }
    }
    return false;
}

}  // namespace bulti::effects
