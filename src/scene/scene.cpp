#include "core/handle.h"
#include "core/result.h"
#include "scene/placement.h"

#include <bulti/scene.h>

#include <algorithm>
#include <array>
#include <deque>
#include <tuple>

namespace bulti {
namespace {

/// Of each kind, by the index of the object. A list is as long as its last component needs.
template <typename... Types>
using Holders = std::tuple<std::vector<std::shared_ptr<Types>>...>;

using AllHolders = Holders<MeshRenderer, Camera, Light, ParticleSystem, Script, Terrain, Foliage,
                           ReflectionProbe, Compute>;

template <typename Type, typename... Lists>
constexpr std::uint32_t bit_among(const std::tuple<Lists...>* /*holders*/) {
    constexpr std::array kMatches{std::is_same_v<Lists, std::vector<std::shared_ptr<Type>>>...};
    return 1U << (std::ranges::find(kMatches, true) - kMatches.begin());
}

/// What a walk of the scene reads of every object.
struct SceneNode {
    Object parent;
    std::uint32_t kinds = 0;  ///< The bits of its components.
};

constexpr std::size_t kTransformsPerPage = 512;
using TransformPage = std::array<Transform, kTransformsPerPage>;

/// What no frame reads.
struct SceneFamily {
    std::string name;
    std::vector<Object> children;  ///< Some may have been destroyed, or given to another parent.
};

}  // namespace

// An object's parts are in lists by its index, so that a frame reads memory in order, and only the
// parts that it needs. Names and transforms stay in place as their lists grow.
struct Scene::State {
    [[nodiscard]] SceneNode* find(Object object) { return nodes.find(object); }

    [[nodiscard]] Transform& transform_at(std::uint32_t index) {
        return (*transforms[index / kTransformsPerPage])[index % kTransformsPerPage];
    }

    template <typename Type>
    [[nodiscard]] std::vector<std::shared_ptr<Type>>& list() {
        return std::get<std::vector<std::shared_ptr<Type>>>(components);
    }

    /// Null if the object has no such component.
    template <typename Type>
    [[nodiscard]] std::shared_ptr<Type>* holder(Object object) {
        const SceneNode* node = find(object);
        return node == nullptr || (node->kinds & kind_of<Type>()) == 0
                   ? nullptr
                   : &list<Type>()[object.index];
    }

    void drop_components(std::uint32_t index) {
        const auto drop = [index](auto& holders) {
            if (index < holders.size()) {
                holders[index].reset();
            }
        };
        std::apply([&](auto&... lists) { (drop(lists), ...); }, components);
    }

    /// Stale handles leave `by_age` in bulk, so that destroying an object takes constant time.
    void forget_destroyed() {
        if (2 * destroyed > by_age.size()) {
            std::erase_if(by_age, [this](Object object) { return find(object) == nullptr; });
            destroyed = 0;
        }
    }

    HandlePool<Object, SceneNode> nodes;
    std::vector<std::unique_ptr<TransformPage>> transforms;
    std::deque<SceneFamily> families;
    AllHolders components;
    std::vector<Object> by_age;
    std::size_t destroyed = 0;
    double time = 0.0;
};

Scene::Scene() : state_(std::make_unique<State>()) {}
Scene::Scene(Scene&& other) noexcept = default;
Scene& Scene::operator=(Scene&& other) noexcept = default;
Scene::~Scene() = default;

Object Scene::create(std::string name, const Transform& transform) {
    const Object object = state_->nodes.insert({});
    if (object.index == state_->families.size()) {
        state_->families.emplace_back();
    }
    if (object.index / kTransformsPerPage == state_->transforms.size()) {
        state_->transforms.push_back(std::make_unique<TransformPage>());
    }
    state_->transform_at(object.index) = transform;
    state_->families[object.index].name = std::move(name);
    state_->by_age.push_back(object);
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
        if (state_->nodes.remove(next)) {
            const SceneFamily family = std::exchange(state_->families[next.index], {});
            ++state_->destroyed;
            std::ranges::copy_if(family.children, std::back_inserter(doomed),
                                 [&](Object child) { return parent(child) == next; });
            state_->drop_components(next.index);
        }
    }
    state_->forget_destroyed();
    return true;
}

Object Scene::find(std::string_view name) const {
    const auto found = std::ranges::find_if(state_->by_age, [&](Object object) {
        return state_->find(object) != nullptr && state_->families[object.index].name == name;
    });
    return found == state_->by_age.end() ? Object{} : *found;
}

