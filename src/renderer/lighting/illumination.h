// Everything that lights a frame, as the passes that make it leave it for those that shade with it.
#pragma once

#include "renderer/frame/frame.h"
#include "renderer/frame/light_slots.h"
#include "renderer/frame/shader_types.h"

namespace bulti::renderer {

/// What every Vulkan device can hold in one texture.
constexpr std::uint32_t kMaxShadowMaps = 256;

struct Illumination {
    hlsl::LightingConstants constants{};
    gpu::Bindings resources;
    std::uint32_t light_count = 0;
    std::uint32_t wide_count = 0;  ///< The first so many have shadows or reach everywhere.
    std::uint32_t lights_in_a_turn = 1;
    bool listed_are_points = true;
    bool shadows = false;
    bool sky = false;

    /// `resources`, and the constants in b1.
    [[nodiscard]] gpu::Bindings bind(gpu::CommandList& commands) const;

    /// The same, with a run of lights to try everywhere in place of the lists.
    [[nodiscard]] Illumination with_run(std::uint32_t first, std::uint32_t count) const;

    /// A shader has code only for what the frame has, since a software device runs every branch.
    [[nodiscard]] std::string light_defines() const;
    [[nodiscard]] std::string air_defines() const;
};

}  // namespace bulti::renderer
