#include "io/faults.h"

#include <rapidcheck.h>

namespace bulti::testing {
namespace {

TEST(EffectErrors, AValueOfTheWrongForm) {
    expect_faults(
        "[[emitter]]\n",
        {{"rate = [1, 2]", "2:8: error[bad-value]", "a number or an expression"},
         {"spin = { over_life = [[0, 1]] }", "2:8: error[bad-value]", "cannot be a curve"},
         {"soft = { expr = 'age' }", "2:8: error[bad-value]", "not an expression"},
         {"size = { expr = 1 }", "2:17: error[bad-value]", "in quotes"},
         {"size = { exp = '1' }", "2:10: error[unknown-key]", "'expr'?"},
         {"size = { expr = '1', over_life = [[0, 1]] }", "2:8: error[bad-value]", "both"},
         {"gravity = [[1, 0, 0], [0, 1, 0]]", "2:11: error[bad-value]", "[[0, 0, 0], [1, 1, 0]]"},
         {"direction = [[0, 0, 0], [0, 0, 0]]", "2:14: error[bad-value]", "points nowhere"},
         {"on_death = 'smoke'", "2:12: error[bad-value]", "a table or a list"},
         {"collision = true", "2:13: error[bad-value]", "a table"},
         {"kill = { type = 'depth' }", "2:17: error[bad-value]", "or \"capsule\""},
         {"forces = [{ type = 'wind', strength = [-1, 1] }]", "2:39: error[bad", "negative"}});
}

TEST(EffectErrors, EachKeyKnowsOnlyWhatItsMomentDoes) {
    expect_faults("[[emitter]]\n",
                  {{"rate = { expr = 'id' }", "2:18:", "use time and"},
                   {"lifetime = { expr = 'lifetime' }", "2:22:", "random and"},
                   {"shape = { type = 'disc', radius.expr = 'position.x' }", "2:41:", "random and"},
                   {"speed = { expr = 'age' }", "2:19:", "lifetime and"},
                   {"size = { expr = 'velocity' }", "2:18:", "a number is needed"}});
}

TEST(EffectErrors, AnExpressionsFaultIsPlacedInTheFile) {
    expect_faults("[[emitter]]\n",
                  {{R"(size.expr = "1 + oops")", "2:18:", "'oops'"},
                   {R"(size.expr = "1\t\u002B\U00000020oops")", "2:33:", "'oops'"},
                   {"size.expr = '''\n1 +\n  oops'''", "4:3:", "'oops'"},
                   {"size.expr = '''\r\n1 +\r\n  oops'''", "4:3:", "'oops'"},
                   {"size.expr = \"\"\"1 + \\  \n\n   oops\"\"\"", "4:4:", "'oops'"},
                   {"size.expr = \"1 + é\"", "2:18:", "no meaning"}});
    expect_faults("", {{"\xEF\xBB\xBF"
                        "emitter = [{ name = '불티', size.expr = 'oops' }]",
                        "1:40:", "'oops'"}});
}

TEST(EffectErrors, HoweverAStringIsSpelledItsFaultIsWhereItStands) {
    EXPECT_TRUE(rc::check([] {
        const std::vector<std::string> pieces{" ",     "\n",      "\r\n", "\\n",     "\\t",
                                              "\\\n ", "\\u0020", "1+",   "\\u0031*"};
        std::string text = "[[emitter]]\nsize.expr = \"\"\"";
        for (const std::string& piece :
             *rc::gen::container<std::vector<std::string>>(rc::gen::elementOf(pieces))) {
            text += piece;
        }
        const auto scene = io::parse_scene(text + "@\"\"\"");
        RC_ASSERT(!scene);
        RC_ASSERT(scene.error()[0].location.line ==
                  1U + static_cast<unsigned>(std::ranges::count(text, '\n')));
        RC_ASSERT(scene.error()[0].location.column == text.size() - text.rfind('\n'));
    }));
}

TEST(EffectErrors, Properties) {
    expect_faults(
        "[properties]\n",
        {{"time = 1", "2:1: error[bad-value]", "called 'time'"},
         {"'a b' = 1", "2:1: error[bad-value]", "called 'a b'"},
         {"'' = 1", "2:1: error[bad-value]", "called ''"},
         {"a = true", "2:5: error[bad-value]", "'a' must be a number"},
         {"a = { value = 3, max = 2 }", "2:15: error[bad-value]", "not between"},
         {"a = { valeu = 3 }", "2:7: error[unknown-key]", "'value'?"},
         {"a = [1, 2]\n[[emitter]]\nsize.expr = 'a.z'", "2:5: error[bad", "three numbers"}});
}

TEST(EffectErrors, WhatWouldDoNothing) {
    expect_faults(
        "[[emitter]]\nname = 'a'\n[[emitter]]\n",
        {{"emission = [1, 1, 1]", "4:1:", "unless mesh is set"},
         {"roughness = 1", "4:1:", "unless mesh is set"},
         {"metallic = 1\nmesh = 'cube'", "4:1:", "lit = true"},
         {"loop = true", "4:1:", "unless duration is set"},
         {"bursts = [{ cycles = 2 }]", "4:13:", "unless interval is set"},
         {"bursts = [{ time = 2 }]\nduration = 2", "4:20:", "never happens"},
         {"trail = {}\nribbon = true", "4:1:", "unless ribbon is false"},
         {"mesh = 'cube'\nribbon = true", "4:1:", "unless ribbon is false"},
         {"flipbook = {}\nribbon = true", "4:12:", "with 'ribbon'"},
         {"flipbook = {}\nmesh = 'cube'", "4:12:", "with 'mesh'"},
         {"flipbook = {}\ndistortion = 1", "4:12:", "with 'distortion'"},
         {"flipbook = { motion_scale = 1 }", "4:14:", "unless motion is set"},
         {"distortion = 1\nmesh = 'cube'", "4:14:", "with 'mesh'"},
         {"soft = 1\nmesh = 'cube'", "4:8:", "with 'mesh'"},
         {"sort = false", "4:8:", "unless blend is \"additive\""},
         {"on_collision = { emitter = 'a' }", "4:1:", "unless collision is set"},
         {"on_death = { emitter = 'a', interval = 1 }", "4:29:", "in 'emitter.on_death'"},
         {"forces = [{ pull = 1 }]", "4:13:", "type is \"vortex\""},
         {"[[collider]]\nradius = 1", "5:1:", "\"sphere\" or \"capsule\""},
         {"[[collider]]\ntype = 'depth'\n[[collider]]\ntype = 'depth'", "7:8:", "second"}});
}

TEST(EffectErrors, KeysWithNoDefault) {
    expect_faults("", {{"[[emitter]]\nshape = 'mesh'", "2:9:", "needs 'mesh'"},
                       {"[[force]]\ntype = 'field'", "2:8:", "needs 'field'"},
                       {"[[collider]]\ntype = 'heightfield'", "2:8:", "needs 'image'"},
                       {"[[collider]]\ntype = 'mesh'", "2:8:", "needs 'mesh'"},
                       {"[[collider]]\ntype = 'mesh'\nmesh = 'cub'", "3:8:", "\"cube\""}});
}

TEST(EffectErrors, ThePlansProblemsAreAtTheirKeys) {
    expect_faults(
        "[[emitter]]\nname = 'a'\n",
        {{"on_death = { emitter = 'b' }", "3:12:", "no emitter has that name"},
         {"on_birth = { emitter = 'b' }\n[[emitter]]\nname = 'b'\non_death = { emitter = 'a' }",
          "3:12:", "'b' -> 'a' -> 'b'"},
         {"lifetime = { expr = 'time' }", "3:12:", "no upper bound"},
         {"prewarm = 1000", "3:11:", "ticks of prewarm"},
         {"bursts = [{ count = 2e7 }]", "3:10:", "needs room"},
         {"trail = {}\ncapacity = 8e6", "4:12:", "events or trail"},
         {"bursts = [{ count = 1e8, interval = 0.001 }]\ncapacity = 1", "3:10:", "add up"}});
}

}  // namespace
}  // namespace bulti::testing
