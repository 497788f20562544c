#include "import/godot/properties.h"

#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::io::importer::godot {

std::string cause_of(const Error& error) {
    const Diagnostic& fault = error.front();
    const Location& place = fault.location;
    std::string text = printable(utf8_from_path(path_from_utf8(place.file).filename()));
    text += place.line != 0 ? fmt::format(":{}", place.line) : "";
    text += (text.empty() ? "" : ": ") + fault.message;
    return fault.hint.empty() ? text : fmt::format("{} ({})", text, fault.hint);
}

void Ledger::note(std::string property, std::string text) {
    Note added{node_, std::move(property), std::move(text)};
    for (auto earlier = notes_.rbegin(); earlier != notes_.rend() && earlier->node == node_;
         ++earlier) {
        if (*earlier == added) {
            return;
        }
    }
    notes_.push_back(std::move(added));
}

void Ledger::note_unread() {
    for (const auto& [prefix, opened] : opened_) {
        for (const auto& [name, property] : opened.object->properties) {
            if (!opened.read.contains(name) && property.value->kind != Kind::Null) {
                notes_.push_back({node_, prefix + name, "not carried over"});
            }
        }
    }
}

Properties::Properties(const Object* object, Ledger& ledger, std::string prefix)
    : object_(object), ledger_(&ledger), prefix_(std::move(prefix)) {
    if (object_ != nullptr) {
        ledger.opened_[prefix_].object = object_;
        // These serve the editor, or the engine's housekeeping.
        ignore({"resource_*", "metadata/*", "editor_description", "unique_name_in_owner",
                "process_mode", "process_priority", "physics_interpolation_mode",
                "rotation_edit_mode"});
    }
}

std::string_view Properties::type() const {
    return exists() ? std::string_view(object_->type) : std::string_view();
}

bool Properties::has(std::string_view name) const {
    if (!exists()) {
        return false;
    }
    const auto found = object_->properties.find(name);
    return found != object_->properties.end() && found->second.value->kind != Kind::Null;
}

bool Properties::was_read(std::string_view name) const {
    return exists() && ledger_->opened_[prefix_].read.contains(name);
}

const Value& Properties::value(std::string_view name) const {
    static const Value nothing;
    if (!has(name)) {
        return nothing;
    }
    ledger_->opened_[prefix_].read.emplace(name);
    return *object_->properties.find(name)->second.value;
}

bool Properties::flag(std::string_view name, bool fallback) const {
    return number(name, fallback ? 1.0 : 0.0) != 0.0;
}

double Properties::number(std::string_view name, double fallback, Range limits) const {
    const Value& saved = value(name);
    if (saved.kind == Kind::Null) {
        return fallback;
    }
    if ((saved.kind != Kind::Number && saved.kind != Kind::Boolean) || std::isnan(saved.number)) {
        note(name, fmt::format("is not a number; {} is used", fallback));
        return fallback;
    }
    const double held = std::clamp(saved.number, limits.low, limits.high);
    if (held != saved.number) {
        note(name, fmt::format("{} is out of range; {} is used", saved.number, held));
    }
    return held;
}

int Properties::choice(std::string_view name, int fallback, int last) const {
    const int chosen = static_cast<int>(number(name, fallback));
    if (chosen < 0 || chosen > last) {
        note(name, fmt::format("{} is not a known choice; the default is used", chosen));
        return fallback;
    }
    return chosen;
}

std::uint32_t Properties::mask(std::string_view name, std::uint32_t fallback) const {
    return static_cast<std::uint32_t>(number(name, fallback, {0.0, UINT32_MAX}));
}

Range Properties::range(const std::string& name, double fallback) const {
    // Godot sets the minimum and then the maximum, and each pushes the other out of its way.
    const double low = number(name + "_min", fallback);
    const double high = number(name + "_max", std::max(low, fallback));
    // The editor's sliders leave specks, such as -2.2e-6, where the artist meant 0.
    const auto cleaned = [](double end) { return std::abs(end) < 1e-4 ? 0.0 : end; };
    return {cleaned(std::min(low, high)), cleaned(high)};
}

std::vector<double> Properties::numbers(std::string_view name, std::vector<double> fallback) const {
    const Value& saved = value(name);
    const auto is_usable = [](double number) { return std::abs(number) <= kLargestNumber; };
    if (saved.numbers.size() == fallback.size() && std::ranges::all_of(saved.numbers, is_usable)) {
        return saved.numbers;
    }
    if (saved.kind != Kind::Null) {
        note(name, fmt::format("is not {} numbers within {}; the default is used", fallback.size(),
                               kLargestNumber));
    }
    return fallback;
}

glm::dvec2 Properties::pair(std::string_view name, const glm::dvec2& fallback) const {
    const std::vector<double> parts = numbers(name, {fallback.x, fallback.y});
    return {parts[0], parts[1]};
}

glm::dvec3 Properties::vector(std::string_view name, const glm::dvec3& fallback) const {
    const std::vector<double> parts = numbers(name, {fallback.x, fallback.y, fallback.z});
    return {parts[0], parts[1], parts[2]};
}

glm::dvec4 Properties::color(std::string_view name, const glm::dvec4& fallback) const {
    const std::vector<double> parts =
        numbers(name, {fallback.r, fallback.g, fallback.b, fallback.a});
    return {parts[0], parts[1], parts[2], parts[3]};
}

Resource Properties::resource(std::string_view name) const {
    return resolve(name, value(name));
}

Resource Properties::resolve(std::string_view name, const Value& reference) const {
    if (reference.kind == Kind::Null) {
        return {};
    }
    const Document* const document = object_->properties.find(name)->second.document;
    const Result<Resource> found = ledger_->project.resolve({&reference, document});
    if (!found) {
        note(name, cause_of(found.error()));
    }
    return found.value_or(Resource{});
}

Properties Properties::child(std::string_view name,
                             std::initializer_list<std::string_view> types) const {
    return child_at(name, value(name), types);
}

Properties Properties::child_at(std::string_view name, const Value& reference,
                                std::initializer_list<std::string_view> types) const {
    Resource found = resolve(name, reference);
    if (!found.file.empty()) {
        note(name, fmt::format("{} is not a kind of file that can be carried over",
                               quote(utf8_from_path(found.file.filename()))));
    } else if (found.object != nullptr && types.size() != 0 &&
               std::ranges::find(types, found.object->type) == types.end()) {
        note(name,
             found.object->type == "ShaderMaterial"
                 ? "a custom shader cannot be carried over"
                 : fmt::format("its {} cannot be carried over", printable(found.object->type)));
        found.object = nullptr;
    }
    return {found.object, *ledger_, fmt::format("{}{}.", prefix_, name)};
}

void Properties::ignore(std::initializer_list<std::string_view> names) const {
    if (!exists()) {
        return;
    }
    for (const std::string_view name : names) {
        const bool is_prefix = name.ends_with('*');
        const std::string_view start = name.substr(0, name.size() - (is_prefix ? 1 : 0));
        for (auto entry = object_->properties.lower_bound(start);
             entry != object_->properties.end() &&
             (is_prefix ? entry->first.starts_with(start) : entry->first == start);
             ++entry) {
            ledger_->opened_[prefix_].read.insert(entry->first);
        }
    }
}

void Properties::note(std::string_view name, std::string text) const {
    ignore({name});
    ledger_->note(prefix_ + std::string(name), std::move(text));
}

void Properties::note_if_set(std::string_view name, std::string text) const {
    if (has(name)) {
        note(name, std::move(text));
    }
}

}  // namespace bulti::io::importer::godot
