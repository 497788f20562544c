#include "gpu/tracking/spare_pipelines.h"

#include <algorithm>
#include <type_traits>

namespace bulti::gpu {
namespace {

template <typename... Values>
void add_to(std::string& content, const Values&... values) {
    static_assert((std::is_scalar_v<Values> && ...), "a struct may have padding");
    (content.append(reinterpret_cast<const char*>(&values), sizeof(values)), ...);
}

void add_shader(std::string& content, const Shader& shader) {
    const std::string_view code(reinterpret_cast<const char*>(shader.bytecode.data()),
                                shader.bytecode.size());
    add_to(content, shader.stage, code.size(), std::hash<std::string_view>()(code),
           shader.bindings.size());
    for (const auto& [kind, slot, stride, dimension, loads] : shader.bindings) {
        add_to(content, kind, slot, stride, dimension, loads);
    }
}

}  // namespace

std::string content_of(const GraphicsPipelineDesc& desc) {
    // Every field is named, so that a new one cannot be forgotten.
    const auto& [name, shaders, attributes, vertex_stride, topology, patch_size, cull,
                 front_is_clockwise, wireframe, depth_clamp, depth, blend, targets, depth_bias,
                 viewports, stream_output] = desc;
    const auto& [colors, depth_format, samples, render_pass, subpass, dynamic_rendering] = targets;
    const auto& [depth_test, depth_write, compare] = depth;
    const auto& [constant_bias, slope_bias] = depth_bias;
    std::string content = "graphics";
    add_to(content, shaders.size(), attributes.size(), vertex_stride, topology, patch_size, cull,
           front_is_clockwise, wireframe, depth_clamp, blend, viewports, stream_output,
           depth_format, samples, render_pass, subpass, dynamic_rendering, depth_test, depth_write,
           compare, constant_bias, slope_bias);
    for (const Format format : colors) {
        add_to(content, format);
    }
    for (const auto& [format, offset] : attributes) {
        add_to(content, format, offset);
    }
    for (const ShaderPointer& shader : shaders) {
        add_shader(content, *shader);
    }
    return content;
}

std::string content_of(const ComputePipelineDesc& desc) {
    std::string content = "compute";
    add_shader(content, *desc.shader);
    return content;
}

std::unique_ptr<PipelineObject> SparePipelines::keep(std::unique_ptr<PipelineObject> pipeline) {
    oldest_first_.push_back(std::move(pipeline));
    return oldest_first_.size() > room_ ? take(oldest_first_.front()->content) : nullptr;
}

std::unique_ptr<PipelineObject> SparePipelines::take(std::string_view content) {
    const auto found = std::ranges::find(oldest_first_, content, &PipelineObject::content);
    if (found == oldest_first_.end()) {
        return nullptr;
    }
    std::unique_ptr<PipelineObject> pipeline = std::move(*found);
    oldest_first_.erase(found);
    return pipeline;
}

}  // namespace bulti::gpu
