#include "gpu/tracking/command_checks.h"

#include "core/assert.h"
#include "gpu/registers.h"

#include <fmt/format.h>

namespace bulti::gpu {
namespace {

/// Where something is bound, for messages.
struct Site {
    const PipelineObject& pipeline;
    const ShaderBinding& binding;

    [[nodiscard]] std::string lacks(std::string_view kind) const {
        return fmt::format("pipeline '{}' needs a {} at {}", pipeline.name, kind,
                           register_name(binding));
    }

    [[nodiscard]] std::string blame(const Object& object, std::string_view fault) const {
        return fmt::format("'{}', bound at {} of pipeline '{}', {}", object.name,
                           register_name(binding), pipeline.name, fault);
    }
};

void check_buffer(const Site& site, const BufferRange& range) {
    BULTI_ASSERT(range.buffer != nullptr, site.lacks("buffer"));
    const BufferObject& buffer = *range.buffer;
    const bool structured = site.binding.kind != BindingKind::Constants;
    BULTI_ASSERT(
        range.offset % kBindingAlignment == 0 && (!structured || range.offset % range.stride == 0),
        site.blame(buffer, fmt::format("has the misaligned offset {}", range.offset)));
    BULTI_ASSERT(!structured || range.stride == site.binding.stride,
                 site.blame(buffer, fmt::format("has a stride of {} where the shader's is {}",
                                                range.stride, site.binding.stride)));
    BULTI_ASSERT(buffer.desc.memory != Memory::Readback,
                 site.blame(buffer, "is a readback buffer"));
    BULTI_ASSERT(!is_written(site.binding.kind) || buffer.desc.shader_writable,
                 site.blame(buffer, "is not shader_writable"));
}

bool can_view_as(const TextureRange& range, TextureKind dimension) {
    const TextureDesc& desc = range.texture->desc;
    switch (dimension) {
        case TextureKind::Flat:  // Direct3D's 2D views cannot choose a layer.
            return desc.kind != TextureKind::Volume && range.first_layer == 0 && range.layers == 1;
        case TextureKind::Array:
            return desc.kind != TextureKind::Volume;
        case TextureKind::Cube:
            return desc.kind == TextureKind::Cube && range.layers == desc.layers;
        case TextureKind::Volume:
            break;
    }
    return desc.kind == TextureKind::Volume;
}

void check_texture(const Site& site, const TextureRange& range) {
    BULTI_ASSERT(range.texture != nullptr, site.lacks("texture"));
    const TextureObject& texture = *range.texture;
    BULTI_ASSERT(can_view_as(range, site.binding.dimension),
                 site.blame(texture, "is not the kind of texture that the shader declares"));
    BULTI_ASSERT(!is_written(site.binding.kind) || texture.desc.shader_writable,
                 site.blame(texture, "is not shader_writable"));
    const Format format = texture.desc.format;
    BULTI_ASSERT(!site.binding.loads || format == Format::R32Float || format == Format::R32Uint,
                 site.blame(texture, "is read as well as written, which needs an R32 format"));
}

TextureRange resolve_one_mip(const TrackedDevice& device, const TextureView& view) {
    TextureRange range = device.resolve(view);
    BULTI_ASSERT(view.mips <= 1, fmt::format("a view that writes '{}' has {} mips",
                                             range.texture->name, view.mips));
    range.mips = 1;
    return range;
}

TextureRange add_target(const TrackedDevice& device, const RenderPass& pass,
                        const TextureView& view, bool depth, PassTargets& targets) {
    const TextureRange range = resolve_one_mip(device, view);
    const TextureDesc& desc = range.texture->desc;
    BULTI_ASSERT(desc.render_target && is_depth(desc.format) == depth,
                 fmt::format("'{}' cannot be a {} target of pass '{}'", desc.name,
                             depth ? "depth" : "colour", pass.name));
    const glm::uvec3 size(glm::uvec2(extent_of(range)), range.layers);
    BULTI_ASSERT(
        targets.size.x == 0 || (targets.size == size && targets.layout.samples == desc.samples),
        fmt::format("'{}' differs in size or samples from the other targets of pass '{}'",
                    desc.name, pass.name));
    targets.size = size;
    targets.layout.samples = desc.samples;
    return range;
}

/// A buffer that fixed-function hardware reads: at least `size` bytes, at an aligned offset.
BufferRange resolve_input(const TrackedDevice& device, const BufferView& view,
                          std::uint64_t alignment, std::uint64_t size) {
    if (!view.buffer) {
        return {};
    }
    const BufferRange range = device.resolve(view);
    BULTI_ASSERT(
        range.offset % alignment == 0 && range.size >= size,
        fmt::format(
            "a command reads {} bytes of '{}', aligned to {}, from a view of {} bytes at {}", size,
            range.buffer->name, alignment, range.size, range.offset));
    return range;
}

BufferRange resolve_output(const TrackedDevice& device, const BufferView& view,
                           std::uint64_t unit) {
    const BufferRange range = resolve_input(device, view, unit, unit);
    BULTI_ASSERT(
        range.buffer == nullptr || range.buffer->desc.shader_writable,
        fmt::format("'{}' takes stream output, but is not shader_writable", range.buffer->name));
    return range;
}

}  // namespace

BoundResource resolve_resource(const TrackedDevice& device, const Resource& resource,
                               bool written) {
    BufferView buffer_view;
    TextureView texture_view;
    if (std::holds_alternative<Buffer>(resource)) {
        buffer_view.buffer = std::get<Buffer>(resource);
    } else if (std::holds_alternative<BufferView>(resource)) {
        buffer_view = std::get<BufferView>(resource);
    } else if (std::holds_alternative<Texture>(resource)) {
        texture_view.texture = std::get<Texture>(resource);
    } else if (std::holds_alternative<TextureView>(resource)) {
        texture_view = std::get<TextureView>(resource);
    }
    if (buffer_view.buffer) {
        return {.buffer = device.resolve(buffer_view)};
    }
    if (texture_view.texture) {
        return {.texture =
                    written ? resolve_one_mip(device, texture_view) : device.resolve(texture_view)};
    }
    return {};
}

BoundResource resolve_binding(const TrackedDevice& device, const PipelineObject& pipeline,
                              const ShaderBinding& binding, const Bindings& bindings) {
    const Site site{pipeline, binding};
    if (binding.kind == BindingKind::SamplerState) {
        BULTI_ASSERT(bindings.samplers.at(binding.slot), site.lacks("sampler"));
        return {.sampler = &device.resolve(bindings.samplers[binding.slot])};
    }
    const bool written = is_written(binding.kind);
    const Resource resource = binding.kind == BindingKind::Constants
                                  ? Resource(bindings.constants.at(binding.slot))
                              : written ? bindings.writes.at(binding.slot)
                                        : bindings.reads.at(binding.slot);
    const BoundResource bound = resolve_resource(device, resource, written);
    if (binding.kind == BindingKind::ReadTexture || binding.kind == BindingKind::WriteTexture) {
        check_texture(site, bound.texture);
    } else {
        check_buffer(site, bound.buffer);
    }
    return bound;
}

PassTargets resolve_targets(const TrackedDevice& device, const RenderPass& pass) {
    PassTargets targets;
    for (std::uint32_t index = 0; index < kMaxColorTargets && pass.colors[index].view.texture;
         ++index) {
        targets.colors[index] = add_target(device, pass, pass.colors[index].view, false, targets);
        targets.layout.colors[index] = targets.colors[index].texture->desc.format;
    }
    if (pass.depth.view.texture) {
        targets.depth = add_target(device, pass, pass.depth.view, true, targets);
        targets.layout.depth = targets.depth.texture->desc.format;
        BULTI_ASSERT(!pass.depth.read_only || pass.depth.load == Load::Keep,
                     fmt::format("pass '{}' must keep its read-only depth", pass.name));
    }
    BULTI_ASSERT(targets.size.x > 0, fmt::format("pass '{}' has no target", pass.name));
    return targets;
}

DrawBuffers resolve_draw_buffers(const TrackedDevice& device, const PipelineObject& pipeline,
                                 const Draw& draw) {
    constexpr std::uint32_t kDrawWords = 4;
    constexpr std::uint32_t kIndexedDrawWords = 5;
    BULTI_ASSERT(!pipeline.reads_vertices || draw.vertices.buffer,
                 fmt::format("pipeline '{}' needs vertices", pipeline.name));
    const auto& [stream, counter] = draw.stream;
    BULTI_ASSERT(pipeline.stream_output
                     ? stream.buffer && counter.buffer && stream.buffer != counter.buffer
                     : !stream.buffer && !counter.buffer,
                 fmt::format("pipeline '{}' {}", pipeline.name,
                             pipeline.stream_output ? "needs two buffers for its stream output"
                                                    : "has no stream output"));
    const std::uint64_t index_size =
        draw.index_type == IndexType::Uint16 ? sizeof(std::uint16_t) : sizeof(std::uint32_t);
    const std::uint64_t known_indices = draw.indirect.buffer ? 0 : draw.count;
    return {resolve_input(device, draw.vertices, kWordSize, 0),
            resolve_input(device, draw.indices, index_size, known_indices * index_size),
            resolve_arguments(device, draw.indirect,
                              draw.indices.buffer ? kIndexedDrawWords : kDrawWords),
            resolve_output(device, stream, kWordSize),
            resolve_output(device, counter, kStreamCounterSize)};
}

BufferRange resolve_arguments(const TrackedDevice& device, const BufferView& view,
                              std::uint32_t words) {
    return resolve_input(device, view, kWordSize, words * kWordSize);
}

}  // namespace bulti::gpu
