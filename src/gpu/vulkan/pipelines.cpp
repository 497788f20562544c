#include "gpu/vulkan/pipelines.h"

#include "gpu/registers.h"
#include "gpu/tracking/refusals.h"
#include "gpu/vulkan/descriptors.h"
#include "gpu/vulkan/formats.h"
#include "gpu/vulkan/pipeline_state.h"
#include "gpu/vulkan/point_size.h"
#include "gpu/vulkan/shader_limits.h"
#include "gpu/vulkan/stream_output.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace bulti::gpu::vulkan {
namespace {

VkShaderStageFlagBits stage_bit(Stage stage) {
    constexpr std::array kStages{VK_SHADER_STAGE_VERTEX_BIT,
                                 VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
                                 VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
                                 VK_SHADER_STAGE_GEOMETRY_BIT,
                                 VK_SHADER_STAGE_FRAGMENT_BIT,
                                 VK_SHADER_STAGE_COMPUTE_BIT};
    return kStages.at(static_cast<std::size_t>(stage));
}

/// The name of a feature that the shader needs and the device lacks, or nothing.
std::string_view missing_feature(const HostDevice& host, const Shader& shader) {
    if (shader.needs_scalar_layout && !host.scalar_block_layout) {
        return "scalarBlockLayout";
    }
    for (const ShaderBinding& binding : shader.bindings) {
        if (binding.kind == BindingKind::WriteTexture && !binding.loads &&
            host.features.shaderStorageImageWriteWithoutFormat == VK_FALSE) {
            return "shaderStorageImageWriteWithoutFormat";
        }
        if (!is_written(binding.kind) || shader.stage == Stage::Compute) {
            continue;
        }
        if (shader.stage == Stage::Pixel && host.features.fragmentStoresAndAtomics == VK_FALSE) {
            return "fragmentStoresAndAtomics";
        }
        if (shader.stage != Stage::Pixel &&
            host.features.vertexPipelineStoresAndAtomics == VK_FALSE) {
            return "vertexPipelineStoresAndAtomics";
        }
    }
    return {};
}

Result<void> check_format(const NativeDevice& device, const GraphicsPipelineDesc& desc,
                          Format format, VkFormatFeatureFlags feature, std::string_view use) {
    VkFormatProperties properties{};
    device.vkGetPhysicalDeviceFormatProperties(device.host.physical_device, to_vulkan(format),
                                               &properties);
    if (((properties.optimalTilingFeatures | properties.bufferFeatures) & feature) == 0) {
        return unusable_format(desc, format, use);
    }
    return {};
}

Result<void> check_formats(const NativeDevice& device, const GraphicsPipelineDesc& desc) {
    const TargetLayout& targets = desc.targets;
    for (const VertexAttribute& attribute : desc.attributes) {
        BULTI_TRY(check_format(device, desc, attribute.format, VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT,
                               "read vertices of"));
    }
    for (const Format format : std::span(targets.colors).first(color_count(targets))) {
        BULTI_TRY(
            check_format(device, desc, format, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT, "draw to"));
        if (desc.blend != Blend::Off) {
            BULTI_TRY(check_format(device, desc, format,
                                   VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT, "blend in"));
        }
    }
    if (targets.depth != Format::None) {
        BULTI_TRY(check_format(device, desc, targets.depth,
                               VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT, "draw to"));
    }
    if ((device.properties.limits.framebufferColorSampleCounts & targets.samples) == 0) {
        return unusable_samples(desc);
    }
    return {};
}

Result<std::vector<ShaderPointer>> shaders_to_load(const GraphicsPipelineDesc& desc) {
    std::vector<ShaderPointer> shaders(desc.shaders.begin(), desc.shaders.end());
    const auto stage_of = [](const ShaderPointer& shader) { return shader->stage; };
    if (desc.topology == Topology::Points &&
        std::ranges::count(shaders, Stage::Geometry, stage_of) == 0) {
        ShaderPointer& vertex = *std::ranges::find(shaders, Stage::Vertex, stage_of);
        vertex = with_point_size(*vertex);
    }
    if (desc.stream_output) {
        ShaderPointer& last = *std::ranges::max_element(shaders, {}, stage_of);
        BULTI_TRY_ASSIGN(last, with_stream_output(*last, desc.name));
    }
    return shaders;
}

/// Shader modules, which are needed only until their pipeline is made.
struct Stages {
    std::vector<Unique<VkShaderModule>> modules;
    std::vector<VkPipelineShaderStageCreateInfo> infos;
};

Result<Stages> make_stages(const NativeDevice& device, std::string_view name,
                           std::span<const ShaderPointer> shaders) {
    Stages stages;
    for (const ShaderPointer& shader : shaders) {
        if (const std::string_view feature = missing_feature(device.host, *shader);
            !feature.empty()) {
            return fail(Code::Unsupported,
                        fmt::format("pipeline '{}' needs the Vulkan feature {}", name, feature),
                        "enable it on the device, if the device has it");
        }
        BULTI_TRY(check_limits(device.properties.limits, *shader, name));
        const VkShaderModuleCreateInfo info{
            .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
            .codeSize = shader->bytecode.size(),
            .pCode = reinterpret_cast<const std::uint32_t*>(shader->bytecode.data())};
        BULTI_TRY_ASSIGN(Unique<VkShaderModule> created,
                         device.create(device.vkCreateShaderModule, device.vkDestroyShaderModule,
                                       info, "load a shader of", name));
        device.set_name(VK_OBJECT_TYPE_SHADER_MODULE, *created, name);
        stages.infos.push_back({.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                .stage = stage_bit(shader->stage),
                                .module = *created,
                                .pName = "main"});
        stages.modules.push_back(std::move(created));
    }
    return stages;
}

/// A pipeline object that has its layouts and nothing else yet.
Result<std::unique_ptr<NativePipeline>> make_layouts(const NativeDevice& device,
                                                     std::string_view name,
                                                     std::span<const ShaderPointer> shaders,
                                                     std::span<const ShaderBinding> bindings) {
    std::vector<VkDescriptorSetLayoutBinding> entries;
    for (const ShaderBinding& binding : bindings) {
        VkShaderStageFlags users = 0;
        for (const ShaderPointer& shader : shaders) {
            if (std::ranges::count(shader->bindings, binding) > 0) {
                users |= stage_bit(shader->stage);
            }
        }
        entries.push_back({binding_number(binding), descriptor_type(binding.kind), 1, users});
    }
    auto object = std::make_unique<NativePipeline>();
    const VkDescriptorSetLayoutCreateInfo set_info{
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = count_of(entries),
        .pBindings = entries.data()};
    BULTI_TRY_ASSIGN(object->set_layout,
                     device.create(device.vkCreateDescriptorSetLayout,
                                   device.vkDestroyDescriptorSetLayout, set_info, "lay out", name));
    const VkPipelineLayoutCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                          .setLayoutCount = 1,
                                          .pSetLayouts = &*object->set_layout};
    BULTI_TRY_ASSIGN(object->layout,
                     device.create(device.vkCreatePipelineLayout, device.vkDestroyPipelineLayout,
                                   info, "lay out", name));
    return object;
}

