// The arguments of recorded commands.
#pragma once

#include "core/math.h"
#include "gpu/pipeline.h"

#include <variant>

namespace bulti::gpu {

constexpr std::uint32_t kMaxConstantSlots = 4;
constexpr std::uint32_t kMaxReadSlots = 32;
constexpr std::uint32_t kMaxWriteSlots = 12;
constexpr std::uint32_t kMaxSamplerSlots = 8;

/// A buffer or a texture, whole or in part.
using Resource = std::variant<std::monostate, Buffer, BufferView, Texture, TextureView>;

/// What a draw or a dispatch binds, by HLSL register. A slot that the pipeline's shaders do not
/// use is ignored, and may be empty.
struct Bindings {
    std::array<BufferView, kMaxConstantSlots> constants{};  ///< b0, b1, ...
    std::array<Resource, kMaxReadSlots> reads{};            ///< t0, t1, ...
    std::array<Resource, kMaxWriteSlots> writes{};          ///< u0, u1, ...
    std::array<Sampler, kMaxSamplerSlots> samplers{};       ///< s0, s1, ...
};

/// The most groups that a dispatch may have along one axis.
constexpr std::uint32_t kMaxGroupsPerAxis = 65535;

struct Dispatch {
    Pipeline pipeline;
    glm::uvec3 groups{1, 1, 1};
    BufferView indirect;  ///< If set, holds the three group counts.
};

enum class IndexType : std::uint8_t { Uint16, Uint32 };

constexpr std::uint64_t kStreamCounterSize = 8;

/// Where a pipeline with stream output writes: two buffers, both shader_writable. A draw appends
/// whole primitives after the bytes that `counter` gives, for as long as they fit, and adds to it.
struct StreamTarget {
    BufferView vertices;
    /// kStreamCounterSize bytes, aligned to that, whose first word counts bytes. Clear it to start.
    BufferView counter;
};

/// SV_VertexID and SV_InstanceID count from 0 (indexed: SV_VertexID is the index), because the
/// APIs disagree on whether they include a first vertex or instance. Offset the views instead.
struct Draw {
    Pipeline pipeline;
    std::uint32_t count = 0;  ///< Vertices, or indices if `indices` is set.
    std::uint32_t instances = 1;
    BufferView vertices;
    BufferView indices;
    IndexType index_type = IndexType::Uint32;
    BufferView indirect;  ///< If set, holds count, instances, 0, 0, and one more 0 if indexed.
    StreamTarget stream;
};

enum class Load : std::uint8_t { Keep, Clear, Discard };

struct ColorTarget {
    TextureView view;
    Load load = Load::Keep;
    glm::vec4 clear{0.0F};
};

struct DepthTarget {
    TextureView view;
    Load load = Load::Keep;
    float clear = 0.0F;
    bool read_only = false;  ///< Lets the pass's shaders read the texture as well.
};

/// Targets of one size, and everything written earlier that the pass's draws read.
struct RenderPass {
    std::string_view name;
    std::array<ColorTarget, kMaxColorTargets> colors{};  ///< The first null texture ends the list.
    DepthTarget depth;
    std::array<Resource, kMaxReadSlots> reads{};
    std::array<Resource, kMaxWriteSlots> writes{};  ///< What its draws bind to u registers.
};

/// Pixels, from the top left.
struct Rectangle {
    std::uint32_t x = 0;
    std::uint32_t y = 0;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
};

}  // namespace bulti::gpu
