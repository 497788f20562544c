// The effects of objects, and of the objects of those effects, in each command.
#include "cli/tool_test.h"
#include "io/assets/image_file.h"
#include "support/vectors.h"

#include <fmt/format.h>

#include <sstream>

namespace bulti::testing {
namespace {

using ::testing::HasSubstr;

class ObjectEffects : public Tool {
public:
    std::string dumped_columns(const std::vector<std::size_t>& wanted) const {
        std::istringstream rows(run({"dump", "a.toml"}).output);
        std::string kept;
        for (std::string row; std::getline(rows, row);) {
            std::istringstream cells(row);
            std::vector<std::string> all;
            for (std::string cell; std::getline(cells, cell, ',');) {
                all.push_back(cell);
            }
            for (const std::size_t column : wanted) {
                kept += all.at(column) + (column == wanted.back() ? '\n' : ',');
            }
        }
        return kept;
    }

    ObjectEffects() {
        folder.write("parts/spot.toml", R"([[emitter]]
            name = "spot"
            bursts = [{ count = 1 }]
            lifetime = 9
            speed = 0
            size = 0.5
            color = [0, 1, 0]
            texture = "builtin:white")");
        folder.write("parts/arm.toml", R"(object = [
            { mesh = "sphere", unlit = true },
            { effect = "spot.toml", parent = "elbow", position = [0.5, 0, 0] },
            { name = "elbow", position = [0, 0.25, 0] }])");
        folder.write("a.toml", R"(render = { size = [32, 32], tonemap = "none" }
            camera = [{ position = [0, 0, 5], look_at = [0, 0, 0], ortho_height = 4 }]
            [[object]]
            name = "left"
            effect = "parts/arm.toml"
            scale = 2)");
    }
};

TEST_F(ObjectEffects, PlayToAnyDepthWhereTheirObjectsPutThem) {
    output_of({"render", "a.toml", "-o", "a.exr"});
    const Image picture = must(io::read_image(folder / "a.exr"));
    EXPECT_TRUE(is_near(picture.get(24, 12), {0, 1, 0, 1}, 0.01F));
    EXPECT_LT(picture.get(16, 16).g, 0.05F);  // The sphere stays in its own file.

    const Outcome baked =
        run({"bake", "a.toml", "-o", "s.png", "--grid", "1x1", "--size", "16x16"});
    ASSERT_EQ(baked.status, 0) << baked.messages;
    EXPECT_GT(must(io::read_image(folder / "s.png")).get(8, 8).g, 0.9F);
}

TEST_F(ObjectEffects, AreDumpedUnderTheNamesOfTheirObjects) {
    folder.write("a.toml", contents(folder / "a.toml") + R"(
        [[object]]
        effect = "parts/spot.toml"
        repeat = { count = [2, 1, 1], step = [6, 0, 0] })");
    EXPECT_EQ(dumped_columns({0, 1, 5, 6}),
              "emitter,id,x,y\nleft/object2/spot,0,1,0.5\n"
              "object2#1/spot,0,-3,0\nobject2#2/spot,0,3,0\n");
}

TEST_F(ObjectEffects, EndACycleAtTheFileThatComesRoundAgain) {
    folder.write("parts/spot.toml",
                 "object = [{ effect = '../a.toml' }]\n" + contents(folder / "parts/spot.toml"));
    EXPECT_EQ(dumped_columns({0}), "emitter\nleft/object2/spot\n");
}

TEST_F(ObjectEffects, HaveLimitsAndTheirFaultsAreTraced) {
    for (int level = 0; level < 40; ++level) {
        folder.write(fmt::format("{}.toml", level),
                     fmt::format("object = [{{ effect = '{}.toml' }}]", level + 1));
    }
    folder.write("40.toml", "");
    expect_failure({"check", "0.toml"}, 1, "more than 32 files deep");
    folder.write("38.toml", "object = [{ effect = '39.toml', repeat.count = [100, 100, 1] }]");
    folder.write("39.toml", "object = [{ effect = '40.toml', repeat.count = [100, 100, 1] }]");
    expect_failure({"check", "38.toml"}, 1, "100010000 objects");
    folder.write("parts/spot.toml", "[[emitter]]\nsize = -1");
    expect_failure({"check", "a.toml"}, 1, "spot.toml', line 2");
}

TEST_F(ObjectEffects, AreCompiledAndWhatIsLeftOutIsNamed) {
    const Arguments command{"compile", "a.toml", "-o", "a.bfx"};
    const Outcome whole = run(command);
    EXPECT_EQ(whole.status, 0);
    EXPECT_EQ(whole.messages, "");
    folder.write("a.toml", contents(folder / "a.toml") + "\nspin = [0, 9, 0]");
    expect_failure(command, 1, "need a pack of their own");
    folder.write("a.toml", contents(folder / "a.toml") + "\n[[object]]\n[[emitter]]");
    const Outcome outcome = run(command);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(
        outcome.messages,
        AllOf(HasSubstr("leaves out the effect of 'left/object2';"),
              HasSubstr(
                  "a.toml:8: a pack holds no objects but for their effects, and this file has 1")));
}

}  // namespace
}  // namespace bulti::testing
