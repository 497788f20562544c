// From a file's description to objects and components.
#pragma once

#include "core/result.h"
#include "scene/scene_desc.h"

namespace bulti {

struct BuiltScene {
    Scene scene;
    Object effect;  ///< Plays the file's own emitters, even if there are none.
};

/// Its scripts depend only on the time, so they give the same scene however that is reached.
[[nodiscard]] Result<BuiltScene> build_scene(const SceneDesc& desc);

/// The file's own and those of its objects, each once.
[[nodiscard]] std::vector<const EffectDesc*> effects_of(const SceneDesc& desc);

}  // namespace bulti
