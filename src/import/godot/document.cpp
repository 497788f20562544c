#include "import/godot/document.h"

#include "io/binary.h"
#include "io/encoding.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>

namespace bulti::io::importer::godot {
namespace {

constexpr std::size_t kMaxDocumentValues = 4'000'000;  ///< Not counting packed numbers.
constexpr std::size_t kMaxPackedNumbers = 32'000'000;
constexpr int kMaxValueDepth = 64;

constexpr double kOldestFormat = 3;
constexpr double kNewestFormat = 4;

/// Joins surrogate pairs. A lone surrogate becomes U+FFFD.
void append_utf16(std::u16string_view units, std::string& text) {
    for (std::size_t index = 0; index < units.size(); ++index) {
        std::uint32_t code = units[index];
        if (code >> 10U == 0x36 && index + 1 < units.size() && units[index + 1] >> 10U == 0x37) {
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (units[++index] & 0x3FFU);
        } else if (code >> 11U == 0x1B) {
            code = 0xFFFD;
        }
        append_utf8(text, code);
    }
}

bool is_word_character(char character) {
    return (character >= '0' && character <= '9') || (character >= 'a' && character <= 'z') ||
           (character >= 'A' && character <= 'Z') || character == '_' || character == '.' ||
           character == '+' || character == '-';
}

std::optional<double> number_of(std::string_view word) {
    constexpr double kEndless = std::numeric_limits<double>::infinity();
    if (word == "inf_neg") {
        return -kEndless;
    }
    double number = 0.0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (word.empty() || end != word.data() + word.size()) {
        return std::nullopt;
    }
    if (error == std::errc::result_out_of_range) {
        const bool is_tiny = word.find('-', 1) != std::string_view::npos ||
                             word.starts_with("0.") || word.starts_with("-0.");
        return (word.starts_with('-') ? -1.0 : 1.0) * (is_tiny ? 0.0 : kEndless);
    }
    return number;
}

class Parser {
public:
    Parser(std::string_view text, std::string file) : text_(text), file_(std::move(file)) {}

    Result<std::vector<Section>> sections() {
        std::vector<Section> found;
        while (peek() != '\0') {
            if (peek() == '[') {
                BULTI_TRY_ASSIGN(Section section, heading());
                found.push_back(std::move(section));
            } else if (found.empty()) {
                return expected("a heading such as [gd_scene format=3]");
            } else {
                BULTI_TRY_ASSIGN(std::string name, property_name());
                BULTI_TRY_ASSIGN(found.back().values[std::move(name)], value(0));
            }
        }
        return found;
    }

private:
    /// The next character that is not space or a comment, or 0 at the end.
    char peek() {
        while (offset_ < text_.size()) {
            const char next = text_[offset_];
            if (next == ';') {
                offset_ = std::min(text_.find_first_of("\r\n", offset_), text_.size());
            } else if (next == ' ' || next == '\t' || next == '\r' || next == '\n') {
                ++offset_;
            } else {
                return next;
            }
        }
        return '\0';
    }

    bool accept(char wanted) {
        const bool found = peek() == wanted;
        offset_ += found ? 1 : 0;
        return found;
    }

    std::string_view word() {
        peek();
        const std::size_t start = offset_;
        while (offset_ < text_.size() && is_word_character(text_[offset_])) {
            ++offset_;
        }
        return text_.substr(start, offset_ - start);
    }

    [[nodiscard]] Failure expected(std::string_view what) const {
        return fail(
            Code::Syntax,
            fmt::format("{}expected {}", offset_ < text_.size() ? "" : "the file ends; ", what),
            "check that Godot opens the file, and save it from there",
            locate(text_, offset_, file_));
    }

    [[nodiscard]] Failure over_limit(std::string message) const {
        return fail(Code::OverLimit, std::move(message),
                    "save the effect's branch as a scene of its own",
                    locate(text_, offset_, file_));
    }

