#include "io/toml/toml_edit.h"

#include "core/assert.h"
#include "io/toml/toml_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace bulti::io::format {
namespace {

bool is_index(const KeyStep& step) {
    return std::holds_alternative<std::size_t>(step);
}

/// Leaves out places in lists, as a header does.
std::string dotted_keys(std::span<const KeyStep> steps) {
    std::string keys;
    for (const KeyStep& step : steps) {
        if (!is_index(step)) {
            keys += (keys.empty() ? "" : ".") + key_to_toml(std::get<std::string>(step));
        }
    }
    return keys;
}

/// The reader takes a key in any letter case, and the text must be searched for it as it stands.
KeyPath as_written(const Node& root, const KeyPath& path) {
    KeyPath written;
    for (const KeyStep& step : path) {
        const Node* const node = is_index(step) ? nullptr : find_node(root, written / step);
        written.push_back(node == nullptr ? step : KeyStep(node->key));
    }
    return written;
}

class TextEditor {
public:
    explicit TextEditor(std::string text)
        : text_(std::move(text)),
          newline_(text_.find("\r\n") != std::string::npos ? "\r\n" : "\n"),
          pieces_(lay_out(text_)) {}

    /// Turns `before`, which is what stands at `path`, into `after`.
    void change(const KeyPath& path, const Node& before, const Node& after) {
        if (same_value(before, after)) {
            return;
        }
        const Piece* const piece = find(path);
        const bool is_inline = piece != nullptr && piece->kind != PieceKind::Section;
        const auto shared = [&](const Node& member) { return after.find(member.key) != nullptr; };
        if (before.type == NodeType::Table && after.type == NodeType::Table &&
            (piece != nullptr || std::ranges::any_of(before.items, shared))) {
            change_members(path, before, after);
        } else if (before.type == NodeType::Array && after.type == NodeType::Array && is_inline) {
            change_items(path, before.items, after.items);
        } else if (is_inline) {
            splice(piece->value, piece->end, to_toml(after));
        } else if (is_index(path.back()) ||
                   (before.type == NodeType::Array && before.items.size() == after.items.size() &&
                    after.type == NodeType::Array)) {
            change_sections(path, before, after);
        } else {
            remove(path);
            add(path, after);
        }
    }

    /// Nothing stands at `path` yet.
    void add(const KeyPath& path, const Node& value) {
        const std::size_t holder = deepest_holder(path);
        const std::size_t first_key = pieces_[holder].path.size();
        if (pieces_[holder].kind > PieceKind::InlineTable ||
            std::any_of(path.begin() + std::ssize(pieces_[holder].path), path.end(), is_index)) {
            refused_ = true;
            return;
        }
        // Tables that dotted keys have begun must go on in that way. New ones are written inline.
        KeyPath written = path;
        Node nested = value;
        while (written.size() > first_key + 1 &&
               last_within({written.begin(), written.end() - 1}) == nullptr) {
            nested = table_node(std::get<std::string>(written.back()), std::move(nested));
            written.pop_back();
        }
        if (written.size() == 1 && nested.type == NodeType::Table) {
            add_section(text_.size(), fmt::format("[{}]", dotted_keys(written)), nested);
            return;
        }
        const std::string member = fmt::format(
            "{} = {}", dotted_keys(std::span(written).subspan(first_key)), to_toml(nested));
        if (pieces_[holder].kind == PieceKind::Section) {
            add_line(holder, member);
        } else {
            add_item(holder, members_of(holder).size(), member);
        }
    }

    void append(const KeyPath& path, const Node* list, const Node& item) {
        const Piece* const piece = find(path);
        const bool as_section = item.type == NodeType::Table && piece == nullptr &&
                                (list != nullptr || path.size() == 1);
        if (list != nullptr && list->type != NodeType::Array) {
            refused_ = true;
        } else if (as_section) {
            const Piece* const last = last_within(path);
            add_section(last == nullptr ? text_.size() : next_line(section_of(*last).end),
                        fmt::format("[[{}]]", dotted_keys(path)), item);
        } else if (piece != nullptr) {
            add_item(index_of(*piece), list->items.size(), to_toml(item));
        } else {
            add(path, list_node({item}));
        }
    }

    void remove(const KeyPath& path) {
        // From the end, so that the places of the others in their lists stay the same.
        while (const Piece* const last = last_within(path)) {
            const Piece* outermost = last;
            while (outermost->kind != PieceKind::Section &&
                   is_within(pieces_[outermost->holder].path, path)) {
                outermost = &pieces_[outermost->holder];
            }
            const bool is_whole = outermost->path == path;
            erase(*outermost);
            if (is_whole && is_index(path.back())) {
                break;  // The next item has taken its place.
            }
        }
    }

    Result<std::string> finish(const KeyPath& path) {
        if (refused_ || !parse_document(text_, {})) {
            return fail(
                Code::BadValue,
                fmt::format("'{}' cannot be changed, as the file is written", dotted_keys(path)),
                "change it in a text editor");
        }
        return std::move(text_);
    }

private:
    [[nodiscard]] const Piece* find(const KeyPath& path) const {
        const auto found = std::ranges::find(pieces_, path, &Piece::path);
        return found == pieces_.end() ? nullptr : &*found;
    }

