#include "effects/compile/look_code.h"

#include "effects/compile/texture_list.h"
#include "effects/effect_plan.h"

#include <fmt/core.h>

namespace bulti::effects {
namespace {

static_assert(static_cast<std::uint32_t>(Alignment::Camera) == hlsl::kAlignCamera);
static_assert(static_cast<std::uint32_t>(Alignment::Velocity) == hlsl::kAlignVelocity);
static_assert(static_cast<std::uint32_t>(Alignment::Axis) == hlsl::kAlignAxis);
static_assert(static_cast<std::uint32_t>(BlendMode::Alpha) == hlsl::kBlendAlpha);
static_assert(static_cast<std::uint32_t>(BlendMode::Additive) == hlsl::kBlendAdditive);
static_assert(static_cast<std::uint32_t>(BlendMode::Premultiplied) == hlsl::kBlendPremultiplied);
static_assert(static_cast<std::uint32_t>(BlendMode::Opaque) == hlsl::kBlendOpaque);

bool names_texture(const EmitterDesc& emitter) {
    return emitter.texture.name != TextureSource().name;
}

Result<CompiledQuads> compile_quads(const EmitterDesc& emitter, const TextureSource& texture,
                                    std::uint32_t flags, std::vector<Image>& textures) {
    flags |= emitter.lit ? hlsl::kMaterialLit : 0;
    flags |= emitter.soft > 0.0F ? hlsl::kMaterialSoft : 0;
    flags |= emitter.distortion > 0.0F ? hlsl::kMaterialDistorts : 0;
    CompiledQuads quads{.material = {.grid = {1, 1},
                                     .flags = flags,
                                     .soft = emitter.soft,
                                     .distortion = emitter.distortion}};
    const Texels texels =
        emitter.blend == BlendMode::Premultiplied ? Texels::Premultiplied : Texels::Straight;
    BULTI_TRY_ASSIGN(quads.texture, add_texture(texture, texels, textures));
    quads.motion_texture = quads.texture;
    return quads;
}

Result<CompiledQuads> compile_sprites(const EmitterDesc& emitter, std::vector<Image>& textures) {
    BULTI_TRY_ASSIGN(CompiledQuads quads, compile_quads(emitter, emitter.texture, 0, textures));
    if (const std::optional<FlipbookDesc>& flipbook = emitter.flipbook;
        flipbook && flipbook->columns * flipbook->rows > 1) {
        quads.material.grid = {flipbook->columns, flipbook->rows};
        quads.material.flags |= hlsl::kMaterialFlipbook;
        quads.material.flags |= flipbook->blend ? hlsl::kMaterialBlendsFrames : 0;
        if (flipbook->motion) {
            quads.material.flags |= hlsl::kMaterialMotion;
            quads.material.motion_scale = flipbook->motion_scale;
            BULTI_TRY_ASSIGN(quads.motion_texture,
                             add_texture(*flipbook->motion, Texels::Data, textures));
        }
    }
    return quads;
}

Result<CompiledMesh> compile_mesh(const EmitterDesc& emitter, const MergedMesh& source,
                                  std::vector<Image>& textures) {
    CompiledMesh mesh{
        .indices = source.mesh->indices,
        .constants = {.index_count = static_cast<std::uint32_t>(source.mesh->indices.size()),
                      .lit = emitter.lit ? 1U : 0U,
                      .roughness = emitter.roughness,
                      .metallic = emitter.metallic}};
    for (const Vertex& vertex : source.mesh->vertices) {
        mesh.vertices.push_back(
            {vertex.position, vertex.uv.x, vertex.normal, vertex.uv.y, vertex.color});
    }
    // The default sprite would make no sense on a mesh, which then wears its own texture.
    const TextureSource texture =
        names_texture(emitter) ? emitter.texture : TextureSource{"builtin:white", source.texture};
    BULTI_TRY_ASSIGN(mesh.texture, add_texture(texture, Texels::Straight, textures));
    return mesh;
}

void write_frame(CodeWriter& code, const EmitterDesc& emitter) {
    std::string frame = "0";
    if (emitter.distortion > 0.0F) {
        frame = "1.5 * particle.age / emitter_tick_rate() + 64 * random(particle, kRandomTumble)";
    } else if (emitter.flipbook) {
        const std::string count =
            code.value(static_cast<float>(emitter.flipbook->columns * emitter.flipbook->rows));
        frame = emitter.flipbook->frame
                    ? fmt::format("wrap_frame({}, {})",
                                  code.define("flipbook_frame", *emitter.flipbook->frame), count)
                    : fmt::format("clamp(life_of(particle) * {0}, 0, {0} - 1)", count);
    }
    code.function("float emitter_frame(Particle particle)", fmt::format("return {};", frame));
}

Result<void> write_strips(CodeWriter& code, const EmitterDesc& emitter, CompiledEffect& effect,
                          CompiledLook& look) {
    const TrailDesc trail = emitter.trail.value_or(TrailDesc{});
    const TrailPlan plan = plan_trail(trail, effect.tick_rate);
    // A trail's first piece runs from its particle to the newest point.
    const std::uint32_t pieces = emitter.trail ? plan.segments + 2 : 1;
    code.flag("kRibbon", emitter.ribbon);
    code.count("kTrailSegments", emitter.trail ? plan.segments : 0);
    code.count("kStripPieces", pieces);
    code.number("trail_ticks", static_cast<float>(plan.ticks_per_segment));
    code.number("trail_length", trail.length * static_cast<float>(effect.tick_rate));
    code.define("trail_width", trail.width);
    code.define("trail_color", trail.color);
    if (emitter.ribbon || emitter.trail) {
        const bool has_own = emitter.ribbon && names_texture(emitter);
        BULTI_TRY_ASSIGN(CompiledQuads strips,
                         compile_quads(emitter, has_own ? emitter.texture : trail.texture,
                                       hlsl::kMaterialStrip, effect.textures));
        strips.per_slot = pieces;
        look.strips = strips;
    }
    return {};
}

}  // namespace

Result<void> write_look(CodeWriter& code, const EmitterDesc& emitter, CompiledEffect& effect,
                        CompiledEmitter& compiled) {
    code.count("kAlign", static_cast<std::size_t>(emitter.align));
    code.count("kBlend", static_cast<std::size_t>(emitter.distortion > 0.0F ? BlendMode::Alpha
                                                                            : emitter.blend));
    code.define("size", emitter.size);
    code.define("aspect", emitter.aspect);
    code.define("rotation", emitter.rotation);
    code.define("spin", emitter.spin);
    code.define("color", emitter.color);
    code.define("emission", emitter.emission);
    code.define("axis", emitter.axis);
    code.define("stretch", emitter.stretch);
    code.flag("kFadesNear", emitter.near_fade > 0.0F);
    code.number("near_fade", emitter.near_fade);
    write_frame(code, emitter);

    const ParticleLightDesc light = emitter.light.value_or(ParticleLightDesc{.budget = 0});
    code.define("light_intensity", light.intensity);
    code.define("light_range", light.range);

    CompiledLook& look = compiled.look;
    look = {.blend = emitter.blend,
            .sort = emitter.sort,
            .lit = emitter.lit,
            .faces_camera = emitter.align == Alignment::Camera,
            .light_budget = light.budget};
    BULTI_TRY(write_strips(code, emitter, effect, look));
    if (emitter.mesh) {
        BULTI_TRY_ASSIGN(look.mesh, compile_mesh(emitter, *emitter.mesh, effect.textures));
    } else if (!emitter.ribbon && !emitter.size.is(0.0F)) {
        BULTI_TRY_ASSIGN((emitter.distortion > 0.0F ? look.distortion : look.sprites),
                         compile_sprites(emitter, effect.textures));
    }
    // Only the light rasteriser asks, so no other emitter's code depends on its texture.
    code.flag("kHasGreyTexture", look.sprites && emitter.blend == BlendMode::Additive &&
                                     !look.sprites->is_rich() &&
                                     is_grey(effect.textures[look.sprites->texture]));
    return {};
}

}  // namespace bulti::effects
