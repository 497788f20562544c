// The effects library for C, and for any language that can call it. Link bulti::c, a shared
// library.
//
// It mirrors <bulti/effects.h>, whose comments hold here too. A field that is zero takes the
// default that it has there. Include <vulkan/vulkan.h> or <d3d12.h> first, to get the calls that
// attach.
#ifndef BULTI_BULTI_C_H
#define BULTI_BULTI_C_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if !defined(BULTI_C_EXPORTS)
#define BULTI_API
#elif defined(_WIN32)
#define BULTI_API __declspec(dllexport)
#else
#define BULTI_API __attribute__((visibility("default")))
#endif

/// Pass it when you attach. It tells a later library how this header lays out its structs.
#define BULTI_C_VERSION 1

#ifdef __cplusplus
extern "C" {
#endif

// NOLINTBEGIN(modernize-use-using, performance-enum-size, readability-identifier-naming): this is
// C.

/// 0, or a number of bulti::Code in <bulti/result.h>. These are the ones that effects can give.
typedef int32_t BultiCode;
enum {
    BULTI_OK = 0,
    BULTI_UNKNOWN_KEY = 4,
    BULTI_BAD_VALUE = 5,
    BULTI_UNSUPPORTED = 6,
    BULTI_OVER_LIMIT = 7,
    BULTI_DAMAGED_FILE = 8,
    BULTI_NEWER_FORMAT = 9,
    BULTI_STALE_HANDLE = 10,
    BULTI_NO_DEVICE = 12,
    BULTI_DEVICE_LOST = 13,
    BULTI_OUT_OF_MEMORY = 14,
    BULTI_DEVICE_ERROR = 15
};

enum { BULTI_PASS_FORWARD, BULTI_PASS_G_BUFFER, BULTI_PASS_AFTER_G_BUFFER, BULTI_PASS_SHADOW };
enum {
    BULTI_WARM_BLENDING,
    BULTI_WARM_OPAQUE,
    BULTI_WARM_G_BUFFER,
    BULTI_WARM_SHADOW,
    BULTI_WARM_DISTORTION
};
enum { BULTI_COLLIDER_PLANE, BULTI_COLLIDER_SPHERE, BULTI_COLLIDER_BOX, BULTI_COLLIDER_CAPSULE };

typedef struct BultiSystem BultiSystem;

/// Handles. 0 is empty.
typedef uint64_t BultiEffect;
typedef uint64_t BultiInstance;
typedef uint64_t BultiTexture;
typedef uint64_t BultiPreparedView;

typedef struct BultiOptions {
    uint64_t effect_budget;
    uint64_t drawing_budget;
    bool left_handed;
    bool z_up;
} BultiOptions;

typedef struct BultiTextureInfo {
    uint64_t image;
    uint32_t format;
    uint32_t width;
    uint32_t height;
    uint32_t slices;
    uint32_t state;
} BultiTextureInfo;

typedef struct BultiLighting {
    float ambient[3];  ///< Zero is black here.
    float sun_color[3];
    float sun_direction[3];
    BultiTexture volume;
    BultiTexture directions;
    float volume_near;
    float volume_far;
} BultiLighting;

typedef struct BultiView {
    float view_from_world[16];
    float clip_from_view[16];
    bool clip_y_down;
    bool reversed_depth;
    uint32_t viewport[4];  ///< X, Y, width and height.
    uint32_t color_formats[8];
    uint32_t depth_format;
    uint32_t samples;
    uint64_t render_pass;
    uint32_t subpass;
    BultiTexture depth;
    const BultiLighting* lighting;
} BultiView;

typedef struct BultiPassInfo {
    uint32_t pass;          ///< BULTI_WARM_BLENDING, or one of those after it.
    const BultiView* view;  ///< Only its targets and `reversed_depth` are read.
} BultiPassInfo;

typedef struct BultiFrame {
    uint64_t number;
    uint64_t completed;
    double seconds;
    const BultiView* collision_view;
} BultiFrame;

typedef struct BultiCollider {
    uint32_t shape;
    float world_from_collider[16];
    float size[3];  ///< Zero is zero here.
} BultiCollider;

/// An element of `buffer` is a position, a range, candela in three colours, and four unused bytes.
typedef struct BultiLights {
    uint64_t buffer;
    uint64_t count_buffer;
    uint32_t capacity;
} BultiLights;

typedef struct BultiNeeds {
    bool opaque;
    bool g_buffer;
    bool distortion;
    bool lights;
    bool lighting;
    bool depth_collisions;
} BultiNeeds;

typedef struct BultiStatistics {
    uint64_t live_particles;
    uint64_t dropped_particles;
    uint64_t effect_memory;
    uint64_t drawing_memory;
} BultiStatistics;

typedef struct BultiDrop {
    BultiEffect effect;
    const char* emitter;
    uint64_t particles;
} BultiDrop;

/// Why the last call on this thread that failed did so, in UTF-8. Good until the next such call.
BULTI_API const char* bulti_last_error(void);

// NOLINTEND(modernize-use-using, performance-enum-size, readability-identifier-naming)

/// Once the GPU has finished with its commands. It may be null.
BULTI_API void bulti_detach(BultiSystem* system);

BULTI_API BultiCode bulti_load(BultiSystem* system, const void* pack, size_t size,
                               BultiEffect* effect);
BULTI_API BultiCode bulti_unload(BultiSystem* system, BultiEffect effect);
BULTI_API BultiCode bulti_needs(BultiSystem* system, BultiNeeds* needs);
BULTI_API BultiCode bulti_warm_up(BultiSystem* system, const BultiPassInfo* passes, size_t count);

/// A matrix is 16 floats, and null is the identity. `seed` may be null.
BULTI_API BultiCode bulti_play(BultiSystem* system, BultiEffect effect,
                               const float* world_from_effect, const uint32_t* seed,
                               BultiInstance* instance);
BULTI_API BultiCode bulti_retrigger(BultiSystem* system, BultiInstance instance);
BULTI_API BultiCode bulti_stop(BultiSystem* system, BultiInstance instance);
BULTI_API BultiCode bulti_move(BultiSystem* system, BultiInstance instance,
                               const float* world_from_effect);
BULTI_API BultiCode bulti_teleport(BultiSystem* system, BultiInstance instance,
                                   const float* world_from_effect);
BULTI_API BultiCode bulti_set_paused(BultiSystem* system, BultiInstance instance, bool paused);
BULTI_API BultiCode bulti_seek(BultiSystem* system, BultiInstance instance, double seconds);
BULTI_API BultiCode bulti_set(BultiSystem* system, BultiInstance instance, const char* property,
                              const float* values, size_t count);
BULTI_API BultiCode bulti_destroy(BultiSystem* system, BultiInstance instance);
BULTI_API BultiCode bulti_set_colliders(BultiSystem* system, const BultiCollider* colliders,
                                        size_t count);

/// `commands` is a VkCommandBuffer or an ID3D12GraphicsCommandList*.
BULTI_API BultiCode bulti_simulate(BultiSystem* system, void* commands, const BultiFrame* frame);
/// Those that ended in the last bulti_simulate(), from index 0; then 0.
BULTI_API BultiInstance bulti_finished(BultiSystem* system, size_t index);
BULTI_API bool bulti_is_catching_up(BultiSystem* system);

BULTI_API BultiCode bulti_prepare(BultiSystem* system, void* commands, const BultiView* view,
                                  BultiPreparedView* prepared);
BULTI_API BultiCode bulti_draw(BultiSystem* system, void* commands, BultiPreparedView view);
BULTI_API BultiCode bulti_draw_opaque(BultiSystem* system, void* commands, const BultiView* view,
                                      uint32_t pass);
BULTI_API BultiCode bulti_draw_distortion(BultiSystem* system, void* commands,
                                          const BultiView* view);
BULTI_API BultiCode bulti_gather_lights(BultiSystem* system, void* commands, BultiLights* lights);

BULTI_API BultiCode bulti_wrap(BultiSystem* system, const BultiTextureInfo* info,
                               BultiTexture* texture);
BULTI_API BultiCode bulti_release(BultiSystem* system, BultiTexture texture);
BULTI_API BultiCode bulti_statistics(BultiSystem* system, BultiStatistics* statistics);
/// `count` is the room in `drops`, and becomes how many there are. Those that fit are written.
BULTI_API BultiCode bulti_drops(BultiSystem* system, BultiDrop* drops, size_t* count);

#ifdef __cplusplus
}
#endif