    Result<Section> heading() {
        const std::string_view passed = text_.substr(counted_, offset_ - counted_);
        line_ += static_cast<std::uint32_t>(std::ranges::count(passed, '\n'));
        counted_ = offset_;
        accept('[');
        Section section{
            .tag = std::string(word()), .attributes = {Kind::Dictionary}, .line = line_};
        if (++values_ > kMaxDocumentValues) {
            return too_many_values();
        }
        while (!accept(']')) {
            const std::string_view key = word();
            if (key.empty() || !accept('=')) {
                return expected("name=value or ']'");
            }
            BULTI_TRY_ASSIGN(Value attribute, value(0));
            section.attributes.items.push_back({.kind = Kind::Text, .text = std::string(key)});
            section.attributes.items.push_back(std::move(attribute));
        }
        return section;
    }

    Result<std::string> property_name() {
        std::string name;
        if (peek() == '"') {
            BULTI_TRY_ASSIGN(name, quoted());
        } else {
            const std::size_t end =
                std::min(text_.find_first_of("= \t\r\n", offset_), text_.size());
            name = text_.substr(offset_, end - offset_);
            offset_ = end;
        }
        if (name.empty() || !accept('=')) {
            return expected("name = value");
        }
        return name;
    }

    /// The four digits after \u.
    Result<char16_t> code_unit() {
        const std::string_view digits = text_.substr(offset_, 4);
        unsigned code = 0;
        const char* end =
            std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
        if (end - digits.data() != 4) {
            return expected("four hexadecimal digits");
        }
        offset_ += 4;
        return static_cast<char16_t>(code);
    }

    Result<std::string> quoted() {
        const std::size_t start = offset_++;
        std::string text;
        while (offset_ < text_.size() && text_[offset_] != '"') {
            std::u16string units;
            while (text_.substr(offset_).starts_with("\\u")) {
                offset_ += 2;
                BULTI_TRY_ASSIGN(const char16_t unit, code_unit());
                units += unit;
            }
            if (!units.empty()) {
                append_utf16(units, text);
                continue;
            }
            const char character = text_[offset_++];
            // Godot itself escapes only these two. Any other backslash is kept, for it is more
            // likely to part folders than to stand for a control character.
            const bool escapes = character == '\\' && offset_ < text_.size() &&
                                 (text_[offset_] == '\\' || text_[offset_] == '"');
            text += escapes ? text_[offset_++] : character;
        }
        if (offset_ == text_.size()) {
            offset_ = start;
            return expected("this string to be closed");
        }
        ++offset_;
        return text;
    }

    [[nodiscard]] Failure too_many_values() const {
        return over_limit(fmt::format("the file has more than {} values, or {} packed numbers",
                                      kMaxDocumentValues, kMaxPackedNumbers));
    }

    /// Values up to `close`. A colon parts them as a comma does, which also covers Object(...).
    Result<Value> sequence(Value whole, char close, int depth) {
        while (!accept(close)) {
            BULTI_TRY_ASSIGN(Value item, value(depth + 1));
            if (whole.kind == Kind::Call && item.kind == Kind::Number) {
                whole.numbers.push_back(item.number);
                --values_;
                ++packed_;
            } else {
                whole.items.push_back(std::move(item));
            }
            if (!accept(',') && !accept(':') && peek() != close) {
                return expected(fmt::format("',' or '{}'", close));
            }
        }
        return whole;
    }

    Result<Value> value(int depth) {
        if (depth > kMaxValueDepth) {
            return over_limit(fmt::format("values are nested more than {} deep", kMaxValueDepth));
        }
        if (++values_ > kMaxDocumentValues || packed_ > kMaxPackedNumbers) {
            return too_many_values();
        }
        if (accept('[')) {
            return sequence({Kind::List}, ']', depth);
        }
        if (accept('{')) {
            return sequence({Kind::Dictionary}, '}', depth);
        }
        const bool marked = accept('&') || accept('^') || accept('@');
        if (peek() == '"') {
            BULTI_TRY_ASSIGN(std::string text, quoted());
            return Value{.kind = Kind::Text, .text = std::move(text)};
        }
        return marked ? expected("a string") : unquoted(depth);
    }

