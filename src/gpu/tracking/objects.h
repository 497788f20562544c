// What stands behind a handle. A back end derives from each object to add its API's own parts.
#pragma once

#include "gpu/commands.h"

namespace bulti::gpu {

constexpr std::uint64_t kWordSize = 4;

/// How the GPU uses a buffer, or one mip of one layer of a texture.
enum class Access : std::uint8_t {
    Undefined,  ///< Not used yet.
    /// By shaders. Also a buffer as constants, vertices, indices, arguments or a copy's source,
    /// and a depth texture as a read-only target.
    Readable,
    CopySource,  ///< Textures only.
    HostRead,    ///< Readback buffers only.
    ShaderWrite,
    CopyDestination,
    ColorTarget,
    DepthTarget,
    StreamOutput,  ///< Buffers only: captured vertices, or their counter.
    Present,       ///< Of a swap chain's texture between frames. Leaving it discards the contents.
};

/// Belongs to StateTracker.
struct TrackedState {
    Access access = Access::Undefined;
    bool queued = false;        ///< A barrier towards `access` has yet to be recorded.
    std::uint64_t command = 0;  ///< The last command that used it.
};

struct Object {
    Object() = default;
    Object(const Object&) = delete;
    Object& operator=(const Object&) = delete;
    virtual ~Object() {
        if (account) {
            account->used -= charged;
        }
    }

    std::string name;
    std::shared_ptr<Account> account;
    std::uint64_t charged = 0;
};

struct BufferObject : Object {
    /// Makes what the GPU has written visible through `mapped`.
    virtual void refresh_mapping() const {}

    BufferDesc desc;
    std::byte* mapped = nullptr;  ///< Null in Memory::Device.
    TrackedState state;
};

struct TextureObject : Object {
    TextureDesc desc;
    std::vector<TrackedState> states;  ///< At layer * mips + mip.
};

struct SamplerObject : Object {
    SamplerDesc desc;
};

struct PipelineObject : Object {
    std::string content;  ///< What SparePipelines knows it by.
    bool compute = false;
    std::vector<ShaderBinding> bindings;  ///< Of all its stages, each register once.
    TargetLayout targets;
    bool writes_depth = false;
    bool reads_vertices = false;
    bool stream_output = false;
    std::uint32_t viewports = 1;
};

/// A view whose handle has been looked up, its defaults filled in and its bounds checked.
struct BufferRange {
    BufferObject* buffer = nullptr;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
    std::uint32_t stride = 0;
};

/// Likewise.
struct TextureRange {
    TextureObject* texture = nullptr;
    std::uint32_t first_mip = 0;
    std::uint32_t mips = 0;
    std::uint32_t first_layer = 0;
    std::uint32_t layers = 0;

    bool operator==(const TextureRange&) const = default;
};

[[nodiscard]] inline TextureRange whole(TextureObject& texture) {
    return {&texture, 0, texture.desc.mips, 0, texture.desc.layers};
}

/// Width, height and depth of the range's first mip.
[[nodiscard]] inline glm::uvec3 extent_of(const TextureRange& range) {
    const TextureDesc& desc = range.texture->desc;
    return {mip_size(desc.width, range.first_mip), mip_size(desc.height, range.first_mip),
            mip_size(desc.depth, range.first_mip)};
}

/// Texels of one subresource.
struct TexelBox {
    TextureRange subresource;
    glm::uvec3 corner{0};
    glm::uvec3 extent{0};
};

[[nodiscard]] inline TexelBox all_texels(const TextureRange& subresource) {
    return {.subresource = subresource, .extent = extent_of(subresource)};
}

[[nodiscard]] inline std::uint32_t color_count(const TargetLayout& layout) {
    std::uint32_t count = 0;
    while (count < kMaxColorTargets && layout.colors[count] != Format::None) {
        ++count;
    }
    return count;
}

}  // namespace bulti::gpu
