#include "renderer/lighting/illumination.h"

namespace bulti::renderer {

gpu::Bindings Illumination::bind(gpu::CommandList& commands) const {
    gpu::Bindings bindings = resources;
    bindings.constants[1] = commands.stage_constants(constants);
    return bindings;
}

Illumination Illumination::with_run(std::uint32_t first, std::uint32_t count) const {
    Illumination run = *this;
    run.constants.first = first;
    run.constants.count = count;
    run.constants.listed_count = 0;
    return run;
}

std::string Illumination::light_defines() const {
    const bool listed = constants.listed_count > 0;
    return define_if(constants.count > 0, "LIGHT_RUN") + define_if(shadows, "SHADOWS") +
           define_if(listed, "LIGHT_LISTS", std::to_string(lights_in_a_turn)) +
           define_if(listed && listed_are_points, "LISTED_POINTS") + define_if(sky, "SKY") +
           define_if(constants.probe_count > 0, "PROBES");
}

std::string Illumination::air_defines() const {
    return define_if(constants.fog_density > 0.0F, "FOG");
}

}  // namespace bulti::renderer