std::string_view Scene::name(Object object) const {
    return state_->find(object) == nullptr ? std::string_view()
                                           : state_->families[object.index].name;
}

Result<void> Scene::set_parent(Object object, Object new_parent) {
    SceneNode* node = state_->find(object);
    const SceneNode* above = state_->find(new_parent);
    if (node == nullptr || (new_parent && above == nullptr)) {
        return fail(Code::StaleHandle, "the object has been destroyed");
    }
    const SceneFamily& family = state_->families[object.index];
    // An object with no children is the ancestor of none, which spares the climb.
    for (Object ancestor = new_parent; ancestor; ancestor = parent(ancestor)) {
        if (ancestor == object) {
            return fail(Code::BadValue, "object '" + family.name + "' would be its own ancestor",
                        "remove one parent from the cycle");
        }
        if (family.children.empty()) {
            break;
        }
    }
    if (above != nullptr && node->parent != new_parent) {
        std::vector<Object>& children = state_->families[new_parent.index].children;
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
    return state_->find(object) == nullptr ? nullptr : &state_->transform_at(object.index);
}

const Transform* Scene::transform(Object object) const {
    return state_->find(object) == nullptr ? nullptr : &state_->transform_at(object.index);
}

std::optional<glm::mat4> Scene::world_from(Object object) const {
    if (state_->find(object) == nullptr) {
        return std::nullopt;
    }
    glm::mat4 matrix(1.0F);
    for (; object; object = parent(object)) {
        matrix = to_matrix(state_->transform_at(object.index)) * matrix;
    }
    return matrix;
}

std::vector<PlacedObject> Scene::objects() const {
    std::vector<PlacedObject> placed;
    placed.reserve(state_->by_age.size());
    walk(std::nullopt, [&](const PlacedObject& object) { placed.push_back(object); });
    return placed;
}

void Scene::walk(std::optional<std::uint32_t> kinds,
                 const std::function<void(const PlacedObject&)>& visit) const {
    std::vector<std::optional<glm::mat4>> known;  // By index, once an object has a parent.
    std::vector<Object> chain;
    for (const Object object : state_->by_age) {
        const SceneNode* const node = state_->find(object);
        if (node == nullptr || (kinds && (node->kinds & *kinds) == 0)) {
            continue;
        }
        if (!node->parent) {
            visit({object, to_matrix(state_->transform_at(object.index))});
            continue;
        }
        known.resize(state_->families.size());
        Object ancestor = object;
        for (; ancestor && !known[ancestor.index]; ancestor = parent(ancestor)) {
            chain.push_back(ancestor);
        }
        std::optional<glm::mat4> matrix = ancestor ? known[ancestor.index] : std::nullopt;
        for (; !chain.empty(); chain.pop_back()) {
            const glm::mat4 own = to_matrix(state_->transform_at(chain.back().index));
            matrix = matrix ? *matrix * own : own;
            known[chain.back().index] = matrix;
        }
        visit({object, matrix.value_or(glm::mat4(1.0F))});
    }
}

template <Component Type>
std::uint32_t Scene::kind_of() {
    constexpr std::uint32_t kBit = bit_among<Type>(static_cast<const AllHolders*>(nullptr));
    return kBit;
}

template <Component Type>
Type* Scene::add(Object object, Type component) {
    SceneNode* node = state_->find(object);
    if (node == nullptr) {
        return nullptr;
    }
    node->kinds |= kind_of<Type>();
    std::vector<std::shared_ptr<Type>>& holders = state_->list<Type>();
    holders.resize(std::max<std::size_t>(holders.size(), object.index + 1));
    holders[object.index] = std::make_shared<Type>(std::move(component));
    return holders[object.index].get();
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
    if (holder == nullptr) {
        return false;
    }
    state_->find(object)->kinds &= ~kind_of<Type>();
    holder->reset();
    return true;
}

void Scene::update(double time) {
    const double elapsed = std::max(time - std::exchange(state_->time, time), 0.0);
    // These shares keep a script alive while it removes itself.
    std::vector<std::pair<Object, std::shared_ptr<Script>>> scripts;
    for (const Object object : state_->by_age) {
        if (const std::shared_ptr<Script>* script = state_->holder<Script>(object)) {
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
    template std::uint32_t Scene::kind_of<Type>();       \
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
