// Scene files and models as people, editors and other systems save them. See docs/limits.md.
#include "io/assets/shader_file.h"
#include "io/encoding.h"
#include "io/faults.h"
#include "io/gltf_builder.h"

namespace bulti::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

template <typename Unit>
std::string wide_bytes(std::basic_string_view<Unit> text, bool big_endian) {
    std::string bytes;
    for (const Unit unit : text) {
        for (std::size_t index = 0; index < sizeof(Unit); ++index) {
            bytes +=
                static_cast<char>(unit >> (8 * (big_endian ? sizeof(Unit) - 1 - index : index)));
        }
    }
    return bytes;
}

class Variants : public Gltf {
public:
    Result<SceneDesc> scene(std::string_view bytes) const {
        return io::load_scene(folder.write("scene.toml", bytes));
    }

    Result<SceneDesc> with_texture(std::string_view name) const {
        return scene(fmt::format("[[emitter]]\ntexture = '{}'", name));
    }
};

TEST_F(Variants, EveryUnicodeEncodingGivesTheSameNamesAndPlaces) {
    constexpr std::u16string_view kUtf16 = u"\uFEFF[[emitter]]\r\nname = 'é불🔥'\r\n";
    constexpr std::u32string_view kUtf32 = U"\uFEFF[[emitter]]\r\nname = 'é불🔥'\r\n";
    for (const bool big_endian : {false, true}) {
        for (const std::size_t unmarked : {0, 1}) {
            for (const std::string& bytes : {wide_bytes(kUtf16.substr(unmarked), big_endian),
                                             wide_bytes(kUtf32.substr(unmarked), big_endian)}) {
                EXPECT_EQ(must(scene(bytes)).effect.emitters.at(0).name, "é불🔥");
            }
        }
        EXPECT_THAT(complaint(scene(wide_bytes<char16_t>(
                        u"\uFEFF\nemitter = [{ name = '불', size.expr = '1 + ?' }]", big_endian))),
                    HasSubstr("scene.toml:2:43:"));
    }
    // With no mark, only the first character need be ASCII.
    EXPECT_EQ(must(scene(wide_bytes<char16_t>(u"#불\nseed = 3", false))).effect.seed, 3U);
    const std::string cut = wide_bytes(kUtf16.substr(0, kUtf16.find(u'불') + 2), false);
    EXPECT_THAT(complaint(scene(cut)), AllOf(HasSubstr("scene.toml"), HasSubstr("damaged UTF-16")));
    EXPECT_THAT(complaint(scene(wide_bytes(kUtf16, false) + "x")), HasSubstr("whole"));
    EXPECT_EQ(must(scene("# Old Mac\rseed = 3\rtick_rate = 9\r")).effect.tick_rate, 9U);
}

TEST_F(Variants, ANameIsTheSameWholeOrInParts) {
    const EffectDesc effect = must(scene("[[emitter]]\non_death.emitter = '불티 Été'\n[[emitter]]\n"
                                         "name = '\u1107\u116E\u11AF\u1110\u1175 E\u0301te\u0301'"))
                                  .effect;
    EXPECT_EQ(effect.emitters.at(1).name, "불티 Été");
}

TEST_F(Variants, TheEffectsAndShadersThatASceneNamesMayBeInUtf16Too) {
    folder.write("fire.toml", wide_bytes<char16_t>(u"\uFEFF[[emitter]]\nname = '불'", false));
    EXPECT_EQ(
        must(scene("[[object]]\neffect = 'Fire.toml'")).objects.at(0).effect->emitters.at(0).name,
        "불");
    io::Assets assets;
    const io::Path shader = folder.write("a.hlsl", wide_bytes<char16_t>(u"\uFEFF// é", true));
    EXPECT_EQ(must(io::read_shader(assets, shader))->text, "// é");
}

