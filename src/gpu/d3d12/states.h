// Direct3D 12's resource states. This header, barriers.h and state_validator.h need no Windows
// header, so that their tests run on every system.
#pragma once

#include "gpu/tracking/objects.h"

struct ID3D12Resource;  // NOLINT(cppcoreguidelines-virtual-class-destructor)

namespace bulti::gpu::d3d12 {

/// The bits of D3D12_RESOURCE_STATES.
using State = std::uint32_t;

constexpr State kCommon = 0;  ///< Also the state in which a swap chain presents.
constexpr State kVerticesOrConstants = 0x1;
constexpr State kIndices = 0x2;
constexpr State kRenderTarget = 0x4;
constexpr State kUnorderedAccess = 0x8;
constexpr State kDepthWrite = 0x10;
constexpr State kDepthRead = 0x20;
constexpr State kNonPixelRead = 0x40;
constexpr State kPixelRead = 0x80;
constexpr State kStreamOut = 0x100;
constexpr State kIndirectArguments = 0x200;
constexpr State kCopyDestination = 0x400;
constexpr State kCopySource = 0x800;

constexpr State kShaderRead = kNonPixelRead | kPixelRead;
constexpr State kGenericRead =
    kVerticesOrConstants | kIndices | kShaderRead | kIndirectArguments | kCopySource;

/// Read states can be combined with each other. Any other state stands alone.
constexpr bool only_reads(State state) {
    return (state & ~(kGenericRead | kDepthRead)) == 0;
}

constexpr bool includes(State state, State wanted) {
    return (state & wanted) == wanted;
}

/// Such as "INDEX_BUFFER|COPY_SOURCE".
[[nodiscard]] std::string state_name(State state);

/// What the back end knows of an ID3D12Resource's state.
struct StatefulResource {
    struct Part {
        // These belong to BarrierPlanner.
        State recorded = kCommon;  ///< After the commands so far.
        State wanted = kCommon;    ///< For the next command.
        // These belong to StateValidator.
        State actual = kCommon;
        bool promoted = false;
        std::uint64_t execution = 0;        ///< The last ExecuteCommandLists that met it.
        std::uint64_t unordered_write = 0;  ///< The command of a write that no barrier follows.
    };

    ID3D12Resource* handle = nullptr;
    const Object* owner = nullptr;  ///< For its name.
    bool is_buffer = false;
    Memory memory = Memory::Device;
    std::uint32_t mips = 1;
    std::uint32_t planes = 1;       ///< 2 with a stencil. Its plane always moves with the depth.
    State readable = kGenericRead;  ///< What Access::Readable stands for.
    std::optional<State> home;      ///< How each recording finds it and leaves it, if in one way.
    std::vector<Part> parts;        ///< The subresources of plane 0, at layer * mips + mip.

    // These belong to BarrierPlanner.
    bool touched = false;
    bool changing = false;
    bool promoted = false;
    bool needs_unordered_barrier = false;
};

struct StatefulBuffer : BufferObject {
    /// `memory` decides the state in which Direct3D wants the buffer made.
    explicit StatefulBuffer(Memory memory);

    StatefulResource resource;
};

struct StatefulTexture : TextureObject {
    /// A texture of Bulti's own starts in kCommon. One that is lent has a `home`.
    explicit StatefulTexture(const TextureDesc& shape, std::optional<State> home = {});

    StatefulResource resource;
};

[[nodiscard]] inline StatefulResource& resource_of(BufferObject* buffer) {
    return static_cast<StatefulBuffer*>(buffer)->resource;
}

[[nodiscard]] inline StatefulResource& resource_of(TextureObject* texture) {
    return static_cast<StatefulTexture*>(texture)->resource;
}

/// Calls `visit(part)` for each mip of each layer.
template <typename Visitor>
void for_each_part(const TextureRange& range, const Visitor& visit) {
    StatefulResource& resource = resource_of(range.texture);
    for (std::uint32_t layer = 0; layer < range.layers; ++layer) {
        for (std::uint32_t mip = 0; mip < range.mips; ++mip) {
            visit(resource
                      .parts[(range.first_layer + layer) * resource.mips + range.first_mip + mip]);
        }
    }
}

constexpr std::uint32_t kAllSubresources = 0xFFFFFFFF;

/// One D3D12_RESOURCE_BARRIER. From kUnorderedAccess to kUnorderedAccess, it is a UAV barrier.
struct Transition {
    StatefulResource* resource = nullptr;
    std::uint32_t subresource = kAllSubresources;
    State before = kCommon;
    State after = kCommon;

    [[nodiscard]] bool is_unordered_barrier() const {
        return before == kUnorderedAccess && after == kUnorderedAccess;
    }

    bool operator==(const Transition&) const = default;
};

}  // namespace bulti::gpu::d3d12
