#include "gpu/vulkan/encoder.h"

#include "gpu/command_list.h"
#include "gpu/vulkan/formats.h"
#include "gpu/vulkan/resources.h"

namespace bulti::gpu::vulkan {
namespace {

VkImageSubresourceLayers layers_of(const TexelBox& box) {
    const TextureRange& range = box.subresource;
    return {read_aspect(range.texture->desc.format), range.first_mip, range.first_layer, 1};
}

VkOffset3D corner_of(const TexelBox& box) {
    const glm::ivec3 corner(box.corner);
    return {corner.x, corner.y, corner.z};
}

VkBufferImageCopy texel_copy(const BufferRange& buffer, const TexelBox& box) {
    const Format format = box.subresource.texture->desc.format;
    return {.bufferOffset = buffer.offset,
            .bufferRowLength = static_cast<std::uint32_t>(row_pitch(format, box.extent.x) /
                                                          bytes_per_texel(format)),
            .imageSubresource = layers_of(box),
            .imageOffset = corner_of(box),
            .imageExtent = {box.extent.x, box.extent.y, box.extent.z}};
}

VkRect2D scissor_of(const Rectangle& area) {
    return {{static_cast<std::int32_t>(area.x), static_cast<std::int32_t>(area.y)},
            {area.width, area.height}};
}

}  // namespace

void NativeEncoder::attach(VkCommandBuffer commands) {
    commands_ = commands;
    pipeline_ = nullptr;
}

void NativeEncoder::barriers(std::span<const Barrier> barriers) {
    barriers_.record(commands_, barriers);
}

void NativeEncoder::clear(const BufferRange& destination) {
    device_.vkCmdFillBuffer(commands_, handle_of(destination.buffer), destination.offset,
                            destination.size, 0);
}

void NativeEncoder::copy(const BufferRange& destination, const BufferRange& source) {
    const VkBufferCopy region{source.offset, destination.offset, source.size};
    device_.vkCmdCopyBuffer(commands_, handle_of(source.buffer), handle_of(destination.buffer), 1,
                            &region);
}

void NativeEncoder::copy(const TexelBox& destination, const BufferRange& source) {
    const VkBufferImageCopy region = texel_copy(source, destination);
    device_.vkCmdCopyBufferToImage(commands_, handle_of(source.buffer),
                                   handle_of(destination.subresource.texture),
                                   VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
}

void NativeEncoder::copy(const BufferRange& destination, const TexelBox& source) {
    const VkBufferImageCopy region = texel_copy(destination, source);
    device_.vkCmdCopyImageToBuffer(commands_, handle_of(source.subresource.texture),
                                   VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                   handle_of(destination.buffer), 1, &region);
}

void NativeEncoder::copy(const TexelBox& destination, const TexelBox& source) {
    const VkImageCopy region{.srcSubresource = layers_of(source),
                             .srcOffset = corner_of(source),
                             .dstSubresource = layers_of(destination),
                             .dstOffset = corner_of(destination),
                             .extent = {source.extent.x, source.extent.y, source.extent.z}};
    device_.vkCmdCopyImage(commands_, handle_of(source.subresource.texture),
                           VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                           handle_of(destination.subresource.texture),
                           VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
}

Result<void> NativeEncoder::bind(const PipelineObject& pipeline,
                                 std::span<const BoundResource> resources) {
    const auto& native = static_cast<const NativePipeline&>(pipeline);
    const VkPipelineBindPoint point =
        pipeline.compute ? VK_PIPELINE_BIND_POINT_COMPUTE : VK_PIPELINE_BIND_POINT_GRAPHICS;
    if (std::exchange(pipeline_, &pipeline) != &pipeline) {
        device_.vkCmdBindPipeline(commands_, point, *native.pipeline);
    }
    if (pipeline.stream_output) {
        BULTI_TRY_ASSIGN(empty_pass_, passes_.empty_pass());
    }
    if (!resources.empty()) {
        BULTI_TRY_ASSIGN(VkDescriptorSet set, descriptors_.write(native, resources));
        device_.vkCmdBindDescriptorSets(commands_, point, *native.layout, 0, 1, &set, 0, nullptr);
    }
    return {};
}

void NativeEncoder::dispatch(const glm::uvec3& groups, const BufferRange& indirect) {
    if (indirect.buffer != nullptr) {
        device_.vkCmdDispatchIndirect(commands_, handle_of(indirect.buffer), indirect.offset);
    } else {
        device_.vkCmdDispatch(commands_, groups.x, groups.y, groups.z);
    }
}

void NativeEncoder::draw(const Draw& draw, const DrawBuffers& buffers) {
    const BufferRange& stream = buffers.stream;
    if (stream.buffer == nullptr) {
        draw_primitives(draw, buffers);
        return;
    }
    VkBuffer vertices = handle_of(stream.buffer);
    VkBuffer counter = handle_of(buffers.stream_counter.buffer);
    const VkDeviceSize counter_offset = buffers.stream_counter.offset;
    const Rectangle unused{0, 0, 1, 1};
    device_.vkCmdBeginRenderPass(commands_, &empty_pass_, VK_SUBPASS_CONTENTS_INLINE);
    set_viewports({&unused, 1});
    device_.vkCmdBindTransformFeedbackBuffersEXT(commands_, 0, 1, &vertices, &stream.offset,
                                                 &stream.size);
    device_.vkCmdBeginTransformFeedbackEXT(commands_, 0, 1, &counter, &counter_offset);
    draw_primitives(draw, buffers);
    device_.vkCmdEndTransformFeedbackEXT(commands_, 0, 1, &counter, &counter_offset);
    device_.vkCmdEndRenderPass(commands_);
}

void NativeEncoder::draw_primitives(const Draw& draw, const DrawBuffers& buffers) {
    const BufferRange& vertices = buffers.vertices;
    const BufferRange& indices = buffers.indices;
    const BufferRange& indirect = buffers.indirect;
    if (vertices.buffer != nullptr) {
        VkBuffer buffer = handle_of(vertices.buffer);
        device_.vkCmdBindVertexBuffers(commands_, 0, 1, &buffer, &vertices.offset);
    }
    const bool indexed = indices.buffer != nullptr;
    if (indexed) {
        device_.vkCmdBindIndexBuffer(
            commands_, handle_of(indices.buffer), indices.offset,
            draw.index_type == IndexType::Uint16 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32);
    }
    if (indirect.buffer != nullptr) {
        const PFN_vkCmdDrawIndirect draw_indirect =
            indexed ? device_.vkCmdDrawIndexedIndirect : device_.vkCmdDrawIndirect;
        draw_indirect(commands_, handle_of(indirect.buffer), indirect.offset, 1, 0);
    } else if (indexed) {
        device_.vkCmdDrawIndexed(commands_, draw.count, draw.instances, 0, 0, 0);
    } else {
        device_.vkCmdDraw(commands_, draw.count, draw.instances, 0, 0);
    }
}

Result<void> NativeEncoder::begin_render_pass(const RenderPass& pass, const PassTargets& targets) {
    return passes_.begin(commands_, pass, targets);
}

void NativeEncoder::end_render_pass() {
    device_.vkCmdEndRenderPass(commands_);
}

void NativeEncoder::set_viewports(std::span<const Rectangle> viewports) {
    std::array<VkViewport, kMaxViewports> flipped{};
    std::array<VkRect2D, kMaxViewports> scissors{};
    for (std::size_t index = 0; index < viewports.size(); ++index) {
        const Rectangle& viewport = viewports[index];
        // A negative height gives Direct3D's clip space, where +Y is up.
        flipped.at(index) = {.x = static_cast<float>(viewport.x),
                             .y = static_cast<float>(viewport.y + viewport.height),
                             .width = static_cast<float>(viewport.width),
                             .height = -static_cast<float>(viewport.height),
                             .maxDepth = 1.0F};
        scissors.at(index) = scissor_of(viewport);
    }
    device_.vkCmdSetViewport(commands_, 0, count_of(viewports), flipped.data());
    device_.vkCmdSetScissor(commands_, 0, count_of(viewports), scissors.data());
}

void NativeEncoder::set_scissor(const Rectangle& scissor) {
    const VkRect2D native = scissor_of(scissor);
    device_.vkCmdSetScissor(commands_, 0, 1, &native);
}

void NativeEncoder::begin_label(std::string_view name) {
    constexpr std::size_t kLongestLabel = 127;
    if (device_.vkCmdBeginDebugUtilsLabelEXT != nullptr) {
        std::array<char, kLongestLabel + 1> terminated{};
        name.copy(terminated.data(), kLongestLabel);
        const VkDebugUtilsLabelEXT label{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT,
                                         .pLabelName = terminated.data()};
        device_.vkCmdBeginDebugUtilsLabelEXT(commands_, &label);
    }
}

void NativeEncoder::end_label() {
    if (device_.vkCmdEndDebugUtilsLabelEXT != nullptr) {
        device_.vkCmdEndDebugUtilsLabelEXT(commands_);
    }
}

}  // namespace bulti::gpu::vulkan