#endif

// Outside the guard, so that it does no harm to have included this file before an API's header too.
#ifdef __cplusplus
extern "C" {
#endif

// NOLINTBEGIN(modernize-use-using, performance-enum-size, readability-identifier-naming)

#if defined(VK_VERSION_1_1) && !defined(BULTI_C_VULKAN)
#define BULTI_C_VULKAN
typedef struct BultiVulkanHost {
    PFN_vkGetInstanceProcAddr get_instance_proc_addr;
    VkInstance instance;
    VkPhysicalDevice physical_device;
    VkDevice device;
    VkPhysicalDeviceFeatures features;
    uint32_t api_version;
    bool debug_utils;
    VkPipelineCache pipeline_cache;
} BultiVulkanHost;

typedef struct BultiVulkanRequirements {
    uint32_t api_version;
    VkQueueFlags queue;
    const char* const* extensions;  ///< Of the device. The library owns them.
    uint32_t extension_count;
} BultiVulkanRequirements;

BULTI_API BultiVulkanRequirements bulti_vulkan_requirements(void);
/// Turns on those that Bulti needs, and leaves the others as they are.
BULTI_API void bulti_add_vulkan_features(VkPhysicalDeviceFeatures* features);
/// `options` may be null.
BULTI_API BultiCode bulti_attach_vulkan(uint32_t version, const BultiVulkanHost* host,
                                        const BultiOptions* options, BultiSystem** system);
#endif

#if defined(__d3d12_h__) && !defined(BULTI_C_D3D12)
#define BULTI_C_D3D12
typedef struct BultiDescriptorRange {
    ID3D12DescriptorHeap* heap;
    uint32_t first;
    uint32_t count;
} BultiDescriptorRange;

typedef struct BultiD3d12Host {
    ID3D12Device* device;
    BultiDescriptorRange views;
    BultiDescriptorRange samplers;
} BultiD3d12Host;

typedef struct BultiD3d12Requirements {
    uint32_t feature_level;
    uint32_t views;
    uint32_t samplers;
} BultiD3d12Requirements;

BULTI_API BultiD3d12Requirements bulti_d3d12_requirements(void);
/// `options` may be null.
BULTI_API BultiCode bulti_attach_d3d12(uint32_t version, const BultiD3d12Host* host,
                                       const BultiOptions* options, BultiSystem** system);
#endif

// NOLINTEND(modernize-use-using, performance-enum-size, readability-identifier-naming)

#ifdef __cplusplus
}
#endif
