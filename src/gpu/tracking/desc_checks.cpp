#include "gpu/tracking/desc_checks.h"

#include "gpu/registers.h"
#include "gpu/tracking/objects.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace bulti::gpu {
namespace {

// Direct3D 12's limits. They hold on Vulkan too, so that what runs on one API runs on both.
constexpr std::uint32_t kMaxStride = 2048;
constexpr std::uint32_t kMaxLayersOrSlices = 2048;
constexpr std::uint32_t kMaxPatchSize = 32;

constexpr std::size_t kMaxAttributes = 16;  // The least that a Vulkan device may have.

struct Rule {
    bool holds = true;
    std::string_view otherwise;
};

Result<void> require(Code code, std::string_view kind, std::string_view name,
                     std::initializer_list<Rule> rules) {
    for (const Rule& rule : rules) {
        if (!rule.holds) {
            return fail(code, fmt::format("{} '{}' {}", kind, name, rule.otherwise));
        }
    }
    return {};
}

std::ptrdiff_t count_stage(const GraphicsPipelineDesc& desc, Stage stage) {
    return std::ranges::count_if(
        desc.shaders, [&](const ShaderPointer& shader) { return shader->stage == stage; });
}

Result<void> check_texture_size(const TextureDesc& desc, const DeviceInfo& device) {
    const std::uint32_t limit = desc.kind == TextureKind::Volume
                                    ? std::min(kMaxLayersOrSlices, device.max_texture_size)
                                    : device.max_texture_size;
    if (std::max({desc.width, desc.height, desc.depth}) > limit) {
        return fail(Code::OverLimit,
                    fmt::format("texture '{}' is {} x {} x {} texels, and the device takes at most "
                                "{} along a side",
                                desc.name, desc.width, desc.height, desc.depth, limit),
                    "use a smaller size");
    }
    if (desc.layers > kMaxLayersOrSlices) {
        return fail(Code::OverLimit, fmt::format("texture '{}' has {} layers, and the limit is {}",
                                                 desc.name, desc.layers, kMaxLayersOrSlices));
    }
    return {};
}

}  // namespace

Result<void> check_desc(const BufferDesc& desc) {
    return require(
        Code::BadValue, "buffer", desc.name,
        {{desc.stride > 0 && desc.stride <= kMaxStride, "needs a stride from 1 to 2048 bytes"},
         {!desc.shader_writable || desc.memory == Memory::Device,
          "can be written by shaders only in device memory"}});
}

Result<void> check_desc(const TextureDesc& desc, const DeviceInfo& device) {
    BULTI_TRY(check_texture_size(desc, device));
    const bool volume = desc.kind == TextureKind::Volume;
    const bool cube = desc.kind == TextureKind::Cube;
    const std::uint32_t longest = std::max({desc.width, desc.height, desc.depth});
    const bool plain_target =
        desc.render_target && !desc.shader_writable && desc.mips == 1 && !cube;
    return require(
        Code::BadValue, "texture", desc.name,
        {{std::min({desc.width, desc.height, desc.depth, desc.layers, desc.mips}) > 0,
          "has a size, or a count of layers or mips, of 0"},
         {desc.format != Format::None && desc.format != Format::Rgb32Float,
          "has a format that textures cannot have"},
         {desc.mips <= static_cast<std::uint32_t>(std::bit_width(longest)),
          "has more mips than its size allows"},
         {volume || desc.depth == 1, "has a depth but is not a volume"},
         {cube || desc.kind == TextureKind::Array || desc.layers == 1,
          "has layers but is neither an array nor a cube"},
         {!cube || (desc.layers == kCubeFaces && desc.width == desc.height),
          "is a cube, so it needs 6 square layers"},
         {!volume || !desc.render_target, "is a volume, which cannot be a render target"},
         {!is_depth(desc.format) || !desc.shader_writable,
          "holds depth, which shaders cannot write"},
         {std::has_single_bit(desc.samples), "needs a sample count that is a power of two"},
         {desc.samples == 1 || plain_target,
          "is multisampled, so it must be a 2D render target of one mip that shaders only read"}});
}

