// Pipeline state as plain structs.
//
// Both APIs follow Direct3D's conventions: clip space has +Y up and depth from 0 to 1, and pixel
// and texture coordinates start at the top left. Front faces wind counter-clockwise, as in glTF.
#pragma once

#include "gpu/resources.h"
#include "gpu/shader.h"

#include <array>

namespace bulti::gpu {

using Pipeline = Handle<struct PipelineTag>;

enum class Topology : std::uint8_t {
    Points,  ///< One pixel each, unless a geometry shader makes more of them.
    Lines,
    LineStrip,
    Triangles,
    TriangleStrip,
    LinesWithAdjacency,
    LineStripWithAdjacency,
    TrianglesWithAdjacency,
    TriangleStripWithAdjacency,
    Patches,
};

enum class Cull : std::uint8_t { None, Front, Back };

enum class Blend : std::uint8_t {
    Off,
    Alpha,          ///< source * source alpha + target * (1 - source alpha); alpha as below.
    Additive,       ///< source + target, in all four channels.
    Premultiplied,  ///< source + target * (1 - source alpha), in all four channels.
};

struct DepthState {
    bool test = false;
    bool write = false;  ///< Works with the test off too.
    Compare compare = Compare::LessOrEqual;
};

/// Added to the depth of each pixel of a triangle.
struct DepthBias {
    std::int32_t constant = 0;  ///< In the least steps that the depth format can tell apart.
    float slope = 0.0F;         ///< Times the triangle's change of depth across one pixel.
};

constexpr std::uint32_t kMaxColorTargets = 8;
constexpr std::uint32_t kMaxViewports = 16;

/// What a pipeline has to know of the targets that it draws to.
struct TargetLayout {
    std::array<Format, kMaxColorTargets> colors{};  ///< The first Format::None ends the list.
    Format depth = Format::None;
    std::uint32_t samples = 1;
    std::uint64_t host_render_pass = 0;  ///< A host's classic VkRenderPass; 0 without one.
    std::uint32_t host_subpass = 0;
    bool host_dynamic_rendering = false;  ///< The pass is a host's vkCmdBeginRendering.

    bool operator==(const TargetLayout&) const = default;
};

/// Attribute N feeds the vertex shader's Nth input, whose semantic is ATTRIBUTEN.
struct VertexAttribute {
    Format format = Format::Rgb32Float;
    std::uint32_t offset = 0;
};

struct GraphicsPipelineDesc {
    std::string_view name;
    std::span<const ShaderPointer> shaders;  ///< At most one a stage, in any order.
    std::span<const VertexAttribute> attributes;
    std::uint32_t vertex_stride = 0;
    Topology topology = Topology::Triangles;
    std::uint32_t patch_size = 0;
    Cull cull = Cull::None;
    bool front_is_clockwise = false;  ///< For geometry under a mirroring transform.
    bool wireframe = false;
    bool depth_clamp = false;  ///< Clamp depth in place of clipping at the near and far planes.
    DepthState depth;
    Blend blend = Blend::Off;  ///< Of every colour target.
    TargetLayout targets;
    DepthBias depth_bias;
    std::uint32_t viewports = 1;  ///< A geometry shader chooses one with SV_ViewportArrayIndex.
    /// Captures the vertices of its last stage in Draw::stream, and rasterises nothing: it has no
    /// pixel shader and no targets. A vertex is that stage's outputs (scalars and vectors) other
    /// than system values, tightly packed in the order of their declaration. Strips become lists.
    bool stream_output = false;
};

struct ComputePipelineDesc {
    std::string_view name;
    ShaderPointer shader;
};

}  // namespace bulti::gpu