    Result<Value> unquoted(int depth) {
        const std::string_view name = word();
        if (name == "true" || name == "false") {
            return Value{.kind = Kind::Boolean, .number = name == "true" ? 1.0 : 0.0};
        }
        if (name == "null" || name == "nil") {
            return Value{};
        }
        if (const std::optional<double> number = number_of(name)) {
            return Value{.kind = Kind::Number, .number = *number};
        }
        if ((name == "Array" || name == "Dictionary") && accept('[')) {
            // The element types, and then the contents in parentheses.
            BULTI_TRY(sequence({Kind::List}, ']', depth));
            if (!accept('(')) {
                return expected("'('");
            }
            BULTI_TRY_ASSIGN(Value wrapper, sequence({Kind::List}, ')', depth));
            return wrapper.items.empty() ? Value{} : std::move(wrapper.items.front());
        }
        if (!name.empty() && accept('(')) {
            return sequence({.kind = Kind::Call, .text = std::string(name)}, ')', depth);
        }
        if (name.empty() || depth == 0) {
            offset_ = name.data() - text_.data();
            return expected("a value");
        }
        return Value{.kind = Kind::Text, .text = std::string(name)};  // The name of a type.
    }

    std::string_view text_;
    std::string file_;
    std::size_t offset_ = 0;
    std::size_t counted_ = 0;  ///< Where `line_` has been counted to.
    std::uint32_t line_ = 1;
    std::size_t values_ = 0;
    std::size_t packed_ = 0;
};

}  // namespace

const Value& Value::at(std::string_view key) const {
    static const Value nothing;
    for (std::size_t index = 0; kind == Kind::Dictionary && index + 1 < items.size(); index += 2) {
        if (items[index].kind == Kind::Text && items[index].text == key) {
            return items[index + 1];
        }
    }
    return nothing;
}

std::string_view Value::inner_text() const {
    if (kind == Kind::Call) {
        return items.empty() ? std::string_view() : items.front().text;
    }
    return text;
}

std::string packed_bytes(const Value& array) {
    std::string bytes = decode_base64(array.inner_text()).value_or("");
    for (const double number : array.numbers) {
        bytes += static_cast<char>(number >= 0.0 && number <= 255.0 ? static_cast<int>(number) : 0);
    }
    return bytes;
}

Result<Document> parse_document(std::string_view bytes, const Path& path) {
    const std::string file = utf8_from_path(path);
    if (bytes.starts_with("RSRC") || bytes.starts_with("RSCC")) {
        return fail(Code::Unsupported, "this is one of Godot's binary files",
                    "open it in Godot and save it as .tscn or .tres", {file});
    }
    BULTI_TRY_ASSIGN(const std::string text, decode_text(bytes, file));
    BULTI_TRY_ASSIGN(std::vector<Section> sections, Parser(text, file).sections());
    return Document{path, std::move(sections)};
}

Result<Document> read_resource_document(const Path& path) {
    BULTI_TRY_ASSIGN(const std::string bytes, read_file(path, kMaxDocumentBytes));
    BULTI_TRY_ASSIGN(Document document, parse_document(bytes, path));
    const Section* const first = document.sections.empty() ? nullptr : &document.sections.front();
    const Location place{utf8_from_path(path), first != nullptr ? first->line : 0, 1};
    if (first == nullptr || (first->tag != "gd_scene" && first->tag != "gd_resource")) {
        return fail(Code::Syntax, "this is not a Godot scene or resource",
                    "name a .tscn or .tres file", place);
    }
    const Value& format = first->attributes.at("format");
    if (format.kind == Kind::Number && format.number < kOldestFormat) {
        return fail(Code::Unsupported,
                    fmt::format("this file is from Godot 3 or earlier (format={})", format.number),
                    "convert the project with Godot 4, and save the scene there", place);
    }
    if (format.number > kNewestFormat) {
        return fail(Code::NewerFormat,
                    fmt::format("the file has format={}, and Godot 4 writes 3 or 4", format.number),
                    "save it with Godot 4, or use a newer Bulti", place);
    }
    return document;
}

}  // namespace bulti::io::importer::godot
