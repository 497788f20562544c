#include "packer/packer.h"

#include "gpu/shader_compiler.h"
#include "io/scene_file.h"
#include "io/text.h"
#include "packer/sources.h"
#include "scene/build_scene.h"

#include <bulti/packer.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace bulti {
namespace packer {
namespace {

/// A file's only scripts are those of `spin`.
bool is_turned_by_a_script(const Scene& scene, Object object) {
    for (; object; object = scene.parent(object)) {
        if (scene.get<Script>(object) != nullptr) {
            return true;
        }
    }
    return false;
}

/// The effects of the objects that stand still. Each of the others gets a note.
Result<std::vector<effects::CarriedEffect>> carried_effects(const SceneDesc& desc,
                                                            const std::string& file,
                                                            effects::AssetBaker& baker,
                                                            std::vector<std::string>& notes) {
    BULTI_TRY_ASSIGN(const BuiltScene built, build_scene(desc));
    std::vector<effects::CarriedEffect> carried;
    std::map<const EffectDesc*, std::size_t> indices;
    std::map<const EffectDesc*, std::uint32_t> counts;
    std::vector<std::string_view> left_out;
    for (const auto& [object, path] : built.object_effects) {
        const EffectDesc* const effect = built.scene.get<ParticleSystem>(object)->effect.get();
        const std::uint32_t seed = counts[effect]++;
        if (effect->emitters.empty()) {
            continue;
        }
        if (is_turned_by_a_script(built.scene, object)) {
            left_out.push_back(std::string_view(path).substr(0, path.size() - 1));
            continue;
        }
        const glm::mat4 place = built.scene.world_from(object).value_or(glm::mat4(1.0F));
        if (!is_finite(place)) {
            return fail(Code::BadValue,
                        "the transform of an object with particles has a NaN or an infinity in it");
        }
        const auto [entry, is_new] = indices.try_emplace(effect, carried.size());
        if (is_new) {
            BULTI_TRY_ASSIGN(carried.emplace_back().effect,
                             effects::compile_effect(*effect, baker));
        }
        carried[entry->second].carriers.push_back({place, seed});
    }
    if (!left_out.empty()) {
        notes.push_back(fmt::format(
            "{}: a pack holds nothing that has a 'spin' or hangs from it, so it leaves out the "
            "effect of {}{}; compile that effect too, and move it from your engine",
            file, io::quote(left_out.front()),
            left_out.size() > 1 ? fmt::format(" and {} more", left_out.size() - 1) : ""));
    }
    return carried;
}

/// Whether it is more than a place for an effect.
bool has_more_than_an_effect(const ObjectDesc& object) {
    const bool has_mesh = object.mesh.name.empty() ? !object.effect : object.mesh.name != kNoMesh;
    return has_mesh || object.light || object.camera || object.terrain || object.probe;
}

Result<Packed> pack_scene(const io::Path& path, gpu::Api api, gpu::ShaderProvider* compiler) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, io::load_scene(path));
    const std::string file = io::utf8_from_path(path);
    Packed packed{.files = scene.source_files, .notes = scene.notes};
    effects::AssetBaker baker;
    std::vector<effects::CarriedEffect> carried;
    if (effects_of(scene).size() > 1) {
        BULTI_TRY_ASSIGN(carried,
                         io::in_file(path, carried_effects(scene, file, baker, packed.notes)));
    }
    if (scene.effect.emitters.empty() && carried.empty()) {
        return fail(
            Code::BadValue, "there is no emitter, so there is no effect to pack",
            effects_of(scene).size() > 1
                ? "add an [[emitter]]; those of an object with a 'spin' need a pack of their own"
                : "add an [[emitter]]",
            {file});
    }
    if (const auto first = std::ranges::find_if(scene.objects, has_more_than_an_effect);
        first != scene.objects.end()) {
        packed.notes.push_back(fmt::format(
            "{}:{}: a pack holds no objects but for their effects, and this file has {}; your "
            "engine draws those",
            file, first->line, std::ranges::count_if(scene.objects, has_more_than_an_effect)));
    }
    BULTI_TRY_ASSIGN(const std::vector<effects::PackedFile> sources, gather_sources(packed.files));
    BULTI_TRY_ASSIGN(effects::CompiledEffect effect,
                     io::in_file(path, effects::compile_effect(scene.effect, baker)));
    BULTI_TRY_ASSIGN(packed.bytes, effects::write_pack(std::move(effect), api, compiler, sources,
                                                       std::move(carried)));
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
