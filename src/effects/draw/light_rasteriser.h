// Draws additive pools: small sprites in compute, into a buffer that one triangle then adds to the
// target, and the rest as quads. shaders/draw/splat.hlsl is the rasteriser itself.
#pragma once

#include "effects/draw/sprite_stamps.h"
#include "effects/gpu_lists.h"

namespace bulti::effects {

class LightRasteriser {
public:
    /// Whether the view allows it and, under DrawMethod::Auto, whether it is worth its fixed cost.
    [[nodiscard]] static bool suits(const gpu::DeviceInfo& device, const View& view,
                                    std::span<const ShownPool* const> pools);

    [[nodiscard]] Result<void> prepare(const DrawContext& context, SpriteStamps& stamps,
                                       std::span<const ShownPool* const> pools);

    /// Takes the same pools as prepare().
    [[nodiscard]] Result<void> draw(const DrawContext& context,
                                    std::span<const ShownPool* const> pools) const;

private:
    [[nodiscard]] Result<void> splat(const DrawContext& context, SpriteStamps& stamps,
                                     const ShownPool& pool, const SlotList& large) const;

    GrowingArray<std::uint32_t> light_{"splatted light"};
    GrowingArray<std::uint32_t> overflows_{"overflows of light"};
    /// For each pool, the sprites that are too large. They are listed in slot order, because the
    /// hardware's blending rounds differently in a different order.
    std::vector<SlotList> large_;
};

}  // namespace bulti::effects
