// A scene file as plain data. Units are metres, seconds and degrees; colours are linear.
// Names and paths are as the user wrote them; the pointers beside them hold what they stand for.
#pragma once

#include "core/image.h"
#include "core/math.h"
#include "effects/desc/effect_desc.h"

#include <bulti/components.h>

#include <bulti/scene.h>

#include <filesystem>

namespace bulti {

/// The most pictures that are averaged into one.
constexpr std::uint32_t kMaxSamples = 256;

struct NamedTextureDesc {
    std::string name;
    std::string file;
    bool data = false;  ///< Numbers, and not sRGB colours.
};

struct ShaderDesc {
    std::string file;
    std::vector<PropertyDesc> parameters;
    std::vector<NamedTextureDesc> textures;
    std::vector<std::string> reads;  ///< Names of buffers.
};

struct MaterialDesc {
    std::string name;
    Material material;  ///< Its images and its shader's source and inputs come from the rest.
    std::string texture;
    std::string emission_map;
    std::string roughness_map;
    std::string normal_map;
    std::string occlusion_map;
    float tiling = 1.0F;
    ShaderDesc shader;
    std::shared_ptr<const Material> shared;  ///< The finished material, which objects point to.
};

struct ComputeDesc {
    Compute compute;
    glm::vec3 groups{1.0F};
    ShaderDesc shader;
    std::vector<std::string> writes;
};

enum class SkyType : std::uint8_t { Gradient, Panorama, Box };

struct SkyDesc {
    SkyType type = SkyType::Gradient;
    Sky sky;
    std::string image;
    std::vector<std::string> faces;
};

struct MeshSource {
    std::string name;                    ///< A built-in name, a path, or empty for the default.
    std::shared_ptr<const Model> model;  ///< Null for a built-in mesh.
};

constexpr std::string_view kNoMesh = "none";

struct TerrainDesc {
    HeightMap heights;
    glm::vec3 size = Terrain{}.size;
    float detail = Terrain{}.detail;
};

struct FoliageDesc {
    std::vector<std::string> files;
    std::vector<std::shared_ptr<const Image>> pictures;
    Scatter scatter;
    glm::vec3 color{1.0F};
};

/// Copies of an object on a grid that is centred on it, each varied at random.
struct RepeatDesc {
    glm::vec3 count{1.0F};  ///< Whole numbers.
    glm::vec3 step{1.0F};
    glm::vec3 jitter{0.0F};      ///< Each way.
    glm::vec3 turn{0.0F};        ///< Each way.
    glm::vec3 vary_scale{0.0F};  ///< A share, each way.
    float vary_hue = 0.0F;       ///< Each way.
    float clearing = 0.0F;       ///< Copies nearer than this to the middle are left out.
    std::uint32_t seed = 0;
};

struct ObjectDesc {
    std::string name;
    std::string parent;  ///< Another object's name, or empty. There are no cycles.
    MeshSource mesh;     ///< The default is a cube, unless the object has another component.
    glm::vec3 position{0.0F};
    glm::vec3 rotation{0.0F};
    glm::vec3 scale{1.0F};
    // From here to `capture`, see MeshRenderer.
    glm::vec4 color{1.0F};
    std::optional<float> roughness;
    std::optional<float> metallic;
    glm::vec3 emission{0.0F};
    bool unlit = false;
    std::string material_name;
    std::shared_ptr<const Material> material;
    std::string layer = MeshRenderer{}.layer;
    bool casts_shadows = true;
    bool subdivide = false;
    std::uint32_t copies = 1;
    std::optional<Outline> outline;
    std::optional<Capture> capture;

    glm::vec3 spin{0.0F};  ///< Degrees a second, added to the rotation.
    std::optional<RepeatDesc> repeat;
    std::optional<Light> light;
    std::optional<Camera> camera;
    std::optional<ReflectionProbe> probe;
    std::string effect_file;
    std::shared_ptr<const EffectDesc> effect;
    /// The objects of `effect_file` that have effects or are above one, with no other component.
    /// They go below this object. Null if there are none.
    std::shared_ptr<const std::vector<ObjectDesc>> carriers;
    std::optional<TerrainDesc> terrain;
    std::vector<FoliageDesc> foliage;  ///< It grows on `terrain`.
    std::uint32_t number = 0;          ///< Among its file's objects, from 1.
    std::uint32_t line = 0;            ///< In its file.
};

struct SceneDesc {
    RenderSettings render;  ///< Its sky comes from `sky`.
    std::vector<Camera> cameras;
    std::vector<Light> lights;
    std::vector<ObjectDesc> objects;
    EffectDesc effect;
    std::optional<SkyDesc> sky;
    std::vector<MaterialDesc> materials;
    std::vector<ShaderBuffer> buffers;
    std::vector<ComputeDesc> computes;

    std::vector<std::filesystem::path> source_files;  ///< The scene file, then all read for it.
    std::vector<std::string> notes;  ///< Each after the name of the file that it is about.
};

}  // namespace bulti
