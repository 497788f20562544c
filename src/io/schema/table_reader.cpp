#include "io/schema/table_reader.h"

#include "io/schema/asset_reader.h"
#include "io/schema/varying_reader.h"
#include "io/text.h"

#include <fmt/format.h>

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
          varyings_(field, context),
          assets_(node, field, context),
          faults_before_(context.report.count()) {}

    [[nodiscard]] bool failed() const { return context_.report.count() != faults_before_; }

    void operator()(bool* slot) const { store(slot, values_.boolean(node_)); }
    void operator()(std::uint32_t* slot) const { store(slot, values_.whole_number(node_)); }
    void operator()(float* slot) const { store(slot, static_cast<float>(values_.number(node_))); }
    void operator()(double* slot) const { store(slot, values_.number(node_)); }
    void operator()(std::string* slot) const {
        const std::string text(values_.text(node_));
        store(slot,
              field_.key == kNameKey ? kept_name(text) : context_.spellings.of_reference(text));
    }
    void operator()(glm::uvec2* slot) const { store(slot, values_.picture_size(node_)); }
    void operator()(glm::vec3* slot) const { store(slot, values_.vector(node_)); }
    void operator()(Direction slot) const { store(slot.value, values_.direction(node_)); }
    void operator()(Rgb slot) const { store(slot.value, values_.opaque_color(node_)); }
    void operator()(Rgba slot) const { store(slot.value, values_.color(node_)); }
    void operator()(Rate* slot) const { store(slot, varyings_.rate(node_)); }
    void operator()(TextureSource* slot) const { store(slot, assets_.texture()); }
    void operator()(MeshSource* slot) const { store(slot, assets_.model()); }
    void operator()(MergedMesh* slot) const { store(slot, assets_.merged_mesh()); }
    void operator()(HeightMap* slot) const { store(slot, {node_.text, assets_.data_image()}); }
    void operator()(VectorField* slot) const { store(slot, assets_.vector_field()); }

    void operator()(Names slot) const {
        const bool is_list = node_.type == NodeType::Array;
        if (is_list && refuse_too_many()) {
            return;
        }
        std::vector<std::string> names;
        for (const Node& item : is_list ? std::span(node_.items) : std::span(&node_, 1)) {
            names.push_back(context_.spellings.of_reference(values_.text(item)));
        }
        store(slot.value, std::move(names));
    }

    void operator()(DataTexture slot) const {
        store(slot.value, std::optional(TextureSource{node_.text, assets_.data_image()}));
    }

    template <typename Value>
    void operator()(const Varies<Value>& slot) const {
        Varying<Value> value = varyings_.varying(node_, slot);
        if (slot.optional != nullptr) {
            store(slot.optional, std::optional(std::move(value)));
        } else {
            store(slot.value, std::move(value));
        }
    }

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

    /// A refused value still leaves its type, for the expressions that use the property.
    void operator()(PropertyValue slot) const {
        PropertyDesc& property = *slot.property;
        if (node_.type == NodeType::Text || is_list_of(node_, 4)) {
            property.type = ValueType::Color;
            store(&property.value, values_.color(node_));
        } else if (node_.type == NodeType::Array) {
            property.type = ValueType::Vector;
            store(&property.value, glm::vec4(values_.vector(node_), 0.0F));
        } else {
            store(&property.value.x, static_cast<float>(values_.number(node_)));
        }
    }

    void operator()(const Properties& slot) const {
        if (node_.type != NodeType::Table) {
            values_.expected(node_, "a table", fmt::format("[{}]", field_.key));
            return;
        }
        if (refuse_too_many()) {
            return;
        }
        for (const Node& member : node_.items) {
            PropertyDesc& property = slot.items->emplace_back(PropertyDesc{.name = member.key});
            if (member.type == NodeType::Table) {
                read_members(
                    member, [&] { return slot.describe(property); }, full_name(), context_);
            } else {
                read_shorthand(member, slot.describe(property).front(), printable(member.key));
            }
        }
    }

    void operator()(const Subtable& slot) const {
        if (node_.type == NodeType::Table) {
            read_members(node_, slot.describe, full_name(), context_);
        } else if (node_.type == NodeType::Text && !slot.shorthand.empty()) {
            const FieldTable table = slot.describe();
            read_shorthand(node_, *std::ranges::find(table, slot.shorthand, &Field::key),
                           field_.key);
        } else {
            values_.expected(node_, "a table",
                             table_name_.empty() ? fmt::format("[{}]", field_.key) : "{ ... }");
        }
    }

    void operator()(const TableList& slot) const {
        const std::string example = table_name_.empty()
                                        ? fmt::format("[[{}]], with two brackets", field_.key)
                                        : "[{ ... }, { ... }]";
        const bool is_one = slot.takes_one && node_.type == NodeType::Table;
        if (!is_one && node_.type != NodeType::Array) {
            values_.expected(node_,
                             slot.takes_one ? "a table or a list of tables" : "a list of tables",
                             example);
            return;
        }
        if (!is_one && refuse_too_many()) {
            return;
        }
        const std::span<const Node> items = is_one ? std::span(&node_, 1) : std::span(node_.items);
        slot.resize(items.size());
        for (std::size_t index = 0; index < items.size(); ++index) {
            const Node& item = items[index];
            if (item.type == NodeType::Table) {
                read_members(
                    item, [&slot, index] { return slot.describe(index); }, full_name(), context_);
            } else {
                values_.expected(item, "made of tables", example);
            }
        }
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

    /// Reads a bare value that stands for a table with only `field` in it.
    void read_shorthand(const Node& node, Field field, std::string_view called) const {
        field.key = called;
        std::visit(SlotReader(node, field, table_name_, context_), field.slot);
    }

    [[nodiscard]] bool refuse_too_many() const {
        const bool too_many = static_cast<double>(node_.items.size()) > field_.limits.high;
        if (too_many) {
            values_.refuse(node_, Code::OverLimit,
                           fmt::format("has {} entries", node_.items.size()),
                           "allowed: " + to_string(field_.limits));
        }
        return too_many;
    }

    const Node& node_;
    const Field& field_;
    std::string_view table_name_;
    const ReadContext& context_;
    ValueReader values_;
    VaryingReader varyings_;
    AssetReader assets_;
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
    for (const bool properties_pass : {true, false}) {
        for (const Node& member : node.items) {
            const auto field = std::ranges::find_if(table, [&member](const Field& candidate) {
                return same_but_for_case(candidate.key, member.key);
            });
            const bool is_known = field != table.end();
            if (properties_pass != (is_known && std::holds_alternative<Properties>(field->slot))) {
                continue;
            }
            if (!is_known) {
                report_unknown(member, table, name, context.report);
                continue;
            }
            if (field->key != member.key && node.find(field->key) != &member) {
                context.report.add(member.key_position, Code::BadValue,
                                   fmt::format("{} is the key '{}' again, in other letter case",
                                               quote(member.key), field->key),
                                   "write each key in lower case");
                continue;
            }
            const SlotReader reader(member, *field, name, context);
            std::visit(reader, field->slot);
            if (reader.failed()) {
                context.report.reject(member);
            }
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
