// Scenes and assets from files, and pictures to them. Link bulti::io.
#pragma once

#include <bulti/scene.h>

#include <filesystem>

namespace bulti {

/// Each `[[object]]` can be found by its name. The file's emitters are the ParticleSystem of one
/// more object, named "effect". It is the last of Scene::objects(), which finds it even if an
/// `[[object]]` has that name too.
[[nodiscard]] Result<Scene> open_scene(const std::filesystem::path& file);

/// A PNG or an EXR, by the file's extension. It is written whole or not at all.
[[nodiscard]] Result<void> save_image(const std::filesystem::path& file, const Image& image);

template <typename Type>
concept Asset = std::is_same_v<Type, Model> || std::is_same_v<Type, Image> ||
                std::is_same_v<Type, ShaderSource> || std::is_same_v<Type, Material> ||
                std::is_same_v<Type, EffectDesc>;

/// Assets by name, so that each is read once and reaches the GPU once.
class AssetCache {
public:
    /// Names that are paths are relative to `folder`.
    explicit AssetCache(const std::filesystem::path& folder = {});
    AssetCache(AssetCache&& other) noexcept;
    AssetCache& operator=(AssetCache&& other) noexcept;
    ~AssetCache();

    /// What was put under `name`, or else what it stands for:
    ///
    ///     Model         "cube" or another built-in mesh, or a .gltf, .glb or .obj file
    ///     Image         a picture file of colours; with "data:" before it, one of numbers
    ///     ShaderSource  an HLSL file
    ///     Material      "FILE#NAME", for a `[[material]]` of a scene file
    ///     EffectDesc    a scene file, for its emitters
    template <Asset Type>
    [[nodiscard]] Result<std::shared_ptr<const Type>> get(const std::string& name);

    /// Replaces what had that name. Null makes the cache forget it, and read it anew when asked.
    template <Asset Type>
    void put(const std::string& name, std::shared_ptr<const Type> asset);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace bulti
