#include "gpu/d3d12/states.h"

namespace bulti::gpu::d3d12 {

std::string state_name(State state) {
    // In the order of their bits.
    constexpr std::array kNames{"VERTEX_AND_CONSTANT_BUFFER",
                                "INDEX_BUFFER",
                                "RENDER_TARGET",
                                "UNORDERED_ACCESS",
                                "DEPTH_WRITE",
                                "DEPTH_READ",
                                "NON_PIXEL_SHADER_RESOURCE",
                                "PIXEL_SHADER_RESOURCE",
                                "STREAM_OUT",
                                "INDIRECT_ARGUMENT",
                                "COPY_DEST",
                                "COPY_SOURCE",
                                "RESOLVE_DEST",
                                "RESOLVE_SOURCE"};
    std::string name;
    for (std::size_t bit = 0; bit < kNames.size(); ++bit) {
        if (((state >> bit) & 1U) != 0) {
            name += name.empty() ? "" : "|";
            name += kNames[bit];
        }
    }
    return state == kCommon ? "COMMON" : name;
}

StatefulBuffer::StatefulBuffer(Memory memory) {
    const State first = memory == Memory::Staging    ? kGenericRead
                        : memory == Memory::Readback ? kCopyDestination
                                                     : kCommon;
    resource = {.owner = this,
                .is_buffer = true,
                .memory = memory,
                .home = first,
                .parts = {{first, first, first}}};
}

StatefulTexture::StatefulTexture(const TextureDesc& shape, std::optional<State> home) {
    const State first = home.value_or(kCommon);
    const bool depth_target = is_depth(shape.format) && shape.render_target;
    // A host that lends a texture for reading expects no barrier on it unless one is needed.
    const bool lent_to_read = first != kCommon && only_reads(first);
    resource = {.owner = this,
                .mips = shape.mips,
                .planes = has_stencil(shape.format) ? 2U : 1U,
                .readable = lent_to_read ? first : kShaderRead | (depth_target ? kDepthRead : 0),
                .home = home};
    resource.parts.assign(std::size_t{shape.layers} * shape.mips, {first, first, first});
}

}  // namespace bulti::gpu::d3d12
