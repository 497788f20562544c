#include "packer/packer.h"

#include "gpu/shader_compiler.h"
#include "io/scene_file.h"
#include "packer/sources.h"

#include <bulti/packer.h>

namespace bulti {
namespace packer {
namespace {

Result<Packed> pack_scene(const io::Path& path, gpu::Api api, gpu::ShaderProvider* compiler) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, io::load_scene(path));
    if (scene.effect.emitters.empty()) {
        return fail(Code::BadValue, "there is no emitter, so there is no effect to pack",
                    "add an [[emitter]]", {io::utf8_from_path(path)});
    }
    Packed packed{.files = scene.source_files, .notes = scene.notes};
    BULTI_TRY_ASSIGN(const std::vector<effects::PackedFile> sources, gather_sources(packed.files));
    BULTI_TRY_ASSIGN(effects::CompiledEffect effect,
                     io::in_file(path, effects::compile_effect(scene.effect)));
    BULTI_TRY_ASSIGN(packed.bytes,
                     effects::write_pack(std::move(effect), api, compiler, sources));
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
    return packer::with_compiler(api, [&](gpu::ShaderProvider* compiler) {
        return packer::pack_file(file, api, compiler);
    });
}

Result<std::vector<std::byte>> fx::recompile_pack(std::span<const std::byte> pack,
                                                  GraphicsApi api) {
    return packer::with_compiler(api, [&](gpu::ShaderProvider* compiler) {
        return packer::repack(pack, api, compiler);
    });
}

}  // namespace bulti
