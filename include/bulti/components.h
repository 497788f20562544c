// What an object of a <bulti/scene.h> can hold. All of it is plain data, which you may change
// between frames. What a shared pointer points to must stay as it is: point to another instead.
//
// Positions and directions are in the object's own space. Units are metres, seconds and degrees.
// Colours are linear.
#pragma once

#include <bulti/material.h>
#include <bulti/mesh.h>

#include <glm/mat4x4.hpp>

namespace bulti {

/// A rectangle in fractions of the picture, from its top left.
struct Region {
    float x = 0.0F;
    float y = 0.0F;
    float width = 1.0F;
    float height = 1.0F;
};

/// The first camera of a scene shades deferred. The others draw after it, in order.
struct Camera {
    glm::vec3 position{0.0F, 0.0F, 10.0F};
    glm::vec3 look_at{0.0F};
    glm::vec3 up{0.0F, 1.0F, 0.0F};
    float fov = 60.0F;                  ///< Vertical.
    std::optional<float> ortho_height;  ///< If set, the camera is orthographic.
    float near_plane = 0.1F;
    float far_plane = 1000.0F;
    /// Its view fills this, over the sky or the background. A later camera with none draws over
    /// the whole picture, and leaves what it does not cover.
    std::optional<Region> viewport;
    std::optional<Region> scissor;  ///< Nothing is drawn outside this.
    /// The layers that it sees; all if empty. Particles are in "particles".
    std::vector<std::string> layers;
};

enum class LightType : std::uint8_t { Directional, Point, Spot };

/// Units and falloff are those of KHR_lights_punctual.
struct Light {
    LightType type = LightType::Point;
    glm::vec3 position{0.0F};
    glm::vec3 direction{0.0F, -1.0F, 0.0F};  ///< The way the light travels. Any length but zero.
    glm::vec3 color{1.0F};
    float intensity = 1.0F;
    std::optional<float> range;  ///< Unbounded if absent.
    float angle = 45.0F;         ///< A spot's half angle, up to 90.
    float inner_angle = 0.0F;    ///< Where a spot starts to fade; at most `angle`.
    bool shadows = false;
};

struct ModelPart {
    std::shared_ptr<const Mesh> mesh;
    Material material;
    glm::mat4 model_from_mesh{1.0F};
};

struct Model {
    std::vector<ModelPart> parts;
    std::vector<Light> lights;
    std::vector<Camera> cameras;     ///< The first is used if the scene has none of its own.
    std::vector<std::string> notes;  ///< What its file holds that is not shown as it was meant.
};

/// A line along the silhouette.
struct Outline {
    glm::vec3 color{0.0F};
    float width = 0.003F;  ///< A fraction of the view's height.
};

/// Runs the geometry stages once a frame, and keeps their triangles for every pass to draw.
struct Capture {
    std::uint32_t triangles = 65536;  ///< Room for this many from each part of the model.
    /// An emitter with a mesh shape, which then gives birth on those of the first part.
    std::string emitter;
};

/// Objects that share a model, or a mesh and a material, are drawn together.
struct MeshRenderer {
    std::shared_ptr<const Model> model;
    std::shared_ptr<const Material> material;  ///< If set, replaces those of the model.
    glm::vec4 color{1.0F};           ///< Multiplies the base colour. Alpha below 1 blends.
    std::optional<float> roughness;  ///< Replaces the material's.
    std::optional<float> metallic;   ///< Replaces the material's.
    glm::vec3 emission{0.0F};        ///< Adds to the material's.
    bool unlit = false;
    std::string layer = "default";
    bool casts_shadows = true;
    bool subdivide = false;    ///< Makes four triangles of each, rounded by their normals.
    std::uint32_t copies = 1;  ///< Draws it this often, for a vertex shader of yours to place.
    std::optional<Outline> outline;
    std::optional<Capture> capture;
};

/// Spans size.x by size.z about the origin, and rises to size.y where its map is 1.
struct Terrain {
    /// Heights in red. The top row is at -Z, and the outermost texels' centres are on the edges.
    std::shared_ptr<const Image> heights;
    glm::vec3 size{100.0F, 10.0F, 100.0F};
    std::shared_ptr<const Material> material;  ///< Of its shader, only `surface` or `pixel` runs.
    float detail = 8.0F;                       ///< How many pixels long an edge should be.
    std::string layer = "default";
    bool casts_shadows = true;
};

/// The height of the ground. Beyond an edge it is that of the edge.
[[nodiscard]] float height_at(const Terrain& terrain, float x, float z);

struct Plant {
    glm::vec3 position{0.0F};  ///< Of its foot.
    float height = 1.0F;
    std::uint32_t picture = 0;
};

/// Upright billboards that turn to the camera.
struct Foliage {
    std::shared_ptr<const std::vector<Plant>> plants;
    std::vector<std::shared_ptr<const Image>> pictures;  ///< All of one size and encoding.
    glm::vec3 color{1.0F};
    std::string layer = "default";
    bool casts_shadows = true;
};

struct Scatter {
    std::uint32_t count = 1000;
    std::uint32_t seed = 0;
    std::uint32_t pictures = 1;
    float min_height = 1.0F;
    float max_height = 2.0F;
    float max_slope = 90.0F;
    std::optional<float> lowest;   ///< Nothing grows on ground below this,
    std::optional<float> highest;  ///< or above this,
    float clearing = 0.0F;         ///< or nearer to the middle than this.
};

/// Plants spread evenly over the ground that suits them. Fewer, if under 1 % of it does.
[[nodiscard]] std::vector<Plant> scatter(const Terrain& terrain, const Scatter& options);

/// Draws its surroundings into a cube map in each frame, without its own object's mesh. Surfaces
/// within `range` mirror that in place of the sky.
struct ReflectionProbe {
    float range = 5.0F;
    std::vector<std::string> layers;  ///< As a camera's.
};

/// Opaque. It comes from the AssetCache of <bulti/files.h>.
struct EffectDesc;

/// Changing `effect` or `seed` removes its particles and starts it anew.
struct ParticleSystem {
    std::shared_ptr<const EffectDesc> effect;
    std::optional<std::uint32_t> seed;  ///< Without one, the systems of an effect take 0, 1, 2...
    bool emitting = true;               ///< False ends births; true again starts it anew.
    bool paused = false;
    std::uint32_t retriggers = 0;  ///< Add 1 to start it again, while its particles play out.
    std::map<std::string, ShaderValue> properties;
    bool finished = false;  ///< Set by the renderer, once the last particle has died.
};

/// A compute shader of your own. It runs once in each tick, in the order of the objects.
struct Compute {
    std::shared_ptr<const ShaderSource> source;
    std::string entry = "main";
    glm::uvec3 groups{1};
    ShaderInputs inputs;
    std::vector<std::shared_ptr<const ShaderBuffer>> outputs;  ///< Registers u0 to u7.
    /// Runs only when it is first seen, and again for another `source` or after time is set back.
    bool once = false;
};

}  // namespace bulti
