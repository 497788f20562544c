#include "gpu/vulkan/stream_output.h"

#include "gpu/vulkan/spirv_words.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace bulti::gpu::vulkan {
namespace {

// Numbers from the SPIR-V specification.
constexpr std::uint32_t kCapabilityTransformFeedback = 53;
constexpr std::uint32_t kModeXfb = 11;
constexpr std::uint32_t kDecorationLocation = 30;
constexpr std::uint32_t kDecorationOffset = 35;
constexpr std::uint32_t kDecorationXfbBuffer = 36;
constexpr std::uint32_t kDecorationXfbStride = 37;

constexpr std::uint32_t kMaxCapturedBytes = 512;  // The least that a Vulkan device may take.

struct Captured {
    std::uint32_t variable = 0;
    std::uint32_t bytes = 0;  ///< 0 unless it is a scalar or a vector.
};

/// By location, which follows the order of declaration. System values have none.
std::map<std::uint32_t, Captured> find_outputs(const raw::Module& spirv) {
    constexpr std::uint32_t kBitsPerByte = 8;
    std::map<std::uint32_t, std::uint32_t> locations;
    std::map<std::uint32_t, std::uint32_t> sizes;  // Of types. A pointer's is its pointee's.
    std::map<std::uint32_t, Captured> outputs;
    for (const auto& [opcode, words] : spirv.operations) {
        if (opcode == raw::kOpDecorate && words.at(1) == kDecorationLocation) {
            locations[words[0]] = words.at(2);
        } else if (opcode == raw::kOpTypeInt || opcode == raw::kOpTypeFloat) {
            sizes[words.at(0)] = words.at(1) / kBitsPerByte;
        } else if (opcode == raw::kOpTypeVector) {
            sizes[words.at(0)] = sizes[words.at(1)] * words.at(2);
        } else if (opcode == raw::kOpTypePointer) {
            sizes[words.at(0)] = sizes[words.at(2)];
        } else if (opcode == raw::kOpVariable && words.at(2) == raw::kStorageOutput &&
                   locations.contains(words[1])) {
            outputs[locations[words[1]]] = {words[1], sizes[words[0]]};
        }
    }
    return outputs;
}

}  // namespace

Result<ShaderPointer> with_stream_output(const Shader& shader, std::string_view pipeline) {
    raw::Module spirv(shader);
    const std::map<std::uint32_t, Captured> outputs = find_outputs(spirv);
    std::uint32_t stride = 0;
    for (const auto& [location, output] : outputs) {
        if (output.bytes == 0) {
            return fail(Code::BadValue,
                        fmt::format("pipeline '{}' captures a matrix or an array", pipeline),
                        "output each row or element as a vector of its own");
        }
        spirv.decorate(output.variable, kDecorationOffset, stride);
        stride += output.bytes;
    }
    if (stride == 0 || stride > kMaxCapturedBytes) {
        return fail(Code::BadValue,
                    fmt::format("pipeline '{}' captures {} bytes a vertex, and must capture from "
                                "4 to {}",
                                pipeline, stride, kMaxCapturedBytes));
    }
    for (const auto& [location, output] : outputs) {
        spirv.decorate(output.variable, kDecorationXfbBuffer, 0);
        spirv.decorate(output.variable, kDecorationXfbStride, stride);
    }
    std::vector<raw::Operation>& operations = spirv.operations;
    const auto entry = std::ranges::find(operations, raw::kOpEntryPoint, &raw::Operation::opcode);
    operations.insert(entry + 1,
                      raw::Operation{raw::kOpExecutionMode, {entry->operands.at(1), kModeXfb}});
    operations.insert(operations.begin(),
                      raw::Operation{raw::kOpCapability, {kCapabilityTransformFeedback}});
    return spirv.replace_in(shader);
}

}  // namespace bulti::gpu::vulkan
