#include "session/effect_edits.h"

#include <map>

namespace bulti::tool {
namespace {

using EditedCopies = std::map<std::shared_ptr<const EffectDesc>, ObjectDesc>;

void edit_objects(std::vector<ObjectDesc>& objects, const std::function<void(EffectDesc&)>& edit,
                  EditedCopies& copies) {
    for (ObjectDesc& object : objects) {
        if (!object.effect) {
            continue;
        }
        const auto [entry, is_new] = copies.try_emplace(object.effect);
        ObjectDesc& copy = entry->second;
        if (is_new) {
            EffectDesc effect = *object.effect;
            edit(effect);
            copy.effect = std::make_shared<const EffectDesc>(std::move(effect));
        }
        if (is_new && object.carriers) {
            std::vector<ObjectDesc> carriers = *object.carriers;
            edit_objects(carriers, edit, copies);
            copy.carriers = std::make_shared<const std::vector<ObjectDesc>>(std::move(carriers));
        }
        object.effect = copy.effect;
        object.carriers = copy.carriers;
    }
}

}  // namespace

void edit_effects(SceneDesc& scene, const std::function<void(EffectDesc&)>& edit) {
    edit(scene.effect);
    EditedCopies copies;
    edit_objects(scene.objects, edit, copies);
}

}  // namespace bulti::tool
