#include "gpu/vulkan/shader_limits.h"

#include "gpu/vulkan/spirv_module.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace bulti::gpu::vulkan {
namespace {

struct Demand {
    std::uint64_t needed = 0;
    std::string_view what;
    std::uint32_t offered = 0;
    std::string_view limit;
};

std::array<std::uint64_t, 3> group_size_of(const Shader& shader) {
    constexpr std::size_t kOperands = 5;  // The entry point, the mode and three sizes.
    if (shader.stage == Stage::Compute) {
        SpirvModule module = SpirvModule::of(shader);
        for (const Instruction& instruction : module.instructions()) {
            const Words& words = instruction.operands;
            if (instruction.opcode == Op::ExecutionMode && words.size() == kOperands &&
                words[1] == spec::kExecutionModeLocalSize) {
                return {words[2], words[3], words[4]};
            }
        }
    }
    return {1, 1, 1};
}

}  // namespace

Result<void> check_limits(const VkPhysicalDeviceLimits& limits, const Shader& shader,
                          std::string_view pipeline) {
    const auto count = [&shader](BindingKind kind) {
        return static_cast<std::uint64_t>(
            std::ranges::count(shader.bindings, kind, &ShaderBinding::kind));
    };
    const auto [x, y, z] = group_size_of(shader);
    const std::array<Demand, 7> demands{{
        {x * y * z, "threads in a group", limits.maxComputeWorkGroupInvocations,
         "maxComputeWorkGroupInvocations"},
        {x, "threads along X", limits.maxComputeWorkGroupSize[0], "maxComputeWorkGroupSize"},
        {y, "threads along Y", limits.maxComputeWorkGroupSize[1], "maxComputeWorkGroupSize"},
        {z, "threads along Z", limits.maxComputeWorkGroupSize[2], "maxComputeWorkGroupSize"},
        {count(BindingKind::ReadBuffer) + count(BindingKind::WriteBuffer), "buffers in a stage",
         limits.maxPerStageDescriptorStorageBuffers, "maxPerStageDescriptorStorageBuffers"},
        {count(BindingKind::ReadTexture), "textures in a stage",
         limits.maxPerStageDescriptorSampledImages, "maxPerStageDescriptorSampledImages"},
        {count(BindingKind::WriteTexture), "writable textures in a stage",
         limits.maxPerStageDescriptorStorageImages, "maxPerStageDescriptorStorageImages"},
    }};
    for (const Demand& demand : demands) {
        if (demand.needed > demand.offered) {
            return fail(
                Code::Unsupported,
                fmt::format("pipeline '{}' needs {} {}, and the device's {} is {}", pipeline,
                            demand.needed, demand.what, demand.limit, demand.offered),
                "choose another device, or if the shader is your own, use fewer");
        }
    }
    return {};
}

}  // namespace bulti::gpu::vulkan
