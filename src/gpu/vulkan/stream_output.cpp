#include "gpu/vulkan/stream_output.h"

#include "core/assert.h"
#include "gpu/vulkan/spirv_module.h"

#include <fmt/format.h>

#include <map>

namespace bulti::gpu::vulkan {
namespace {

constexpr std::uint32_t kMaxCapturedBytes = 512;  // The least that a Vulkan device may take.

struct Captured {
    std::uint32_t variable = 0;
    std::uint32_t bytes = 0;  ///< 0 unless it is a scalar or a vector.
};

/// By location, which follows the order of declaration. System values have none.
std::map<std::uint32_t, Captured> find_outputs(SpirvModule& spirv) {
    constexpr std::uint32_t kBitsPerByte = 8;
    std::map<std::uint32_t, std::uint32_t> locations;
    std::map<std::uint32_t, std::uint32_t> sizes;  // Of types. A pointer's is its pointee's.
    std::map<std::uint32_t, Captured> outputs;
    for (const auto& [opcode, type, result, operands] : spirv.instructions()) {
        if (opcode == Op::Decorate && operands.at(1) == spec::kDecorationLocation) {
            locations[operands[0]] = operands.at(2);
        } else if (opcode == Op::TypeInt || opcode == Op::TypeFloat) {
            sizes[result] = operands.at(0) / kBitsPerByte;
        } else if (opcode == Op::TypeVector) {
            sizes[result] = sizes[operands.at(0)] * operands.at(1);
        } else if (opcode == Op::TypePointer) {
            sizes[result] = sizes[operands.at(1)];
        } else if (opcode == Op::Variable && operands.at(0) == spec::kStorageClassOutput &&
                   locations.contains(result)) {
            outputs[locations[result]] = {result, sizes[type]};
        }
    }
    return outputs;
}

}  // namespace

Result<ShaderPointer> with_stream_output(const Shader& shader, std::string_view pipeline) {
    SpirvModule spirv = SpirvModule::of(shader);
    const std::map<std::uint32_t, Captured> outputs = find_outputs(spirv);
    std::uint32_t stride = 0;
    for (const auto& [location, output] : outputs) {
        if (output.bytes == 0) {
            return fail(Code::BadValue,
                        fmt::format("pipeline '{}' captures a matrix or an array", pipeline),
                        "output each row or element as a vector of its own");
        }
        spirv.decorate(output.variable, spec::kDecorationOffset, stride);
        stride += output.bytes;
    }
    if (stride == 0 || stride > kMaxCapturedBytes) {
        return fail(Code::BadValue,
                    fmt::format("pipeline '{}' captures {} bytes a vertex, and must capture from "
                                "4 to {}",
                                pipeline, stride, kMaxCapturedBytes));
    }
    for (const auto& [location, output] : outputs) {
        spirv.decorate(output.variable, spec::kDecorationXfbBuffer, 0);
        spirv.decorate(output.variable, spec::kDecorationXfbStride, stride);
    }
    const std::size_t entry = spirv.find(Op::EntryPoint);
    BULTI_ASSERT(entry < spirv.instructions().size(), "a shader has no entry point");
    const SpirvId function = spirv.instructions()[entry].operands.at(1);
    spirv.insert(entry + 1,
                 {.opcode = Op::ExecutionMode, .operands = {function, spec::kExecutionModeXfb}});
    spirv.add_capability(spec::kCapabilityTransformFeedback);
    return spirv.replace_in(shader);
}

}  // namespace bulti::gpu::vulkan
