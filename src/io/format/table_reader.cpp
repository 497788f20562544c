#include "io/format/table_reader.h"

#include "effects/builtin_textures.h"
#include "io/format/value_reader.h"
#include "io/text.h"
#include "scene/builtin_meshes.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::io::format {
namespace {

/// `name` is the table's dotted name, such as "emitter.shape"; the root has none.
void read_members(const Node& node, const std::function<FieldTable()>& describe,
                  const std::string& name, const ReadContext& context);

/// Reads one member of a table into its slot.
class SlotReader {
public:
    SlotReader(const Node& node, const Field& field, std::string_view table_name,
               const ReadContext& context)
        : node_(node),
          field_(field),
          table_name_(table_name),
          context_(context),
          values_(field, context.report),
          faults_before_(context.report.count()) {}

    [[nodiscard]] bool failed() const { return context_.report.count() != faults_before_; }

    void operator()(bool* slot) const { store(slot, values_.boolean(node_)); }
    void operator()(std::uint32_t* slot) const { store(slot, values_.whole_number(node_)); }
    void operator()(float* slot) const { store(slot, static_cast<float>(values_.number(node_))); }
    void operator()(double* slot) const { store(slot, values_.number(node_)); }
    void operator()(std::string* slot) const { store(slot, values_.text(node_)); }
    void operator()(glm::uvec2* slot) const { store(slot, values_.picture_size(node_)); }
    void operator()(glm::vec3* slot) const { store(slot, values_.vector(node_)); }
    void operator()(Direction slot) const { store(slot.value, values_.direction(node_)); }
    void operator()(Rgb slot) const { store(slot.value, values_.opaque_color(node_)); }
    void operator()(Rgba slot) const { store(slot.value, values_.color(node_)); }
    void operator()(Rate* slot) const { store(slot, Rate{values_.number(node_)}); }
    void operator()(Varies<float> slot) const {
        if (slot.takes_curve) {
            store(slot.value, values_.curve(node_));
        } else {
            const Range<float> range = values_.range(node_);
            store(slot.value, Varying<float>(range.low, range.high));
        }
    }
    void operator()(Varies<glm::vec3> slot) const {
        store(slot.value, Varying<glm::vec3>(slot.is_direction ? values_.direction(node_)
                                                               : values_.vector(node_)));
    }
    void operator()(Varies<glm::vec4> slot) const { store(slot.value, values_.color_curve(node_)); }

    void operator()(const Choice& slot) const {
        store(slot.index, values_.choice(node_, slot.names));
    }

    void operator()(Scale slot) const {
        store(slot.value, node_.type == NodeType::Number
                              ? glm::vec3(static_cast<float>(values_.number(node_)))
                              : values_.vector(node_));
    }

    template <typename Value>
    void operator()(std::optional<Value>* slot) const {
        Value value{};
        (*this)(&value);
        store(slot, std::optional(value));
    }

    void operator()(TextureSource* slot) const {
        TextureSource texture{.name = values_.text(node_)};
        if (texture.name.starts_with("builtin:")) {
            expect_builtin(builtin_texture_names(), "an image file");
        } else if (!failed()) {
            texture.image = loaded(context_.assets.texture(named_file()));
        }
        store(slot, std::move(texture));
    }

    void operator()(MeshSource* slot) const {
        MeshSource mesh{.name = values_.text(node_)};
        const std::string extension = lower_case_extension(named_file());
        if (failed()) {
            return;
        }
        if (extension == ".gltf" || extension == ".glb") {
            mesh.model = loaded(context_.assets.model(named_file()));
        } else {
            expect_builtin(kBuiltinMeshNames, "a .gltf or .glb file");
        }
        store(slot, std::move(mesh));
    }

    void operator()(const Subtable& slot) const {
        if (node_.type == NodeType::Table) {
            read_members(node_, slot.describe, full_name(), context_);
        } else if (node_.type == NodeType::Text && !slot.shorthand.empty()) {
            const FieldTable table = slot.describe();
            Field field = *std::ranges::find(table, slot.shorthand, &Field::key);
            field.key = field_.key;
            std::visit(SlotReader(node_, field, table_name_, context_), field.slot);
        } else {
            values_.expected(node_, "a table",
                             table_name_.empty() ? fmt::format("[{}]", field_.key) : "{ ... }");
        }
    }

