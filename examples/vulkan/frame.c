// The engine's frames and passes.
#include "engine.h"

static void transition(const Engine* engine, Target* target, VkImageLayout layout) {
    const VkImageMemoryBarrier barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
        .oldLayout = target->layout,
        .newLayout = layout,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = target->image,
        .subresourceRange = {target->aspect, 0, 1, 0, 1}};
    vkCmdPipelineBarrier(engine->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, 0, NULL, 1, &barrier);
    target->layout = layout;
}

static void begin_pass(Engine* engine, VkAttachmentLoadOp load, VkAttachmentStoreOp depth_store) {
    transition(engine, &engine->color, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    const VkRenderingAttachmentInfo color = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                             .imageView = engine->color.view,
                                             .imageLayout = engine->color.layout,
                                             .loadOp = load,
                                             .clearValue.color.float32 = {0, 0, 0, 1}};
    const VkRenderingAttachmentInfo depth = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                             .imageView = engine->depth.view,
                                             .imageLayout = engine->depth.layout,
                                             .loadOp = load,
                                             .storeOp = depth_store,
                                             .clearValue.depthStencil.depth = 1};
    const VkRenderingInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                  .renderArea.extent = {PICTURE_WIDTH, PICTURE_HEIGHT},
                                  .layerCount = 1,
                                  .colorAttachmentCount = 1,
                                  .pColorAttachments = &color,
                                  .pDepthAttachment = &depth};
    vkCmdBeginRendering(engine->commands, &info);
}

static void submit(const Engine* engine) {
    CHECK(vkEndCommandBuffer(engine->commands));
    const VkSubmitInfo info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                               .commandBufferCount = 1,
                               .pCommandBuffers = &engine->commands};
    CHECK(vkQueueSubmit(engine->queue, 1, &info, engine->fences[engine->frame % FRAMES_IN_FLIGHT]));
}

void engine_begin_frame(Engine* engine) {
    const uint64_t slot = ++engine->frame % FRAMES_IN_FLIGHT;
    CHECK(vkWaitForFences(engine->device, 1, &engine->fences[slot], VK_TRUE, UINT64_MAX));
    CHECK(vkResetFences(engine->device, 1, &engine->fences[slot]));
    engine->completed = engine->frame > FRAMES_IN_FLIGHT ? engine->frame - FRAMES_IN_FLIGHT : 0;
    engine->commands = engine->buffers[slot];
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    CHECK(vkBeginCommandBuffer(engine->commands, &begin));
}

void engine_begin_opaque_pass(Engine* engine) {
    transition(engine, &engine->depth, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
    begin_pass(engine, VK_ATTACHMENT_LOAD_OP_CLEAR, VK_ATTACHMENT_STORE_OP_STORE);
    const VkViewport viewport = {0, 0, PICTURE_WIDTH, PICTURE_HEIGHT, 0, 1};
    const VkRect2D scissor = {.extent = {PICTURE_WIDTH, PICTURE_HEIGHT}};
    vkCmdBindPipeline(engine->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, engine->pipeline);
    vkCmdSetViewport(engine->commands, 0, 1, &viewport);
    vkCmdSetScissor(engine->commands, 0, 1, &scissor);
    vkCmdPushConstants(engine->commands, engine->layout, VK_SHADER_STAGE_VERTEX_BIT, 0,
                       sizeof(Camera), &engine->camera);
    vkCmdDraw(engine->commands, BOX_VERTICES, BOX_COUNT, 0, 0);
}

void engine_end_opaque_pass(Engine* engine) {
    vkCmdEndRendering(engine->commands);
    transition(engine, &engine->depth, VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL);
}

void engine_begin_blending_pass(Engine* engine) {
    begin_pass(engine, VK_ATTACHMENT_LOAD_OP_LOAD, VK_ATTACHMENT_STORE_OP_NONE);
}

void engine_end_frame(Engine* engine) {
    vkCmdEndRendering(engine->commands);
    submit(engine);
}

void engine_save(Engine* engine, const char* path) {
    const size_t row_pitch = (size_t)4 * PICTURE_WIDTH;
    const VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                     .size = row_pitch * PICTURE_HEIGHT,
                                     .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    VkBuffer buffer = VK_NULL_HANDLE;
    CHECK(vkCreateBuffer(engine->device, &info, NULL, &buffer));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(engine->device, buffer, &needs);
    VkDeviceMemory memory = engine_allocate(
        engine, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    CHECK(vkBindBufferMemory(engine->device, buffer, memory, 0));

    engine_begin_frame(engine);
    transition(engine, &engine->color, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    const VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                      .imageExtent = {PICTURE_WIDTH, PICTURE_HEIGHT, 1}};
    vkCmdCopyImageToBuffer(engine->commands, engine->color.image, engine->color.layout, buffer, 1,
                           &region);
    const VkMemoryBarrier to_host = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                     .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                     .dstAccessMask = VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(engine->commands, VK_PIPELINE_STAGE_TRANSFER_BIT,
                         VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &to_host, 0, NULL, 0, NULL);
    submit(engine);
    CHECK(vkQueueWaitIdle(engine->queue));

    void* pixels = NULL;
    CHECK(vkMapMemory(engine->device, memory, 0, VK_WHOLE_SIZE, 0, &pixels));
    write_ppm(path, pixels, row_pitch);
    vkDestroyBuffer(engine->device, buffer, NULL);
    vkFreeMemory(engine->device, memory, NULL);
}
