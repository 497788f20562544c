// An effect as plain data. Units are metres, seconds and degrees; colours are linear.
#pragma once

#include "effects/desc/birth_desc.h"
#include "effects/desc/look_desc.h"
#include "effects/desc/motion_desc.h"

namespace bulti {

enum class Space : std::uint8_t {
    World,  ///< Particles stay where they were born.
    Local,  ///< Particles, and their gravity, are carried along with the emitter.
};

struct EmitterDesc {
    std::string name;  ///< Unique in its effect. It seeds the random numbers.
    Varying<glm::vec3> position = glm::vec3(0.0F);  ///< Moment::Spawn.
    std::vector<PathKey> path;  ///< If not empty, it takes the place of `position`.
    Space space = Space::World;

    /// If absent: 100, or 0 for an emitter with bursts, a rate by distance or a parent.
    std::optional<Rate> rate;
    double rate_per_metre = 0.0;  ///< More births, for the distance that the emitter travels.
    std::vector<Burst> bursts;    ///< In any order.
    Timing timing;
    std::optional<std::uint32_t> capacity;

    ShapeDesc shape;
    Varying<float> lifetime = 2.0F;  ///< Moment::Spawn.
    // Moment::Birth.
    Varying<glm::vec3> direction = glm::vec3(0.0F, 1.0F, 0.0F);
    bool outward = false;  ///< Fly away from the shape's origin, or along a mesh's normal, instead.
    Varying<float> spread = 0.0F;  ///< Half angle, up to 180.
    Varying<float> speed = 1.0F;
    Varying<float> inherit_velocity =
        0.0F;  ///< The share of the emitter's own velocity that is added.

    // Moment::Life, from here on.
    Varying<glm::vec3> gravity = glm::vec3(0.0F);
    Varying<float> drag = 0.0F;         ///< dv/dt = gravity + forces - drag * v
    Varying<float> speed_scale = 1.0F;  ///< dx/dt = speed_scale * v
    std::optional<Varying<float>> speed_limit;
    std::vector<ForceDesc> forces;
    bool scene_forces = true;  ///< Whether EffectDesc::forces act too.
    std::optional<CollisionDesc> collision;
    std::vector<KillVolume> kill;

    std::vector<EventDesc> on_birth;
    std::vector<EventDesc> on_death;
    std::vector<EventDesc> on_collision;
    std::vector<EventDesc> on_interval;

    Varying<float> size = 0.1F;    ///< Full width. It scales a mesh.
    Varying<float> aspect = 1.0F;  ///< Height over width.
    Varying<float> rotation =
        0.0F;  ///< Counter-clockwise. A mesh turns about a random axis of its own.
    Varying<float> spin = 0.0F;  ///< How fast it turns, on top of `rotation`. Not a curve.
    Varying<glm::vec4> color = glm::vec4(1.0F);
    TextureSource texture;
    std::optional<FlipbookDesc> flipbook;
    BlendMode blend = BlendMode::Alpha;
    Alignment align = Alignment::Camera;
    Varying<glm::vec3> axis = glm::vec3(0.0F, 1.0F, 0.0F);  ///< For Alignment::Axis.
    Varying<float> stretch =
        0.0F;          ///< For Alignment::Velocity: seconds of travel added to the length.
    bool sort = true;  ///< If false, additive sprites go over all others, which is cheaper.

    float soft = 0.0F;        ///< Fades out over this distance in front of the scene.
    float near_fade = 0.0F;   ///< Fades out when nearer to the camera than this.
    bool lit = false;         ///< The colour is an albedo, under the scene's lights and shadows.
    float distortion = 0.0F;  ///< Not drawn: bends the picture behind by up to this distance.
    std::optional<TrailDesc> trail;
    bool ribbon = false;  ///< One strip through the particles, in order of birth, in their place.
    std::optional<MergedMesh> mesh;  ///< Drawn in place of a sprite.
    float roughness = 0.7F;          ///< Of a lit, opaque mesh.
    float metallic = 0.0F;
    Varying<glm::vec4> emission = glm::vec4(0.0F);  ///< Of a lit particle: light of its own.
    std::optional<ParticleLightDesc> light;

    [[nodiscard]] const std::vector<EventDesc>& events(Trigger trigger) const {
        return trigger == Trigger::Birth       ? on_birth
               : trigger == Trigger::Death     ? on_death
               : trigger == Trigger::Collision ? on_collision
                                               : on_interval;
    }
};

struct EffectDesc {
    std::uint32_t seed = 0;
    std::uint32_t tick_rate = 60;  ///< Simulation steps a second.
    std::vector<PropertyDesc> properties;
    std::vector<EmitterDesc> emitters;
    std::vector<ForceDesc> forces;
    std::vector<ColliderDesc> colliders;
};

}  // namespace bulti
