#include "scene/material_rules.h"

namespace bulti {

bool names_entry(const MaterialShader& shader) {
    return !(shader.surface.empty() && shader.vertex.empty() && shader.hull.empty() &&
             shader.domain.empty() && shader.geometry.empty() && shader.pixel.empty());
}

std::vector<StageFault> stage_faults(const Material& material, bool has_source) {
    const MaterialShader& shader = material.shader;
    std::vector<StageFault> faults;
    if (names_entry(shader) != has_source) {
        faults.push_back({{"shader", "surface", "vertex", "hull", "domain", "geometry", "pixel"},
                          "a 'shader' and the name of a function in it go together",
                          R"(such as shader = "lava.hlsl" and surface = "lava")"});
    }
    if (shader.hull.empty() != shader.domain.empty()) {
        faults.push_back(
            {{"hull", "domain"}, "'hull' and 'domain' go together", "name both, or neither"});
    }
    if (material.state.adjacency && (shader.geometry.empty() || !shader.hull.empty())) {
        faults.push_back({{"adjacency"},
                          "'adjacency' needs a 'geometry' shader, and no 'hull' shader",
                          "take it out, or change the stages"});
    }
    return faults;
}

}  // namespace bulti
