// Draws additive pools: small sprites in compute, into a buffer that one triangle then adds to the
// target, and the rest as quads. shaders/splat.hlsl is the rasteriser itself.
#pragma once

#include "effects/draw/draw_context.h"
#include "effects/gpu_lists.h"

namespace bulti::effects {

class ComputeRasteriser {
public:
    /// Whether the view allows it and, under DrawMethod::Auto, whether it is worth its fixed cost.
    [[nodiscard]] static bool suits(const gpu::DeviceInfo& device, const View& view,
                                    std::span<const ShownPool* const> pools);

    [[nodiscard]] Result<void> prepare(const DrawContext& context,
                                       std::span<const ShownPool* const> pools);

    /// Takes the same pools as prepare().
    [[nodiscard]] Result<void> draw(const DrawContext& context,
                                    std::span<const ShownPool* const> pools) const;

private:
    /// The sprites of one pool that are too large. They are listed in slot order, because the
    /// hardware's blending rounds differently in a different order.
    struct LargeSprites {
        std::uint32_t capacity = 0;
        std::uint32_t blocks = 0;
        OwnedBuffer marked;
        OwnedBuffer slots;
        OwnedBuffer list;

        [[nodiscard]] Result<void> reserve(const DrawContext& context, const ShownPool& pool);
    };

    [[nodiscard]] Result<void> splat(const DrawContext& context, const ShownPool& pool,
                                     const LargeSprites& large) const;

    OwnedBuffer light_;
    std::uint64_t light_words_ = 0;
    std::vector<LargeSprites> large_;
};

}  // namespace bulti::effects
