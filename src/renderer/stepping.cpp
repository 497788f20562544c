#include "renderer/stepping.h"

#include <algorithm>

namespace bulti::renderer {

Result<void> step_to(gpu::Context& context, Renderer& renderer, Scene& scene, effects::Flicks& now,
                     effects::Flicks time, const Recording& record) {
    if (time < now) {
        now = 0;
        BULTI_TRY(renderer.rewind());
    }
    do {
        now = std::min(time, now + Renderer::longest_step(scene));
        BULTI_TRY_ASSIGN(gpu::CommandList* const commands, context.begin_frame());
        BULTI_TRY(renderer.advance(*commands, scene, now));
        if (record && now == time) {
            BULTI_TRY(record(*commands));
        }
        BULTI_TRY(commands->status());
        BULTI_TRY(context.submit());
    } while (now < time);
    return {};
}

}  // namespace bulti::renderer
