#include "effects/runtime/shader_table.h"

#include <fmt/format.h>

namespace bulti {

std::span<const gpu::SourceFile> effects_shader_files();

namespace effects {

std::vector<ShaderVariant> built_in_variants() {
    std::vector<ShaderVariant> all;
    for (const ShaderInfo& shader : kShaders) {
        for (const std::uint32_t features : shader.variants) {
            all.push_back({shader.id, features});
        }
    }
    return all;
}

ShaderSource::ShaderSource(ShaderVariant variant, std::string_view specialisation)
    : id_(variant.id),
      defines_(fmt::format("#define VARIANT {}U\n", variant.features)),
      specialisation_(specialisation) {
    const ShaderInfo& shader = shader_info(id_);
    const bool is_kernel = shader.stage == gpu::Stage::Compute;
    const auto define = [&](std::string_view macro, bool is_wanted) {
        defines_ += is_wanted ? fmt::format("#define {}\n", macro) : "";
    };
    define(shader.macro, !shader.macro.empty());
    define("RICH", !is_kernel && (variant.features & hlsl::kRichLooks) != 0);
    define("MESHES",
           shader.stage == gpu::Stage::Vertex && (variant.features & hlsl::kLookMesh) != 0);
    define("ONE_PARTICLE", takes_one_particle(variant));
    define("SPECIALISED", !specialisation.empty());
}

gpu::ShaderRequest ShaderSource::request() const {
    const ShaderInfo& shader = shader_info(id_);
    return {.files = effects_shader_files(),
            .path = shader.path,
            .entry = shader.entry,
            .stage = shader.stage,
            .defines = defines_,
            .generated = specialisation_};
}

}  // namespace effects
}  // namespace bulti
