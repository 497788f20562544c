#include "io/toml/document.h"

#include "io/encoding.h"
#include "io/text.h"
#include "io/toml/syntax_hints.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

namespace bulti::io::format {
namespace {

/// The parser recurses once for each part of a dotted key, and sets no limit of its own.
constexpr std::size_t kMaxKeyParts = 16;

/// The parser's own limit is 256, and counts the innermost value too.
constexpr std::size_t kMaxNesting = 255;

/// A value costs a few hundred bytes while it is read.
constexpr std::size_t kMaxValues = 4'000'000;

/// Refuses what would exhaust the parser's stack or the memory.
Result<void> check_limits(std::string_view text, const std::string& file) {
    std::size_t key_parts = 1;
    std::size_t values = 0;
    std::size_t depth = 0;
    for (std::size_t offset = 0; offset < text.size(); ++offset) {
        const char byte = text[offset];
        if (byte == '#' || byte == '"' || byte == '\'') {
            offset = end_of_text(text, offset);
        } else if (byte == '.') {
            ++key_parts;
        } else if (byte == '=' || byte == ',' || byte == '[' || byte == '\n') {
            // Each part of a key makes a table. The dots before a comma are a number's.
            const bool ends_key = byte == '=' || (byte == '\n' && depth == 0);
            values += (ends_key ? key_parts - 1 : 0) + (byte == '\n' ? 0 : 1);
            key_parts = 1;
        }
        depth += byte == '[' || byte == '{' ? 1 : 0;
        depth -= depth > 0 && (byte == ']' || byte == '}') ? 1 : 0;
        if (depth > kMaxNesting) {
            return fail(Code::OverLimit,
                        fmt::format("lists and tables are nested over {} deep", kMaxNesting),
                        "look for a bracket that is never closed", locate(text, offset, file));
        }
        if (key_parts > kMaxKeyParts) {
            return fail(Code::OverLimit, fmt::format("a key has over {} parts", kMaxKeyParts),
                        "check that it is the right file", locate(text, offset, file));
        }
        if (values > kMaxValues) {
            return fail(Code::OverLimit, fmt::format("the file has over {} values", kMaxValues),
                        "put large geometry in a glTF model", locate(text, offset, file));
        }
    }
    return {};
}

/// Counted from 1, and without its line feed. Empty past the end.
std::string_view line_of(std::string_view text, std::uint32_t number) {
    for (; number > 1; --number) {
        text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    }
    return text.substr(0, text.find('\n'));
}

Position position_of(const toml::source_region& region) {
    return {region.begin.line, region.begin.column};
}

Node convert(const toml::node& source) {
    Node node{.position = position_of(source.source())};
    if (const toml::table* table = source.as_table()) {
        node.items.reserve(table->size());
        for (const auto& [key, value] : *table) {
            Node& member = node.items.emplace_back(convert(value));
            member.key = key.str();
            member.key_position = position_of(key.source());
        }
        std::ranges::sort(node.items, {}, &Node::key_position);
    } else if (const toml::array* array = source.as_array()) {
        node.type = NodeType::Array;
        node.items.reserve(array->size());
        for (const toml::node& element : *array) {
            node.items.push_back(convert(element));
        }
    } else if (source.is_number()) {
        node.type = NodeType::Number;
        node.number = source.is_integer() ? static_cast<double>(source.as_integer()->get())
                                          : source.as_floating_point()->get();
    } else if (source.is_boolean()) {
        node.type = NodeType::Boolean;
        node.boolean = source.as_boolean()->get();
    } else if (source.is_string()) {
        node.type = NodeType::Text;
        node.text = source.as_string()->get();
    } else {
        node.type = NodeType::Date;
    }
    return node;
}

Result<Node> parse_toml(std::string_view text, const std::string& file) {
    try {
        return convert(toml::parse(text));
    } catch (const toml::parse_error& error) {
        const Position position = position_of(error.source());
        return fail(Code::Syntax, printable(error.description()),
                    syntax_hint(line_of(text, position.line), position.column),
                    {file, position.line, position.column});
    }
}

/// The parser stops at its first fault. If that is in a whole `key = value` line, the rest of the
/// file means the same without the line, and can be tried again.
void add_later_faults(std::string text, Error& faults) {
    constexpr std::size_t kMaxRereadBytes = 1 << 20;
    constexpr std::size_t kMaxSyntaxFaults = 20;
    while (text.size() <= kMaxRereadBytes && faults.size() < kMaxSyntaxFaults) {
        const Location place = faults.back().location;
        const std::string_view line = line_of(text, place.line);
        const auto count = [line](char letter) { return std::ranges::count(line, letter); };
        const bool is_whole = line.find('=') < line.find_first_of("[{") &&
                              count('[') == count(']') && count('{') == count('}') &&
                              line.find("\"\"\"") == line.find("'''");
        const auto start = static_cast<std::size_t>(line.data() - text.data());
        // What is left open above the line would be blamed on every line after it.
        if (!is_whole || !parse_toml(std::string_view(text).substr(0, start), {})) {
            return;
        }
        text.erase(start, line.size());
        // The line may have opened a string, which hid the rest from the first check.
        if (const Result<void> within = check_limits(text, place.file); !within) {
            faults.push_back(within.error()[0]);
            return;
        }
        const Result<Node> rest = parse_toml(text, place.file);
        if (rest) {
            return;
        }
        faults.push_back(rest.error()[0]);
    }
}

}  // namespace

std::size_t end_of_text(std::string_view text, std::size_t start) {
    const char opener = text[start];
    if (opener == '#') {
        return std::min(text.find('\n', start), text.size()) - 1;
    }
    const std::string triple(3, opener);
    const std::string closer = text.substr(start, 3) == triple ? triple : std::string(1, opener);
    std::size_t offset = start + closer.size();
    while (offset < text.size() && !text.substr(offset).starts_with(closer)) {
        offset += opener == '"' && text[offset] == '\\' ? 2 : 1;
    }
    // A multi-line string may end in quotes of its own.
    while (closer == triple && offset + 3 < text.size() && text[offset + 3] == opener) {
        ++offset;
    }
    return offset + closer.size() - 1;
}

const Node* Node::find(std::string_view member) const {
    auto found = std::ranges::find(items, member, &Node::key);
    if (found == items.end()) {
        found = std::ranges::find_if(
            items, [member](const Node& item) { return same_but_for_case(item.key, member); });
    }
    return type != NodeType::Table || found == items.end() ? nullptr : &*found;
}

std::string summary(const Node& node) {
    switch (node.type) {
        case NodeType::Boolean:
            return node.boolean ? "true" : "false";
        case NodeType::Number:
            return fmt::format("{}", node.number);
        case NodeType::Text:
            return "the text " + quote(node.text);
        case NodeType::Date:
            return "a date or a time";
        case NodeType::Array:
            return fmt::format("a list of {}", node.items.size());
        case NodeType::Table:
            break;
    }
    return "a table";
}

Result<Node> parse_document(std::string_view bytes, const std::string& file) {
    BULTI_TRY_ASSIGN(const std::string_view text, utf8_text(bytes, file));
    BULTI_TRY(check_limits(text, file));
    Result<Node> root = parse_toml(text, file);
    if (!root) {
        add_later_faults(std::string(text), root.error());
    }
    return root;
}

Result<std::string> clean_text(std::string_view bytes) {
    BULTI_TRY_ASSIGN(std::string text, to_utf8(bytes));
    for (std::size_t offset = text.find_first_of("#\"'"); offset < text.size();) {
        const std::size_t end = std::min(end_of_text(text, offset) + 1, text.size());
        std::string_view rest = std::string_view(text).substr(offset, end - offset);
        while (text[offset] == '#' && !rest.empty()) {
            if (take_character(rest) == kMalformed) {
                text[end - rest.size() - 1] = '?';
            }
        }
        offset = text.find_first_of("#\"'", end);
    }
    return text;
}

}  // namespace bulti::io::format
