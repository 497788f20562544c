// The syntax of Godot 4's text files: .tscn, .tres, and the .import files beside assets.
#pragma once

#include "io/files.h"

#include <map>
#include <vector>

namespace bulti::io::importer::godot {

constexpr std::uint64_t kMaxDocumentBytes = 128 * kMebibyte;

enum class Kind : std::uint8_t { Null, Boolean, Number, Text, Call, List, Dictionary };

struct Value {
    Kind kind = Kind::Null;
    double number = 0.0;          ///< 0 or 1 for a Boolean.
    std::string text;             ///< For a Call, such as Vector3(1, 2, 3), its name.
    std::vector<double> numbers;  ///< The arguments of a Call that are numbers.
    std::vector<Value> items;     ///< Its other arguments; elements; or keys and values in turn.

    /// What a Dictionary holds under `key`, or a Null.
    [[nodiscard]] const Value& at(std::string_view key) const;

    /// The text of a Text, or of the one argument of a Call such as NodePath("a").
    [[nodiscard]] std::string_view inner_text() const;
};

/// The bytes of a PackedByteArray, which is saved as numbers or in base64. Empty if damaged.
[[nodiscard]] std::string packed_bytes(const Value& array);

struct Document;

struct Property {
    const Value* value = nullptr;
    const Document* document = nullptr;  ///< Where the resources that the value names are declared.
};

/// A node or a resource, with the properties that were saved: those that are not at their default.
struct Object {
    std::string type;
    std::map<std::string, Property, std::less<>> properties;
};

/// `[tag key=value ...]` and the lines after it.
struct Section {
    std::string tag;
    Value attributes;  ///< A Dictionary.
    std::map<std::string, Value, std::less<>> values;
    std::uint32_t line = 0;
};

struct Document {
    Path path;
    std::vector<Section> sections;
};

/// Reads UTF-8 or UTF-16, with either kind of line ending.
[[nodiscard]] Result<Document> parse_document(std::string_view bytes, const Path& path);

/// As parse_document(), and refuses all but a scene or resource of Godot 4.
[[nodiscard]] Result<Document> read_resource_document(const Path& path);

}  // namespace bulti::io::importer::godot
