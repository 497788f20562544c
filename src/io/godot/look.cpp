// What is drawn at each particle: a sprite, a mesh or a trail, in its material.
#include "io/godot/emitter.h"
#include "io/godot/meshes.h"
#include "io/godot/textures.h"
#include "io/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace bulti::io::godot {
namespace {

enum class Billboard : std::uint8_t { Off, Camera, FixedY, Particles };
enum class NodeAlign : std::uint8_t { Off, Camera, Velocity, CameraAndVelocity };
enum class Transparency : std::uint8_t { Off, Alpha, Scissor, Hash, DepthPrepass };
enum class Blending : std::uint8_t { Mix, Add, Subtract, Multiply, Premultiplied };
enum class Form : std::uint8_t { Sprite, Mesh, Trail };

constexpr double kStandInSize = 0.1;
constexpr double kLeastAspect = 1e-4;
constexpr int kFewestRoundSegments = 8;  ///< Below this, the facets are part of the look.

class LookWriter {
public:
    explicit LookWriter(Emitter& emitter)
        : emitter_(emitter),
          system_(emitter.system),
          process_(emitter.process),
          table_(emitter.table),
          mesh_key_(emitter.is_gpu ? "draw_pass_1" : "mesh"),
          mesh_(nullptr, emitter.ledger),
          material_(nullptr, emitter.ledger) {}

    void write() {
        open_mesh_and_material();
        billboard_ = static_cast<Billboard>(material_.choice("billboard_mode", 0, 3));
        align_ = static_cast<NodeAlign>(system_.choice("transform_align", 0, 3));
        if (billboard_ != Billboard::Off) {
            align_ = NodeAlign::Off;  // The material has the last word.
        }
        blend_ = read_blend();
        if (system_.flag("trail_enabled") && mesh_.type().ends_with("TrailMesh")) {
            write_trail();
        } else if (const std::optional<glm::dvec2> size = sprite_size()) {
            write_sprite(*size);
        } else {
            write_mesh();
        }
        write_surface();
        // What is left of these does nothing in Godot either.
        process_.ignore({"angle_*", "angular_velocity_*", "anim_*", "particle_flag_align_y",
                         "particle_flag_rotate_y"});
        system_.ignore({"trail_lifetime"});
        mesh_.ignore(
            {"subdivide_*", "custom_aabb", "add_uv2", "uv2_padding", "lightmap_size_hint"});
        material_.ignore({"particles_anim_*", "billboard_keep_scale", "cull_mode",
                          "use_particle_trails", "disable_receive_shadows", "depth_draw_mode",
                          "texture_repeat", "proximity_fade_distance", "alpha_antialiasing_*",
                          "alpha_hash_scale", "disable_fog"});
    }

private:
    void open_mesh_and_material() {
        model_ = system_.resource(mesh_key_).file;
        if (const std::string kind = lower_case_extension(model_);
            kind != ".glb" && kind != ".gltf") {
            model_.clear();
            mesh_ = system_.child(mesh_key_);
        }
        if (!system_.has(mesh_key_)) {
            system_.note(mesh_key_,
                         "there is no mesh, so Godot draws nothing; a soft dot stands in");
        }
        system_.ignore({"draw_passes"});
        const bool is_overridden = system_.has("material_override");
        const std::initializer_list<std::string_view> types{"StandardMaterial3D", "ORMMaterial3D"};
        const Value& surfaces = mesh_.value("_surfaces");
        if (is_overridden) {
            mesh_.ignore({"material"});
            material_ = system_.child("material_override", types);
        } else if (!surfaces.items.empty()) {
            material_ = mesh_.child_at("_surfaces", surfaces.items.front().at("material"), types);
        } else {
            material_ = mesh_.child("material", types);
        }
        // A shader's look is unknown, but it most likely tints a soft sprite.
        stands_in_ =
            !material_.exists() && (is_overridden || mesh_.has("material") || !mesh_.exists());
        stands_in_ = stands_in_ && model_.empty();
    }

