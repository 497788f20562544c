// The engine's device, targets and pipeline.
#include "engine.h"

// SPIR-V of courtyard.hlsl, which the build makes.
#include "courtyard_pixel.h"
#include "courtyard_vertex.h"

static void create_device(Engine* engine) {
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo instance = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                           .pApplicationInfo = &application};
    CHECK(vkCreateInstance(&instance, NULL, &engine->instance));
    uint32_t count = 1;
    CHECK(vkEnumeratePhysicalDevices(engine->instance, &count, &engine->physical_device));
    require(count == 1, "there is no Vulkan device");

    VkQueueFamilyProperties family = {0};
    vkGetPhysicalDeviceQueueFamilyProperties(engine->physical_device, &count, &family);
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    require((family.queueFlags & needed) == needed, "the first queue cannot draw and compute");

    const float priority = 1;
    const VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueCount = 1,
                                           .pQueuePriorities = &priority};
    const VkPhysicalDeviceDynamicRenderingFeatures rendering = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES,
        .dynamicRendering = VK_TRUE};
    const VkDeviceCreateInfo device = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                       .pNext = &rendering,
                                       .queueCreateInfoCount = 1,
                                       .pQueueCreateInfos = &queue,
                                       .pEnabledFeatures = &engine->features};
    CHECK(vkCreateDevice(engine->physical_device, &device, NULL, &engine->device));
    vkGetDeviceQueue(engine->device, 0, 0, &engine->queue);
}

static void create_frames(Engine* engine) {
    const VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                          .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT};
    CHECK(vkCreateCommandPool(engine->device, &pool, NULL, &engine->pool));
    const VkCommandBufferAllocateInfo buffers = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = engine->pool,
        .commandBufferCount = FRAMES_IN_FLIGHT};
    CHECK(vkAllocateCommandBuffers(engine->device, &buffers, engine->buffers));
    const VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO,
                                     .flags = VK_FENCE_CREATE_SIGNALED_BIT};
    for (int index = 0; index < FRAMES_IN_FLIGHT; ++index) {
        CHECK(vkCreateFence(engine->device, &fence, NULL, &engine->fences[index]));
    }
}

VkDeviceMemory engine_allocate(const Engine* engine, VkMemoryRequirements needs,
                               VkMemoryPropertyFlags properties) {
    VkPhysicalDeviceMemoryProperties all;
    vkGetPhysicalDeviceMemoryProperties(engine->physical_device, &all);
    VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                 .allocationSize = needs.size};
    while (((needs.memoryTypeBits >> info.memoryTypeIndex) & 1U) == 0 ||
           (all.memoryTypes[info.memoryTypeIndex].propertyFlags & properties) != properties) {
        require(++info.memoryTypeIndex < all.memoryTypeCount, "no memory type fits");
    }
    VkDeviceMemory memory = VK_NULL_HANDLE;
    CHECK(vkAllocateMemory(engine->device, &info, NULL, &memory));
    return memory;
}

static Target create_target(const Engine* engine, VkFormat format, VkImageAspectFlags aspect,
                            VkImageUsageFlags usage) {
    Target target = {.aspect = aspect};
    const VkImageCreateInfo image = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                     .imageType = VK_IMAGE_TYPE_2D,
                                     .format = format,
                                     .extent = {PICTURE_WIDTH, PICTURE_HEIGHT, 1},
                                     .mipLevels = 1,
                                     .arrayLayers = 1,
                                     .samples = VK_SAMPLE_COUNT_1_BIT,
                                     .usage = usage};
    CHECK(vkCreateImage(engine->device, &image, NULL, &target.image));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(engine->device, target.image, &needs);
    target.memory = engine_allocate(engine, needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
    CHECK(vkBindImageMemory(engine->device, target.image, target.memory, 0));
    const VkImageViewCreateInfo view = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                        .image = target.image,
                                        .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                        .format = format,
                                        .subresourceRange = {aspect, 0, 1, 0, 1}};
    CHECK(vkCreateImageView(engine->device, &view, NULL, &target.view));
    return target;
}

