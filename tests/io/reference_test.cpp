// Holds docs/format.md to the code.
#include "io/format/reference.h"

#include "io/scene_file.h"
#include "io/scratch.h"

#include <cstdlib>

namespace bulti::testing {
namespace {

io::Path page_path() {
    return io::path_from_utf8(BULTI_SOURCE_DIR) / "docs/format.md";
}

std::string read_page() {
    std::string page = contents(page_path());
    std::erase(page, '\r');
    return page;
}

TEST(FormatPage, ItsTablesAreThoseOfTheCode) {
    const std::string page = read_page();
    std::string fresh = page;
    for (const auto& [name, text] : io::format::reference_sections()) {
        const std::string opening = "<!-- generated: " + name + " -->\n";
        const std::size_t found = fresh.find(opening);
        ASSERT_NE(found, std::string::npos) << "docs/format.md needs a section with the lines\n"
                                            << opening << "<!-- end -->";
        const std::size_t start = found + opening.size();
        fresh.replace(start, fresh.find("<!-- end -->", start) - start, "\n" + text + "\n");
    }
    if (std::getenv("BULTI_UPDATE_DOCS") != nullptr) {
        must(io::write_file(page_path(), fresh));
    }
    EXPECT_TRUE(read_page() == fresh)
        << "docs/format.md is stale. Regenerate it with\n"
           "  BULTI_UPDATE_DOCS=1 build/bin/test_io --gtest_filter='FormatPage.*'";
}

/// An example that is followed at once by a block of text must give that text as its error.
TEST(FormatPage, ItsExamplesDoWhatItSays) {
    const std::string page = read_page();
    const std::string opening = "```toml\n";
    const std::string bridge = "```\n\n```text\n";
    int examples = 0;
    for (std::size_t start = page.find(opening); start != std::string::npos;
         start = page.find(opening, start)) {
        start += opening.size();
        const std::size_t end = page.find("```", start);
        std::string expected = "no error";
        if (page.compare(end, bridge.size(), bridge) == 0) {
            const std::size_t message = end + bridge.size();
            expected = page.substr(message, page.find("```", message) - message);
        }
        EXPECT_EQ(complaint(io::parse_scene(page.substr(start, end - start))), expected);
        ++examples;
    }
    EXPECT_GE(examples, 5);
}

}  // namespace
}  // namespace bulti::testing
