// Holds the pages that describe the scene file to the code.
#include "io/schema/reference.h"

#include "effects/compile/compiled_effect.h"
#include "effects/desc/expression/functions.h"
#include "io/assets/image_file.h"
#include "io/scene_file.h"
#include "io/scratch.h"
#include "io/toml/document.h"

#include <cstdlib>

namespace bulti::testing {
namespace {

constexpr std::array kFormatPages{"format.md", "scenes.md", "shaders.md"};

io::Path page_path(const char* name) {
    return io::path_from_utf8(BULTI_SOURCE_DIR) / "docs" / name;
}

std::string read_page(const char* name) {
    std::string page = contents(page_path(name));
    std::erase(page, '\r');
    return page;
}

TEST(FormatPage, ItsTablesAreThoseOfTheCode) {
    std::map<std::string, std::string> sections = io::format::reference_sections();
    for (const char* name : kFormatPages) {
        std::string fresh = read_page(name);
        std::erase_if(sections, [&](const auto& section) {
            const std::string opening = "<!-- generated: " + section.first + " -->\n";
            const std::size_t found = fresh.find(opening);
            if (found != std::string::npos) {
                const std::size_t start = found + opening.size();
                fresh.replace(start, fresh.find("<!-- end -->", start) - start,
                              "\n" + section.second + "\n");
            }
            return found != std::string::npos;
        });
        if (std::getenv("BULTI_UPDATE_DOCS") != nullptr) {
            must(io::write_file(page_path(name), fresh));
        }
        EXPECT_TRUE(read_page(name) == fresh)
            << name
            << " is stale. Regenerate it with\n"
               "  BULTI_UPDATE_DOCS=1 build/bin/test_io --gtest_filter='FormatPage.*'";
    }
    for (const auto& [name, text] : sections) {
        ADD_FAILURE() << "a page needs the lines\n<!-- generated: " << name << " -->\n<!-- end -->";
    }
}

struct Example {
    std::string toml;
    std::string error;  ///< The block of text that follows it at once, if there is one.
};

std::vector<Example> examples_on(const std::string& page) {
    const std::string opening = "```toml\n";
    const std::string bridge = "```\n\n```text\n";
    std::vector<Example> examples;
    for (std::size_t start = page.find(opening); start != std::string::npos;
         start = page.find(opening, start)) {
        start += opening.size();
        const std::size_t end = page.find("```", start);
        examples.push_back({page.substr(start, end - start)});
        if (page.compare(end, bridge.size(), bridge) == 0) {
            const std::size_t message = end + bridge.size();
            examples.back().error = page.substr(message, page.find("```", message) - message);
        }
    }
    return examples;
}

TEST(FormatPage, ItsExamplesLoadAndCompileOrFailAsItSays) {
    // The files that the examples name.
    const Scratch folder;
    folder.write("swirl.fga", "1,1,1, -1,-1,-1, 1,1,1, 0,0,1,");
    folder.write("sparks.toml", "[[emitter]]");
    folder.write("mine.hlsl", "");
    folder.write("birds.hlsl", "");
    for (const char* name : {"hills.png", "smoke.png", "smoke_motion.png"}) {
        must(io::write_image(folder / name, Image::blank(8, 8, Encoding::Srgb8),
                             io::ImageFormat::Png));
    }
    for (const char* page : {"format.md", "scenes.md", "shaders.md", "expressions.md"}) {
        const std::vector<Example> examples = examples_on(read_page(page));
        EXPECT_GE(examples.size(), page == std::string("shaders.md") ? 4U : 5U);
        for (const Example& example : examples) {
            SCOPED_TRACE(example.toml);
            if (!example.error.empty()) {
                EXPECT_EQ(complaint(io::parse_scene(example.toml)), example.error);
                continue;
            }
            const auto scene = io::parse_scene(example.toml, folder / "scene.toml");
            EXPECT_EQ(scene ? complaint(effects::compile_effect(scene->effect)) : complaint(scene),
                      "no error");
        }
    }
}

void gather_keys(const io::format::Node& node, const std::string& prefix,
                 std::set<std::string>& keys) {
    for (const io::format::Node& item : node.items) {
        if (node.type == io::format::NodeType::Array) {
            gather_keys(item, prefix, keys);
        } else {
            const std::string name =
                prefix +
                (prefix == "properties." || prefix.ends_with("parameters.") ? "*" : item.key);
            keys.insert(name);
            gather_keys(item, name + ".", keys);
        }
    }
}

TEST(FormatPage, EveryKeyIsInAnExampleThatLoads) {
    std::set<std::string> written;
    for (const char* page : kFormatPages) {
        for (const Example& example : examples_on(read_page(page))) {
            if (example.error.empty()) {
                gather_keys(must(io::format::parse_document(example.toml, "example")), "", written);
            }
        }
    }
    std::map<std::string, bool> shown;
    for (const auto& [name, row] : io::format::reference_rows()) {
        shown[row] = shown[row] || written.contains(name);
    }
    EXPECT_GT(shown.size(), 100U);
    for (const auto& [row, is_shown] : shown) {
        EXPECT_TRUE(is_shown) << "the docs need an example of " << row;
    }
}

TEST(ExpressionsPage, ListsEveryFunctionOperatorAndVariable) {
    std::string page = read_page("expressions.md");
    std::erase(page, '\\');
    for (const ExpressionFunction& function : expression_functions()) {
        const std::string name(function.name);
        const bool is_word = name[0] >= 'a' && name[0] <= 'z';
        EXPECT_NE(page.find("`" + name + (is_word ? "(" : "`")), std::string::npos) << name;
    }
    for (const VariableInfo& variable : expression_variables()) {
        EXPECT_NE(page.find("| `" + std::string(variable.name) + "` |"), std::string::npos)
            << variable.name;
    }
}

}  // namespace
}  // namespace bulti::testing
