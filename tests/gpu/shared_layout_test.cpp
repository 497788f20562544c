// Each struct that C++ and HLSL share has one layout: in C++, in a constant buffer and in a
// structured buffer. ListSharedStructs.cmake finds the structs, so a new one needs no mention here.
#include "gpu/fixture.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <fstream>
#include <sstream>

namespace bulti::gpu {

struct SharedMember {
    std::string type;
    std::string name;
    std::size_t offset = 0;
    std::size_t element_size = 0;
    std::size_t array_length = 0;  ///< 0 if it is no array.
};

struct SharedStruct {
    std::string header;
    std::string name;
    std::size_t size = 0;
    std::vector<SharedMember> members;
};

}  // namespace bulti::gpu

// NOLINTBEGIN(bugprone-macro-parentheses): these are names, and not expressions.
#define BULTI_MEMBER(owner, type, name)                                \
    SharedMember {                                                     \
        #type, #name, offsetof(hlsl::owner, name),                     \
            sizeof(std::remove_extent_t<decltype(hlsl::owner::name)>), \
            std::extent_v<decltype(hlsl::owner::name)>                 \
    }
// NOLINTEND(bugprone-macro-parentheses)

#include "shared_structs.inc"

namespace bulti::gpu {
namespace {

/// One 32-bit number within a struct.
struct Word {
    std::string expression;  ///< Such as ".lights[2].color[1]".
    std::size_t offset = 0;  ///< In C++.
};

void list_words(const SharedStruct& shape, const Word& start, std::vector<Word>& words) {
    for (const SharedMember& member : shape.members) {
        const auto inner = std::ranges::find(kSharedStructs, member.type, &SharedStruct::name);
        for (std::size_t index = 0; index < std::max<std::size_t>(member.array_length, 1);
             ++index) {
            const Word element{start.expression + '.' + member.name +
                                   (member.array_length > 0 ? fmt::format("[{}]", index) : ""),
                               start.offset + member.offset + index * member.element_size};
            if (inner != kSharedStructs.end()) {
                list_words(*inner, element, words);
                continue;
            }
            const std::size_t count = member.element_size / 4;
            for (std::size_t word = 0; word < count; ++word) {
                const std::string part = count == 1    ? ""
                                         : count == 16 ? fmt::format("._m{}{}", word % 4, word / 4)
                                                       : fmt::format("[{}]", word);
                words.push_back({element.expression + part, element.offset + 4 * word});
            }
        }
    }
}

class SharedLayouts : public DeviceTest {
public:
    SharedLayouts() {
        texts_.reserve(kSharedHeaders.size());
        for (const std::string& path : kSharedHeaders) {
            std::ostringstream text;
            text << std::ifstream(BULTI_SOURCE_DIR "/src/" + path).rdbuf();
            files_.push_back({path, texts_.emplace_back(text.str())});
        }
    }

    /// Fills the struct with words that give their own offsets, and has a kernel read each by name.
    /// `declaration` is the HLSL that declares it.
    std::vector<std::string> disagreements(const SharedStruct& shape,
                                           const std::string& declaration) {
        std::vector<Word> words;
        list_words(shape, {}, words);
        const ShaderPointer shader = reader(shape, declaration, words);
        const std::uint32_t stride =
            std::ranges::find(shader->bindings, BindingKind::ReadBuffer, &ShaderBinding::kind)
                ->stride;
        if (stride != shape.size || words.size() * 4 != shape.size) {
            return {fmt::format("{} has {} bytes in C++, {} in its members and {} in HLSL",
                                shape.name, shape.size, words.size() * 4, stride)};
        }
        // As floats they are normal numbers, which every device copies exactly.
        constexpr auto kFirst = std::bit_cast<std::uint32_t>(1.0F);
        std::vector<std::uint32_t> offsets(4 * words.size());  // Room for HLSL's padding.
        for (std::uint32_t index = 0; index < offsets.size(); ++index) {
            offsets[index] = kFirst + 4 * index;
        }
        const auto pipeline = must(device().create_pipeline(ComputePipelineDesc{"reader", shader}));
        const auto output = writable_buffer<glm::uvec2>(words.size());
        run_frame([&](CommandList& commands) {
            const BufferView bytes = commands.stage_bytes(bytes_of(offsets), stride);
            commands.dispatch({*pipeline},
                              {.constants = {bytes}, .reads = {bytes}, .writes = {*output}});
        });
        std::vector<std::string> faults;
        const std::vector<glm::uvec2> found = read<glm::uvec2>(*output, words.size());
        for (std::size_t index = 0; index < words.size(); ++index) {
            const glm::uvec2 offset = found[index] - kFirst;
            if (offset.x != words[index].offset || offset.y != words[index].offset) {
                faults.push_back(fmt::format(
                    "{}{} is at {} in C++, {} in constants and {} in a buffer", shape.name,
                    words[index].expression, words[index].offset, offset.x, offset.y));
            }
        }
        return faults;
    }

private:
    ShaderPointer reader(const SharedStruct& shape, const std::string& declaration,
                         const std::vector<Word>& words) {
        std::string source = fmt::format(R"({0}
            cbuffer Block : register(b0) {{ {1} in_constants; }};
            StructuredBuffer<{1}> in_buffer : register(t0);
            RWStructuredBuffer<uint2> found : register(u0);
            [numthreads(1, 1, 1)] void compute() {{
                const {1} element = in_buffer[0];
            )",
                                         declaration, shape.name);
        for (std::size_t index = 0; index < words.size(); ++index) {
            source +=
                fmt::format("found[{0}] = uint2(asuint(in_constants{1}), asuint(element{1}));\n",
                            index, words[index].expression);
        }
        source += "}";
        return must(shaders().get(
            {.files = files_, .path = "generated.hlsli", .entry = "compute", .generated = source}));
    }

    std::vector<std::string> texts_;
    std::vector<SourceFile> files_;
};

TEST_F(SharedLayouts, AreTheSameInCppAndHlsl) {
    ASSERT_NE(std::ranges::find(kSharedStructs, "ViewConstants", &SharedStruct::name),
              kSharedStructs.end());
    for (const SharedStruct& shape : kSharedStructs) {
        EXPECT_THAT(disagreements(shape, fmt::format("#include \"{}\"", shape.header)),
                    ::testing::IsEmpty())
            << "in " << shape.header;
    }
}

TEST_F(SharedLayouts, AVectorThatCrossesARowIsCaught) {
    const SharedStruct crossing{
        .name = "Crossing", .size = 20, .members = {{"float2", "a", 0, 8}, {"float3", "b", 8, 12}}};
    EXPECT_THAT(
        disagreements(crossing, "struct Crossing { float2 a; float3 b; };"),
        ::testing::Contains("Crossing.b[0] is at 8 in C++, 16 in constants and 8 in a buffer"));
}

}  // namespace
}  // namespace bulti::gpu
