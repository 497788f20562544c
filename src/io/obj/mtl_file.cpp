#include "io/obj/mtl_file.h"

#include "io/obj/words.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>

namespace bulti::io::obj {
namespace {

/// Each takes two kilobytes.
constexpr std::size_t kMaxMtlMaterials = 65536;

enum class MtlValue : std::uint8_t { Name, Number, Color, Map };

struct MtlKeyword {
    std::string_view word;
    MtlValue value;
};

/// Those that are used or noted, as tinyobjloader spells them.
constexpr auto kMtlKeywords = std::to_array<MtlKeyword>({
    {"newmtl", MtlValue::Name}, {"Kd", MtlValue::Color},   {"Ke", MtlValue::Color},
    {"Ns", MtlValue::Number},   {"d", MtlValue::Number},   {"Tr", MtlValue::Number},
    {"Pr", MtlValue::Number},   {"Pm", MtlValue::Number},  {"map_Kd", MtlValue::Map},
    {"map_Ke", MtlValue::Map},  {"map_d", MtlValue::Map},  {"map_bump", MtlValue::Map},
    {"bump", MtlValue::Map},    {"norm", MtlValue::Map},   {"map_Pr", MtlValue::Map},
    {"map_Pm", MtlValue::Map},  {"map_Ks", MtlValue::Map}, {"map_Ns", MtlValue::Map},
    {"disp", MtlValue::Map},
});

/// One number stands for all three of a colour.
Result<std::string> checked_numbers(std::string_view line, int count) {
    std::string numbers;
    std::string_view word;
    for (int index = 0; index < count; ++index) {
        word = trimmed(line).empty() ? word : take_word(line);
        const std::optional<float> number = number_in(word);
        if (!number) {
            return bad_number(word, "a number");
        }
        numbers += fmt::format(" {}", *number);
    }
    return numbers;
}

Result<std::string> checked_map(std::string_view line) {
    constexpr float kMaxOption = 1e6F;
    std::string arguments(trimmed(line));
    std::string name;
    tinyobj::texture_option_t options{};
    // Exporters write an empty statement for an empty slot.
    const bool has_name =
        arguments.empty() || tinyobj::ParseTextureNameAndOption(&name, &options, arguments.c_str());
    const std::array numbers{options.scale[0], options.scale[1], options.origin_offset[0],
                             options.origin_offset[1], options.bump_multiplier};
    if (!has_name ||
        !std::ranges::all_of(numbers, [](float number) { return std::abs(number) < kMaxOption; })) {
        return fail(Code::DamagedFile, "this map's options cannot be read",
                    "give -s and -o three numbers each, and then the file's name");
    }
    return arguments;
}

/// What follows the keyword, as tinyobjloader reads it rightly.
Result<std::string> checked_arguments(MtlValue value, std::string_view line) {
    switch (value) {
        case MtlValue::Name:
            return fmt::format("{}\nKd 1 1 1\nNs 0\nPr -1", trimmed(line));
        case MtlValue::Number:
            return checked_numbers(without_comment(line), 1);
        case MtlValue::Color:
            return checked_numbers(without_comment(line), 3);
        case MtlValue::Map:
            break;
    }
    return checked_map(line);
}

}  // namespace

Result<std::vector<tinyobj::material_t>> parse_mtl(std::string_view bytes) {
    BULTI_TRY_ASSIGN(const std::string text, plain_text(bytes));
    std::stringstream statements;
    std::size_t count = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t offset = text.size() - rest.size();
        std::string_view line = take_part(rest, "\r\n");
        const std::string_view word = take_word(line);
        const auto keyword = std::ranges::find_if(kMtlKeywords, [word](const MtlKeyword& known) {
            return same_but_for_case(known.word, word);
        });
        if (keyword == kMtlKeywords.end()) {
            continue;
        }
        Result<std::string> arguments = checked_arguments(keyword->value, line);
        count += keyword->value == MtlValue::Name ? 1 : 0;
        if (count > kMaxMtlMaterials) {
            arguments = fail(Code::OverLimit,
                             fmt::format("the file has over {} materials", kMaxMtlMaterials),
                             "export only those that the model uses");
        }
        if (!arguments) {
            arguments.error()[0].location.line = locate(text, offset, {}).line;
            return Failure(std::move(arguments.error()));
        }
        statements << keyword->word << ' ' << *arguments << '\n';
    }
    std::map<std::string, int> numbers;
    std::vector<tinyobj::material_t> materials;
    std::string messages;
    tinyobj::LoadMtl(&numbers, &materials, &statements, &messages, &messages);
    return materials;
}

}  // namespace bulti::io::obj
