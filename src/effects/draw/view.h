// A camera, as the effects library sees it: an fx::View once its conventions and its textures have
// been translated.
#pragma once

#include "gpu/commands.h"

#include <bulti/effects.h>

#include <functional>

namespace bulti::effects {

enum class DrawMethod : std::uint8_t {
    Auto,      ///< Chooses by device and by size on screen.
    Geometry,  ///< A geometry shader turns a point into a quad.
    Quads,     ///< The vertex shader fetches a particle for each corner.
    Compute,   ///< Sprites are rasterised in compute where they can be; the rest are quads.
};

/// What lights particles that ask to be lit. The parts add up.
struct ViewLighting {
    glm::vec3 ambient{0.0F};                     ///< Multiplies the albedo.
    glm::vec3 sun_color{0.0F};                   ///< Lux.
    glm::vec3 sun_direction{0.0F, -1.0F, 0.0F};  ///< The way its light travels, in the world.
    /// Two 3D textures over the view's frustum, for any number of lights and their shadows. X and Y
    /// span the viewport. Z runs from `near_depth` to `far_depth`: by the logarithm of depth under
    /// perspective, and else linearly. A surface with view-space normal n gets its albedo times
    /// `light.rgb * max(1 + dot(n, direction.xyz), 0)`.
    gpu::Texture light;
    gpu::Texture direction;
    float near_depth = 0.1F;
    float far_depth = 100.0F;
    /// Optional: places the volumes' slices where EffectSystem::mark_lit_depths() found particles.
    /// It is a row with a texel for each of its steps from `near_depth` to `far_depth`, which has
    /// the volumes' Z at the step's start, and how much that rises over the step.
    gpu::Texture slices;
};

/// Thins with height; see draw/fog.hlsli.
struct ViewFog {
    glm::vec3 color{0.0F};
    float density = 0.0F;   ///< At height 0, for each metre.
    float thinning = 0.0F;  ///< The inverse of the height over which it falls to 1/e.
};

/// Something that the caller blends into the picture, and that particles may be behind, in or in
/// front of.
struct SeeThrough {
    glm::mat4 world_from_object{1.0F};
    Bounds box;         ///< In its own space.
    bool hides = true;  ///< False if it only adds light.
};

/// Draws `count` of them, from `first` on.
using SeeThroughDrawer = std::function<Result<void>(std::size_t first, std::size_t count)>;

using fx::OpaquePass;

struct View {
    glm::mat4 view_from_world{1.0F};  ///< View space is right-handed and looks along -Z.
    glm::mat4 clip_from_view{1.0F};   ///< Perspective or orthographic; see gpu/pipeline.h.
    bool reversed_depth = false;      ///< Nearer is greater.
    gpu::Rectangle viewport;
    gpu::TargetLayout targets;  ///< Of the pass that will draw this view.
    /// The pass's depth buffer, for soft edges and the compute rasteriser.
    gpu::Texture depth;
    /// If the pass's depth buffer is not `depth`, which soft edges still meet, it is this one.
    gpu::Texture tested_depth;
    DrawMethod method = DrawMethod::Auto;
    ViewLighting lighting;
    ViewFog fog;
    std::uint32_t host_axes = 0;  ///< Those of the G-buffer's normals; see hlsl::kHostZUp.
    /// Each quad or triangle adds 1 to red in place of its colour. It needs DrawMethod::Quads.
    bool counts_overdraw = false;

    [[nodiscard]] bool is_perspective() const { return clip_from_view[2][3] != 0.0F; }
};

/// Good until the frame ends or effects are simulated or unloaded.
using fx::PreparedView;

/// A frame's particle lights, on the GPU. Both buffers are readable, and null if `capacity` is 0.
struct ParticleLights {
    gpu::Buffer lights;          ///< hlsl::ParticleLight elements, in world space.
    gpu::Buffer count;           ///< Its first word.
    std::uint32_t capacity = 0;  ///< The count is no more than this.
};

}  // namespace bulti::effects
