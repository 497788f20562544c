// Objects in a hierarchy, each with at most one component of each kind.
#pragma once

#include <bulti/components.h>
#include <bulti/result.h>
#include <bulti/settings.h>

#include <functional>

namespace bulti {

/// A handle, for the scene that made it alone: in another it may find something unrelated. Once its
/// object is destroyed it finds nothing, and never another object.
struct Object {
    std::uint32_t index = 0;
    std::uint32_t generation = 0;

    explicit operator bool() const { return generation != 0; }
    bool operator==(const Object&) const = default;
};

/// Scales, then turns about the fixed X, Y and Z axes in that order, then moves.
struct Transform {
    glm::vec3 position{0.0F};
    glm::vec3 rotation{0.0F};
    glm::vec3 scale{1.0F};
};

class Scene;

struct Script {
    /// It may change the scene in any way, and remove itself or its object, but to replace itself
    /// it calls add(): it must not assign to its own `update`. A script that is added during an
    /// update first runs in the next; one that is removed runs no more. `elapsed` is in seconds,
    /// and is 0 when the clock has been set back.
    std::function<void(Scene& scene, Object self, double elapsed)> update;
    /// The degrees a second that `update` adds to its object's rotation, if that is steady. Births
    /// then follow the turn between two ticks however fast it is, and not just up to half a circle.
    glm::vec3 spin{0.0F};
};

template <typename Type>
concept Component = std::is_same_v<Type, MeshRenderer> || std::is_same_v<Type, Camera> ||
                    std::is_same_v<Type, Light> || std::is_same_v<Type, ParticleSystem> ||
                    std::is_same_v<Type, Script> || std::is_same_v<Type, Terrain> ||
                    std::is_same_v<Type, Foliage> || std::is_same_v<Type, ReflectionProbe> ||
                    std::is_same_v<Type, Compute>;

struct PlacedObject {
    Object object;
    glm::mat4 world_from_object{1.0F};
};

/// A pointer to a transform or a component is good until that is removed or replaced.
/// With a stale handle, a call returns null, false or Code::StaleHandle.
class Scene {
public:
    Scene();
    Scene(Scene&& other) noexcept;
    Scene& operator=(Scene&& other) noexcept;
    ~Scene();

    Object create(std::string name = {}, const Transform& transform = {});
    /// With its descendants.
    bool destroy(Object object);
    /// The oldest of that name; a null handle if there is none.
    [[nodiscard]] Object find(std::string_view name) const;
    /// Empty for a stale handle.
    [[nodiscard]] std::string_view name(Object object) const;

    /// A null parent frees the object. Its transform stays as it is, now within the new parent.
    [[nodiscard]] Result<void> set_parent(Object object, Object parent);
    [[nodiscard]] Object parent(Object object) const;

    [[nodiscard]] Transform* transform(Object object);
    [[nodiscard]] const Transform* transform(Object object) const;
    [[nodiscard]] std::optional<glm::mat4> world_from(Object object) const;
    /// Every object, oldest first.
    [[nodiscard]] std::vector<PlacedObject> objects() const;
    /// Visits those that have any of these components, oldest first. `visit` may change components,
    /// but not add or remove any, or change objects.
    template <Component... Types>
    void for_each_with(const std::function<void(const PlacedObject&)>& visit) const {
        walk((kind_of<Types>() | ...), visit);
    }

    /// Replaces the one that the object has.
    template <Component Type>
    Type* add(Object object, Type component);
    template <Component Type>
    [[nodiscard]] Type* get(Object object);
    template <Component Type>
    [[nodiscard]] const Type* get(Object object) const;
    template <Component Type>
    bool remove(Object object);

    /// Sets the clock and runs each script, oldest object first. A renderer calls it as it
    /// advances.
    void update(double time);
    [[nodiscard]] double time() const;

    RenderSettings settings;
    std::uint32_t tick_rate = 60;  ///< Of Compute components, from 1 to 1,000 ticks a second.

private:
    struct State;

    /// A bit for each kind of component.
    template <Component Type>
    [[nodiscard]] static std::uint32_t kind_of();
    void walk(std::optional<std::uint32_t> kinds,
              const std::function<void(const PlacedObject&)>& visit) const;

    std::unique_ptr<State> state_;
};

}  // namespace bulti
