// How particles are drawn: the values that vary by particle, and the materials that do not.
#include "effects/compile/modules.h"

#include <bit>
#include <cmath>

namespace bulti::effects {
namespace {

static_assert(static_cast<std::uint32_t>(Alignment::Camera) == hlsl::kAlignCamera &&
              static_cast<std::uint32_t>(Alignment::Velocity) == hlsl::kAlignVelocity &&
              static_cast<std::uint32_t>(Alignment::Axis) == hlsl::kAlignAxis);
static_assert(static_cast<std::uint32_t>(BlendMode::Alpha) == hlsl::kBlendAlpha &&
              static_cast<std::uint32_t>(BlendMode::Additive) == hlsl::kBlendAdditive &&
              static_cast<std::uint32_t>(BlendMode::Premultiplied) == hlsl::kBlendPremultiplied &&
              static_cast<std::uint32_t>(BlendMode::Opaque) == hlsl::kBlendOpaque);

bool names_texture(const EmitterDesc& emitter) {
    return emitter.texture.name != TextureSource().name;
}

Result<std::uint32_t> add_texture(AssetList& assets, const TextureSource& source, Texels texels,
                                  AssetKind kind, glm::uvec2 grid = glm::uvec2(1)) {
    BULTI_TRY_ASSIGN(Asset texture, assets.baker().texture(source, texels, kind, grid));
    return assets.add(std::move(texture));
}

/// The finest steps in which a draw record can count frames up to `last`.
float frame_steps_for(double last) {
    constexpr double kMostFrames = kMaxFlipbookSide * kMaxFlipbookSide;
    const auto frames = static_cast<std::uint32_t>(std::ceil(std::clamp(last, 1.0, kMostFrames)));
    return static_cast<float>(1U << hlsl::kFrameBits) / static_cast<float>(std::bit_ceil(frames));
}

Result<CompiledQuads> compile_quads(const ProgramWriter& program, const TextureSource& texture,
                                    std::uint32_t flags, glm::uvec2 grid = glm::uvec2(1)) {
    const EmitterDesc& emitter = program.source.emitter;
    const bool fades = emitter.near_fade > 0.0F;
    const bool is_mesh = (flags & hlsl::kLookMesh) != 0;
    const float soft = is_mesh ? 0.0F : emitter.soft;
    flags |= (emitter.lit ? hlsl::kLookLit : 0) | (soft > 0.0F ? hlsl::kLookSoft : 0) |
             (fades ? hlsl::kLookFadesNear : 0);
    // Materials are shared across blend modes where the gather has premultiplied their colours.
    const bool is_solid =
        program.header.blend == hlsl::kBlendOpaque && (flags & hlsl::kLookStrip) == 0;
    CompiledQuads quads{
        .material = {.flags = flags,
                     .near_fade = emitter.near_fade,
                     .frame_steps = 1.0F,
                     .grid = grid,
                     .soft = soft,
                     .distortion = emitter.distortion,
                     .blend = is_solid || is_mesh ? program.header.blend : hlsl::kBlendAlpha}};
    const Texels texels = emitter.blend == BlendMode::Premultiplied && !is_mesh
                              ? Texels::Premultiplied
                              : Texels::Straight;
    BULTI_TRY_ASSIGN(
        quads.texture,
        add_texture(program.source.assets, texture, texels,
                    is_mesh ? AssetKind::RepeatingTexture : AssetKind::SpriteTexture, grid));
    quads.motion_texture = quads.texture;
    return quads;
}

Result<CompiledQuads> compile_sprites(ProgramWriter& program) {
    const EmitterDesc& emitter = program.source.emitter;
    const std::uint32_t flags = (emitter.distortion > 0.0F ? hlsl::kLookDistorts : 0) |
                                (emitter.align != Alignment::Camera ? hlsl::kLookAligned : 0);
    const std::optional<FlipbookDesc>& flipbook = emitter.flipbook;
    const glm::uvec2 grid =
        flipbook ? glm::uvec2(flipbook->columns, flipbook->rows) : glm::uvec2(1);
    BULTI_TRY_ASSIGN(CompiledQuads quads, compile_quads(program, emitter.texture, flags, grid));
    hlsl::Material& material = quads.material;
    material.align = program.header.align;
    if (flipbook && grid.x * grid.y > 1) {
        material.flags |= hlsl::kLookFlipbook | (flipbook->blend ? hlsl::kLookBlendsFrames : 0);
        program.look.z = static_cast<float>(flipbook->columns * flipbook->rows);
        program.header.frame_source = flipbook->frame ? hlsl::kFrameByValue : hlsl::kFrameByLife;
        material.frame_steps = frame_steps_for(program.look.z);
        if (flipbook->motion) {
            material.flags |= hlsl::kLookMotion;
            material.motion_scale = flipbook->motion_scale;
            BULTI_TRY_ASSIGN(quads.motion_texture,
                             add_texture(program.source.assets, *flipbook->motion, Texels::Data,
                                         AssetKind::SpriteTexture, grid));
        }
    }
    if (emitter.distortion > 0.0F) {
        // The greatest phase that frame_of() in draw/look.hlsli gives.
        program.header.frame_source = hlsl::kFrameRipples;
        material.frame_steps = frame_steps_for(64.0 + 1.5 * program.source.plan.lifetime.high);
    }
    program.look.w = material.frame_steps;
    return quads;
}

/// Of its keys; 0 for an expression.
float mean_of(const Varying<float>& value) {
    float sum = 0.0F;
    for (const CurveKey<float>& key : value.keys) {
        sum += 0.5F * (key.value.low + key.value.high);
    }
    return value.expression ? 0.0F : sum / static_cast<float>(value.keys.size());
}

float radius_of(const Mesh& mesh) {
    float radius = 0.0F;
    for (const Vertex& vertex : mesh.vertices) {
        radius = std::max(radius, glm::length(vertex.position));
    }
    return radius;
}

Result<void> compile_mesh(const ProgramWriter& program, const MergedMesh& source,
                          CompiledLook& look) {
    const EmitterDesc& emitter = program.source.emitter;
    AssetList& assets = program.source.assets;
    CompiledMesh mesh{.geometry = assets.add(assets.baker().geometry(source.mesh)),
                      .vertex_count = static_cast<std::uint32_t>(source.mesh->vertices.size()),
                      .index_count = static_cast<std::uint32_t>(source.mesh->indices.size()),
                      .radius = radius_of(*source.mesh),
                      .constants = {.lit = emitter.lit ? 1U : 0U,
                                    .near_fade = emitter.near_fade,
                                    .roughness = emitter.roughness,
                                    .metallic = emitter.metallic}};
    // The default sprite would make no sense on a mesh, which then wears its own texture.
    const TextureSource texture =
        names_texture(emitter) ? emitter.texture : TextureSource{"builtin:white", source.texture};
    if (emitter.blend == BlendMode::Opaque) {
        BULTI_TRY_ASSIGN(mesh.texture,
                         add_texture(assets, texture, Texels::Straight, AssetKind::MeshTexture));
    } else {
        BULTI_TRY_ASSIGN(CompiledQuads faces, compile_quads(program, texture, hlsl::kLookMesh));
        faces.records_per_slot = hlsl::kRecordsPerMesh;
        mesh.texture = faces.texture;
        look.faces = faces;
    }
    look.mesh = mesh;
    return {};
}

Result<void> write_strips(ProgramWriter& program, CompiledLook& look) {
    const EmitterDesc& emitter = program.source.emitter;
    const TrailDesc trail = emitter.trail.value_or(TrailDesc{});
    const std::uint32_t tick_rate = program.source.effect.tick_rate;
    const TrailPlan plan = plan_trail(trail, tick_rate);
    const bool has_trail = emitter.trail && !emitter.ribbon;
    const std::uint32_t knots = has_trail ? plan.segments + hlsl::kSpareTrailPoints : 1;
    program.enable(hlsl::kProgramRibbon, emitter.ribbon);
    program.enable(hlsl::kProgramTrail, has_trail);
    program.look.x = static_cast<float>(plan.ticks_per_segment);
    program.look.y = trail.length * static_cast<float>(tick_rate);
    Module module;
    if (has_trail) {
        program.header.trail_segments = plan.segments;
        module = program.begin_module();
        module.set(hlsl::kColor, "trail_color", trail.color);
        module.set(hlsl::kSize, "trail_width", trail.width);
    }
    program.write(BULTI_MODULE_KIND(Trail), hlsl::kTrailModule, module, knots + 2);
    if (emitter.ribbon || has_trail) {
        const bool has_own = emitter.ribbon && names_texture(emitter);
        BULTI_TRY_ASSIGN(
            CompiledQuads strips,
            compile_quads(program, has_own ? emitter.texture : trail.texture, hlsl::kLookStrip));
        strips.records_per_slot = knots;
        look.strips = strips;
    }
    return {};
}

void write_light(ProgramWriter& program, CompiledLook& look) {
    const EmitterDesc& emitter = program.source.emitter;
    Module module;
    if (const std::optional<ParticleLightDesc>& light = emitter.light) {
        look.light_budget = light->budget;
        module = program.begin_module();
        module.set(hlsl::kColor, "color", emitter.color);
        module.set(hlsl::kLightIntensity, "light_intensity", light->intensity);
        module.set(hlsl::kLightRange, "light_range", light->range);
    }
    program.write(BULTI_MODULE_KIND(Light), hlsl::kLightModule, module);
}

void write_particle_values(ProgramWriter& program) {
    const EmitterDesc& emitter = program.source.emitter;
    Module module = program.begin_module();
    module.set(hlsl::kSpeedScale, "speed_scale", emitter.speed_scale);
    module.set(hlsl::kColor, "color", emitter.color);
    module.set(hlsl::kSize, "size", emitter.size);
    module.set(hlsl::kLookAspect, "aspect", emitter.aspect);
    module.set(hlsl::kLookRotation, "rotation", emitter.rotation);
    if ((program.header.features & hlsl::kProgramStoresTurn) == 0) {
        module.set(hlsl::kLookSpin, "spin", emitter.spin);
    }
    module.set(hlsl::kLookAxis, "axis", emitter.axis);
    module.set(hlsl::kLookStretch, "stretch", emitter.stretch);
    if (emitter.mesh) {
        module.set(hlsl::kLookEmission, "emission", emitter.emission);
    } else if (emitter.flipbook && emitter.flipbook->frame) {
        module.set(hlsl::kLookFrame, "flipbook_frame", *emitter.flipbook->frame);
    }
    program.write(BULTI_MODULE_KIND(Look), hlsl::kLookModule, module, emitter.ribbon ? 4 : 2);
}

}  // namespace

Result<void> write_look(ProgramWriter& program, CompiledLook& look) {
    const EmitterDesc& emitter = program.source.emitter;
    look = {.blend = emitter.blend, .sort = emitter.sort, .lit = emitter.lit};
    program.header.align = static_cast<std::uint32_t>(emitter.align);
    program.header.blend =
        static_cast<std::uint32_t>(emitter.distortion > 0.0F ? BlendMode::Alpha : emitter.blend);
    program.enable(hlsl::kProgramFadesNear, emitter.near_fade > 0.0F);
    program.enable(hlsl::kProgramMesh, emitter.mesh.has_value());
    write_particle_values(program);
    write_light(program, look);
    BULTI_TRY(write_strips(program, look));
    if (emitter.mesh) {
        BULTI_TRY(compile_mesh(program, *emitter.mesh, look));
    } else if (!emitter.ribbon && !emitter.size.is(0.0F)) {
        BULTI_TRY_ASSIGN(const CompiledQuads sprites, compile_sprites(program));
        look.sprites = sprites;
        look.sprite_area = mean_of(emitter.size) * mean_of(emitter.size) * mean_of(emitter.aspect);
        // Only splatting asks, so no other emitter's kernels depend on its texture.
        program.enable(hlsl::kProgramGreyTexture,
                       look.is_plain_light() && program.source.assets[sprites.texture].is_grey);
    }
    return {};
}

}  // namespace bulti::effects
