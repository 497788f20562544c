#include "io/toml/toml_edit.h"
#include "io/scratch.h"
#include "io/toml/toml_text.h"

#include <rapidcheck/gtest.h>

namespace bulti::io::format {
namespace {

using testing::must;

constexpr std::size_t kFirst = 0;
constexpr std::size_t kSecond = 1;

std::string with(const std::string& text, const KeyPath& path, std::string_view value) {
    return must(set_value(text, path, must(parse_value(value))));
}

std::string without(const std::string& text, const KeyPath& path) {
    return must(remove_value(text, path));
}

std::string appended(const std::string& text, const KeyPath& path, std::string_view item) {
    return must(append_value(text, path, must(parse_value(item))));
}

TEST(TomlEdit, AValueChangesAndNothingAroundIt) {
    EXPECT_EQ(
        with("# é\n[[e]]\na = 1\n[[e]]\n  a   =  1e3   # why\nb='#'", {"e", kSecond, "a"}, "2.5"),
        "# é\n[[e]]\na = 1\n[[e]]\n  a   =  2.5   # why\nb='#'");
    EXPECT_EQ(with("a = [ 0x10,2 , 1_000 ]", {"a"}, "[16, 3, 1000]"), "a = [ 0x10,3 , 1_000 ]");
    EXPECT_EQ(with("\"a\\u0062\".'c' = 1", {"ab", "c"}, "true"), "\"a\\u0062\".'c' = true");
    EXPECT_EQ(with("s = '''\nb = 1\n'''\nb = 1", {"b"}, "2"), "s = '''\nb = 1\n'''\nb = 2");
}

TEST(TomlEdit, ANewKeyIsWrittenAsItsNeighboursAre) {
    EXPECT_EQ(with("[[e]]\n  a = 1 # x\n\n# Next\n[[e]]\n", {"e", kFirst, "b"}, "2"),
              "[[e]]\n  a = 1 # x\n  b = 2\n\n# Next\n[[e]]\n");
    EXPECT_EQ(with("[[e]]", {"e", kFirst, "s", "t"}, "2"), "[[e]]\ns = { t = 2 }\n");
    EXPECT_EQ(with("s = { t = 1 }", {"s", "u"}, "2"), "s = { t = 1, u = 2 }");
    EXPECT_EQ(with("r.a = 1\n", {"r", "b"}, "2"), "r.a = 1\nr.b = 2\n");
    EXPECT_EQ(with("a = 1\r\n", {"r", "b c"}, "2"), "a = 1\r\n\r\n[r]\r\n\"b c\" = 2\r\n");
    EXPECT_EQ(with("\xEF\xBB\xBF[r]\n", {"a"}, "1"),
              "\xEF\xBB\xBF"
              "a = 1\n\n[r]\n");
    EXPECT_EQ(with("# File\n\n# R\n[r]\n", {"a"}, "1"), "# File\n\na = 1\n\n# R\n[r]\n");
    EXPECT_EQ(with("", {"a"}, "1"), "a = 1\n");
}

TEST(TomlEdit, ACurveKeepsTheCommentsOnItsPoints) {
    const std::string curve = "c = [\n  [0, 1], # born\n  [1, 0], # gone\n]\n";
    const std::string longer = "c = [\n  [0, 1], # born\n  [0.5, 2],\n  [1, 0], # gone\n]\n";
    EXPECT_EQ(with(curve, {"c"}, "[[0, 1], [0.5, 2], [1, 0]]"), longer);
    EXPECT_EQ(with(longer, {"c"}, "[[0, 1], [1, 0]]"), curve);
    EXPECT_EQ(appended("c = [\n  1 # one\n]", {"c"}, "2"), "c = [\n  1, # one\n  2\n]");
}

TEST(TomlEdit, RemovingTakesOnlyItsOwnLines) {
    const std::string text =
        "# File\n[[e]]\na = 1\n\n# Two\n[[e]]\na = 2\n[e.s]\nb = 3\n\n# L\n[l]\n";
    EXPECT_EQ(without(text, {"e", kSecond}), "# File\n[[e]]\na = 1\n\n# L\n[l]\n");
    EXPECT_EQ(without(text, {"e", kFirst}),
              "# File\n\n# Two\n[[e]]\na = 2\n[e.s]\nb = 3\n\n# L\n[l]\n");
    EXPECT_EQ(without("a = 1 # x\n# y\nb = 2", {"a"}), "# y\nb = 2");
    EXPECT_EQ(without("s = { a.x = 1, b = 2, a.y = 3 }", {"s", "a"}), "s = { b = 2 }");
    EXPECT_EQ(without("s = { a = 1 }", {"s", "a"}), "s = {}");
    EXPECT_EQ(without("a = 1", {"b"}), "a = 1");
}

TEST(TomlEdit, ATableJoinsItsList) {
    EXPECT_EQ(appended("[[e]]\n[e.s]\na = 1\n\n[l]\n", {"e"}, "{ n = 'x' }"),
              "[[e]]\n[e.s]\na = 1\n\n[[e]]\nn = \"x\"\n\n[l]\n");
    EXPECT_EQ(appended("a = 1", {"e"}, "{}"), "a = 1\n\n[[e]]\n");
    EXPECT_EQ(appended("[[e]]\n", {"e", kFirst, "f"}, "{}"), "[[e]]\nf = [{}]\n");
    EXPECT_EQ(appended("[[e]]\n[[e.f]]\n[[e]]\n", {"e", kFirst, "f"}, "{}"),
              "[[e]]\n[[e.f]]\n\n[[e.f]]\n[[e]]\n");
}

TEST(TomlEdit, WhatCannotBeDoneIsAnError) {
    EXPECT_THAT(testing::complaint(set_value("a = 1", {"a", "b"}, number_node(1))),
                ::testing::HasSubstr("'a.b' cannot be changed"));
    EXPECT_FALSE(set_value("a = ", {"a"}, number_node(1)));
    EXPECT_FALSE(set_value("[[a]]", {"a", kFirst}, number_node(1)));
    EXPECT_FALSE(set_value("", {"a", kFirst, "b"}, number_node(1)));
    EXPECT_FALSE(append_value("a = 1", {"a"}, number_node(1)));
}

TEST(TomlEdit, TextStaysText) {
    const std::string odd = "\"\\\n[x]\ny = '\t\x7F# é";
    const Node root = must(parse_document(must(set_value("", {odd}, text_node(odd))), {}));
    ASSERT_EQ(root.items.size(), 1);
    EXPECT_EQ(root.items[0].key, odd);
    EXPECT_EQ(root.items[0].text, odd);
}

void list_paths(const Node& node, const KeyPath& path, std::vector<KeyPath>& paths) {
    for (std::size_t index = 0; index < node.items.size(); ++index) {
        const Node& item = node.items[index];
        const KeyPath own = node.type == NodeType::Table ? path / item.key : path / index;
        paths.push_back(own);
        list_paths(item, own, paths);
    }
}

// The twin makes each change in the tree.
RC_GTEST_PROP(TomlEdit, EditsMeanWhatTheyDoInATree, ()) {
    std::string text = R"(# Top
seed = 1
r.size = [4, 4] # dotted
[[e]]
c = { over = [
  [0, "#fff"], # a
  [1, [1, 2, 3]]
], k.x = 1, k.y = "}" }
[[e.f]]
n = 1
[[e]]
s = """
# ] """
[e.t]
u = [1, 2,]
)";
    for (int step = 0; step < 4; ++step) {
        Node twin = must(parse_document(text, {}));
        std::vector<KeyPath> paths;
        list_paths(twin, {}, paths);
        const KeyPath path = *rc::gen::elementOf(paths);
        Node& target = const_cast<Node&>(*find_node(twin, path));
        Node value = must(parse_value(*rc::gen::element<std::string>(
            "7", "'x'", "[]", "[1, 5, 2]", "[[0, 1]]", "{}", "{ x = 2, z = [3] }")));
        if (target.type == NodeType::Table) {
            value.key = "new" + std::to_string(step);
            text = must(set_value(text, path / value.key, value));
            target.items.push_back(value);
        } else if (target.type == NodeType::Array && target.items.size() > 1 &&
                   *rc::gen::arbitrary<bool>()) {
            const std::size_t place = *rc::gen::inRange(kFirst, target.items.size());
            text = without(text, path / place);
            target.items.erase(target.items.begin() + static_cast<std::ptrdiff_t>(place));
        } else if (target.items.empty() || target.items[0].type != NodeType::Table) {
            text = must(set_value(text, path, value));
            value.key = target.key;
            target = value;
        }
        RC_LOG() << text;
        RC_ASSERT(same_value(must(parse_document(text, {})), twin));
        RC_ASSERT(text.starts_with("# Top\n"));
    }
}

TEST(TomlEdit, AKeyIsFoundInAnyLetterCase) {
    const std::string text = "[[Emitter]]\nRate = 5\nShape = { Type = 'box' }\n";
    EXPECT_EQ(with(text, {"emitter", kFirst, "rate"}, "6"),
              "[[Emitter]]\nRate = 6\nShape = { Type = 'box' }\n");
    EXPECT_EQ(with(text, {"emitter", kFirst, "shape"}, "{ type = 'disc', radius = 2 }"),
              "[[Emitter]]\nRate = 5\nShape = { Type = \"disc\", radius = 2 }\n");
    EXPECT_EQ(without(text, {"emitter", kFirst, "shape"}), "[[Emitter]]\nRate = 5\n");
    EXPECT_EQ(appended(text, {"emitter"}, "{}"), text + "\n[[Emitter]]\n");
}

}  // namespace
}  // namespace bulti::io::format
