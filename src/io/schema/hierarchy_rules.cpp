#include "io/schema/hierarchy_rules.h"

#include "io/schema/scene_fields.h"

#include <algorithm>

namespace bulti::io::format {
namespace {

std::string suggest_parent(const ObjectDesc& child, const std::vector<ObjectDesc>& objects) {
    std::vector<std::string_view> names;
    for (const ObjectDesc& object : objects) {
        if (!object.name.empty() && &object != &child) {
            names.push_back(object.name);
        }
    }
    return names.empty() ? "give the parent a 'name'"
                         : fmt::format("did you mean {}?", quote(nearest(child.parent, names)));
}

constexpr std::size_t kNoParent = std::numeric_limits<std::size_t>::max();

std::vector<std::size_t> find_parents(const std::vector<ObjectDesc>& objects, const Source& root) {
    const NameIndex names = index_names(objects, "object", root);
    std::vector<std::size_t> parents(objects.size(), kNoParent);
    for (std::size_t index = 0; index < objects.size(); ++index) {
        const ObjectDesc& object = objects[index];
        if (const auto parent = names.find(object.parent); parent != names.end()) {
            parents[index] = parent->second;
        } else if (!object.parent.empty()) {
            root.element("object", index)
                .blame({"parent"}, Code::BadValue, "no object is called " + quote(object.parent),
                       root.report.full() ? "" : suggest_parent(object, objects));
        }
    }
    return parents;
}

void report_cycle(std::span<const std::size_t> cycle, const std::vector<ObjectDesc>& objects,
                  const Source& root) {
    std::string names;
    for (const std::size_t index : cycle) {
        names += objects[index].name + " -> ";
    }
    root.element("object", cycle.front())
        .blame({"parent"}, Code::BadValue,
               "the parents form a cycle: " + printable(names + objects[cycle.front()].name),
               "take 'parent' out of one of them");
}

}  // namespace

// Climbs from each object to one already seen, so a deep hierarchy takes linear time and no stack.
void check_hierarchy(const std::vector<ObjectDesc>& objects, const Source& root) {
    const std::vector<std::size_t> parents = find_parents(objects, root);
    std::vector<bool> seen(objects.size());
    std::vector<double> world_scales(objects.size(), 1.0);
    for (std::size_t start = 0; start < objects.size(); ++start) {
        std::vector<std::size_t> chain;
        std::size_t top = start;
        for (; top != kNoParent && !seen[top]; top = parents[top]) {
            seen[top] = true;
            chain.push_back(top);
        }
        if (const auto again = std::ranges::find(chain, top); again != chain.end()) {
            report_cycle({again, chain.end()}, objects, root);
        }
        double scale = top == kNoParent ? 1.0 : world_scales[top];
        std::ranges::reverse(chain);
        for (const std::size_t index : chain) {
            const glm::vec3 own = glm::abs(objects[index].scale);
            scale *= std::max({own.x, own.y, own.z});
            if (scale > kMaxScale) {
                root.element("object", index)
                    .blame({"scale"}, Code::OverLimit,
                           fmt::format("with its parents, the object is scaled by {}", scale),
                           fmt::format("keep the product within {}", kMaxScale));
                scale = 0.0;  // Its children are not at fault.
            }
            world_scales[index] = scale;
        }
    }
}

}  // namespace bulti::io::format
