#include "io/faults.h"

namespace bulti::testing {
namespace {

using ::testing::HasSubstr;
using namespace std::string_literals;

std::string repeat(const std::string& text, int times) {
    std::string all;
    for (int time = 0; time < times; ++time) {
        all += text;
    }
    return all;
}

TEST(SceneErrors, AnUnknownKeyGivesItsPlaceAndTheNearestKey) {
    expect_faults("[[emitter]]\n",
                  {{"  lifetme = 2", "2:3: error[unknown-key]", "'lifetime'?"},
                   {"colour = 1", "2:1: error[unknown-key]", "'color'?"},
                   {"RAET = 1", "2:1: error[unknown-key]", "'rate'?"},
                   {"raet = 1", "2:1: error[unknown-key]", "'rate'?"},
                   {"life = 1", "2:1: error[unknown-key]", "'lifetime'?"},
                   {"start_size = 1", "2:1: error[unknown-key]", "'size'?"},
                   {"shape = { tpye = 'box' }", "2:11: error[unknown-key]", "'type'?"},
                   {"bursts = [{ cuont = 1 }]", "2:13: error[unknown-key]", "'emitter.bursts'"},
                   {"size = { overlife = [] }", "2:10: error[unknown-key]", "'over_life'?"},
                   {"[[emitters]]", "2:3: error[unknown-key]", "'emitter'?"},
                   {R"("a\u001b[2J" = 1)", "2:1: error[unknown-key]", R"('a\x1b[2J')"}});
}

TEST(SceneErrors, BadValues) {
    expect_faults(
        "[[emitter]]\n",
        {{"rate = nan", "2:8: error[bad-value]", "'rate' cannot be nan"},
         {"rate = inf", "2:8: error[bad-value]", "cannot be inf"},
         {"rate = -1", "2:8: error[bad-value]", "0 to 1e9 a second"},
         {"spread = 181", "2:10: error[over-limit]", "0 to 180 degrees"},
         {"rate = '5'", "2:8: error[bad-value]", "not the text '5'"},
         {"rate = 1979-05-27", "2:8: error[bad-value]", "a date"},
         {"lifetime = 0", "2:12: error[bad-value]", "1e-6 to 1e6 s"},
         {"capacity = 1.5", "2:12: error[bad-value]", "whole number"},
         {"capacity = 11000001", "2:12: error[over-limit]", "11000000"},
         {"speed = [10, 8]", "2:9: error[bad-value]", "write [8, 10]"},
         {"speed = [1, nan]", "2:13: error[bad-value]", "nan"},
         {"speed = { over_life = [[0, 1]] }", "2:9: error[bad-value]", "cannot be a curve"},
         {"position = [1, 2]", "2:12: error[bad-value]", "three numbers"},
         {"gravity = [0, 1e39, 0]", "2:15: error[over-limit]", "1e+39"},
         {"direction = [0, 0, 1e-30]", "2:13: error[bad-value]", "points nowhere"},
         {"outward = 1", "2:11: error[bad-value]", "true or false"},
         {"blend = 'add'", "2:9: error[bad-value]", "like \"additive\""},
         {"shape = 'circle'", "2:9: error[bad-value]", "'shape' must be \"point\""},
         {"color = '#fff'", "2:9: error[bad-value]", "#rrggbb"},
         {"color = '#-12345'", "2:9: error[bad-value]", "#rrggbb"},
         {"color = [1, 1, 1, 255]", "2:19: error[over-limit]", "alpha of 255"},
         {"color = [0, 1]", "2:9: error[bad-value]", "a colour"},
         {"size = {}", "2:8: error[bad-value]", "over_life"},
         {"size = { over_life = [] }", "2:22: error[bad-value]", "at least one point"},
         {"size = { over_life = [1] }", "2:23: error[bad-value]", "[t, value]"},
         {"size = { over_life = [[2, 1]] }", "2:24: error[over-limit]", "t = 2"},
         {"size = { over_life = [[1, 1], [0, 1]] }", "2:31: error[bad-value]", "in order"},
         {"size = { over_life = [" + repeat("[0, 1],", 65) + "] }", "2:22: error[over", "64"},
         {"bursts = [5]", "2:11: error[bad-value]", "tables"},
         {"name = ''", "2:8: error[bad-value]", "empty"},
         {R"(texture = "a\u0000.png")", "2:11: error[bad-value]", "zero character"},
         {"texture = 'builtin:dots'", "2:11: error[bad-value]", "\"builtin:dot\""},
         {"texture = 'none.png'", "2:11: error[cannot-read]", "'none.png'"}});
    expect_faults("", {{"[emitter]", "1:1: error[bad-value]", "[[emitter]]"},
                       {"[[render]]", "1:1: error[bad-value]", "[render]"},
                       {"seed = 4294967296", "1:8: error[over-limit]", "4294967295"},
                       {"format = 0", "1:10: error[bad-value]", "allowed: 1"},
                       {"render.size = [0, 4]", "1:16: error[bad-value]", "1 to 16384"},
                       {"render.ambient = '#ffffff80'", "1:18: error[bad-value]", "alpha"},
                       {"[[object]]\nmesh = 'a.fbx'", "2:8: error[bad-value]", ".glb"},
                       {"[[object]]\nmesh = 'a.glb'", "2:8: error[cannot-read]", "'a.glb'"}});
}

TEST(SceneErrors, AKeyThatWouldDoNothing) {
    expect_faults("[[emitter]]\n",
                  {{"shape = { type = 'box', radius = 1 }", "2:25: error[bad", "does nothing"},
                   {"shape = { size = [1, 1, 1] }", "2:11: error[bad-value]", "type is \"box\""},
                   {"shape = { surface = true }", "2:11: error[bad-value]", "does nothing"},
                   {"stretch = 1", "2:1: error[bad-value]", "align is \"velocity\""},
                   {"axis = [1, 0, 0]", "2:1: error[bad-value]", "align is \"axis\""},
                   {"[[light]]\ninner_angle = 1", "3:1: error[bad-value]", "\"spot\""}});
}

TEST(SceneErrors, RulesBetweenKeys) {
    expect_faults(
        "",
        {{"[[camera]]\nnear = 5\nfar = 5", "2:8: error[bad-value]", "not less than"},
         {"[[camera]]\nposition = [0, 0, 0]", "2:12: error[bad-value]", "same point"},
         {"[[light]]\ntype = 'spot'\ninner_angle = 50", "3:15: error[bad-value]", "wider"},
         {"[[emitter]]\npath = [{time = 2}, {time = 1}]", "2:29: error[bad-value]", "in order"},
         {"[[emitter]]\nrate = 7e6", "2:8: error[over-limit]", "limit is 11000000"},
         {"[[emitter]]\nbursts = [{count = 1e9}, {}]\ncapacity = 1", "2:10: error[over", "add up"},
         {"[[emitter]]\nname = 'emitter2'\n[[emitter]]", "3:1: error[bad-value]", "line 1"},
         {"object = [{name = 'a'}, {name = 'a'}]", "1:33: error[bad-value]", "'a' too"},
         {"object = [{name = 'floor'}, {parent = 'flor'}]", "1:39: error[bad", "'floor'?"},
         {"object = [{name = 'a', parent = 'a'}]", "1:33: error[bad-value]", "a -> a"},
         {"object = [{parent = 'a'}, {name = 'a', parent = 'b'}, {name = 'b', parent = 'a'}]",
          "1:49: error[bad-value]", "a -> b -> a"},
         {"object = [{parent = 'a', scale = 1e4}, {name = 'a', scale = 1e4}]", "1:34: error[over",
          "with its parents"}});
}

TEST(SceneErrors, ARefusedValueRaisesNoSecondAlarm) {
    expect_faults("", {{"[[camera]]\nnear = 2000\nfar = 'x'", "3:7:", "a number"},
                       {"[[emitter]]\nalign = 'velocty'\nstretch = 1", "2:9:", "velocity"}});
}

TEST(SceneErrors, NewerFormatsAreRefusedByName) {
    expect_faults("", {{"format = 2\nnovelty = 1", "1:10: error[newer-format]", "format 2"}});
}

TEST(SceneErrors, FilesThatAreNotUtf8Toml) {
    expect_faults("", {{"glTF\2\0\0\0"s, " error[syntax]", "binary"},
                       {"\n# é caf\xE9 noir", "2:8: error[syntax]", "code page"},
                       {"seed = 1\nseed = 2", "2:", "redefine"},
                       {"seed = 0,5", "1:9: error[syntax]", "decimal point"},
                       {"a = " + repeat("[", 100'000), "1:260: error[over-limit]", "nested"},
                       {repeat("'a,'.", 100'000) + "a = 1", "1:80: error[over-limit]", "parts"},
                       {"a = [" + repeat("1,", 4'000'000), "1:", "over 4000000 values"}});
}

TEST(SceneErrors, AnOpenStringDoesNotHideWhatIsOverALimit) {
    const std::string said =
        complaint(io::parse_scene("seed = \"oops\n" + repeat("a.", 100'000) + "a = 1"));
    EXPECT_THAT(said, ::testing::HasSubstr("scene.toml:1:"));
    EXPECT_THAT(said, ::testing::HasSubstr("scene.toml:2:32: error[over-limit]"));
}

TEST(SceneErrors, AllAreReportedTogetherInTheFilesOrder) {
    const auto scene = io::parse_scene(
        "[[camera]]\nfar = 0.01\n[[emitter]]\nzzz = 1\nrate = -1\n[[light]]\na = 1");
    ASSERT_FALSE(scene);
    std::vector<std::uint32_t> lines;
    for (const Diagnostic& diagnostic : scene.error()) {
        lines.push_back(diagnostic.location.line);
    }
    EXPECT_EQ(lines, (std::vector<std::uint32_t>{2, 4, 5, 7}));
    EXPECT_THAT(complaint(io::parse_scene(repeat("[[light]]\na = 1\n", 250))),
                HasSubstr("50 more errors"));
}

constexpr std::string_view kValid = R"(seed = 1 # a
[render]
size = [64, 64]
[[object]]
name = "a"
"parent" = 'b'
[[object]]
name = """b"""
[[emitter]]
bursts = [{ time = 0.5, count = 1_0 }]
shape.type = "box"
outward = true
size.expr = "a=heat;\ta*life"
on_death = { emitter = "c" }
forces = [{ type = "wind" }]
color = { over_life = [[0, "#ff8000"], [1e0, [[1, 0, 0], [0, 0, 1, 0]]]] }
[[emitter]]
name = "c"
[properties]
heat = { value = 1, max = 2 }
)";

void expect_result_or_placed_error(const std::string& text) {
    const auto scene = io::parse_scene(text);
    EXPECT_TRUE(scene || (!scene.error().empty() && scene.error()[0].location.line > 0)) << text;
}

TEST(SceneErrors, EveryTruncationAndSlipGivesASceneOrAnErrorWithALine) {
    const std::string valid(kValid);
    must(io::parse_scene(valid));
    for (std::size_t offset = 0; offset < valid.size(); ++offset) {
        expect_result_or_placed_error(valid.substr(0, offset));
        expect_result_or_placed_error(std::string(valid).erase(offset, 1));
        for (const char slip : "[]{}=,.\"'#\\\n\r -:_+0T"s) {
            expect_result_or_placed_error(std::string(valid).insert(offset, 1, slip));
        }
        for (const char* slip : {"é", "불", "“", "\u00A0", "\u3000", "\u2212", "\uFEFF"}) {
            expect_result_or_placed_error(std::string(valid).insert(offset, slip));
        }
    }
}

}  // namespace
}  // namespace bulti::testing
