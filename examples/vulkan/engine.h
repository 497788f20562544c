// A small Vulkan 1.3 renderer that knows nothing of Bulti: it stands for yours. It draws a
// courtyard off screen, with two frames in flight. It is in C so that the C example can use it too.
#ifndef EXAMPLES_VULKAN_ENGINE_H
#define EXAMPLES_VULKAN_ENGINE_H

#include "courtyard.h"

#include <vulkan/vulkan.h>

#ifdef __cplusplus
extern "C" {
#endif

#define COLOR_FORMAT VK_FORMAT_R8G8B8A8_SRGB
#define DEPTH_FORMAT VK_FORMAT_D32_SFLOAT
#define FRAMES_IN_FLIGHT 2
#define CHECK(call) require((call) >= VK_SUCCESS, #call)

// NOLINTBEGIN(modernize-use-using): this is C.
typedef struct Target {
    VkImage image;
    VkImageView view;
    VkDeviceMemory memory;
    VkImageAspectFlags aspect;
    VkImageLayout layout;
} Target;

typedef struct Engine {
    VkInstance instance;
    VkPhysicalDevice physical_device;
    VkDevice device;
    VkPhysicalDeviceFeatures features;
    VkQueue queue;
    VkCommandPool pool;
    VkCommandBuffer buffers[FRAMES_IN_FLIGHT];
    VkFence fences[FRAMES_IN_FLIGHT];
    VkPipelineLayout layout;
    VkPipeline pipeline;
    Target color;
    Target depth;
    Camera camera;

    VkCommandBuffer commands;  ///< Of the frame being recorded,
    uint64_t frame;            ///< which has this number, from 1.
    uint64_t completed;        ///< The last frame that is known to have finished.
} Engine;
// NOLINTEND(modernize-use-using)

// In device.c.
Engine engine_open(VkPhysicalDeviceFeatures features);
void engine_close(const Engine* engine);
VkDeviceMemory engine_allocate(const Engine* engine, VkMemoryRequirements needs,
                               VkMemoryPropertyFlags properties);

// In frame.c.
void engine_begin_frame(Engine* engine);
/// Clears, and draws the courtyard.
void engine_begin_opaque_pass(Engine* engine);
/// Leaves the depth buffer read-only, for shaders and for the next pass.
void engine_end_opaque_pass(Engine* engine);
void engine_begin_blending_pass(Engine* engine);
/// Ends that pass, and submits.
void engine_end_frame(Engine* engine);
/// Waits for every frame, and writes the last.
void engine_save(Engine* engine, const char* path);

#ifdef __cplusplus
}
#endif

#endif
