#pragma once

#include "core/image.h"
#include "core/mesh.h"

#include <bulti/components.h>

namespace bulti {

using CameraDesc = Camera;
using LightDesc = Light;

}  // namespace bulti
