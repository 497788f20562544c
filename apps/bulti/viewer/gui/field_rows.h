// The rows of a table's fields, with the tables within them.
#pragma once

#include "viewer/gui/value_editor.h"
#include "viewer/model/workspace.h"

namespace bulti::viewer {

/// A table in the document.
struct TablePlace {
    KeyPath path;
    const Node* node = nullptr;  ///< Null if the file leaves it out.
    std::string_view shorthand;  ///< The key that `node` is the value of, if it is not a table.

    [[nodiscard]] const Node* member(std::string_view key) const;
};

/// What the user changes is added to the workspace's edits.
class FieldRows {
public:
    FieldRows(Workspace& workspace, EditorState& state);

    /// Shows nothing for a field that has no effect now, unless the file sets it.
    void show(const io::format::Field& field, const TablePlace& table);

private:
    void show_value(const io::format::Field& field, const TablePlace& table);
    bool edit_unset(Node& value, const Control& control, const std::string& words, float width);
    bool choose_form(Node& value, const Control& control, Form form);
    void show_subtable(const io::format::Field& field, const TablePlace& table);
    void show_list(const io::format::Field& field, const TablePlace& table);
    void show_properties(const io::format::Field& field, const TablePlace& table);
    void show_members(const io::format::FieldTable& fields, const TablePlace& table);

    void show_label(std::string_view label, const io::format::Field& field, const Node* node) const;
    /// In the last column, or so many before it.
    bool end_button(Icon icon, const char* tip, int from_end = 0) const;
    void write(const TablePlace& table, std::string_view key, Edit::Kind kind, Node value = {});

    Workspace& workspace_;
    EditorState& state_;
    float value_column_;
    float right_edge_;
};

}  // namespace bulti::viewer
