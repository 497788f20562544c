// What the inspector, the timeline and the mouse work with.
#include "viewer/model/controls.h"
#include "io/toml/toml_edit.h"
#include "support/results.h"
#include "viewer/model/document.h"
#include "viewer/model/orbit.h"
#include "viewer/model/tables.h"
#include "viewer/model/timeline.h"
#include "viewer/model/values.h"

#include <gmock/gmock.h>

namespace bulti::viewer {
namespace {

using io::format::Field;
using io::format::to_toml;
using testing::must;

Node toml(std::string_view text) {
    return must(io::format::parse_value(text));
}

io::SceneDraft draft_of(const std::string& text) {
    io::Assets assets;
    return must(io::read_draft(text, "scene.toml", assets));
}

/// Every form that the inspector offers for the field must be one that the reader takes.
void check_forms(const std::string& text, const KeyPath& path, const Field& field) {
    const Control control = control_of(field);
    if (control.kind == ControlKind::Toml || control.kind == ControlKind::Text) {
        return;
    }
    for (const Form form : {Form::Constant, Form::Range, Form::Curve, Form::Expression}) {
        if (!takes(control, form)) {
            continue;
        }
        const Node value = to_form(starting_value(control), control, form);
        EXPECT_EQ(form_of(value, control), form) << field.key;
        const std::string edited = must(io::format::set_value(text, path, value));
        // Rules that span keys, such as near before far, are the user's to meet.
        for (const Diagnostic& fault : draft_of(edited).faults) {
            const std::string key(field.key);
            EXPECT_FALSE(fault.message.starts_with("'" + key + "' must be a") ||
                         fault.message.starts_with("'" + key + "' cannot") ||
                         fault.message.starts_with("in '" + key + "'"))
                << edited << fault.message;
        }
    }
}

/// Adds each table as the inspector does, and returns how many plain fields it has seen.
int check_table(const std::string& text, const KeyPath& path) {
    io::SceneDraft draft = draft_of(text);
    const io::format::FieldTable fields = table_at(draft, path);
    EXPECT_FALSE(fields.empty()) << text;
    int count = 0;
    for (const Field& field : fields) {
        const KeyPath own = path / std::string(field.key);
        if (std::holds_alternative<io::format::Subtable>(field.slot)) {
            count += check_table(must(io::format::set_value(text, own, Node())), own);
        } else if (std::holds_alternative<io::format::TableList>(field.slot)) {
            count += check_table(must(io::format::append_value(text, own, Node())),
                                 own / std::size_t{0});
        } else {
            check_forms(text, own, field);
            ++count;
        }
    }
    return count;
}

TEST(Controls, EveryTableOpensAndEveryFormOfEveryFieldCanBeRead) {
    EXPECT_GT(check_table("", {}), 150);
}

TEST(Controls, AFormKeepsWhatItCanOfTheLast) {
    const Control size{.kind = ControlKind::Number,
                       .takes_range = true,
                       .takes_curve = true,
                       .takes_expression = true};
    const Node curve = to_form(toml("[1, 2]"), size, Form::Curve);
    EXPECT_EQ(to_toml(curve), "{ over_life = [[0, [1, 2]], [1, [1, 2]]] }");
    EXPECT_EQ(to_toml(to_form(curve, size, Form::Range)), "[1, 2]");
    EXPECT_EQ(to_toml(to_form(toml("0.25"), size, Form::Expression)), R"({ expr = "0.25" })");
    for (const char* const misfit : {"'a'", "[1]", "{ over_life = [] }", "{ over_life = [[0]] }",
                                     "{ over_life = [['a', 1]] }", "{ expr = 1 }", "{}"}) {
        EXPECT_EQ(form_of(toml(misfit), size), std::nullopt) << misfit;
    }
}

TEST(Controls, ANewPointLiesOnTheCurve) {
    Node sizes = toml("[[0.2, 1], [1, [2, 5]]]");
    EXPECT_EQ(split_curve(sizes, 0.6, false), 1);
    EXPECT_EQ(split_curve(sizes, 0.1, false), 0);
    EXPECT_EQ(to_toml(sizes), "[[0.1, 1], [0.2, 1], [0.6, [1.5, 3]], [1, [2, 5]]]");
    move_point(sizes, 1, 0.9);
    EXPECT_EQ(sizes.items[1].items[0].number, 0.6);

    Node colors = toml("[[0, '#000000'], [1, '#ffffff00']]");
    split_curve(colors, 0.5, true);
    EXPECT_EQ(to_toml(colors.items[1]), R"([0.5, "#bcbcbc80"])");  // Half, in linear light.
}

TEST(Controls, AColourKeepsItsNotationUnlessItOutgrowsIt) {
    EXPECT_EQ(to_toml(color_like(toml("'#000000'"), {1, 0, 0, 1})), R"("#ff0000")");
    EXPECT_EQ(to_toml(color_like(toml("'#000000'"), {4, 0.1F, 0, 1})), "[4, 0.1, 0]");
    EXPECT_EQ(to_toml(color_like(toml("[0, 0, 0]"), {1, 0, 0, 0.5F})), "[1, 0, 0, 0.5]");
}

TEST(Timelines, PausesAndStepsFallOnWholeFrames) {
    Timeline timeline;
    timeline.advance(0.11, false);
    timeline.pause();
    EXPECT_EQ(timeline.time(), 7 * Timeline::kFrame);
    timeline.advance(0.1, false);
    timeline.step(-2);
    EXPECT_EQ(timeline.time(), 5 * Timeline::kFrame);
    timeline.step(-60);
    EXPECT_EQ(timeline.time(), 0);
}

TEST(Timelines, ItLoopsOrStopsAtItsEnd) {
    Timeline timeline;
    timeline.set_length(6 * Timeline::kFrame);
    timeline.advance(0.2, false);
    EXPECT_EQ(timeline.time(), timeline.length());
    timeline.advance(0.01, false);
    EXPECT_EQ(timeline.time(), 0);
    timeline.loops = false;
    timeline.advance(0.2, false);
    EXPECT_FALSE(timeline.playing());
    timeline.play();
    EXPECT_EQ(timeline.time(), 0);
}

TEST(Orbits, TheCameraKeepsItsDistanceAndPansWithThePointer) {
    Camera camera{.position = {1, 2, 13}, .look_at = {1, 2, 3}, .fov = 90};
    pan(camera, {0.5F, 0.0F});  // Half of a picture that is 20 m high at the target.
    EXPECT_LT(glm::distance(camera.look_at, {-9, 2, 3}), 1e-4F);
    orbit(camera, {0.3F, 5.0F});
    EXPECT_NEAR(glm::distance(camera.position, camera.look_at), 10.0F, 1e-4F);
    EXPECT_GT(camera.position.y, 11.9F);
    zoom(camera, 1000.0F);
    EXPECT_GT(glm::distance(camera.position, camera.look_at), camera.near_plane);
}

}  // namespace
}  // namespace bulti::viewer