    [[nodiscard]] const Piece* last_within(const KeyPath& path) const {
        const auto found = std::find_if(pieces_.rbegin(), pieces_.rend(), [&](const Piece& piece) {
            return is_within(piece.path, path);
        });
        return found == pieces_.rend() ? nullptr : &*found;
    }

    [[nodiscard]] std::size_t index_of(const Piece& piece) const { return &piece - pieces_.data(); }

    [[nodiscard]] const Piece& section_of(const Piece& piece) const {
        std::size_t index = index_of(piece);
        while (pieces_[index].kind != PieceKind::Section) {
            index = pieces_[index].holder;
        }
        return pieces_[index];
    }

    [[nodiscard]] std::size_t deepest_holder(const KeyPath& path) const {
        std::size_t deepest = 0;
        for (const Piece& piece : pieces_) {
            if (is_within(path, piece.path) && piece.path.size() > pieces_[deepest].path.size()) {
                deepest = index_of(piece);
            }
        }
        return deepest;
    }

    [[nodiscard]] std::vector<const Piece*> members_of(std::size_t holder) const {
        std::vector<const Piece*> members;
        for (const Piece& piece : pieces_) {
            if (piece.holder == holder && piece.kind != PieceKind::Section) {
                members.push_back(&piece);
            }
        }
        return members;
    }

    [[nodiscard]] std::size_t line_start(std::size_t offset) const {
        const std::size_t start = offset == 0 ? 0 : text_.rfind('\n', offset - 1) + 1;
        return std::max(start, pieces_[0].begin);
    }

    [[nodiscard]] std::size_t next_line(std::size_t offset) const {
        return std::min(text_.find('\n', offset), text_.size() - 1) + 1;
    }

    /// The first character from `offset` that is not a space, with '\n' for the end of a line.
    [[nodiscard]] char first_from(std::size_t offset) const {
        const std::size_t found = text_.find_first_not_of(" \t\r", offset);
        return found == std::string::npos ? '\n' : text_[found];
    }

    [[nodiscard]] bool opens_line(std::size_t offset) const {
        return text_.find_first_not_of(" \t", line_start(offset)) == offset;
    }

    [[nodiscard]] std::string indent_of(std::size_t offset) const {
        const std::size_t start = line_start(offset);
        return text_.substr(start, text_.find_first_not_of(" \t", start) - start);
    }

    /// Where the comment directly above a header begins. One that opens the file is the file's.
    [[nodiscard]] std::size_t heading_start(const Piece& section) const {
        const std::size_t earliest = pieces_[index_of(section) - 1].end;
        const std::size_t header = line_start(section.begin);
        std::size_t start = header;
        while (start > earliest && line_start(start - 1) >= earliest &&
               first_from(line_start(start - 1)) == '#') {
            start = line_start(start - 1);
        }
        return start == pieces_[0].begin ? header : start;
    }

    /// Every piece is stale afterwards.
    void splice(std::size_t begin, std::size_t end, const std::string& replacement) {
        text_.replace(begin, end - begin, replacement);
        pieces_ = lay_out(text_);
    }

    void insert_lines(std::size_t offset, const std::string& lines) {
        splice(offset, offset, (offset == line_start(offset) ? "" : newline_) + lines);
    }

    void add_section(std::size_t offset, const std::string& header, const Node& table) {
        const bool follows_gap =
            offset == pieces_[0].begin || first_from(line_start(offset - 1)) == '\n';
        std::string lines = (follows_gap ? "" : newline_) + header + newline_;
        for (const Node& member : table.items) {
            lines += fmt::format("{} = {}{}", key_to_toml(member.key), to_toml(member), newline_);
        }
        insert_lines(offset, lines);
    }

    void add_line(std::size_t section, const std::string& member) {
        const std::vector<const Piece*> members = members_of(section);
        if (section != 0 || !members.empty()) {
            const Piece& last = members.empty() ? pieces_[section] : *members.back();
            insert_lines(next_line(last.end), indent_of(last.begin) + member + newline_);
        } else if (pieces_.size() > 1) {
            insert_lines(heading_start(pieces_[1]), member + newline_ + newline_);
        } else {
            insert_lines(text_.size(), member + newline_);
        }
    }

    /// Just past the comma that follows an item on its line, or else just past the item.
    [[nodiscard]] std::size_t past_comma(const Piece& item) const {
        return first_from(item.end) == ',' ? text_.find(',', item.end) + 1 : item.end;
    }

    [[nodiscard]] bool has_own_lines(const Piece& item) const {
        const char after = first_from(past_comma(item));
        return opens_line(item.begin) && (after == '\n' || after == '#');
    }

