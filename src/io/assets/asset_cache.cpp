// <bulti/files.h>.
#include "io/assets/image_file.h"
#include "io/assets/shader_file.h"
#include "io/scene_file.h"
#include "io/text.h"
#include "scene/build_scene.h"
#include "scene/builtin_meshes.h"

#include <bulti/files.h>

#include <algorithm>
#include <tuple>

namespace bulti {
namespace {

template <typename Type>
using Shared = std::shared_ptr<const Type>;

template <typename... Types>
using Shelves = std::tuple<std::map<std::string, Shared<Types>>...>;

/// Reads what a name stands for. The last argument only chooses the type.
struct NameReader {
    [[nodiscard]] io::Path path_of(std::string_view name) const {
        return folder / io::path_from_utf8(name);
    }

    Result<Shared<Model>> read(const std::string& name, const Model* /*type*/) {
        if (Shared<Model> builtin = builtin_model(name)) {
            return builtin;
        }
        return assets.model(path_of(name));
    }

    Result<Shared<Image>> read(std::string_view name, const Image* /*type*/) {
        constexpr std::string_view kData = "data:";
        return name.starts_with(kData) ? assets.data_image(path_of(name.substr(kData.size())))
                                       : assets.texture(path_of(name));
    }

    Result<Shared<ShaderSource>> read(const std::string& name, const ShaderSource* /*type*/) {
        return io::read_shader(assets, path_of(name));
    }

    Result<Shared<EffectDesc>> read(const std::string& name, const EffectDesc* /*type*/) const {
        BULTI_TRY_ASSIGN(SceneDesc scene, io::load_scene(path_of(name)));
        return std::make_shared<const EffectDesc>(std::move(scene.effect));
    }

    Result<Shared<Material>> read(const std::string& name, const Material* /*type*/) const {
        if (const std::size_t mark = name.rfind('#'); mark != std::string::npos) {
            BULTI_TRY_ASSIGN(const SceneDesc scene, io::load_scene(path_of(name.substr(0, mark))));
            const auto found =
                std::ranges::find(scene.materials, name.substr(mark + 1), &MaterialDesc::name);
            if (found != scene.materials.end()) {
                return found->shared;
            }
        }
        return fail(Code::BadValue, "no material is called " + io::quote(name),
                    "put one under that name, or name one in a scene file as FILE#NAME");
    }

    const io::Path& folder;
    io::Assets assets;
};

}  // namespace

Result<Scene> open_scene(const std::filesystem::path& file) {
    BULTI_TRY_ASSIGN(const SceneDesc desc, io::load_scene(file));
    BULTI_TRY_ASSIGN(BuiltScene built, io::in_file(file, build_scene(desc)));
    return std::move(built.scene);
}

Result<void> save_image(const std::filesystem::path& file, const Image& image) {
    const std::string extension = io::lower_case_extension(file);
    const Location place{io::utf8_from_path(file)};
    if (extension != ".png" && extension != ".exr") {
        return fail(Code::Unsupported, "cannot tell the picture's format from its name",
                    "end the name in .png or .exr", place);
    }
    BULTI_TRY(io::in_file(file, io::check_image_size(image.width, image.height)));
    if (image.bytes.size() != bytes_per_texel(image.encoding) * image.width * image.height) {
        return fail(Code::BadValue, "the picture's bytes do not fit its size", {}, place);
    }
    return io::write_image(file, image,
                           extension == ".png" ? io::ImageFormat::Png : io::ImageFormat::Exr);
}

struct AssetCache::State {
    template <typename Type>
    std::map<std::string, Shared<Type>>& shelf() {
        return std::get<std::map<std::string, Shared<Type>>>(shelves);
    }

    io::Path folder;
    Shelves<Model, Image, ShaderSource, Material, EffectDesc> shelves;
};

AssetCache::AssetCache(const std::filesystem::path& folder)
    : state_(std::make_unique<State>(State{.folder = folder})) {}
AssetCache::AssetCache(AssetCache&& other) noexcept = default;
AssetCache& AssetCache::operator=(AssetCache&& other) noexcept = default;
AssetCache::~AssetCache() = default;

template <Asset Type>
Result<std::shared_ptr<const Type>> AssetCache::get(const std::string& name) {
    Shared<Type>& kept = state_->shelf<Type>()[name];
    if (!kept) {
        BULTI_TRY_ASSIGN(kept, NameReader{state_->folder}.read(name, kept.get()));
    }
    return kept;
}

template <Asset Type>
void AssetCache::put(const std::string& name, std::shared_ptr<const Type> asset) {
    state_->shelf<Type>()[name] = std::move(asset);
}

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses.
#define BULTI_ASSET(Type)                                                    \
    template Result<Shared<Type>> AssetCache::get<Type>(const std::string&); \
    template void AssetCache::put<Type>(const std::string&, Shared<Type>)
// NOLINTEND(bugprone-macro-parentheses)

BULTI_ASSET(Model);
BULTI_ASSET(Image);
BULTI_ASSET(ShaderSource);
BULTI_ASSET(Material);
BULTI_ASSET(EffectDesc);

}  // namespace bulti
