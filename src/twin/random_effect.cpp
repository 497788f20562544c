#include "twin/random_effect.h"

#include "twin/samples.h"

#include <fmt/format.h>

#include <random>

namespace bulti::twin {
namespace {

constexpr std::uint32_t kParents = 5;
constexpr std::uint32_t kEmitters = 8;

/// Draws are made only in braces or in statements of their own, whose order the language fixes.
class EffectMaker {
public:
    EffectMaker(std::uint32_t structure_seed, std::uint32_t number_seed)
        : structure_(structure_seed), numbers_(number_seed) {}

    EffectDesc effect() {
        EffectDesc desc{.seed = static_cast<std::uint32_t>(numbers_()),
                        .tick_rate = static_cast<std::uint32_t>(number(30, 75)),
                        .forces = {force()},
                        .colliders = {solid(ColliderType::Plane), solid(any_solid())}};
        for (std::uint32_t index = 0; index < kEmitters; ++index) {
            desc.emitters.push_back(emitter(index));
        }
        return desc;
    }

private:
    std::uint32_t choice(std::uint32_t count) {
        return static_cast<std::uint32_t>(structure_() % count);
    }

    bool one_in(std::uint32_t count) { return choice(count) == 0; }

    float number(float low, float high) {
        return low + (high - low) * static_cast<float>(numbers_() >> 8U) / 16777216;
    }

    glm::vec3 vector(float reach) {
        return glm::vec3{number(-reach, reach), number(-reach, reach), number(-reach, reach)};
    }

    /// A constant, a range, or if `lives`, also a curve or an expression of a particle's life.
    Varying<float> varying(float low, float high, bool lives = true) {
        const Range<float> first{number(low, high), number(low, high)};
        const Range<float> last{number(low, high), number(low, high)};
        switch (choice(lives ? 4 : 2)) {
            case 0:
                return first.low;
            case 1:
                return {first.low, first.high};
            case 2:
                return curve(first, last);
            default:
                return expr(fmt::format("mix({:.4f}, {:.4f}, life * random)", first.low, last.low));
        }
    }

    Varying<glm::vec3> varying(const glm::vec3& middle, float reach) {
        const Range<glm::vec3> range{middle + vector(reach), middle + vector(reach)};
        return {range.low, one_in(2) ? range.low : range.high};
    }

    ForceDesc force() {
        return {.type = static_cast<ForceType>(choice(6)),
                .strength = varying(0.5F, 4),
                .position = varying({2, 2, 2}, 0.5F),
                .axis = varying({0, 1, 0}, 0.5F),
                .pull = varying(0, 2),
                .range = one_in(2) ? std::optional(varying(3, 6)) : std::nullopt,
                .velocity = varying(glm::vec3(0), 2),
                .frequency = varying(0.3F, 1),
                .scroll = vector(1)};
    }

    ColliderType any_solid() { return static_cast<ColliderType>(1 + choice(3)); }

    ColliderDesc solid(ColliderType type) {
        return {.type = type,
                .position = varying({0, -0.4F, 0}, 0.2F),
                .normal = glm::vec3(0, 1, 0) + vector(0.3F),
                .rotation = vector(90),
                .size = 0.8F + vector(0.3F),
                .radius = varying(0.3F, 0.5F, false),
                .height = number(1, 2)};
    }

    EventDesc event(std::uint32_t parent) {
        const std::uint32_t first = std::max(parent + 1, kParents);
        return {.emitter = fmt::format("emitter {}", first + choice(kEmitters - first)),
                .count = static_cast<std::uint32_t>(number(1, 2.5F)),
                .interval = number(0.09F, 0.3F),
                .inherit_velocity = number(0, 1),
                .inherit_color = number(0, 1) < 0.5F,
                .inherit_size = number(0, 1) < 0.5F};
    }

    void add_births(EmitterDesc& desc, bool is_parent) {
        desc.rate = Rate{is_parent ? number(15, 35) : number(5, 10)};
        desc.bursts = {{number(0, 0.5F), 6}};
        desc.timing.prewarm = one_in(3) ? number(0, 0.5F) : 0;
        desc.capacity = 200;
        desc.path = one_in(2) ? winding_path() : std::vector<PathKey>();
        desc.space = one_in(4) ? Space::Local : Space::World;
        desc.shape = {.type = static_cast<ShapeType>(1 + choice(7)),
                      .radius = varying(0.15F, 0.3F, false),
                      .height = number(0.1F, 0.4F),
                      .size = 0.3F + vector(0.1F),
                      .surface = one_in(2),
                      .rotation = vector(180)};
        desc.lifetime = {number(0.05F, 0.2F), is_parent ? number(0.5F, 0.8F) : 0.3F};
        desc.direction = varying({0, -1, 0}, 0.7F);
        desc.outward = one_in(3);
        desc.spread = varying(0, 120, false);
        desc.speed = varying(1, 4, false);
        desc.inherit_velocity = one_in(2) ? number(0.1F, 1) : 0;
    }

    /// Children come after their parents, and the last has none.
    EmitterDesc emitter(std::uint32_t index) {
        EmitterDesc desc = fountain(fmt::format("emitter {}", index));
        add_births(desc, index < kParents);
        desc.gravity = varying({0, -7, 0}, 3);
        desc.drag = varying(0, 2);
        desc.speed_scale = varying(0.7F, 1.3F);
        desc.size = varying(0.1F, 1);
        desc.scene_forces = one_in(2);
        if (one_in(3)) {
            desc.forces = {force(), force()};
        }
        if (one_in(4)) {
            desc.speed_limit = varying(2, 4);
        }
        if (one_in(2)) {
            desc.collision = CollisionDesc{.bounce = varying(0, 0.8F),
                                           .friction = varying(0, 0.6F),
                                           .radius = varying(0, 0.05F, false),
                                           .kill = one_in(4)};
        }
        if (one_in(4)) {
            desc.kill = {{solid(any_solid())}};
        }
        if (index + 1 < kEmitters && !one_in(3)) {
            const std::array lists{&desc.on_birth, &desc.on_death, &desc.on_interval,
                                   &desc.on_collision};
            std::vector<EventDesc>& list = *lists.at(choice(desc.collision ? 4 : 3));
            list.push_back(event(index));
        }
        return desc;
    }

    std::mt19937 structure_;
    std::mt19937 numbers_;
};

}  // namespace

EffectDesc random_effect(std::uint32_t structure_seed, std::uint32_t number_seed) {
    return EffectMaker(structure_seed, number_seed).effect();
}

}  // namespace bulti::twin
