// What a scene must obey beyond the limits of each key by itself.
#pragma once

#include "io/schema/report.h"
#include "scene/scene_desc.h"

namespace bulti::io::format {

/// `scene` was read from `root`, which gives each fault its place.
void check_rules(const SceneDesc& scene, const Node& root, Report& report);

}  // namespace bulti::io::format