template <typename Creator, typename Info>
Result<std::unique_ptr<PipelineObject>> finish(const NativeDevice& device, std::string_view name,
                                               std::unique_ptr<NativePipeline> object,
                                               Creator creator, Info info) {
    info.layout = *object->layout;
    VkPipeline pipeline = VK_NULL_HANDLE;
    BULTI_TRY(
        check(creator(device.host.device, device.host.pipeline_cache, 1, &info, nullptr, &pipeline),
              "create pipeline", name));
    object->pipeline = {device.host.device, pipeline, device.vkDestroyPipeline};
    device.set_name(VK_OBJECT_TYPE_PIPELINE, pipeline, name);
    return object;
}

}  // namespace

Result<std::unique_ptr<PipelineObject>> make_pipeline(const NativeDevice& device,
                                                      RenderPassCache& passes,
                                                      const GraphicsPipelineDesc& desc,
                                                      std::span<const ShaderBinding> bindings) {
    BULTI_TRY(check_formats(device, desc));
    BULTI_TRY_ASSIGN(const std::vector<ShaderPointer> shaders, shaders_to_load(desc));
    BULTI_TRY_ASSIGN(const Stages stages, make_stages(device, desc.name, shaders));
    BULTI_TRY_ASSIGN(std::unique_ptr<NativePipeline> object,
                     make_layouts(device, desc.name, desc.shaders, bindings));
    const PipelineState state(desc);
    VkGraphicsPipelineCreateInfo info = state.create_info();
    info.stageCount = count_of(stages.infos);
    info.pStages = stages.infos.data();
    if (desc.targets.host_render_pass != 0) {
        info.renderPass = std::bit_cast<VkRenderPass>(desc.targets.host_render_pass);
        info.subpass = desc.targets.host_subpass;
    } else if (!desc.targets.host_dynamic_rendering) {
        BULTI_TRY_ASSIGN(info.renderPass, passes.compatible_pass(desc.targets));
    }
    return finish(device, desc.name, std::move(object), device.vkCreateGraphicsPipelines, info);
}

Result<std::unique_ptr<PipelineObject>> make_pipeline(const NativeDevice& device,
                                                      const ComputePipelineDesc& desc) {
    const std::span<const ShaderPointer> shaders(&desc.shader, 1);
    BULTI_TRY_ASSIGN(const Stages stages, make_stages(device, desc.name, shaders));
    BULTI_TRY_ASSIGN(std::unique_ptr<NativePipeline> object,
                     make_layouts(device, desc.name, shaders, desc.shader->bindings));
    const VkComputePipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                           .stage = stages.infos[0]};
    return finish(device, desc.name, std::move(object), device.vkCreateComputePipelines, info);
}

}  // namespace bulti::gpu::vulkan
