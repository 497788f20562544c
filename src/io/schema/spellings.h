// Makes the names in one file match, whether their letters are stored whole or in parts.
#pragma once

#include "io/toml/document.h"

#include <set>
#include <unordered_map>

namespace bulti::io::format {

/// The key that gives a thing its name.
constexpr std::string_view kNameKey = "name";

/// How a thing keeps the name that it is given. An emitter's seed is a hash of these bytes, so the
/// rule is part of the format: Latin-1's letters and Korean syllables are made whole, and no
/// others.
[[nodiscard]] std::string kept_name(std::string_view written);

class Spellings {
public:
    explicit Spellings(const Node& root);

    /// Of text that may refer to something: as the file spells that name where it gives it, or
    /// else where it first uses it.
    [[nodiscard]] std::string of_reference(std::string_view written);

private:
    void gather_names(const Node& node);

    std::set<std::string> given_;
    std::unordered_map<std::string, std::string> by_composed_;
};

}  // namespace bulti::io::format
