#include "packer/packer.h"

#include "gpu/shader_compiler.h"
#include "io/scene_file.h"
#include "io/text.h"
#include "packer/sources.h"
#include "scene/build_scene.h"

#include <bulti/packer.h>
#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace bulti {
namespace packer {
namespace {

/// A pack holds one effect, and the host owns all else in its world.
std::vector<std::string> notes_on_objects(const SceneDesc& scene, const io::Path& path) {
    const std::string file = io::utf8_from_path(path);
    std::vector<std::string> notes;
    for (const ObjectDesc& object : scene.objects) {
        if (object.effect) {
            notes.push_back(fmt::format(
                "{}:{}: this object's effect is not in the pack; compile {} too, and play it there",
                file, object.line, io::quote(object.effect_file)));
        }
    }
    if (scene.objects.size() > notes.size()) {
        const auto first = std::ranges::find_if(
            scene.objects, [](const ObjectDesc& object) { return !object.effect; });
        notes.push_back(
            fmt::format("{}:{}: a pack holds no objects, and this file has {}; your "
                        "engine draws those",
                        file, first->line, scene.objects.size()));
    }
    return notes;
}

Result<Packed> pack_scene(const io::Path& path, gpu::Api api, gpu::ShaderProvider* compiler) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, io::load_scene(path));
    if (scene.effect.emitters.empty()) {
        return fail(Code::BadValue, "there is no emitter, so there is no effect to pack",
                    effects_of(scene).size() > 1
                        ? "compile the files that its objects name as their 'effect'"
                        : "add an [[emitter]]",
                    {io::utf8_from_path(path)});
    }
    Packed packed{.files = scene.source_files, .notes = scene.notes};
    std::ranges::move(notes_on_objects(scene, path), std::back_inserter(packed.notes));
    BULTI_TRY_ASSIGN(const std::vector<effects::PackedFile> sources, gather_sources(packed.files));
    BULTI_TRY_ASSIGN(effects::CompiledEffect effect,
                     io::in_file(path, effects::compile_effect(scene.effect)));
    BULTI_TRY_ASSIGN(packed.bytes, effects::write_pack(std::move(effect), api, compiler, sources));
    return packed;
}

/// Calls `pack(compiler)`, and keeps just the bytes.
template <typename Packer>
Result<std::vector<std::byte>> with_compiler(GraphicsApi api, const Packer& pack) {
    BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::ShaderProvider> compiler, compiler_if_built(api));
    BULTI_TRY_ASSIGN(Packed packed, pack(compiler.get()));
    return std::move(packed.bytes);
}

}  // namespace

Result<std::unique_ptr<gpu::ShaderProvider>> compiler_if_built(gpu::Api api) {
    if (!gpu::api_info(api).is_built) {
        return nullptr;
    }
    return gpu::make_shader_compiler(api);
}

Result<Packed> pack_file(const io::Path& path, gpu::Api api, gpu::ShaderProvider* compiler) {
    BULTI_TRY_ASSIGN(const std::string contents, io::read_file(path, kMaxSourceBytes));
    const std::span<const std::byte> bytes = std::as_bytes(std::span(contents));
    return effects::is_pack(bytes) ? io::in_file(path, repack(bytes, api, compiler))
                                   : pack_scene(path, api, compiler);
}

Result<Packed> repack(std::span<const std::byte> pack, gpu::Api api,
                      gpu::ShaderProvider* compiler) {
    BULTI_TRY_ASSIGN(const std::vector<effects::PackedFile> sources,
                     effects::read_pack_sources(pack));
    UnpackedSources folder;
    BULTI_TRY_ASSIGN(const io::Path scene, folder.unpack(sources));
    BULTI_TRY_ASSIGN(Packed packed, pack_scene(scene, api, compiler));
    return Packed{.bytes = std::move(packed.bytes)};
}

}  // namespace packer

Result<std::vector<std::byte>> fx::compile_pack(const std::filesystem::path& file,
                                                GraphicsApi api) {
    return packer::with_compiler(
        api, [&](gpu::ShaderProvider* compiler) { return packer::pack_file(file, api, compiler); });
}

Result<std::vector<std::byte>> fx::recompile_pack(std::span<const std::byte> pack,
                                                  GraphicsApi api) {
    return packer::with_compiler(
        api, [&](gpu::ShaderProvider* compiler) { return packer::repack(pack, api, compiler); });
}

}  // namespace bulti
