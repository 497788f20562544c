// Additive splatting: small sprites are added up in compute, in a buffer that one triangle then
// adds to the target. splat.hlsl is the rasteriser itself.
#pragma once

#include "effects/draw/draw_context.h"
#include "effects/draw/scratch.h"

namespace bulti::effects {

class SplatRasteriser {
public:
    /// Whether the view allows it and, under DrawMethod::Auto, whether so many sprites are worth
    /// its fixed cost.
    [[nodiscard]] static bool suits(const gpu::DeviceInfo& device, const View& view,
                                    std::uint64_t sprites);
    /// For one job. `loop_turns` are those of finding a sprite.
    [[nodiscard]] static std::uint32_t threads_for(const DrawContext& context,
                                                   std::uint32_t sprites,
                                                   std::uint32_t loop_turns = 0);

    [[nodiscard]] Result<void> begin(const DrawContext& context);
    /// The jobs of `work` number their sprites from 0 up to `items`. `bindings` has their source.
    [[nodiscard]] Result<void> splat(const DrawContext& context, Pipelines& pipelines,
                                     ShaderVariant kernel, const WorkTable& work,
                                     std::uint32_t items, gpu::Bindings& bindings);
    void end(gpu::CommandList& commands);

    /// Has `draw` take the sprites that were too large in the Nth splat().
    void choose_large_sprites(std::size_t number, QuadDraw& draw) const;
    [[nodiscard]] Result<void> resolve(const DrawContext& context) const;

private:
    /// They are listed in order, because the hardware's blending rounds differently in another.
    struct LargeSprites {
        ScratchArray<std::uint32_t> set{"set of large sprites"};
        ScratchArray<std::uint32_t> order{"large sprites"};
        ScratchArray<hlsl::ListArguments> list{"list of large sprites"};
    };

    ScratchArray<std::uint32_t> light_{"splatted light"};
    ScratchArray<std::uint32_t> overflows_{"overflows of light"};
    std::vector<LargeSprites> large_;
    std::size_t splats_ = 0;
};

}  // namespace bulti::effects