    std::string_view read_blend() {
        const auto transparency = static_cast<Transparency>(material_.choice("transparency", 0, 4));
        const auto blending = static_cast<Blending>(material_.choice("blend_mode", 0, 4));
        const bool fades = material_.flag("proximity_fade_enabled") ||
                           material_.number("distance_fade_mode", 0) == 1;
        uses_alpha_ = stands_in_ || fades || transparency != Transparency::Off;
        if (blending == Blending::Subtract || blending == Blending::Multiply) {
            material_.note("blend_mode", "Bulti cannot subtract or multiply; it blends by alpha");
            return "alpha";
        }
        if (blending != Blending::Mix) {
            return blending == Blending::Add ? "additive" : "premultiplied";
        }
        if (transparency == Transparency::Scissor &&
            material_.number("alpha_scissor_threshold", 0.5) != 0.5) {
            material_.note("alpha_scissor_threshold", "Bulti cuts out at 0.5");
        }
        return uses_alpha_ && transparency != Transparency::Scissor ? "alpha" : "opaque";
    }

    /// Nothing if the particle has to be a mesh.
    std::optional<glm::dvec2> sprite_size() {
        if (!model_.empty()) {
            return std::nullopt;
        }
        const bool is_quad = mesh_.type() == "QuadMesh";
        const bool faces_camera = billboard_ != Billboard::Off || align_ == NodeAlign::Camera ||
                                  align_ == NodeAlign::CameraAndVelocity;
        if ((is_quad || mesh_.type() == "PlaneMesh") &&
            (stands_in_ ||
             (faces_camera && mesh_.choice("orientation", is_quad ? 2 : 1, 2) == 2))) {
            return glm::abs(mesh_.pair("size", glm::dvec2(is_quad ? 1.0 : 2.0)));
        }
        triangles_ = make_mesh(mesh_);
        if (triangles_) {
            return std::nullopt;
        }
        if (mesh_.exists()) {
            system_.note(mesh_key_,
                         fmt::format("its {} cannot be carried over; a small sprite stands in",
                                     printable(mesh_.type())));
        }
        return glm::dvec2(kStandInSize);
    }

    /// `size` is the width and height at a scale of 1. With `sideways`, the width is Godot's Y.
    void write_size(const glm::dvec2& size, bool sideways = false) {
        Amount scale = read_scale(emitter_) * emitter_.space_scale();
        std::string by_speed = "1";
        if (process_.has("scale_over_velocity_curve")) {
            const Range speeds =
                process_.range("scale_over_velocity") * (emitter_.pace * emitter_.space_scale());
            const Polyline curve = fit(read_ramp(process_, "scale_over_velocity_curve").channel(0),
                                       kMostExpressionCorners);
            by_speed = along(
                curve, fmt::format("speed / {}", text_of(std::max(speeds.high - speeds.low, 1e-3))),
                1);
        }
        process_.ignore({"scale_over_velocity_*"});
        if (billboard_ != Billboard::Off && !material_.flag("billboard_keep_scale")) {
            if (!scale.range.is(1.0) || !scale.is_steady()) {
                material_.note("billboard_keep_scale",
                               "is off, so the particle's scale has no effect, as in Godot");
            }
            scale = {{1.0, 1.0}, {}};
            by_speed = "1";
        }
        const int across = sideways ? 1 : 0;
        const Amount width = Amount{scale.range, scale.curve.channel(across)} * size[across];
        table_.set("size", by_speed == "1" ? width.text()
                                           : expr_text(product_of({width.expression(), by_speed})));
        const Ramp aspect = scale.curve.map([&](const glm::dvec4& axes) {
            const glm::dvec2 sides = glm::max(glm::dvec2(axes), 1e-3) * glm::max(size, 1e-6);
            return glm::dvec4(
                std::clamp(sides[1 - across] / sides[across], kLeastAspect, 1.0 / kLeastAspect));
        });
        // A trail has no sprite at its head, so that is flattened to nothing.
        table_.set("aspect",
                   form_ == Form::Trail ? text_of(kLeastAspect)
                                        : curve_text(fit(aspect, kMostCurveCorners), 1),
                   "1");
        if (form_ == Form::Mesh && !nearly_equal(scale.curve.at(0.5).x, scale.curve.at(0.5).z)) {
            process_.note("scale_curve", "a mesh's Z is scaled as its X is");
        }
    }

