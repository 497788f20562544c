#include "io/toml/toml_layout.h"

#include "io/encoding.h"
#include "io/toml/toml_text.h"

#include <algorithm>
#include <map>

namespace bulti::io::format {
namespace {

class LayoutScanner {
public:
    explicit LayoutScanner(std::string_view text) : text_(text) {}

    std::vector<Piece> scan() {
        offset_ = text_.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0;
        pieces_.push_back({.begin = offset_, .value = offset_, .end = offset_});
        std::size_t section = 0;
        for (skip_blanks(); offset_ < text_.size(); skip_blanks()) {
            if (next() == '[') {
                section = pieces_.size();
                read_header();
            } else {
                read_member(section);
            }
            pieces_[section].end = offset_;
        }
        return std::move(pieces_);
    }

private:
    [[nodiscard]] char next() const { return offset_ < text_.size() ? text_[offset_] : '\0'; }

    void skip_to(std::string_view stops) {
        offset_ = std::min(text_.find_first_of(stops, offset_), text_.size());
    }

    /// Comments and commas too.
    void skip_blanks() {
        while (true) {
            offset_ = std::min(text_.find_first_not_of(" \t\r\n,", offset_), text_.size());
            if (next() != '#') {
                return;
            }
            skip_to("\n");
        }
    }

    [[nodiscard]] bool at_string() const { return next() == '"' || next() == '\''; }

    /// Reads `a."b".c`, and stops at what follows it.
    std::vector<std::string> read_keys() {
        std::vector<std::string> keys;
        while (true) {
            skip_blanks();
            const std::size_t start = offset_;
            if (at_string()) {
                offset_ = end_of_text(text_, start) + 1;
                keys.push_back(
                    parse_value(text_.substr(start, offset_ - start)).value_or(Node()).text);
            } else {
                skip_to(" \t.=]");
                keys.emplace_back(text_.substr(start, offset_ - start));
            }
            skip_blanks();
            if (next() != '.') {
                return keys;
            }
            ++offset_;
        }
    }

    void read_header() {
        Piece section{.begin = offset_, .value = offset_};
        const bool adds_to_list = text_.substr(offset_).starts_with("[[");
        const std::size_t brackets = adds_to_list ? 2 : 1;
        offset_ += brackets;
        const std::vector<std::string> keys = read_keys();
        offset_ += brackets;
        for (const std::string& key : keys) {
            section.path.emplace_back(key);
            if (adds_to_list && &key == &keys.back()) {
                ++list_sizes_[section.path];
            }
            if (const auto list = list_sizes_.find(section.path); list != list_sizes_.end()) {
                section.path.emplace_back(list->second - 1);
            }
        }
        pieces_.push_back(std::move(section));
    }

    void read_member(std::size_t holder) {
        Piece member{.path = pieces_[holder].path, .holder = holder, .begin = offset_};
        for (std::string& key : read_keys()) {
            member.path.emplace_back(std::move(key));
        }
        ++offset_;  // The equals sign.
        skip_blanks();
        read_value(std::move(member));
    }

    void read_value(Piece piece) {
        const std::size_t self = pieces_.size();
        const bool is_list = next() == '[';
        const bool is_table = next() == '{';
        piece.kind = is_list    ? PieceKind::List
                     : is_table ? PieceKind::InlineTable
                                : PieceKind::Scalar;
        piece.value = offset_;
        pieces_.push_back(std::move(piece));
        if (is_list || is_table) {
            ++offset_;
            std::size_t count = 0;
            for (skip_blanks(); next() != ']' && next() != '}' && next() != '\0'; skip_blanks()) {
                if (is_table) {
                    read_member(self);
                } else {
                    read_value(
                        {.path = pieces_[self].path / count++, .holder = self, .begin = offset_});
                }
            }
            ++offset_;
        } else if (at_string()) {
            offset_ = end_of_text(text_, offset_) + 1;
        } else {
            skip_to(",]}#\r\n");  // A date may hold a space.
            offset_ = text_.find_last_not_of(" \t", offset_ - 1) + 1;
        }
        pieces_[self].end = offset_;
    }

    std::string_view text_;
    std::size_t offset_ = 0;
    std::vector<Piece> pieces_;
    std::map<KeyPath, std::size_t> list_sizes_;  ///< Of the lists made of [[headers]].
};

}  // namespace

const Node* find_node(const Node& root, const KeyPath& path) {
    const Node* node = &root;
    for (const KeyStep& step : path) {
        if (const std::size_t* const index = std::get_if<std::size_t>(&step)) {
            const bool present = node->type == NodeType::Array && *index < node->items.size();
            node = present ? &node->items[*index] : nullptr;
        } else {
            node = node->find(std::get<std::string>(step));
        }
        if (node == nullptr) {
            break;
        }
    }
    return node;
}

KeyPath operator/(KeyPath path, KeyStep step) {
    path.push_back(std::move(step));
    return path;
}

bool is_within(const KeyPath& path, const KeyPath& ancestor) {
    return path.size() >= ancestor.size() &&
           std::equal(ancestor.begin(), ancestor.end(), path.begin());
}

std::vector<Piece> lay_out(std::string_view text) {
    return LayoutScanner(text).scan();
}

}  // namespace bulti::io::format
