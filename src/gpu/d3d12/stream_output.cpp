#include "gpu/d3d12/stream_output.h"

#include "gpu/tracking/objects.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace bulti::gpu::d3d12 {
namespace {

using Bytes = std::span<const std::byte>;

// A DXBC container: a header, the offset of each chunk, and chunks of a tag, a size and a body.
constexpr std::size_t kChunkCountOffset = 28;
constexpr std::size_t kChunkHeaderSize = 8;

/// The words of one output in a signature chunk.
struct SignatureElement {
    std::uint32_t name_offset;
    std::uint32_t semantic_index;
    std::uint32_t system_value;
    std::uint32_t component_type;
    std::uint32_t register_index;
    std::uint32_t masks;  ///< The low four bits are the components that it has.
};

struct SignatureKind {
    std::string_view tag;
    std::size_t words_before;  ///< A geometry shader's elements begin with a stream,
    std::size_t words_after;   ///< and newer ones end with a precision.
};

constexpr std::array<SignatureKind, 3> kSignatureKinds{
    {{"OSGN", 0, 0}, {"OSG5", 1, 0}, {"OSG1", 1, 1}}};

Failure damaged_signature() {
    return fail(Code::DamagedFile, "a shader's bytecode has no whole output signature");
}

template <typename Value>
Result<Value> read_at(Bytes bytes, std::size_t offset) {
    Value value{};
    if (offset > bytes.size() || sizeof(Value) > bytes.size() - offset) {
        return damaged_signature();
    }
    std::memcpy(&value, &bytes[offset], sizeof(Value));
    return value;
}

Result<StreamLayout> read_signature(Bytes body, const SignatureKind& kind) {
    constexpr std::uint32_t kComponentBits = 0xF;
    const std::size_t element_size =
        sizeof(SignatureElement) + (kind.words_before + kind.words_after) * kWordSize;
    BULTI_TRY_ASSIGN(const std::uint32_t count, read_at<std::uint32_t>(body, 0));
    BULTI_TRY_ASSIGN(const std::uint32_t first, read_at<std::uint32_t>(body, kWordSize));
    StreamLayout layout;
    for (std::size_t index = 0; index < count; ++index) {
        BULTI_TRY_ASSIGN(const SignatureElement element,
                         read_at<SignatureElement>(
                             body, first + index * element_size + kind.words_before * kWordSize));
        const Bytes name = body.subspan(std::min<std::size_t>(element.name_offset, body.size()));
        if (std::ranges::find(name, std::byte{0}) == name.end()) {
            return damaged_signature();
        }
        if (element.system_value != 0) {
            continue;
        }
        const D3D12_SO_DECLARATION_ENTRY entry{
            .SemanticName = reinterpret_cast<const char*>(name.data()),
            .SemanticIndex = element.semantic_index,
            .ComponentCount = static_cast<BYTE>(std::popcount(element.masks & kComponentBits))};
        const auto follows_it = [&](const D3D12_SO_DECLARATION_ENTRY& other) {
            return std::strcmp(other.SemanticName, entry.SemanticName) == 0 &&
                   other.SemanticIndex > entry.SemanticIndex;
        };
        layout.entries.insert(std::ranges::find_if(layout.entries, follows_it), entry);
        layout.stride += entry.ComponentCount * static_cast<UINT>(kWordSize);
    }
    return layout;
}

}  // namespace

Result<StreamLayout> read_stream_layout(const Shader& shader) {
    const Bytes bytes = shader.bytecode;
    BULTI_TRY_ASSIGN(const std::uint32_t chunks, read_at<std::uint32_t>(bytes, kChunkCountOffset));
    for (std::size_t chunk = 1; chunk <= chunks; ++chunk) {
        BULTI_TRY_ASSIGN(const std::uint32_t offset,
                         read_at<std::uint32_t>(bytes, kChunkCountOffset + chunk * kWordSize));
        BULTI_TRY(read_at<std::uint64_t>(bytes, offset));
        const std::string_view tag(reinterpret_cast<const char*>(&bytes[offset]), kWordSize);
        const auto kind = std::ranges::find(kSignatureKinds, tag, &SignatureKind::tag);
        if (kind != kSignatureKinds.end()) {
            return read_signature(bytes.subspan(offset + kChunkHeaderSize), *kind);
        }
    }
    return damaged_signature();
}

}  // namespace bulti::gpu::d3d12
