// A scene as plain data. Units are metres, seconds and degrees; colours are linear.
#pragma once

#include "effects/effect_desc.h"
#include "scene/model.h"

#include <filesystem>

namespace bulti {

enum class Tonemap : std::uint8_t { Filmic, None };

struct RenderDesc {
    glm::uvec2 size{1280, 720};
    double time = 1.0;  ///< The moment shown when none is asked for.
    glm::vec4 background{0.0F, 0.0F, 0.0F, 1.0F};
    glm::vec3 ambient{0.0F};
    float exposure = 0.0F;  ///< In stops.
    Tonemap tonemap = Tonemap::Filmic;
    float bloom = 0.0F;
};

struct MeshSource {
    std::string name = "cube";           ///< A built-in name, or a path as the user wrote it.
    std::shared_ptr<const Model> model;  ///< Null for a built-in mesh.
};

struct ObjectDesc {
    std::string name;
    std::string parent;  ///< Another object's name, or empty. There are no cycles.
    MeshSource mesh;
    glm::vec3 position{0.0F};
    glm::vec3 rotation{0.0F};  ///< See rotation_from_degrees().
    glm::vec3 scale{1.0F};
    glm::vec4 color{1.0F};           ///< Multiplies the base colour. Alpha below 1 blends.
    std::optional<float> roughness;  ///< Replaces the model's own.
    std::optional<float> metallic;   ///< Replaces the model's own.
    glm::vec3 emission{0.0F};        ///< Adds to the model's own.
    bool unlit = false;
};

struct SceneDesc {
    RenderDesc render;
    std::vector<CameraDesc> cameras;
    std::vector<LightDesc> lights;
    std::vector<ObjectDesc> objects;
    EffectDesc effect;
    std::vector<std::filesystem::path> source_files;  ///< The scene file, then all read for it.
    std::vector<std::string> notes;  ///< Its models' notes, each after its file's name.
};

}  // namespace bulti