    /// Adds to a list or an inline table, so that the item has `place` in it.
    void add_item(std::size_t holder, std::size_t place, const std::string& item) {
        const std::vector<const Piece*> items = members_of(holder);
        const Piece& outer = pieces_[holder];
        if (items.empty() && outer.kind == PieceKind::InlineTable) {
            splice(outer.value, outer.end, fmt::format("{{ {} }}", item));
        } else if (items.empty()) {
            splice(outer.end - 1, outer.end - 1, item);
        } else if (place < items.size()) {
            const Piece& following = *items[place];
            const std::string gap =
                has_own_lines(following) ? newline_ + indent_of(following.begin) : " ";
            splice(following.begin, following.begin, item + "," + gap);
        } else if (const Piece& last = *items.back(); has_own_lines(last)) {
            const bool has_comma = past_comma(last) != last.end;
            const std::size_t end = next_line(last.end);
            splice(last.end, end,
                   fmt::format("{}{}{}{}{}{}", has_comma ? "" : ",",
                               text_.substr(last.end, end - last.end), indent_of(last.begin), item,
                               has_comma ? "," : "", newline_));
        } else {
            splice(last.end, last.end, ", " + item);
        }
    }

    void erase(const Piece& piece) {
        if (piece.kind == PieceKind::Section) {
            std::size_t begin = heading_start(piece);
            const std::size_t end = next_line(piece.end);
            const bool gap_follows = first_from(end) == '\n';
            if (gap_follows && begin > pieces_[0].begin &&
                first_from(line_start(begin - 1)) == '\n') {
                begin = line_start(begin - 1);
            }
            splice(begin, end, {});
            return;
        }
        const Piece& outer = pieces_[piece.holder];
        const std::vector<const Piece*> items = members_of(piece.holder);
        const auto self = std::ranges::find(items, &piece);
        const bool is_last = self + 1 == items.end();
        const bool has_comma = past_comma(piece) != piece.end;
        const bool follows_comma =
            is_last && items.size() > 1 && past_comma(*self[-1]) != self[-1]->end;
        if (outer.kind == PieceKind::Section ||
            (has_own_lines(piece) && (has_comma || follows_comma))) {
            splice(line_start(piece.begin), next_line(piece.end), {});
        } else if (!is_last) {
            splice(piece.begin, self[1]->begin, {});
        } else if (items.size() == 1) {
            splice(outer.value + 1, outer.end - 1, {});
        } else {
            splice(self[-1]->end, piece.end, {});
        }
    }

    void change_members(const KeyPath& path, const Node& before, const Node& after) {
        for (const Node& member : after.items) {
            if (const Node* const old = before.find(member.key)) {
                change(path / old->key, *old, member);
            } else {
                add(path / member.key, member);
            }
        }
        for (const Node& old : before.items) {
            if (after.find(old.key) == nullptr) {
                remove(path / old.key);
            }
        }
    }

    void change_items(const KeyPath& path, std::span<const Node> before,
                      std::span<const Node> after) {
        // What is equal at the end stays, so that one item can come or go in the middle.
        while (!before.empty() && !after.empty() && same_value(before.back(), after.back())) {
            before = before.first(before.size() - 1);
            after = after.first(after.size() - 1);
        }
        for (std::size_t index = 0; index < after.size(); ++index) {
            if (index < before.size()) {
                change(path / index, before[index], after[index]);
            } else {
                add_item(index_of(*find(path)), index, to_toml(after[index]));
            }
        }
        for (std::size_t index = before.size(); index > after.size(); --index) {
            remove(path / (index - 1));
        }
    }

    /// A list of [[sections]] that keeps its length. None of them can become anything but a table.
    void change_sections(const KeyPath& path, const Node& before, const Node& after) {
        refused_ = refused_ || before.type != NodeType::Array;
        for (std::size_t index = 0; index < before.items.size() && !refused_; ++index) {
            change(path / index, before.items[index], after.items[index]);
        }
    }

    std::string text_;
    std::string newline_;
    std::vector<Piece> pieces_;
    bool refused_ = false;
};

}  // namespace

Result<std::string> set_value(std::string text, const KeyPath& path, const Node& value) {
    BULTI_TRY_ASSIGN(const Node root, parse_document(text, {}));
    TextEditor editor(std::move(text));
    if (const Node* const before = find_node(root, path)) {
        editor.change(as_written(root, path), *before, value);
    } else {
        editor.add(as_written(root, path), value);
    }
    return editor.finish(path);
}

Result<std::string> remove_value(std::string text, const KeyPath& path) {
    BULTI_ASSERT(!path.empty(), "a whole document is removed");
    BULTI_TRY_ASSIGN(const Node root, parse_document(text, {}));
    TextEditor editor(std::move(text));
    editor.remove(as_written(root, path));
    return editor.finish(path);
}

Result<std::string> append_value(std::string text, const KeyPath& path, const Node& item) {
    BULTI_TRY_ASSIGN(const Node root, parse_document(text, {}));
    TextEditor editor(std::move(text));
    editor.append(as_written(root, path), find_node(root, path), item);
    return editor.finish(path);
}

}  // namespace bulti::io::format
