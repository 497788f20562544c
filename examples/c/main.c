// The Vulkan example again, through the C API. play() is all of the Bulti part.
#include "engine.h"

#include <bulti/bulti_c.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FRAMES 45
#define FRAME_SECONDS (1.0 / 30)

/// A game would log the error and go on.
static void must(BultiCode code) {
    if (code != BULTI_OK) {
        fputs(bulti_last_error(), stderr);
        exit(EXIT_FAILURE);
    }
}

static void play(Engine* engine, const void* pack, size_t pack_size, const char* picture) {
    const BultiVulkanHost host = {vkGetInstanceProcAddr, engine->instance, engine->physical_device,
                                  engine->device, engine->features};
    BultiSystem* effects = NULL;
    BultiEffect fire = 0;
    BultiInstance burning = 0;
    must(bulti_attach_vulkan(BULTI_C_VERSION, &host, NULL, &effects));
    must(bulti_load(effects, pack, pack_size, &fire));
    must(bulti_play(effects, fire, NULL, NULL, &burning));

    BultiView view = {.clip_y_down = true,
                      .viewport = {0, 0, PICTURE_WIDTH, PICTURE_HEIGHT},
                      .color_formats = {COLOR_FORMAT},
                      .depth_format = DEPTH_FORMAT};
    memcpy(view.view_from_world, engine->camera.view_from_world, sizeof(view.view_from_world));
    memcpy(view.clip_from_view, engine->camera.clip_from_view, sizeof(view.clip_from_view));
    const BultiTextureInfo depth = {(uint64_t)engine->depth.image, DEPTH_FORMAT, PICTURE_WIDTH,
                                    PICTURE_HEIGHT};
    must(bulti_wrap(effects, &depth, &view.depth));

    while (engine->frame < FRAMES) {
        engine_begin_frame(engine);
        const BultiFrame frame = {engine->frame, engine->completed, FRAME_SECONDS};
        must(bulti_simulate(effects, engine->commands, &frame));

        engine_begin_opaque_pass(engine);
        must(bulti_draw_opaque(effects, engine->commands, &view, BULTI_PASS_FORWARD));
        engine_end_opaque_pass(engine);

        BultiPreparedView prepared = 0;
        must(bulti_prepare(effects, engine->commands, &view, &prepared));
        engine_begin_blending_pass(engine);
        must(bulti_draw(effects, engine->commands, prepared));
        engine_end_frame(engine);
    }
    engine_save(engine, picture);
    bulti_detach(effects);
}

int main(int count, char** arguments) {
    require(count == 3, "usage: example_c PACK.bfx PICTURE.ppm");
    size_t size = 0;
    void* pack = read_whole_file(arguments[1], &size);
    VkPhysicalDeviceFeatures features = {0};
    bulti_add_vulkan_features(&features);
    Engine engine = engine_open(features);
    play(&engine, pack, size, arguments[2]);
    engine_close(&engine);
    free(pack);
    return EXIT_SUCCESS;
}