    /// `sense` is -1 where Godot turns clockwise.
    void write_turning(double sense) {
        table_.set("rotation", (emitter_.amount("angle") * sense).text(), "0");
        const Amount spin = emitter_.amount("angular_velocity") * (sense * emitter_.pace);
        table_.set("spin", spin.is_steady() ? spin.text() : expr_text(spin.expression()), "0");
    }

    void write_flipbook() {
        const double columns =
            std::floor(material_.number("particles_anim_h_frames", 1.0, {1.0, 64.0}));
        const double rows =
            std::floor(material_.number("particles_anim_v_frames", 1.0, {1.0, 64.0}));
        if (columns * rows == 1.0) {
            return;
        }
        Amount offset = emitter_.amount("anim_offset");
        std::string start = offset.expression();
        if (emitter_.is_gpu && process_.has("anim_offset_curve")) {  // This one curve adds.
            start =
                sum_of({random_in(offset.range), Amount{{1.0, 1.0}, offset.curve}.expression()});
        }
        const std::string phase =
            sum_of({start, product_of({emitter_.amount("anim_speed").expression(), "life"})});
        std::string frame = product_of({text_of(columns * rows), phase});
        if (!material_.flag("particles_anim_loop") && frame != "0") {
            frame = fmt::format("clamp({}, 0, {})", frame, text_of(columns * rows - 1.0));
        }
        Table flipbook;
        flipbook.set("columns", text_of(columns)).set("rows", text_of(rows)).set("blend", "false");
        if (phase != "life") {
            flipbook.set("frame", frame == "0" ? frame : expr_text(frame));
        }
        table_.set("flipbook", flipbook.inline_text());
    }

    void write_sprite(const glm::dvec2& size) {
        form_ = Form::Sprite;
        const bool leads = align_ == NodeAlign::CameraAndVelocity ||
                           (stands_in_ && (align_ == NodeAlign::Velocity ||
                                           process_.flag("particle_flag_align_y")));
        write_size(size, leads);
        if (leads) {
            table_.set("align", "\"velocity\"").set("rotation", "-90");  // The texture's top leads.
        } else if (billboard_ == Billboard::FixedY) {
            table_.set("align", "\"axis\"");
        } else if (billboard_ == Billboard::Particles || stands_in_) {
            write_turning(-1.0);
        }
        if (billboard_ == Billboard::Particles) {
            write_flipbook();
        }
        table_.set("texture", texture(TextureUse::Plain), "\"builtin:dot\"");
    }

    /// The name of a built-in mesh of the same shape, and the size that it needs.
    [[nodiscard]] std::optional<std::pair<std::string_view, glm::dvec2>> builtin_mesh(
        const Mesh& mesh) const {
        Bounds box;
        for (const Vertex& vertex : mesh.vertices) {
            box.include(vertex.position);
        }
        const glm::dvec3 size = box.high - box.low;
        if (material_.has("albedo_texture") || mesh_.flag("flip_faces")) {
            return std::nullopt;
        }
        if (mesh_.type() == "BoxMesh" && nearly_equal(size.x, size.z)) {
            return {{"cube", glm::dvec2(size)}};
        }
        if (mesh_.type() == "SphereMesh" && !mesh_.flag("is_hemisphere") &&
            mesh_.number("radial_segments", 64) >= kFewestRoundSegments) {
            return {{"sphere", {2.0 * std::abs(mesh_.number("radius", 0.5)), size.y}}};
        }
        return std::nullopt;
    }

