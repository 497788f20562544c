// Plays an effect inside a Vulkan renderer, and saves the last frame. play() is all of the Bulti
// part.
#include "engine.h"
#include "support.h"

#include <bulti/vulkan.h>

namespace fx = bulti::fx;

namespace {

constexpr std::uint64_t kFrames = 45;
constexpr double kFrameSeconds = 1.0 / 30;

void play(Engine& engine, std::span<const std::byte> pack, const char* picture) {
    fx::System effects = must(fx::attach({.get_instance_proc_addr = vkGetInstanceProcAddr,
                                          .instance = engine.instance,
                                          .physical_device = engine.physical_device,
                                          .device = engine.device,
                                          .features = engine.features}));
    const fx::Effect fire = must(effects.load(pack));
    must(effects.play(fire, bulti::translation(0, 0, 0)));

    const fx::TextureInfo depth{reinterpret_cast<std::uint64_t>(engine.depth.image), DEPTH_FORMAT,
                                PICTURE_WIDTH, PICTURE_HEIGHT};
    const fx::View view{.view_from_world = std::to_array(engine.camera.view_from_world),
                        .clip_from_view = std::to_array(engine.camera.clip_from_view),
                        .clip_y_down = true,
                        .viewport = {0, 0, PICTURE_WIDTH, PICTURE_HEIGHT},
                        .targets = {.colors = {COLOR_FORMAT}, .depth = DEPTH_FORMAT},
                        .depth = must(effects.wrap(depth))};

    while (engine.frame < kFrames) {
        engine_begin_frame(&engine);
        must(effects.simulate(engine.commands, {engine.frame, engine.completed, kFrameSeconds}));

        engine_begin_opaque_pass(&engine);
        must(effects.draw_opaque(engine.commands, view));
        engine_end_opaque_pass(&engine);

        const fx::PreparedView prepared = must(effects.prepare(engine.commands, view));
        engine_begin_blending_pass(&engine);
        must(effects.draw(engine.commands, prepared));
        engine_end_frame(&engine);
    }
    engine_save(&engine, picture);  // It waits for the GPU, so `effects` may go.
}

}  // namespace

int main(int count, char** arguments) {
    require(count == 3, "usage: example_vulkan PACK.bfx PICTURE.ppm");
    Engine engine = engine_open(fx::vulkan_requirements().features);
    play(engine, read_pack(arguments[1]), arguments[2]);
    engine_close(&engine);
}
