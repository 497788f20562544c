#include "core/handle.h"
#include "core/result.h"
#include "scene/placement.h"

#include <bulti/scene.h>

#include <algorithm>
#include <tuple>

namespace bulti {
namespace {

template <typename... Types>
using Holders = std::tuple<std::shared_ptr<Types>...>;

struct SceneNode {
    std::string name;
    Transform transform;
    Object parent;
    std::vector<Object> children;  ///< Some may have been destroyed, or given to another parent.
    Holders<MeshRenderer, Camera, Light, ParticleSystem, Script, Terrain, Foliage, ReflectionProbe,
            Compute>
        components;
};

}  // namespace

struct Scene::State {
    [[nodiscard]] SceneNode* find(Object object) const {
        const std::unique_ptr<SceneNode>* node = nodes.find(object);
        return node == nullptr ? nullptr : node->get();
    }

    template <typename Type>
    [[nodiscard]] std::shared_ptr<Type>* holder(Object object) const {
        SceneNode* node = find(object);
        return node == nullptr ? nullptr : &std::get<std::shared_ptr<Type>>(node->components);
    }

    /// Stale handles leave `by_age` in bulk, so that destroying an object takes constant time.
    void forget_destroyed() {
        if (2 * destroyed > by_age.size()) {
            std::erase_if(by_age, [this](Object object) { return find(object) == nullptr; });
            destroyed = 0;
        }
    }