    void write_mesh() {
        form_ = Form::Mesh;
        const bool turns = process_.flag("particle_flag_rotate_y") && !emitter_.is_flat;
        const bool leads = align_ == NodeAlign::Velocity ||
                           align_ == NodeAlign::CameraAndVelocity ||
                           (process_.flag("particle_flag_align_y") && !turns);
        // Left alone, a particle keeps the turn of its node.
        const glm::dmat3 turn = turns || leads || billboard_ != Billboard::Off
                                    ? glm::dmat3(1.0)
                                    : rotation_of(emitter_.basis);
        const bool is_upright = nearly_equal(turn[0].x, 1.0) && nearly_equal(turn[1].y, 1.0);
        const bool shows_back =
            blend_ != "opaque" && blend_ != "additive" && material_.choice("cull_mode", 0, 2) != 0;
        const auto builtin =
            triangles_ && is_upright && !shows_back ? builtin_mesh(*triangles_) : std::nullopt;
        if (builtin) {
            table_.set("mesh", string_text(builtin->first));
        } else if (triangles_) {
            transform_mesh(*triangles_, glm::dmat4(turn));
            if (shows_back) {
                add_back_faces(*triangles_);
            }
            table_.set("mesh", emitter_.job.files.mesh(emitter_.name, *triangles_));
        } else {
            table_.set("mesh", emitter_.job.files.existing(model_));
        }
        write_size(builtin ? builtin->second : glm::dvec2(1.0));
        if (leads || turns) {
            table_.set("align", "\"axis\"").set("axis", leads ? expr_text("velocity") : "", "");
        }
        if (turns) {
            write_turning(1.0);
        } else if (emitter_.is_flat || billboard_ == Billboard::Particles) {
            process_.note_if_set("angle_max", "a mesh is not turned in the picture's plane");
            process_.note_if_set("angular_velocity_max",
                                 "a mesh is not turned in the picture's plane");
        }
        if (billboard_ != Billboard::Off && mesh_.type() != "SphereMesh") {
            material_.note("billboard_mode", "only a quad is turned to face the camera");
        }
        if (material_.has("albedo_texture")) {
            table_.set("texture", texture(TextureUse::Plain), "\"builtin:dot\"");
        }
    }

    void write_trail() {
        form_ = Form::Trail;
        const bool is_tube = mesh_.type() == "TubeTrailMesh";
        write_size(glm::dvec2(
            std::abs(is_tube ? 2.0 * mesh_.number("radius", 0.5) : mesh_.number("size", 1.0))));
        const Ramp width =
            read_ramp(mesh_, "curve").map([](const glm::dvec4& share) { return glm::abs(share); });
        Table trail;
        trail.set("length", text_of(std::clamp(
                                system_.number("trail_lifetime", 0.3) / emitter_.pace, 1e-3, 1e3)));
        trail.set("width", curve_text(fit(width, kMostCurveCorners), 1), "1");
        trail.set("texture", texture(TextureUse::Trail), "\"builtin:beam\"");
        table_.set("trail", trail.inline_text());
        mesh_.ignore({"section*", "radial_steps", "shape", "cap_*"});
        system_.note("trail_enabled",
                     "the trail is a strip that faces the camera, in the colour of its head");
    }

    std::string texture(TextureUse use) {
        if (stands_in_) {
            return use == TextureUse::Trail ? "\"builtin:beam\"" : "\"builtin:dot\"";
        }
        return texture_text(material_, "albedo_texture", use, emitter_.job.files, emitter_.name);
    }