Result<void> check_desc(const GraphicsPipelineDesc& desc, const DeviceInfo& device) {
    BULTI_TRY(require(Code::BadValue, "pipeline", desc.name,
                      {{std::ranges::count(desc.shaders, nullptr) == 0, "has a null shader"}}));
    const bool stages_differ = std::ranges::all_of(desc.shaders, [&](const ShaderPointer& shader) {
        return count_stage(desc, shader->stage) == 1;
    });
    const bool hull = count_stage(desc, Stage::Hull) > 0;
    const bool domain = count_stage(desc, Stage::Domain) > 0;
    const bool patches = desc.topology == Topology::Patches;
    const bool adjacency = !patches && desc.topology >= Topology::LinesWithAdjacency;
    const bool attributes_fit =
        std::ranges::all_of(desc.attributes, [&](const VertexAttribute& attribute) {
            return std::uint64_t{attribute.offset} + bytes_per_texel(attribute.format) <=
                   desc.vertex_stride;
        });
    const std::span<const Format> colors(desc.targets.colors.data(), color_count(desc.targets));
    BULTI_TRY(require(
        Code::BadValue, "pipeline", desc.name,
        {{stages_differ, "has two shaders for one stage"},
         {count_stage(desc, Stage::Vertex) == 1, "has no vertex shader"},
         {count_stage(desc, Stage::Compute) == 0, "draws, but has a compute shader"},
         {hull == patches && domain == patches,
          "needs patches, a hull shader and a domain shader together, or none of them"},
         {!patches || (desc.patch_size > 0 && desc.patch_size <= kMaxPatchSize),
          "needs a patch size from 1 to 32"},
         {desc.attributes.size() <= kMaxAttributes && desc.vertex_stride <= kMaxStride,
          "has a vertex of over 16 attributes or 2048 bytes"},
         {attributes_fit, "has an attribute that reaches past the vertex stride"},
         {std::ranges::none_of(colors, is_depth), "has a colour target with a depth format"},
         {desc.targets.depth == Format::None || is_depth(desc.targets.depth),
          "has a depth target with a colour format"},
         {desc.viewports > 0, "has no viewport"},
         {!desc.stream_output ||
              (count_stage(desc, Stage::Pixel) == 0 && desc.targets == TargetLayout{}),
          "has stream output, so it can have no pixel shader and no targets"},
         {std::has_single_bit(desc.targets.samples),
          "needs a sample count that is a power of two"}}));
    const bool geometry = adjacency || count_stage(desc, Stage::Geometry) > 0;
    return require(
        Code::Unsupported, "pipeline", desc.name,
        {{device.geometry_shaders || !geometry, "needs geometry shaders, which the device lacks"},
         {device.adjacency || !adjacency, "needs adjacency, which the device lacks"},
         {device.tessellation || !patches, "needs tessellation, which the device lacks"},
         {device.stream_output || !desc.stream_output,
          "needs stream output, which the device lacks"},
         {desc.viewports <= device.max_viewports, "has more viewports than the device takes"},
         {device.wireframe || !desc.wireframe, "needs wireframe, which the device lacks"},
         {device.depth_clamp || !desc.depth_clamp, "needs depth clamp, which the device lacks"}});
}

Result<void> check_desc(const ComputePipelineDesc& desc) {
    return require(Code::BadValue, "pipeline", desc.name,
                   {{desc.shader != nullptr && desc.shader->stage == Stage::Compute,
                     "has no compute shader"}});
}

Result<std::vector<ShaderBinding>> merge_bindings(const GraphicsPipelineDesc& desc) {
    std::vector<ShaderBinding> merged;
    for (const ShaderPointer& shader : desc.shaders) {
        for (const ShaderBinding& binding : shader->bindings) {
            const auto known = std::ranges::find(merged, binding_number(binding), binding_number);
            if (known == merged.end()) {
                merged.push_back(binding);
            } else if (*known != binding) {
                return fail(Code::BadValue,
                            fmt::format("two stages of pipeline '{}' declare {} differently",
                                        desc.name, register_name(binding)),
                            "stages share their registers, so give each resource its own");
            }
        }
    }
    return merged;
}

}  // namespace bulti::gpu
