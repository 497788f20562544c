// The numbers of the SPIR-V specification that Bulti uses. Khronos's header comes with the
// compiler, which a host need not have.
#pragma once

#include <cstdint>

namespace bulti::gpu::vulkan {

using SpirvId = std::uint32_t;

// NOLINTNEXTLINE(performance-enum-size): it also holds the opcodes that have no name here.
enum class Op : std::uint16_t {
    Undef = 1,
    Name = 5,
    EntryPoint = 15,
    ExecutionMode = 16,
    Capability = 17,
    TypeVoid = 19,
    TypeInt = 21,
    TypeFloat = 22,
    TypeVector = 23,
    TypeMatrix = 24,
    TypeImage = 25,
    TypeSampler = 26,
    TypeArray = 28,
    TypeRuntimeArray = 29,
    TypeStruct = 30,
    TypePointer = 32,
    TypePipe = 38,
    ConstantTrue = 41,
    Constant = 43,
    Function = 54,
    FunctionParameter = 55,
    FunctionCall = 57,
    Variable = 59,
    ImageTexelPointer = 60,
    Load = 61,
    Store = 62,
    AccessChain = 65,
    InBoundsAccessChain = 66,
    Decorate = 71,
    MemberDecorate = 72,
    CompositeExtract = 81,
    CopyObject = 83,
    ImageRead = 98,
    Select = 169,
    Phi = 245,
    Return = 253,
};

namespace spec {

constexpr std::uint32_t kCapabilityStorageImageExtendedFormats = 49;
constexpr std::uint32_t kCapabilityTransformFeedback = 53;
constexpr std::uint32_t kCapabilityStorageImageWriteWithoutFormat = 56;

constexpr std::uint32_t kDecorationBufferBlock = 3;
constexpr std::uint32_t kDecorationRowMajor = 4;
constexpr std::uint32_t kDecorationArrayStride = 6;
constexpr std::uint32_t kDecorationMatrixStride = 7;
constexpr std::uint32_t kDecorationBuiltIn = 11;
constexpr std::uint32_t kDecorationNonWritable = 24;
constexpr std::uint32_t kDecorationLocation = 30;
constexpr std::uint32_t kDecorationBinding = 33;
constexpr std::uint32_t kDecorationDescriptorSet = 34;
constexpr std::uint32_t kDecorationOffset = 35;
constexpr std::uint32_t kDecorationXfbBuffer = 36;
constexpr std::uint32_t kDecorationXfbStride = 37;

constexpr std::uint32_t kStorageClassUniformConstant = 0;
constexpr std::uint32_t kStorageClassUniform = 2;
constexpr std::uint32_t kStorageClassOutput = 3;

constexpr std::uint32_t kDim2D = 1;
constexpr std::uint32_t kDim3D = 2;
constexpr std::uint32_t kDimCube = 3;

constexpr std::uint32_t kImageFormatUnknown = 0;
constexpr std::uint32_t kImageFormatR32f = 3;
constexpr std::uint32_t kImageFormatR32ui = 33;

constexpr std::uint32_t kBuiltInPointSize = 1;
constexpr std::uint32_t kExecutionModeXfb = 11;
constexpr std::uint32_t kExecutionModeLocalSize = 17;

}  // namespace spec

}  // namespace bulti::gpu::vulkan