static VkPipelineShaderStageCreateInfo create_stage(const Engine* engine,
                                                    VkShaderStageFlagBits kind, const char* entry,
                                                    const uint32_t* code, size_t size) {
    const VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = size, .pCode = code};
    VkPipelineShaderStageCreateInfo stage = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = kind,
        .pName = entry};
    CHECK(vkCreateShaderModule(engine->device, &info, NULL, &stage.module));
    return stage;
}

static void create_pipeline(Engine* engine) {
    const VkPushConstantRange constants = {VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(Camera)};
    const VkPipelineLayoutCreateInfo layout = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges = &constants};
    CHECK(vkCreatePipelineLayout(engine->device, &layout, NULL, &engine->layout));
    const VkPipelineShaderStageCreateInfo stages[] = {
        create_stage(engine, VK_SHADER_STAGE_VERTEX_BIT, "vertex", courtyard_vertex,
                     sizeof(courtyard_vertex)),
        create_stage(engine, VK_SHADER_STAGE_FRAGMENT_BIT, "pixel", courtyard_pixel,
                     sizeof(courtyard_pixel))};
    const VkFormat color_format = COLOR_FORMAT;
    const VkPipelineColorBlendAttachmentState blend = {
        .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                          VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT};
    const VkDynamicState dynamic[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext =
            &(VkPipelineRenderingCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                .colorAttachmentCount = 1,
                .pColorAttachmentFormats = &color_format,
                .depthAttachmentFormat = DEPTH_FORMAT},
        .stageCount = 2,
        .pStages = stages,
        .pVertexInputState =
            &(VkPipelineVertexInputStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO},
        .pInputAssemblyState =
            &(VkPipelineInputAssemblyStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
        .pViewportState =
            &(VkPipelineViewportStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                .viewportCount = 1,
                .scissorCount = 1},
        .pRasterizationState =
            &(VkPipelineRasterizationStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                .lineWidth = 1},
        .pMultisampleState =
            &(VkPipelineMultisampleStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT},
        .pDepthStencilState =
            &(VkPipelineDepthStencilStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
                .depthTestEnable = VK_TRUE,
                .depthWriteEnable = VK_TRUE,
                .depthCompareOp = VK_COMPARE_OP_LESS},
        .pColorBlendState =
            &(VkPipelineColorBlendStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                .attachmentCount = 1,
                .pAttachments = &blend},
        .pDynamicState =
            &(VkPipelineDynamicStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                .dynamicStateCount = 2,
                .pDynamicStates = dynamic},
        .layout = engine->layout};
    CHECK(vkCreateGraphicsPipelines(engine->device, VK_NULL_HANDLE, 1, &info, NULL,
                                    &engine->pipeline));
    vkDestroyShaderModule(engine->device, stages[0].module, NULL);
    vkDestroyShaderModule(engine->device, stages[1].module, NULL);
}

Engine engine_open(VkPhysicalDeviceFeatures features) {
    Engine engine = {.features = features, .camera = courtyard_camera(true)};
    create_device(&engine);
    create_frames(&engine);
    create_pipeline(&engine);
    engine.color =
        create_target(&engine, COLOR_FORMAT, VK_IMAGE_ASPECT_COLOR_BIT,
                      VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    engine.depth =
        create_target(&engine, DEPTH_FORMAT, VK_IMAGE_ASPECT_DEPTH_BIT,
                      VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT);
    return engine;
}

static void destroy_target(const Engine* engine, const Target* target) {
    vkDestroyImageView(engine->device, target->view, NULL);
    vkDestroyImage(engine->device, target->image, NULL);
    vkFreeMemory(engine->device, target->memory, NULL);
}

void engine_close(const Engine* engine) {
    destroy_target(engine, &engine->color);
    destroy_target(engine, &engine->depth);
    vkDestroyPipeline(engine->device, engine->pipeline, NULL);
    vkDestroyPipelineLayout(engine->device, engine->layout, NULL);
    for (int index = 0; index < FRAMES_IN_FLIGHT; ++index) {
        vkDestroyFence(engine->device, engine->fences[index], NULL);
    }
    vkDestroyCommandPool(engine->device, engine->pool, NULL);
    vkDestroyDevice(engine->device, NULL);
    vkDestroyInstance(engine->instance, NULL);
}
