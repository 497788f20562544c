// Names in any script: of files, and of the things in a scene.
#include "io/encoding.h"
#include "io/file_search.h"
#include "io/gltf/uri.h"
#include "io/scene_file.h"
#include "io/scratch.h"
#include "io/text.h"
#include "io/toml/toml_text.h"

#include <fmt/format.h>

namespace bulti::testing {
namespace {

TEST(Names, AFileIsFoundInAnyScriptWholeOrInPartsAndInAnyCase) {
    for (const auto& [one, other] : {std::pair{"\u30AC\u30B9.png", "\u30AB\u3099\u30B9.png"},
                                     {"kou\u0159.png", "KOUR\u030C.png"},
                                     {"l\u1EEDa.png", "LU\u031B\u0309A.PNG"},
                                     {"l\u1EEDa.png", "lu\u0309\u031Ba.png"},
                                     {"ОГОНЬ.png", "огонь.png"},
                                     {"ΚΑΠΝΌΣ.png", "καπνός.png"}}) {
        for (const auto& [stored, written] : {std::pair{one, other}, {other, one}}) {
            const Scratch folder;
            const io::Path file = folder.write(stored, "");
            EXPECT_TRUE(equivalent(io::find_file(folder / written), file)) << written;
        }
    }
    const Scratch folder;
    folder.write("\u30AC\u30B9.png", "");
    EXPECT_FALSE(exists(io::find_file(folder / "\u30AB\u30B9.png")));
}

TEST(Names, AReferenceMatchesInAnyScriptAndTheNameKeepsItsSeed) {
    for (const auto& [one, other] :
         {std::pair{"kou\u0159", "kour\u030C"}, {"\u30AC\u30B9", "\u30AB\u3099\u30B9"}}) {
        for (const auto& [name, reference] : {std::pair{one, other}, {other, one}}) {
            const EffectDesc effect =
                must(io::parse_scene(fmt::format(
                         "[[emitter]]\non_death.emitter = '{}'\n[[emitter]]\nname = '{}'",
                         reference, name)))
                    .effect;
            // The seed is a hash of these bytes.
            EXPECT_EQ(effect.emitters.at(1).name, name);
        }
    }
    const EffectDesc effect = must(io::parse_scene("[[emitter]]\nname = 'e\u0302\u0301 Y\u0308'\n"
                                                   "[[emitter]]\nname = '\u1EBF \u0178'"))
                                  .effect;
    EXPECT_EQ(effect.emitters.at(0).name, "\u00EA\u0301 \u0178");
    EXPECT_EQ(effect.emitters.at(1).name, "\u1EBF \u0178");
}

TEST(Names, AnyCharacterSurvivesBeingWrittenAsToml) {
    for (char32_t code = 1; code < 0x11000; code += code < 0x2100 ? 1 : 97) {
        std::string text = "a";
        io::append_utf8(text, code >= 0xD800 && code < 0xE000 ? U'"' : code);
        ASSERT_EQ(must(io::format::parse_value(io::toml_string(text))).text, text) << int(code);
    }
    EXPECT_EQ(io::toml_string("art/불 'a'.png"), "\"art/불 'a'.png\"");
    EXPECT_EQ(io::toml_string(""), "\"\"");
}

TEST(Names, OnlyWholePercentEscapesAreUndone) {
    EXPECT_EQ(io::gltf::decode_percents("a%20b+%EB%b6%88%2525"), "a b+불%25");
    for (const char* uri : {"100%", "50%z.png", "%4", "a%00b"}) {
        EXPECT_EQ(io::gltf::decode_percents(uri), uri);
    }
}

}  // namespace
}  // namespace bulti::testing
