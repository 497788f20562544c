// --set
#include "cli/tool_test.h"
#include "session/property_settings.h"

namespace bulti::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::Optional;

std::string tuned_effect(const std::string& heat, const std::string& tint) {
    return "render.size = [48, 32]\n[properties]\nheat = { value = " + heat +
           ", min = 0, max = 4 }\ntint = " + tint + R"(
[[emitter]]
rate = { expr = "20 * heat" }
size = { expr = "0.2 * heat" }
color = { expr = "tint" }
)";
}

class Setting : public Tool {
public:
    Setting() { folder.write("tuned.toml", tuned_effect("1", "[1, 1, 1]")); }
};

TEST(PropertyValue, IsWrittenAsInAFileOrMoreBriefly) {
    using tool::parse_property_value;
    EXPECT_THAT(parse_property_value("-2.5"), Optional(ElementsAre(-2.5F)));
    for (const char* const red : {"1,0,0", "[1, 0, 0]", "#ff0000", "\"#FF0000ff\""}) {
        EXPECT_THAT(parse_property_value(red), Optional(ElementsAre(1, 0, 0))) << red;
    }
    EXPECT_THAT(parse_property_value("3,2,1,0.5"), Optional(ElementsAre(3, 2, 1, 0.5F)));
    EXPECT_THAT(parse_property_value("#00ff0000"), Optional(ElementsAre(0, 1, 0, 0)));
    for (const char* const bad : {"", "hot", "nan", "inf", "1e10", "1,2", "1,2,3,4", "1,1,1,1,1",
                                  "#ff", "true", "[1]\nmore = 1", "[[1, 2, 3]]"}) {
        EXPECT_EQ(parse_property_value(bad), std::nullopt) << bad;
    }
}

TEST_F(Setting, GivesWhatEditingTheFileWouldAndTheLastCounts) {
    folder.write("edited.toml", tuned_effect("2.5", "[0, 1, 0.5]"));
    const std::string set = output_of({"dump", "--set", "heat=3", "--set=tint=0,1,0.5", "--set",
                                       "heat=2.5", "tuned.toml", "--time", "1"});
    EXPECT_EQ(set, output_of({"dump", "edited.toml", "--time", "1"}));
    EXPECT_NE(set, output_of({"dump", "tuned.toml", "--time", "1"}));
}

TEST_F(Setting, ReachesTheEffectsOfObjectsAndIsHeldWithinItsBounds) {
    folder.write("pair.toml",
                 "[[object]]\neffect = 'tuned.toml'\n[[object]]\neffect = 'tuned.toml'");
    folder.write("outer.toml", "[[object]]\neffect = 'pair.toml'");
    const Outcome set = run({"dump", "outer.toml", "--time", "1", "--set", "heat=9"});
    EXPECT_THAT(set.messages,
                ::testing::StartsWith("note: --set: 'heat' is held to its 'max' of 4"));
    folder.write("tuned.toml", tuned_effect("4", "[1, 1, 1]"));
    EXPECT_EQ(set.output, output_of({"dump", "outer.toml", "--time", "1"}));
}

TEST_F(Setting, IsCheckedByEveryCommandThatPlays) {
    for (Arguments arguments :
         {Arguments{"dump"}, Arguments{"bench"}, Arguments{"view"},
          Arguments{"render", "-o", "a.png"}, Arguments{"bake", "-o", "a.png"}}) {
        arguments.insert(arguments.end(), {"tuned.toml", "--set", "heta=1"});
        expect_failure(arguments, 1, "the nearest is 'heat'");
    }
    expect_failure({"dump", "a.toml", "--set", "heat=1"}, 1, "declare it under [properties]");
    expect_failure({"dump", "tuned.toml", "--set", "heat=1,2,3"}, 1, "takes a number");
    expect_failure({"dump", "tuned.toml", "--set", "tint=1,1,1,0.5"}, 1, "takes a vector");
    for (const char* const bad : {"heat", "=1", "heat=", "heat=hot"}) {
        expect_failure({"dump", "tuned.toml", "--set", bad}, 2, "--set");
    }
}

TEST_F(Setting, IsPartOfAFramesStamp) {
    const auto frames = [](const std::string& setting) -> Arguments {
        return {"render", "tuned.toml",      "-o",    "f%d.png", "--frames",
                "9:9",    "--skip-existing", "--set", setting};
    };
    EXPECT_EQ(run(frames("heat=2")).status, 0);
    EXPECT_EQ(run(frames("heat=2.0")).status, 0);
    expect_failure(frames("heat=3"), 1, "give the --set that it was drawn with");
}

}  // namespace
}  // namespace bulti::testing