    void write_surface() {
        // These are the values of the material that Godot gives a mesh with none.
        const bool is_bare = !material_.exists() && !stands_in_;
        const glm::dvec4 bare = model_.empty() ? glm::dvec4(0.6, 0.6, 0.6, 1.0) : glm::dvec4(1.0);
        Tint tint{.albedo = is_bare ? bare
                                    : decode_srgb(material_.color("albedo_color", glm::dvec4(1.0))),
                  .uses_particle_color = stands_in_ || material_.flag("vertex_color_use_as_albedo"),
                  .is_srgb = material_.flag("vertex_color_is_srgb"),
                  .uses_alpha = uses_alpha_};
        tint.albedo.a *= 1.0 - system_.number("transparency", 0.0, {0.0, 1.0});
        bool is_lit = !stands_in_ && material_.choice("shading_mode", 1, 2) != 0;
        glm::dvec3 glow(0.0);
        if (is_lit && material_.flag("emission_enabled")) {
            glow = decode_srgb(material_.color("emission", {0.0, 0.0, 0.0, 1.0})) *
                   material_.number("emission_energy_multiplier", 1.0);
            glow = glm::round(glm::clamp(glow, 0.0, 6e4) * 1e3) / 1e3;
        } else {
            material_.ignore({"emission*"});
        }
        if (form_ != Form::Mesh && glow != glm::dvec3(0.0)) {
            material_.note(
                "emission",
                "a sprite cannot both be lit and glow; it is unlit, with this added to its colour");
            tint.emission = std::exchange(glow, glm::dvec3(0.0));
            is_lit = false;
        }
        table_.set("color", color_text(emitter_, tint), "[1, 1, 1, 1]");
        table_.set("blend", string_text(blend_), "\"alpha\"")
            .set("lit", is_lit ? "true" : "false", "false");
        table_.set("emission", text_of(glow), "[0, 0, 0]");
        emitter_.job.needs_light = emitter_.job.needs_light || is_lit;
        if (form_ == Form::Mesh && is_lit && blend_ == "opaque") {
            table_.set("roughness",
                       text_of(material_.number("roughness", is_bare ? 0.8 : 1.0, {0.0, 1.0})));
            table_.set("metallic",
                       text_of(material_.number("metallic", is_bare ? 0.2 : 0.0, {0.0, 1.0})), "0");
        } else if (!is_lit) {
            material_.ignore({"roughness*", "metallic*", "specular_mode", "diffuse_mode",
                              "disable_ambient_light"});
        }
        write_fades();
    }

    void write_fades() {
        if (material_.flag("proximity_fade_enabled") && form_ == Form::Mesh) {
            material_.note("proximity_fade_enabled", "only sprites and trails fade near the scene");
        } else if (material_.flag("proximity_fade_enabled")) {
            table_.set(
                "soft",
                text_of(material_.number("proximity_fade_distance", 1.0, {0.0, kLargestNumber})),
                "0");
        }
        const double hidden = material_.number("distance_fade_min_distance", 0.0);
        const double shown =
            material_.number("distance_fade_max_distance", 10.0, {0.0, kLargestNumber});
        if (material_.choice("distance_fade_mode", 0, 3) != 0) {
            table_.set("near_fade", text_of(shown > hidden ? shown : 0.0), "0");
            material_.note("distance_fade_min_distance",
                           shown > hidden ? "the fade starts at half of the maximum distance"
                                          : "fading with distance is not carried over");
        }
    }

    Emitter& emitter_;
    const Properties& system_;
    const Properties& process_;
    Table& table_;
    std::string_view mesh_key_;
    Properties mesh_;
    Properties material_;
    Path model_;  ///< A glTF file that is drawn in place of `mesh_`.
    std::optional<Mesh> triangles_;
    Billboard billboard_ = Billboard::Off;
    NodeAlign align_ = NodeAlign::Off;
    Form form_ = Form::Sprite;
    std::string_view blend_;
    bool uses_alpha_ = false;
    bool stands_in_ = false;  ///< The material or the mesh is not known.
};

}  // namespace

Amount read_scale(const Emitter& emitter) {
    const Properties& process = emitter.process;
    Amount scale = emitter.amount(emitter.is_gpu ? "scale" : "scale_amount", 1.0);
    if (!emitter.is_gpu && process.flag("split_scale")) {
        const std::array<Ramp, 3> axes{read_ramp(process, "scale_curve_x"),
                                       read_ramp(process, "scale_curve_y"),
                                       read_ramp(process, "scale_curve_z")};
        scale.curve = axes[0] * axes[1] * axes[2];  // For their knots.
        scale.curve.at = [axes](double t) {
            return glm::dvec4(axes[0].at(t).x, axes[1].at(t).x, axes[2].at(t).x, 1.0);
        };
    }
    process.ignore({"scale_curve_*"});
    scale.curve = scale.curve.map([](const glm::dvec4& axes) { return glm::abs(axes); });
    const Range saved = scale.range;
    scale.range = {std::max({saved.low, -saved.high, 0.0}), std::max(saved.high, -saved.low)};
    return scale;
}

void write_look(Emitter& emitter) {
    LookWriter(emitter).write();
}

}  // namespace bulti::io::godot