    HandlePool<Object, std::unique_ptr<SceneNode>> nodes;
    std::vector<Object> by_age;
    std::size_t destroyed = 0;
    std::uint32_t slots = 0;  ///< Above the index of every object.
    double time = 0.0;
};

Scene::Scene() : state_(std::make_unique<State>()) {}
Scene::Scene(Scene&& other) noexcept = default;
Scene& Scene::operator=(Scene&& other) noexcept = default;
Scene::~Scene() = default;

Object Scene::create(std::string name, const Transform& transform) {
    const Object object = state_->nodes.insert(
        std::make_unique<SceneNode>(SceneNode{.name = std::move(name), .transform = transform}));
    state_->by_age.push_back(object);
    state_->slots = std::max(state_->slots, object.index + 1);
    return object;
}

bool Scene::destroy(Object object) {
    if (state_->find(object) == nullptr) {
        return false;
    }
    std::vector<Object> doomed{object};  // In place of recursion: a hierarchy may be of any depth.
    while (!doomed.empty()) {
        const Object next = doomed.back();
        doomed.pop_back();
        if (const std::optional<std::unique_ptr<SceneNode>> node = state_->nodes.remove(next)) {
            ++state_->destroyed;
            std::ranges::copy_if((*node)->children, std::back_inserter(doomed),
                                 [&](Object child) { return parent(child) == next; });
        }
    }
    state_->forget_destroyed();
    return true;
}

Object Scene::find(std::string_view name) const {
    const auto found = std::ranges::find_if(state_->by_age, [&](Object object) {
        const SceneNode* node = state_->find(object);
        return node != nullptr && node->name == name;
    });
    return found == state_->by_age.end() ? Object{} : *found;
}

std::string_view Scene::name(Object object) const {
    const SceneNode* node = state_->find(object);
    return node == nullptr ? std::string_view() : node->name;
}

Result<void> Scene::set_parent(Object object, Object new_parent) {
    SceneNode* node = state_->find(object);
    SceneNode* above = state_->find(new_parent);
    if (node == nullptr || (new_parent && above == nullptr)) {
        return fail(Code::StaleHandle, "the object has been destroyed");
    }
    // An object with no children is the ancestor of none, which spares the climb.
    for (Object ancestor = new_parent; ancestor; ancestor = parent(ancestor)) {
        if (ancestor == object) {
            return fail(Code::BadValue, "object '" + node->name + "' would be its own ancestor",
                        "remove one parent from the cycle");
        }
        if (node->children.empty()) {
            break;
        }
    }
    if (above != nullptr && node->parent != new_parent) {
        std::vector<Object>& children = above->children;
        if (children.size() == children.capacity()) {
            std::erase_if(children, [&](Object child) { return parent(child) != new_parent; });
        }
        children.push_back(object);
    }
    node->parent = new_parent;
    return {};
}

Object Scene::parent(Object object) const {
    const SceneNode* node = state_->find(object);
    return node == nullptr ? Object{} : node->parent;
}

Transform* Scene::transform(Object object) {
    SceneNode* node = state_->find(object);
    return node == nullptr ? nullptr : &node->transform;
}

const Transform* Scene::transform(Object object) const {
    const SceneNode* node = state_->find(object);
    return node == nullptr ? nullptr : &node->transform;
}

std::optional<glm::mat4> Scene::world_from(Object object) const {
    const SceneNode* node = state_->find(object);
    if (node == nullptr) {
        return std::nullopt;
    }
    glm::mat4 matrix(1.0F);
    for (; node != nullptr; node = state_->find(node->parent)) {
        matrix = to_matrix(node->transform) * matrix;
    }
    return matrix;
}

std::vector<PlacedObject> Scene::objects() const {
    std::vector<std::optional<glm::mat4>> known;  // By index, once an object has a parent.
    std::vector<PlacedObject> placed;
    placed.reserve(state_->by_age.size());
    std::vector<Object> chain;
    for (const Object object : state_->by_age) {
        const SceneNode* const node = state_->find(object);
        if (node == nullptr) {
            continue;
        }
        if (!node->parent) {
            placed.push_back({object, to_matrix(node->transform)});
            continue;
        }
        known.resize(state_->slots);
        Object ancestor = object;
        for (; ancestor && !known[ancestor.index]; ancestor = parent(ancestor)) {
            chain.push_back(ancestor);
        }
        std::optional<glm::mat4> matrix = ancestor ? known[ancestor.index] : std::nullopt;
        for (; !chain.empty(); chain.pop_back()) {
            const glm::mat4 own = to_matrix(state_->find(chain.back())->transform);
            matrix = matrix ? *matrix * own : own;
            known[chain.back().index] = matrix;
        }
        placed.push_back({object, matrix.value_or(glm::mat4(1.0F))});
    }
    return placed;
}

template <Component Type>
Type* Scene::add(Object object, Type component) {
    std::shared_ptr<Type>* holder = state_->holder<Type>(object);
    if (holder == nullptr) {
        return nullptr;
    }
    *holder = std::make_shared<Type>(std::move(component));
    return holder->get();
}

template <Component Type>
Type* Scene::get(Object object) {
    const std::shared_ptr<Type>* holder = state_->holder<Type>(object);
    return holder == nullptr ? nullptr : holder->get();
}

template <Component Type>
const Type* Scene::get(Object object) const {
    const std::shared_ptr<Type>* holder = state_->holder<Type>(object);
    return holder == nullptr ? nullptr : holder->get();
}

template <Component Type>
bool Scene::remove(Object object) {
    std::shared_ptr<Type>* holder = state_->holder<Type>(object);
    return holder != nullptr && std::exchange(*holder, nullptr) != nullptr;
}

void Scene::update(double time) {
    const double elapsed = std::max(time - std::exchange(state_->time, time), 0.0);
    // These shares keep a script alive while it removes itself.
    std::vector<std::pair<Object, std::shared_ptr<Script>>> scripts;
    for (const Object object : state_->by_age) {
        if (const std::shared_ptr<Script>* script = state_->holder<Script>(object);
            script != nullptr && *script) {
            scripts.emplace_back(object, *script);
        }
    }
    for (const auto& [object, script] : scripts) {
        if (get<Script>(object) == script.get() && script->update) {
            script->update(*this, object, elapsed);
        }
    }
}

double Scene::time() const {
    return state_->time;
}

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses.
#define BULTI_COMPONENT(Type)                            \
    template Type* Scene::add<Type>(Object, Type);       \
    template Type* Scene::get<Type>(Object);             \
    template const Type* Scene::get<Type>(Object) const; \
    template bool Scene::remove<Type>(Object)
// NOLINTEND(bugprone-macro-parentheses)

BULTI_COMPONENT(MeshRenderer);
BULTI_COMPONENT(Camera);
BULTI_COMPONENT(Light);
BULTI_COMPONENT(ParticleSystem);
BULTI_COMPONENT(Script);
BULTI_COMPONENT(Terrain);
BULTI_COMPONENT(Foliage);
BULTI_COMPONENT(ReflectionProbe);
BULTI_COMPONENT(Compute);

}  // namespace bulti
