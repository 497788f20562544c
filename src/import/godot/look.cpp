// What is drawn at each particle: a sprite, a mesh or a trail, in its material.
#include "import/godot/material.h"
#include "import/godot/meshes.h"
#include "import/godot/ramps.h"
#include "import/godot/textures.h"
#include "io/obj/model.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace bulti::io::importer::godot {
namespace {

enum class Billboard : std::uint8_t { Off, Camera, FixedY, Particles };
enum class NodeAlign : std::uint8_t { Off, Camera, Velocity, CameraAndVelocity };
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
          mesh_(open_mesh()),
          surface_(open_material(emitter, mesh_, mesh_.exists() || triangles_)),
          material_(surface_.properties) {}

    void write() {
        billboard_ = static_cast<Billboard>(material_.choice("billboard_mode", 0, 3));
        align_ = static_cast<NodeAlign>(system_.choice("transform_align", 0, 3));
        if (billboard_ != Billboard::Off) {
            align_ = NodeAlign::Off;  // The material has the last word.
        }

        if (system_.flag("trail_enabled") && mesh_.type().ends_with("TrailMesh")) {
            write_trail();
        } else if (const std::optional<glm::dvec2> size = sprite_size()) {
            write_sprite(*size);
        } else if (triangles_) {
            write_mesh(std::move(*triangles_));
        }
        write_surface(emitter_, surface_, form_ == Form::Mesh);
        for (const std::string_view name :
             {"angle_max", "angular_velocity_max", "anim_speed_max", "anim_offset_max"}) {
            if (!process_.was_read(name) &&
                !process_.range(std::string(name.substr(0, name.rfind('_')))).is(0.0)) {
                process_.note(name, "has no effect with this mesh and material, as in Godot");
            }
        }
        if (form_ != Form::Trail && system_.flag("trail_enabled")) {
            system_.note("trail_enabled",
                         "only a RibbonTrailMesh or a TubeTrailMesh becomes a trail");
        }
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
    /// An OBJ file gives triangles, and no object.
    Properties open_mesh() {
        system_.ignore({"draw_passes"});
        if (!system_.has(mesh_key_)) {
            system_.note(mesh_key_,
                         "there is no mesh, so Godot draws nothing; a soft dot stands in");
        }
        const Path file = system_.resource(mesh_key_).file;
        if (lower_case_extension(file) != ".obj") {
            return system_.child(mesh_key_);
        }
        Result<Mesh> model = obj::load_mesh(file);
        system_.note(mesh_key_,
                     model ? "the OBJ file's own materials and import settings are not applied"
                           : cause_of(model.error()));
        if (model) {
            triangles_ = std::move(*model);
        }
        return {nullptr, emitter_.ledger};
    }

    /// Nothing if the particle has to be a mesh.
    std::optional<glm::dvec2> sprite_size() {
        if (triangles_) {
            return std::nullopt;
        }
        const bool is_quad = mesh_.type() == "QuadMesh";
        const bool faces_camera = billboard_ != Billboard::Off || align_ == NodeAlign::Camera ||
                                  align_ == NodeAlign::CameraAndVelocity;
        if ((is_quad || mesh_.type() == "PlaneMesh") &&
            (surface_.stands_in ||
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

    [[nodiscard]] bool keeps_scale() const {
        return billboard_ == Billboard::Off || material_.flag("billboard_keep_scale");
    }

    /// The scale on each axis by speed, from rest to the end of Godot's range.
    [[nodiscard]] Ramp scale_by_speed() const {
        const Ramp scale = read_ramp(process_, "scale_over_velocity_curve");
        return keeps_scale() ? scale.map([](const glm::dvec4& axes) { return glm::abs(axes); })
                             : Ramp{};
    }

    /// Names `swift`, which is `ramp` at the particle's speed. Empty if that is always 1.
    [[nodiscard]] std::string by_speed(const Ramp& ramp) const {
        // The material never sets a maximum that is not saved, so its shader's own stands.
        constexpr double kShadersMaximum = 5.0;
        const Range saved = process_.range("scale_over_velocity");
        const bool is_set = process_.has("scale_over_velocity_max") || saved.low > 0.0;
        const double span = ((is_set ? saved.high : kShadersMaximum) - saved.low) * emitter_.pace *
                            emitter_.space_scale();
        const Polyline line = fit(ramp.channel(0), kMostExpressionCorners);
        if (line.size() == 1 && nearly_equal(line.front().value.x, 1.0)) {
            return {};
        }
        const std::string limit = speed_limit_text(emitter_);
        const std::string speed = limit.empty() ? "speed" : fmt::format("min(speed, {})", limit);
        return fmt::format("share = {} / {}; swift = {}; ", speed, text_of(std::max(span, 1e-3)),
                           along(line, "share", 1));
    }

    /// `size` is the width and height at a scale of 1. With `sideways`, the width is Godot's Y.
    void write_size(const glm::dvec2& size, bool sideways = false) {
        Amount scale = read_scale(emitter_) * emitter_.space_scale();
        if (!keeps_scale()) {
            if (!scale.range.is(1.0) || !scale.is_steady()) {
                material_.note("billboard_keep_scale",
                               "is off, so the particle's scale has no effect, as in Godot");
            }
            scale = {{1.0, 1.0}, {}};
        }
        const int across = sideways ? 1 : 0;
        const Ramp swift = scale_by_speed();
        const auto text_with = [&](const Amount& over_life, const Ramp& over_speed) {
            const std::string setup = by_speed(over_speed);
            return setup.empty() ? over_life.text()
                                 : expr_text(setup + product_of({over_life.expression(), "swift"}));
        };
        table_.set("size",
                   text_with(Amount{scale.range, scale.curve.channel(across)} * size[across],
                             swift.channel(across)));
        const auto aspect_of = [across](const Ramp& ramp, const glm::dvec2& whole) {
            return ramp.map([=](const glm::dvec4& axes) {
                const glm::dvec2 sides = glm::max(glm::dvec2(axes), 1e-3) * glm::max(whole, 1e-6);
                return glm::dvec4(std::clamp(sides[1 - across] / sides[across], kLeastAspect,
                                             1.0 / kLeastAspect));
            });
        };
        const Ramp aspect = aspect_of(scale.curve, size);
        const Ramp swift_aspect = aspect_of(swift, glm::dvec2(1.0));
        if (form_ == Form::Trail) {
            // A trail has no sprite at its head, so that is flattened to nothing.
            table_.set("aspect", text_of(kLeastAspect));
        } else if (by_speed(swift_aspect).empty()) {
            table_.set("aspect", curve_text(fit(aspect, kMostCurveCorners), 1), "1");
        } else {
            table_.set("aspect", text_with({{1.0, 1.0}, aspect}, swift_aspect));
        }
        process_.ignore({"scale_over_velocity_*"});
    }

    /// A mesh particle's Z grows with its X, so the mesh itself takes the ratio between them.
    [[nodiscard]] double depth_ratio() const {
        const std::array<std::pair<std::string_view, Ramp>, 2> scales{
            {{"scale_curve", keeps_scale() ? read_scale(emitter_).curve : Ramp{}},
             {"scale_over_velocity_curve", scale_by_speed()}}};
        double ratio = 1.0;
        for (const auto& [name, scale] : scales) {
            const glm::dvec4 middle = glm::max(scale.at(0.5), 1e-3);
            ratio *= middle.z / middle.x;
            for (const double t : {0.0, 0.25, 0.75, 1.0}) {
                if (std::abs(scale.at(t).z - scale.at(t).x * middle.z / middle.x) >
                    0.015 * middle.z) {
                    process_.note(name, "a mesh's Z keeps the ratio to its X that it has halfway");
                    break;
                }
            }
        }
        return ratio;
    }

    /// `sense` is -1 where Godot turns clockwise.
    void write_turning(double sense) {
        const Amount angle = emitter_.amount("angle") * sense;
        const Amount spin = emitter_.amount("angular_velocity") * (sense * emitter_.pace);
        if (spin.is_steady()) {
            table_.set("rotation", angle.text(), "0").set("spin", spin.text(), "0");
            return;
        }
        // Godot does not sum a varying rate over time: it multiplies the present one by the age.
        table_.set("rotation",
                   expr_text(sum_of({angle.expression(), product_of({"age", spin.expression()})})));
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
        TableText flipbook;
        flipbook.set("columns", text_of(columns)).set("rows", text_of(rows)).set("blend", "false");
        if (phase != "life") {
            flipbook.set("frame", frame == "0" ? frame : expr_text(frame));
        }
        table_.set("flipbook", flipbook.inline_text());
    }

    void write_sprite(const glm::dvec2& size) {
        form_ = Form::Sprite;
        const bool leads = align_ == NodeAlign::CameraAndVelocity ||
                           (surface_.stands_in && (align_ == NodeAlign::Velocity ||
                                                   process_.flag("particle_flag_align_y")));
        write_size(size, leads);
        if (leads) {
            table_.set("align", "\"velocity\"").set("rotation", "-90");  // The texture's top leads.
        } else if (billboard_ == Billboard::FixedY) {
            table_.set("align", "\"axis\"");
        } else if (billboard_ == Billboard::Particles || surface_.stands_in) {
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

    void write_mesh(Mesh mesh) {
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
        const bool shows_back = surface_.blend != "opaque" && surface_.blend != "additive" &&
                                material_.choice("cull_mode", 0, 2) != 0;
        const double depth = depth_ratio();
        const auto builtin = is_upright && !shows_back && nearly_equal(depth, 1.0)
                                 ? builtin_mesh(mesh)
                                 : std::nullopt;
        transform_mesh(mesh, glm::dmat4(glm::dmat3(turn[0], turn[1], turn[2] * depth)));
        if (shows_back) {
            add_back_faces(mesh);
        }
        table_.set("mesh", builtin ? toml_string(builtin->first)
                                   : emitter_.job.files.mesh(emitter_.name, mesh));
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
        TableText trail;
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
        if (surface_.stands_in) {
            return use == TextureUse::Trail ? "\"builtin:beam\"" : "\"builtin:dot\"";
        }
        return texture_text(material_, "albedo_texture", use, emitter_.job.files, emitter_.name);
    }

    Emitter& emitter_;
    const Properties& system_;
    const Properties& process_;
    TableText& table_;
    std::string_view mesh_key_;
    std::optional<Mesh> triangles_;
    Properties mesh_;
    Material surface_;
    const Properties& material_;
    Billboard billboard_ = Billboard::Off;
    NodeAlign align_ = NodeAlign::Off;
    Form form_ = Form::Sprite;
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

}  // namespace bulti::io::importer::godot
