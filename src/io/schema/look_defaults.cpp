#include "io/schema/look_defaults.h"

#include "effects/desc/builtin_textures.h"
#include "scene/builtin_meshes.h"

#include <algorithm>
#include <charconv>

namespace bulti::io::format {
namespace {

/// Columns and rows. The name of a built-in sheet ends in them, as "builtin:smoke-4x4" does.
std::optional<glm::uvec2> builtin_grid(const TextureSource& texture) {
    const std::string_view name = texture.name;
    const std::vector<std::string_view> known = builtin_texture_names();
    const std::size_t dash = name.rfind('-');
    const std::size_t cross = name.rfind('x');
    if (dash == name.npos || cross == name.npos || std::ranges::count(known, name) == 0) {
        return std::nullopt;
    }
    glm::uvec2 grid(1);
    std::from_chars(name.data() + dash + 1, name.data() + name.size(), grid.x);
    std::from_chars(name.data() + cross + 1, name.data() + name.size(), grid.y);
    return grid;
}

/// The smoke is full a quarter of the way through.
Image typical_frame(const Image& sheet, glm::uvec2 grid, bool is_premultiplied) {
    const glm::uvec2 size = glm::uvec2(sheet.width, sheet.height) / grid;
    const std::uint32_t number = grid.x * grid.y / 4;
    const glm::uvec2 corner = size * glm::uvec2(number % grid.x, number / grid.x);
    Image frame = Image::blank(size.x, size.y, sheet.encoding);
    for (std::uint32_t y = 0; y < size.y; ++y) {
        for (std::uint32_t x = 0; x < size.x; ++x) {
            const glm::vec4 texel = sheet.get(corner.x + x, corner.y + y);
            const float weight = is_premultiplied ? texel.a : 1.0F;
            frame.set(x, y, {glm::vec3(texel) * weight, texel.a});
        }
    }
    return frame;
}

/// For what cannot play a flipbook.
void keep_one_frame(TextureSource& texture, BlendMode blend, Assets& assets) {
    if (const std::optional<glm::uvec2> grid = builtin_grid(texture)) {
        const bool is_premultiplied = blend == BlendMode::Premultiplied;
        texture.image =
            assets.made_once(texture.name + (is_premultiplied ? " premultiplied" : ""), [&] {
                return typical_frame(make_builtin_texture(texture.name).value_or(Image()), *grid,
                                     is_premultiplied);
            });
    }
}

void complete_sheets(EmitterDesc& emitter, const Source& source, Assets& assets) {
    if (emitter.trail) {
        keep_one_frame(emitter.trail->texture, emitter.blend, assets);
    }
    if (emitter.mesh || emitter.ribbon || emitter.distortion > 0.0F) {
        // A mesh takes its texture as straight, whatever its blend.
        keep_one_frame(emitter.texture, emitter.mesh ? BlendMode::Alpha : emitter.blend, assets);
        return;
    }
    const Node* const table = source.table.find("flipbook");
    const bool has_grid =
        table != nullptr && (table->find("columns") != nullptr || table->find("rows") != nullptr);
    if (const std::optional<glm::uvec2> grid = builtin_grid(emitter.texture); grid && !has_grid) {
        FlipbookDesc flipbook = emitter.flipbook.value_or(FlipbookDesc());
        flipbook.columns = grid->x;
        flipbook.rows = grid->y;
        emitter.flipbook = std::move(flipbook);
    }
}

}  // namespace

void complete_looks(EffectDesc& effect, const Source& root, const Path& file, Assets& assets) {
    for (std::size_t index = 0; index < effect.emitters.size(); ++index) {
        EmitterDesc& emitter = effect.emitters[index];
        complete_sheets(emitter, root.element("emitter", index), assets);
        // A texture of the emitter's own needs the model's coordinates as they are.
        if (!emitter.mesh || !emitter.mesh->mesh || emitter.texture.name != TextureSource().name ||
            builtin_model(emitter.mesh->name)) {
            continue;
        }
        MergedMesh& mesh = *emitter.mesh;
        if (const Result<MergedMesh> atlased =
                assets.atlased_model(resolve_path(file, mesh.name))) {
            mesh.mesh = atlased->mesh;
            mesh.texture = atlased->texture;
        }
    }
}

}  // namespace bulti::io::format