    void operator()(const TableList& slot) const {
        const std::string example = table_name_.empty()
                                        ? fmt::format("[[{}]], with two brackets", field_.key)
                                        : "[{ ... }, { ... }]";
        if (node_.type != NodeType::Array) {
            values_.expected(node_, "a list of tables", example);
            return;
        }
        if (static_cast<double>(node_.items.size()) > field_.limits.high) {
            values_.refuse(node_, Code::OverLimit,
                           fmt::format("has {} entries", node_.items.size()),
                           "allowed: " + to_string(field_.limits));
            return;
        }
        slot.resize(node_.items.size());
        for (std::size_t index = 0; index < node_.items.size(); ++index) {
            const Node& item = node_.items[index];
            if (item.type == NodeType::Table) {
                read_members(
                    item, [&slot, index] { return slot.describe(index); }, full_name(), context_);
            } else {
                values_.expected(item, "made of tables", example);
            }
        }
    }

    void operator()(Reserved slot) const {
        if (slot.accepts_false && !values_.boolean(node_)) {
            return;
        }
        context_.report.add(node_.key_position, Code::Unsupported,
                            fmt::format("'{}' is not supported: this version has no {}", field_.key,
                                        lower_case(field_.doc)),
                            slot.accepts_false ? "set it to false" : "take it out");
    }

private:
    template <typename Value>
    void store(Value* slot, Value value) const {
        if (!failed()) {
            *slot = std::move(value);
        }
    }

    [[nodiscard]] std::string full_name() const {
        return fmt::format("{}{}{}", table_name_, table_name_.empty() ? "" : ".", field_.key);
    }

    [[nodiscard]] Path named_file() const { return resolve_path(context_.file, node_.text); }

    void expect_builtin(std::span<const std::string_view> names, std::string_view other) const {
        if (std::ranges::find(names, node_.text) == names.end()) {
            values_.refuse(node_, Code::BadValue, "cannot be " + quote(node_.text),
                           fmt::format("use {}, or {}", list_choices(names), other));
        }
    }

    /// The asset, or null with its faults reported at the place that names it.
    template <typename Pointer>
    [[nodiscard]] Pointer loaded(const Result<Pointer>& asset) const {
        if (asset) {
            return *asset;
        }
        for (const Diagnostic& fault : asset.error()) {
            context_.report.add(
                node_.position, fault.code,
                fmt::format("{} {}: {}", field_.key, quote(fault.location.file), fault.message),
                fault.hint);
        }
        return nullptr;
    }

    const Node& node_;
    const Field& field_;
    std::string_view table_name_;
    const ReadContext& context_;
    ValueReader values_;
    std::size_t faults_before_;
};

void report_unknown(const Node& member, const FieldTable& table, const std::string& name,
                    Report& report) {
    std::vector<std::string_view> keys;
    for (const Field& field : table) {
        keys.push_back(field.key);
    }
    report.add(member.key_position, Code::UnknownKey,
               fmt::format("unknown key {} {}", quote(member.key),
                           name.empty() ? "at the top level" : "in " + quote(name)),
               report.full() ? "" : fmt::format("did you mean '{}'?", nearest(member.key, keys)));
}

/// `table` must have been made after the node was read.
void report_idle_keys(const Node& node, const FieldTable& table, Report& report) {
    for (const Field& field : table) {
        const Condition& condition = field.only_if;
        const Node* member = condition.holds ? nullptr : node.find(field.key);
        if (member == nullptr || report.is_rejected(member) ||
            report.is_rejected(node.find(condition.key))) {
            continue;
        }
        const bool asks_for_nothing = member->type == NodeType::Boolean && !member->boolean;
        if (!asks_for_nothing) {
            report.add(member->key_position, Code::BadValue,
                       fmt::format("'{}' does nothing unless {} is {}", field.key, condition.key,
                                   condition.values),
                       fmt::format("set '{}', or take '{}' out", condition.key, field.key));
        }
    }
}

void read_members(const Node& node, const std::function<FieldTable()>& describe,
                  const std::string& name, const ReadContext& context) {
    const FieldTable table = describe();
    for (const Node& member : node.items) {
        const auto field = std::ranges::find(table, member.key, &Field::key);
        if (field == table.end()) {
            report_unknown(member, table, name, context.report);
            continue;
        }
        const SlotReader reader(member, *field, name, context);
        std::visit(reader, field->slot);
        if (reader.failed()) {
            context.report.reject(member);
        }
    }
    report_idle_keys(node, describe(), context.report);
}

}  // namespace

void read_table(const Node& root, const std::function<FieldTable()>& describe,
                const ReadContext& context) {
    read_members(root, describe, {}, context);
}

}  // namespace bulti::io::format
