// Turns the names and paths in a scene into what they stand for.
#pragma once

#include "io/assets/assets.h"
#include "io/schema/source.h"
#include "scene/scene_desc.h"

namespace bulti::io::format {

struct LinkContext {
    const Path& file;  ///< Paths are relative to it.
    Assets& assets;
};

/// All but the objects' effects. Each fault is reported at the key that names the thing.
void link_scene(SceneDesc& scene, const Source& root, const LinkContext& context);

}  // namespace bulti::io::format
