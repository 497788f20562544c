#pragma once

#include "io/schema/source.h"
#include "scene/scene_desc.h"

namespace bulti::io::format {

/// Reports names used twice, parents that do not exist, cycles, and scales that multiply too far.
void check_hierarchy(const std::vector<ObjectDesc>& objects, const Source& root);

}  // namespace bulti::io::format
