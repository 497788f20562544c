#include "import/godot/material.h"

#include "import/godot/ramps.h"

#include <utility>

namespace bulti::io::importer::godot {
namespace {

enum class Transparency : std::uint8_t { Off, Alpha, Scissor, Hash, DepthPrepass };
enum class Blending : std::uint8_t { Mix, Add, Subtract, Multiply, Premultiplied };

std::string_view read_blend(Material& material) {
    const Properties& properties = material.properties;
    const auto transparency = static_cast<Transparency>(properties.choice("transparency", 0, 4));
    const auto blending = static_cast<Blending>(properties.choice("blend_mode", 0, 4));
    const bool fades = properties.flag("proximity_fade_enabled") ||
                       properties.number("distance_fade_mode", 0) == 1;
    material.uses_alpha = material.stands_in || fades || transparency != Transparency::Off;
    if (blending == Blending::Subtract || blending == Blending::Multiply) {
        properties.note("blend_mode", "Bulti cannot subtract or multiply; it blends by alpha");
        return "alpha";
    }
    if (blending != Blending::Mix) {
        return blending == Blending::Add ? "additive" : "premultiplied";
    }
    if (transparency == Transparency::Scissor &&
        properties.number("alpha_scissor_threshold", 0.5) != 0.5) {
        properties.note("alpha_scissor_threshold", "Bulti cuts out at 0.5");
    }
    return material.uses_alpha && transparency != Transparency::Scissor ? "alpha" : "opaque";
}

void write_fades(Emitter& emitter, const Properties& properties, bool is_mesh) {
    if (properties.flag("proximity_fade_enabled") && is_mesh) {
        properties.note("proximity_fade_enabled", "only sprites and trails fade near the scene");
    } else if (properties.flag("proximity_fade_enabled")) {
        emitter.table.set(
            "soft",
            text_of(properties.number("proximity_fade_distance", 1.0, {0.0, kLargestNumber})), "0");
    }
    const double hidden = properties.number("distance_fade_min_distance", 0.0);
    const double shown =
        properties.number("distance_fade_max_distance", 10.0, {0.0, kLargestNumber});
    if (properties.choice("distance_fade_mode", 0, 3) != 0) {
        emitter.table.set("near_fade", text_of(shown > hidden ? shown : 0.0), "0");
        properties.note("distance_fade_min_distance",
                        shown > hidden ? "the fade starts at half of the maximum distance"
                                       : "fading with distance is not carried over");
    }
}

Properties material_of(const Properties& system, const Properties& mesh) {
    const std::initializer_list<std::string_view> types{"StandardMaterial3D", "ORMMaterial3D"};
    if (system.has("material_override")) {
        mesh.ignore({"material"});
        return system.child("material_override", types);
    }
    const std::vector<Value>& surfaces = mesh.value("_surfaces").items;
    return surfaces.empty() ? mesh.child("material", types)
                            : mesh.child_at("_surfaces", surfaces.front().at("material"), types);
}

}  // namespace

Material open_material(const Emitter& emitter, const Properties& mesh, bool has_mesh) {
    Material material{material_of(emitter.system, mesh)};
    material.stands_in =
        !material.properties.exists() &&
        (emitter.system.has("material_override") || mesh.has("material") || !has_mesh);
    material.blend = read_blend(material);
    return material;
}

void write_surface(Emitter& emitter, const Material& material, bool is_mesh) {
    const Properties& properties = material.properties;
    // These are the values of the material that Godot gives a mesh with none.
    const bool is_bare = !properties.exists() && !material.stands_in;
    const glm::dvec4 bare(0.6, 0.6, 0.6, 1.0);
    Tint tint{
        .albedo = is_bare ? bare : decode_srgb(properties.color("albedo_color", glm::dvec4(1.0))),
        .uses_particle_color = material.stands_in || properties.flag("vertex_color_use_as_albedo"),
        .is_srgb = properties.flag("vertex_color_is_srgb"),
        .uses_alpha = material.uses_alpha};
    tint.albedo.a *= 1.0 - emitter.system.number("transparency", 0.0, {0.0, 1.0});
    bool is_lit = !material.stands_in && properties.choice("shading_mode", 1, 2) != 0;
    glm::dvec3 glow(0.0);
    if (is_lit && properties.flag("emission_enabled")) {
        glow = decode_srgb(properties.color("emission", {0.0, 0.0, 0.0, 1.0})) *
               properties.number("emission_energy_multiplier", 1.0);
        glow = glm::round(glm::clamp(glow, 0.0, 6e4) * 1e3) / 1e3;
    } else {
        if (properties.flag("emission_enabled")) {
            properties.note("emission", "has no effect on an unshaded material, as in Godot");
        }
        properties.ignore({"emission*"});
    }
    if (!is_mesh && glow != glm::dvec3(0.0)) {
        properties.note(
            "emission",
            "a sprite cannot both be lit and glow; it is unlit, with this added to its colour");
        tint.emission = std::exchange(glow, glm::dvec3(0.0));
        is_lit = false;
    }
    emitter.table.set("color", color_text(emitter, tint), "[1, 1, 1, 1]");
    emitter.table.set("blend", toml_string(material.blend), "\"alpha\"")
        .set("lit", is_lit ? "true" : "false", "false");
    emitter.table.set("emission", text_of(glow), "[0, 0, 0]");
    emitter.job.needs_light = emitter.job.needs_light || is_lit;
    if (is_mesh && is_lit && material.blend == "opaque") {
        emitter.table.set("roughness",
                          text_of(properties.number("roughness", is_bare ? 0.8 : 1.0, {0.0, 1.0})));
        emitter.table.set("metallic",
                          text_of(properties.number("metallic", is_bare ? 0.2 : 0.0, {0.0, 1.0})),
                          "0");
    } else if (!is_lit) {
        properties.ignore(
            {"roughness*", "metallic*", "specular_mode", "diffuse_mode", "disable_ambient_light"});
    }
    write_fades(emitter, properties, is_mesh);
}

}  // namespace bulti::io::importer::godot
