#include "renderer/stepping.h"

#include "gpu/readback.h"

#include <algorithm>

namespace bulti::renderer {

Result<void> step_to(gpu::Context& context, Renderer& renderer, Scene& scene, effects::Flicks& now,
                     effects::Flicks time, const Recording& record) {
    if (time < now) {
        now = 0;
        BULTI_TRY(renderer.rewind());
    }
    bool has_arrived = false;
    while (!has_arrived) {
        if (!renderer.is_catching_up()) {
            now = std::min(time, now + Renderer::longest_step(scene));
        }
        BULTI_TRY_ASSIGN(gpu::CommandList* const commands, context.begin_frame());
        BULTI_TRY(renderer.advance(*commands, scene, now));
        has_arrived = now == time && !renderer.is_catching_up();
        if (record && has_arrived) {
            BULTI_TRY(record(*commands));
        }
        BULTI_TRY(commands->status());
        BULTI_TRY(context.submit());
    }
    return {};
}

Result<gpu::Texture> render_by_samples(gpu::Context& context, Renderer& renderer,
                                       const Scene& scene, RenderOptions options,
                                       gpu::CommandList*& commands) {
    const std::uint32_t samples = sample_count(scene.settings, options.target);
    for (std::uint32_t index = 0;; ++index) {
        options.sample = Sample::spread(index, samples);
        BULTI_TRY_ASSIGN(const gpu::Texture picture, renderer.render(*commands, scene, options));
        if (options.sample->is_last()) {
            return picture;
        }
        BULTI_TRY(context.submit());
        BULTI_TRY_ASSIGN(commands, context.begin_frame());
    }
}

Result<Image> read_picture(gpu::Context& context, gpu::Texture picture) {
    BULTI_TRY_ASSIGN(Image image, gpu::read_texture(context, {picture}));
    // No kernel can write a texture that calls itself sRGB.
    image.encoding = image.encoding == Encoding::Linear8 ? Encoding::Srgb8 : image.encoding;
    return image;
}

}  // namespace bulti::renderer
