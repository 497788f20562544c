// Finding the fields of a table in a draft.
#pragma once

#include "io/scene_draft.h"
#include "io/toml/toml_layout.h"

namespace bulti::viewer {

/// Whether the field is a table whose defaults apply even if the file leaves it out.
[[nodiscard]] bool is_always_there(const io::format::Field& field);

/// The fields of the table at `path`, bound to the draft. None if there is no such table.
[[nodiscard]] io::format::FieldTable table_at(io::SceneDraft& draft,
                                              const io::format::KeyPath& path);

/// What to call the item of a list at `path`: its name, its type, or its place.
[[nodiscard]] std::string item_title(const io::format::Node& item, const io::format::KeyPath& path);

/// "on_death" becomes "On death".
[[nodiscard]] std::string label_of(std::string_view key);

/// `stem`, or else the first of stem2, stem3... that is not `taken`.
[[nodiscard]] std::string unused_name(std::string_view stem,
                                      const std::function<bool(const std::string&)>& taken);

/// Whether one of `faults` points at the node or into it.
[[nodiscard]] bool is_blamed(const io::format::Node& node, const Error& faults);

}  // namespace bulti::viewer
