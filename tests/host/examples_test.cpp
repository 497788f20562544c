// Runs the examples, and looks at their pixels and at what they link.
#include "cli/process.h"
#include "host/game.h"
#include "io/scratch.h"

#include <algorithm>

namespace bulti::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

struct Example {
    const char* name;
    const char* program;
    const char* source;
};

constexpr std::array kExamples{
#ifdef BULTI_EXAMPLE_D3D12
    Example{"d3d12", BULTI_EXAMPLE_D3D12, "/examples/d3d12/main.cpp"},
#else
    Example{"vulkan", BULTI_EXAMPLE_VULKAN, "/examples/vulkan/main.cpp"},
    Example{"c", BULTI_EXAMPLE_C, "/examples/c/main.c"},
#endif
};

std::string source_file(const std::string& name) {
    return contents(io::path_from_utf8(BULTI_SOURCE_DIR + name));
}

/// The function play(), from its first line to its last.
std::string bulti_part(const Example& example) {
    const std::string source = source_file(example.source);
    const std::size_t start = source.find("void play(");
    return source.substr(start, source.find("\n}\n", start) + 3 - start);
}

class Examples : public ::testing::TestWithParam<Example> {
protected:
    static constexpr std::size_t kWidth = 640;
    static constexpr std::size_t kHeight = 360;

    /// Returns the exit status. On Vulkan the validation layer is on, and prints what it finds.
    int run(const Bytes& pack) {
        folder.write("effect.bfx", {reinterpret_cast<const char*>(pack.data()), pack.size()});
        const std::string log = io::utf8_from_path(folder.write("log", ""));
        Process process{.arguments = {GetParam().program, "effect.bfx", "picture.ppm"},
                        .folder = io::utf8_from_path(folder / "."),
                        .output_file = log,
                        .error_file = log};
#ifndef BULTI_EXAMPLE_D3D12
        process.environment = {
            {"VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation"},
            {"VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT"}};
#endif
        const int status = run_process(process);
        messages = contents(folder / "log");
        return status;
    }

    /// The sRGB bytes of a pixel.
    [[nodiscard]] glm::ivec3 pixel(std::size_t x, std::size_t y) const {
        const std::string file = contents(folder / "picture.ppm");
        const std::size_t at = file.size() - 3 * (kWidth * kHeight - y * kWidth - x);
        const auto channel = [&](std::size_t index) {
            return static_cast<std::uint8_t>(file.at(at + index));
        };
        return {channel(0), channel(1), channel(2)};
    }

    Scratch folder;
    std::string messages;
};

TEST_P(Examples, ItsOwnGeometryHidesPartOfTheEffect) {
    ASSERT_EQ(run(pack_of(still_square("color = [0, 1, 0]"))), 0) << messages;
    EXPECT_THAT(messages, Not(HasSubstr("Validation")));
    const glm::ivec3 green(0, 255, 0);
    // The square spans columns 241 to 399, and the post in front of it 263 to 314, from row 203.
    EXPECT_EQ(pixel(340, 230), green);
    EXPECT_EQ(pixel(285, 195), green);
    const glm::ivec3 post = pixel(285, 230);
    EXPECT_GT(post.b, post.g);
    EXPECT_GT(post.g, 10);
    // The plinth hides its foot, and the fire that is painted on the floor shows beside it.
    EXPECT_LT(pixel(340, 290).g, 100);
    EXPECT_GT(pixel(440, 310).r, pixel(440, 310).g + 20);
}

TEST_P(Examples, ADamagedPackEndsItWithTheReason) {
    Bytes pack = pack_of(still_square());
    pack.pop_back();
    EXPECT_EQ(run(pack), 1);
    EXPECT_THAT(messages, HasSubstr("error[damaged-file]"));
}

TEST_P(Examples, ItsBultiPartIsUnderFortyLines) {
    EXPECT_LT(std::ranges::count(bulti_part(GetParam()), '\n'), 40);
}

INSTANTIATE_TEST_SUITE_P(, Examples, ::testing::ValuesIn(kExamples),
                         [](const auto& test) { return std::string(test.param.name); });

TEST(ExamplePrograms, TheManualQuotesTheVulkanOneAsItIs) {
    EXPECT_THAT(source_file("/docs/embedding.md"),
                HasSubstr(bulti_part({.source = "/examples/vulkan/main.cpp"})));
}

#ifndef _MSC_VER  // Which keeps a program's symbols in another file.
TEST(ExamplePrograms, LinkNoShaderCompilerAndNoFileReader) {
    const std::string player = contents(io::path_from_utf8(kExamples[0].program));
    const std::string tool = contents(io::path_from_utf8(BULTI_TOOL));
    ASSERT_NE(player.find("5bulti7effects9read_pack"), std::string::npos);
    // Parts of symbols' names. The tool has each, which shows that the search would find it.
    for (const char* part : {"make_shader_compiler", "4toml", "8tinygltf", "stbi_load", "5bulti2io",
                             "open_context", "8Renderer"}) {
        EXPECT_NE(tool.find(part), std::string::npos) << part;
        EXPECT_EQ(player.find(part), std::string::npos) << part;
    }
    for (const char* part : {"7glslang", "8spvtools", "glfwInit", "5ImGui", "libxcb", "libX11"}) {
        EXPECT_EQ(player.find(part), std::string::npos) << part;
    }
}
#endif

}  // namespace
}  // namespace bulti::testing
