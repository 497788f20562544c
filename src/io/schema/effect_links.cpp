#include "io/schema/effect_links.h"

#include "io/schema/scene_fields.h"

#include <algorithm>

namespace bulti::io::format {
namespace {

/// The same for each way of writing the file's folder.
Path identity_of(const Path& file) {
    std::error_code error;
    const Path folder = std::filesystem::weakly_canonical(
        std::filesystem::absolute(file, error).parent_path(), error);
    return error ? file.lexically_normal() : folder / file.filename();
}

Failure nested_too_deep() {
    return fail(Code::OverLimit,
                fmt::format("effects lie more than {} files deep", kMaxEffectNesting),
                "name the inner ones from a file further out");
}

std::vector<ObjectDesc> carriers_among(std::span<const ObjectDesc> objects) {
    NameIndex names;
    for (std::size_t index = 0; index < objects.size(); ++index) {
        names.emplace(objects[index].name, index);
    }
    std::vector<bool> is_needed(objects.size());
    for (std::size_t first = 0; first < objects.size(); ++first) {
        for (std::size_t index = first; objects[first].effect && !is_needed[index];) {
            is_needed[index] = true;
            index = objects[index].parent.empty() ? index : names.at(objects[index].parent);
        }
    }
    std::vector<ObjectDesc> carriers;
    for (std::size_t index = 0; index < objects.size(); ++index) {
        if (const ObjectDesc& object = objects[index]; is_needed[index]) {
            carriers.push_back({.name = object.name,
                                .parent = object.parent,
                                .mesh = {std::string(kNoMesh)},
                                .position = object.position,
                                .rotation = object.rotation,
                                .scale = object.scale,
                                .spin = object.spin,
                                .repeat = object.repeat,
                                .effect = object.effect,
                                .carriers = object.carriers,
                                .number = object.number});
        }
    }
    return carriers;
}

}  // namespace

void EffectLinker::link(SceneDesc& scene, const Source& root, const Path& file) {
    open_.push_back(identity_of(file));
    double total = 0.0;
    for (std::size_t index = 0; index < scene.objects.size(); ++index) {
        ObjectDesc& object = scene.objects[index];
        const Source source = root.element("object", index);
        object.number = static_cast<std::uint32_t>(index + 1);
        object.line = source.table.position.line;
        if (object.effect_file.empty()) {
            continue;
        }
        const Path path = resolve_path(file, object.effect_file).lexically_normal();
        const Result<Linked> linked = in_file(path, find(path));
        for (const Diagnostic& fault : linked ? Error() : linked.error()) {
            source.blame({"effect"}, fault.code, fault_through("effect", fault), fault.hint);
        }
        object.effect = linked ? linked->effect : std::make_shared<const EffectDesc>();
        object.carriers = linked ? linked->carriers : nullptr;
        const double before = total;
        total += object.carriers ? extent_of(object).objects : 0.0;
        if (total > kMaxObjects && before <= kMaxObjects) {
            source.blame({"effect"}, Code::OverLimit,
                         fmt::format("with this, effects within effects take {} objects", total),
                         fmt::format("keep to {}", kMaxObjects));
        }
    }
    open_.pop_back();
}

Result<EffectLinker::Linked> EffectLinker::find(const Path& file) {
    // A file that is reached from within itself gives only its emitters, which ends the cycle.
    const Path identity = identity_of(file);
    const bool is_open = std::ranges::count(open_, identity) > 0;
    if (const auto known = files_.find({identity, is_open}); known != files_.end()) {
        return known->second;
    }
    if (open_.size() > kMaxEffectNesting) {
        return nested_too_deep();
    }
    const auto take_effects = [&](SceneDesc scene) -> Result<Linked> {
        if (!is_open) {
            notes_.insert(notes_.end(), scene.notes.begin(), scene.notes.end());
        }
        Linked linked{.effect = std::make_shared<const EffectDesc>(std::move(scene.effect))};
        std::vector<ObjectDesc> carriers = carriers_among(scene.objects);
        Extent whole;
        for (const ObjectDesc& carrier : carriers) {
            const Extent extent = extent_of(carrier);
            whole = {whole.objects + extent.objects, std::max(whole.depth, extent.depth)};
        }
        if (whole.depth >= kMaxEffectNesting) {
            return nested_too_deep();
        }
        if (!carriers.empty()) {
            linked.carriers = std::make_shared<const std::vector<ObjectDesc>>(std::move(carriers));
            extents_[linked.carriers.get()] = whole;
        }
        return linked;
    };
    Result<Linked> linked = read_(file, is_open ? nullptr : this).and_then(take_effects);
    files_.emplace(std::pair(identity, is_open), linked);
    return linked;
}

EffectLinker::Extent EffectLinker::extent_of(const ObjectDesc& object) const {
    const glm::dvec3 count(object.repeat ? object.repeat->count : glm::vec3(1.0F));
    const Extent below = object.carriers ? extents_.at(object.carriers.get()) : Extent();
    return {count.x * count.y * count.z * (1.0 + below.objects), below.depth + 1};
}

}  // namespace bulti::io::format
