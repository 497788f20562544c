// Checks that a scene file has exactly one fault, and where.
#pragma once

#include "io/scene_file.h"
#include "io/scratch.h"

namespace bulti::testing {

struct Case {
    std::string text;
    std::string start;  ///< Of the only diagnostic, after the file's name.
    std::string words;  ///< In its message or hint.
};

inline void expect_faults(const std::string& preamble, const std::vector<Case>& cases) {
    for (const Case& fault : cases) {
        SCOPED_TRACE(fault.text.substr(0, 100));
        const auto scene = io::parse_scene(preamble + fault.text, "a.toml");
        EXPECT_THAT(complaint(scene), ::testing::StartsWith("a.toml:" + fault.start));
        EXPECT_THAT(complaint(scene), ::testing::HasSubstr(fault.words));
        EXPECT_TRUE(!scene && scene.error().size() == 1 && !scene.error()[0].hint.empty())
            << complaint(scene);
    }
}

}  // namespace bulti::testing
