// Reading properties with their defaults, and accounting for those that nothing read.
#pragma once

#include "core/math.h"
#include "import/common/curves.h"
#include "import/godot/import.h"
#include "import/godot/project.h"

#include <glm/mat3x3.hpp>

#include <set>

namespace bulti::io::importer::godot {

/// Larger numbers are held to this, so that products of a few stay within the format's limits.
constexpr double kLargestNumber = 1e5;

/// The first fault of an error, on one line.
[[nodiscard]] std::string cause_of(const Error& error);

/// What was read for one node, and what has to be said about it.
class Ledger {
public:
    Ledger(Project& owner, std::string node, std::vector<Note>& notes)
        : project(owner), node_(std::move(node)), notes_(notes) {}

    void note(std::string property, std::string text);

    /// Notes every property of the objects that were opened which was neither read nor ignored.
    void note_unread();

    Project& project;

private:
    friend class Properties;

    struct Opened {
        const Object* object = nullptr;
        std::set<std::string, std::less<>> read;
    };

    std::string node_;
    std::vector<Note>& notes_;
    std::map<std::string, Opened> opened_;  ///< By the path of properties that leads to each.
};

/// A view of an object, or of none, which has every default. A value of the wrong type or out of
/// range is noted, and the default or the limit is used.
class Properties {
public:
    Properties(const Object* object, Ledger& ledger, std::string prefix = {});

    [[nodiscard]] bool exists() const { return object_ != nullptr; }
    [[nodiscard]] std::string_view type() const;

    /// Whether it is saved, and not null. This does not count as reading it.
    [[nodiscard]] bool has(std::string_view name) const;

    [[nodiscard]] bool was_read(std::string_view name) const;

    /// A Null if it is not saved.
    [[nodiscard]] const Value& value(std::string_view name) const;
    [[nodiscard]] bool flag(std::string_view name, bool fallback = false) const;
    [[nodiscard]] double number(std::string_view name, double fallback,
                                Range limits = {-kLargestNumber, kLargestNumber}) const;
    /// One of an enumeration that runs from 0 to `last`.
    [[nodiscard]] int choice(std::string_view name, int fallback, int last) const;
    [[nodiscard]] std::uint32_t mask(std::string_view name, std::uint32_t fallback) const;
    /// From NAME_min and NAME_max.
    [[nodiscard]] Range range(const std::string& name, double fallback = 0.0) const;
    /// The arguments of a value such as Vector3(...), as many as `fallback` has.
    [[nodiscard]] std::vector<double> numbers(std::string_view name,
                                              std::vector<double> fallback) const;
    [[nodiscard]] glm::dvec2 pair(std::string_view name, const glm::dvec2& fallback) const;
    [[nodiscard]] glm::dvec3 vector(std::string_view name, const glm::dvec3& fallback) const;
    [[nodiscard]] glm::dvec4 color(std::string_view name, const glm::dvec4& fallback) const;

    /// Empty if it is not saved, or cannot be loaded, which is noted.
    [[nodiscard]] Resource resource(std::string_view name) const;
    /// The resource, if it has one of `types` or none are given. Another is noted.
    [[nodiscard]] Properties child(std::string_view name,
                                   std::initializer_list<std::string_view> types = {}) const;
    /// As child(), for a reference that is somewhere inside the value of the property `name`.
    [[nodiscard]] Properties child_at(std::string_view name, const Value& reference,
                                      std::initializer_list<std::string_view> types) const;

    /// For properties that do nothing in Godot either. A name that ends in * is a prefix.
    void ignore(std::initializer_list<std::string_view> names) const;
    void note(std::string_view name, std::string text) const;
    /// Says `text` if the property is saved.
    void note_if_set(std::string_view name, std::string text) const;

private:
    [[nodiscard]] Resource resolve(std::string_view name, const Value& reference) const;

    const Object* object_;
    Ledger* ledger_;
    std::string prefix_;
};

}  // namespace bulti::io::importer::godot