TEST(Utf8, AnyCharacterSurvivesAndNothingElseIsOne) {
    constexpr char32_t kStep = 127;
    for (char32_t code = 1; code < 0x110000; code += kStep) {
        std::string text;
        io::append_utf8(text, code);
        std::string_view rest = text;
        const bool is_surrogate = code >= 0xD800 && code < 0xE000;
        ASSERT_EQ(io::take_character(rest), is_surrogate ? io::kMalformed : code);
    }
    for (std::string_view bytes :
         {"\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xF4\x90\x80\x80", "\xEB\xB6"}) {
        EXPECT_EQ(io::take_character(bytes), io::kMalformed);
    }
}

TEST_F(Variants, ALegacyCodePageIsHarmlessInACommentAndNamedInAValue) {
    // CP949, CP1252, and CP932 with a backslash as its second byte.
    EXPECT_EQ(must(scene("# \xBA\xD2\xC6\xBC it's\nseed = 4 # caf\xE9 \x95\x5C\n")).effect.seed,
              4U);
    const std::string message = complaint(scene("[[emitter]]\nname = '# \xBA\xD2'"));
    EXPECT_THAT(message, HasSubstr("scene.toml:2:11"));
    EXPECT_THAT(message, HasSubstr("code page"));
}

TEST_F(Variants, LetterCaseIsFreeInKeysAndChoicesButNotInNames) {
    const SceneDesc read = must(scene(R"(
        Properties = { Heat = 2, heat = 3 }
        OBJECT = [{ Mesh = "Sphere" }]
        [[Emitter]]
        Name = "Sparks"
        BLEND = "Additive"
        Shape = { Type = "BOX" }
        Mesh = "Cube"
        Texture = "Builtin:White"
        Size = { Over_Life = [[0, 1], [1, 2]] }
        Speed = { EXPR = "Heat + heat" })"));
    const EmitterDesc& emitter = read.effect.emitters.at(0);
    EXPECT_EQ(read.effect.properties.size(), 2U);
    EXPECT_EQ(read.objects.at(0).mesh.name, "sphere");
    EXPECT_EQ(emitter.name, "Sparks");
    EXPECT_EQ(emitter.blend, BlendMode::Additive);
    EXPECT_EQ(emitter.shape.type, ShapeType::Box);
    EXPECT_EQ(emitter.texture.name, "builtin:white");
    EXPECT_NE(emitter.mesh.value_or(MergedMesh{}).mesh, nullptr);
    EXPECT_NE(emitter.speed.expression, nullptr);
    expect_faults("", {{"[[emitter]]\nRate = 1\nrate = 2", "2:1: error[bad-value]", "again"},
                       {"[[Light]]\n[[LIGHT]]", "2:3: error[bad-value]", "letter case"},
                       {"[[Camera]]\nNEAR = 5\nFar = 5", "2:8: error[bad-value]", "not less"},
                       {"[[emitter]]\nStretch = 1", "2:1: error[bad-value]", "does nothing"},
                       {"Format = 2", "1:10: error[newer-format]", "format 2"}});
}

TEST_F(Variants, AFileIsFoundInOtherLetterCaseAndWithItsAccentsInParts) {
    const std::string png = write_texture("plain.png");
    const io::Path parted = folder.write("Textures/\u1107\u116E\u11AF cafe\u0301.PNG", png);
    const io::Path whole = folder.write("Textures/\uD2F0\u00F1.png", png);
    EXPECT_TRUE(equivalent(must(with_texture("textures\\\uBD88 CAF\u00C9.png")).source_files.at(1),
                           parted));
    EXPECT_TRUE(equivalent(
        must(with_texture("TEXTURES/\u1110\u1175n\u0303.png")).source_files.at(1), whole));
    EXPECT_THAT(complaint(with_texture("Textures/\uD2F0n.png")), HasSubstr("does not exist"));

    // Where a folder can hold both, neither is guessed at.
    if (!exists(folder / "PLAIN.png")) {
        folder.write("PLAIN.png", png);
        EXPECT_THAT(complaint(with_texture("Plain.png")), HasSubstr("letter case"));
    }
}

TEST(SyntaxHints, NameTheHabit) {
    expect_faults("[[emitter]]\n", {{"size = 0,5", "2:9:", "decimal comma"},
                                    {"speed = [0,05, 1]", "2:", "decimal comma"},
                                    {"position = [0,5, 1, 2]", "2:12:", "decimal comma"},
                                    {"color = [1, 0,5, 0]", "2:9:", "decimal comma"},
                                    {R"(texture = "art\smoke.png")", "2:", "backslash"},
                                    {R"(texture = "art\fire.png")", "2:11:", "backslash"},
                                    {"name = \u201Cfire\u201D", "2:8:", "typographic quote"},
                                    {"rate\u00A0= 1", "2:5:", "special space"},
                                    {"gravity = [0, \u22129, 0]", "2:15:", "typographic dash"},
                                    {"size = .5", "2:", "digit on each side"},
                                    {"size = 5.", "2:", "digit on each side"},
                                    {"outward = True", "2:", "lower case"},
                                    {"rate = 1 // many", "2:10:", "starts with #"},
                                    {"```", "2:1:", "Markdown"}});
    for (const char* color : {"[1,0,5,0]", "[1, 0, 5, 0]", "[0.5, 0,5, 0]"}) {
        EXPECT_EQ(complaint(io::parse_scene(fmt::format("[[emitter]]\ncolor = {}", color))),
                  "no error");
    }
}

TEST(SyntaxHints, FaultsOnWholeLinesAreReportedTogetherAndAnOpenListOnlyOnce) {
    const auto lines_at_fault = [](std::string_view text) {
        const Result<SceneDesc> scene = io::parse_scene(text);
        std::vector<std::uint32_t> lines;
        for (const Diagnostic& fault : scene ? Error() : scene.error()) {
            lines.push_back(fault.location.line);
        }
        return lines;
    };
    EXPECT_THAT(lines_at_fault("[[emitter]]\nsize = 0,5\nrate = 1\nblend = alpha\nx = [1 2]"),
                ElementsAre(2, 4, 5));
    EXPECT_THAT(lines_at_fault("[[emitter]]\nspeed = [1, 2\nrate = 1\nsize = 1"), ElementsAre(3));
}

TEST_F(Variants, AGltfMayBeSavedLoosely) {
    folder.write("Data/100%25 불.BIN", model.buffer + "padding");
    model.nodes = R"({"mesh": 0.0, "camera": null, "translation": [1, 2, 3e0]})";
    const std::string text = model.json(R"(, "uri": "data\\100%2525%20%EB%B6%88.bin")");
    const std::u16string wide(text.begin(), text.end());
    for (const std::string& bytes :
         {text, "\xEF\xBB\xBF" + text, wide_bytes<char16_t>(u"\uFEFF" + wide, false),
          model.json(R"(, "uri": "Data/100%25 불.BIN")"),
          model.json(R"(, "uri": "data:model/mesh;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAA\r\n)"
                     R"(AAAAAAAAgD8AAAAAAACAPwAAgD8AAAAA")")}) {
        const ModelPart read = must(load(bytes))->parts.at(0);
        EXPECT_EQ(read.model_from_mesh[3], glm::vec4(1, 2, 3, 1));
        EXPECT_EQ(read.mesh->vertices.at(2).position, glm::vec3(0, 1, 0));
    }
    EXPECT_THAT(complaint(load(model.json(R"(, "uri": "data:;base64,AA?A")"))),
                HasSubstr("base64"));
    EXPECT_THAT(complaint(load(model.json(R"(, "uri": "data:;base64,AAAA")"))),
                HasSubstr("3 bytes of 48"));
    EXPECT_THAT(complaint(load(R"({"asset": {"version": "1.0"}, "nodes": {}})")),
                HasSubstr("version 1.0"));
}

}  // namespace
}  // namespace bulti::testing
