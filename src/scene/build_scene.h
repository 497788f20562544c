// From a file's description to objects and components.
#pragma once

#include "core/result.h"
#include "scene/scene_desc.h"

namespace bulti {

struct ObjectEffect {
    Object object;
    /// The names of the objects that lead to it from file to file, such as "tower/torch#2/". One
    /// with no name is "object" and its number, and the copies of a `repeat` are counted from 1.
    std::string path;
};

struct BuiltScene {
    Scene scene;
    Object effect;  ///< Plays the file's own emitters, even if there are none.
    std::vector<ObjectEffect> object_effects;  ///< In the files' order.
};

/// Its scripts depend only on the time, so they give the same scene however that is reached.
[[nodiscard]] Result<BuiltScene> build_scene(const SceneDesc& desc);

/// The file's own and those of its objects, to any depth, each once.
[[nodiscard]] std::vector<const EffectDesc*> effects_of(const SceneDesc& desc);

}  // namespace bulti
