// bulti import, as a user runs it. The conversion itself is tested in tests/godot.
#include "cli/tool_test.h"

namespace bulti::testing {
namespace {

constexpr std::string_view kSparksScene = R"([gd_scene format=3]
[sub_resource type="TorusMesh" id="1"]
[node name="Root" type="Node3D"]
[node name="불 꽃" type="CPUParticles3D" parent="."]
mesh = SubResource("1")
sorting_offset = 2.0
)";

TEST_F(Tool, ImportWritesAFileThatCheckAcceptsAndListsWhatItLeftOut) {
    folder.write("내 게임/sparks.tscn", kSparksScene);
    folder.write("out dir/keep", "");
    const Outcome outcome =
        run({"import", "내 게임/sparks.tscn", "--node", "불 꽃", "-o", "out dir/불.toml"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.output, "");
    EXPECT_THAT(outcome.messages,
                ::testing::HasSubstr("note: 불 꽃: sorting_offset: not carried over"));
    std::filesystem::rename(folder / "out dir", folder / "moved");
    EXPECT_EQ(run({"check", "moved/불.toml"}).status, 0);
}

TEST_F(Tool, ImportFailsWithoutLeavingAnything) {
    folder.write("a.tscn", kSparksScene);
    expect_failure({"import", "a.tscn"}, 2, "--output");
    expect_failure({"import", "none.tscn", "-o", "b.toml"}, 1, "none.tscn");
    expect_failure({"import", "a.tscn", "-o", "a.tscn"}, 1, "would replace");
    folder.write("smoke.png", "");
    expect_failure({"import", "a.tscn", "-o", "smoke.png"}, 1, "would replace");
    expect_failure({"import", "a.tscn", "-o", "none/b.toml"}, 1, "cannot-write");
    expect_failure({"import", "a.tscn", "-o", "b.toml", "--node", "Rot"}, 1,
                   "did you mean 'Root'?");
}

}  // namespace
}  // namespace bulti::testing
