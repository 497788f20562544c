#pragma once

#include "core/math.h"

#include <bulti/mesh.h>
