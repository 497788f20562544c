// Shading in doubles, term by term as the glTF and KHR_lights_punctual specifications give it.
#pragma once

#include "scene/scene_desc.h"

namespace bulti::testing {

struct ShadedPoint {
    glm::dvec3 position;
    glm::dvec3 normal;
    glm::dvec3 to_eye;
    glm::dvec3 base_color;
    double roughness = 1.0;
    double metallic = 0.0;
};

/// The light that leaves the point toward the eye.
glm::dvec3 shade(const ShadedPoint& point, const Light& light);

}  // namespace bulti::testing
