// Full-screen work that blends nothing. A GPU runs it as a kernel, since a card for compute can
// shade pixels on only a few of its cores. A software device is faster with a pixel shader.
#pragma once

#include "renderer/frame/frame.h"

namespace bulti::renderer {

struct PixelFill {
    /// A file that ends by including fill_pixels.hlsli, and in it a pixel shader of SV_Position
    /// alone. `entry` is a literal, and names the pass too unless `name` does.
    std::string_view path;
    std::string_view entry;
    std::string defines;
    std::string_view name;
    gpu::ColorTarget target;  ///< From ScratchTexture::fillable(), or of a desc like its.
    std::optional<gpu::Rectangle> area;  ///< If not all of the target.
    gpu::Texture surfaces;  ///< A depth buffer: if set, only its pixels with a surface are filled.
};

[[nodiscard]] Result<void> fill_pixels(const Frame& frame, const PixelFill& fill,
                                       gpu::Bindings bindings);

}  // namespace bulti::renderer
