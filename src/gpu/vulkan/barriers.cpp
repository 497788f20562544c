#include "gpu/vulkan/barriers.h"

#include "gpu/tracking/state_tracker.h"
#include "gpu/vulkan/formats.h"
#include "gpu/vulkan/resources.h"

namespace bulti::gpu::vulkan {
namespace {

constexpr VkPipelineStageFlags kDepthStages =
    VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT;

}  // namespace

BarrierWriter::BarrierWriter(const NativeDevice& device)
    : device_(device),
      shader_stages_(VK_PIPELINE_STAGE_VERTEX_SHADER_BIT | VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT |
                     VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT) {
    if (device.properties.info.geometry_shaders) {
        shader_stages_ |= VK_PIPELINE_STAGE_GEOMETRY_SHADER_BIT;
    }
    if (device.properties.info.tessellation) {
        shader_stages_ |= VK_PIPELINE_STAGE_TESSELLATION_CONTROL_SHADER_BIT |
                          VK_PIPELINE_STAGE_TESSELLATION_EVALUATION_SHADER_BIT;
    }
}

void BarrierWriter::record(VkCommandBuffer commands, std::span<const Barrier> barriers) {
    buffers_.clear();
    images_.clear();
    VkPipelineStageFlags source_stages = 0;
    VkPipelineStageFlags destination_stages = 0;
    for (const Barrier& barrier : barriers) {
        if (barrier.buffer != nullptr && barrier.before == Access::Undefined) {
            continue;  // There is nothing to wait for, and a buffer has no layout.
        }
        const Usage before = usage_of(barrier, barrier.before);
        const Usage after = usage_of(barrier, barrier.after);
        source_stages |= before.stages;
        destination_stages |= after.stages;
        // Reads leave nothing to flush: it is enough to wait for their stages.
        const VkAccessFlags written = is_write(barrier.before) ? before.accesses : 0;
        if (barrier.buffer != nullptr) {
            buffers_.push_back({.sType = VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER,
                                .srcAccessMask = written,
                                .dstAccessMask = after.accesses,
                                .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                .buffer = handle_of(barrier.buffer),
                                .size = VK_WHOLE_SIZE});
            continue;
        }
        const TextureRange& range = barrier.texture;
        images_.push_back(
            {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
             .srcAccessMask = written,
             .dstAccessMask = after.accesses,
             .oldLayout = barrier.before == Access::Present
                              ? VK_IMAGE_LAYOUT_UNDEFINED
                              : layout_of(*range.texture, barrier.before),
             .newLayout = layout_of(*range.texture, barrier.after),
             .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
             .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
             .image = handle_of(range.texture),
             .subresourceRange = {all_aspects(range.texture->desc.format), range.first_mip,
                                  range.mips, range.first_layer, range.layers}});
    }
    if (destination_stages != 0) {
        device_.vkCmdPipelineBarrier(commands, source_stages, destination_stages, 0, 0, nullptr,
                                     count_of(buffers_), buffers_.data(), count_of(images_),
                                     images_.data());
    }
}

BarrierWriter::Usage BarrierWriter::usage_of(const Barrier& barrier, Access access) const {
    switch (access) {
        case Access::Undefined:
            return {VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0};
        case Access::CopySource:
            return {VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT};
        case Access::HostRead:
            // The transfer stage chains the next copy to the one that the CPU waited for.
            return {VK_PIPELINE_STAGE_HOST_BIT | VK_PIPELINE_STAGE_TRANSFER_BIT,
                    VK_ACCESS_HOST_READ_BIT};
        case Access::ShaderWrite:
            return {shader_stages_, VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_SHADER_WRITE_BIT};
        case Access::CopyDestination:
            return {VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT};
        case Access::ColorTarget:
            return {VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                    VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT};
        case Access::DepthTarget:
            return {kDepthStages, VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT |
                                      VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT};
        case Access::StreamOutput:
            // The counter is read at the indirect stage.
            return {
                VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT | VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT,
                VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT |
                    VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT |
                    VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT};
        case Access::Present:
            // The stage at which a frame waits for its image.
            return {VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT, 0};
        case Access::Readable:
            break;
    }
    if (barrier.buffer != nullptr) {
        return {shader_stages_ | VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT |
                    VK_PIPELINE_STAGE_VERTEX_INPUT_BIT | VK_PIPELINE_STAGE_TRANSFER_BIT,
                VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_UNIFORM_READ_BIT |
                    VK_ACCESS_INDIRECT_COMMAND_READ_BIT | VK_ACCESS_INDEX_READ_BIT |
                    VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_TRANSFER_READ_BIT};
    }
    if (is_depth(barrier.texture.texture->desc.format)) {
        return {shader_stages_ | kDepthStages,
                VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT};
    }
    return {shader_stages_, VK_ACCESS_SHADER_READ_BIT};
}

}  // namespace bulti::gpu::vulkan
