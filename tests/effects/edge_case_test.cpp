// Cases where a naive method goes wrong, against closed forms.
#include "stage.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace bulti::testing {
namespace {

using EdgeCases = GpuTest;

constexpr std::array kTickRates{24U, 60U, 240U};

EmitterDesc falling_grain(const glm::vec3& position, float friction) {
    EmitterDesc grain = burst_of(1);
    grain.position = position;
    grain.gravity = glm::vec3(0, -9.8F, 0);
    grain.collision = CollisionDesc{.bounce = 0, .friction = friction};
    return grain;
}

/// In degrees, of the long axis of what is drawn, from -90 to 90.
double slope_of(const Image& image) {
    glm::dvec3 sums(0);
    glm::dvec3 moments(0);
    for (std::uint32_t pixel = 0; pixel < image.width * image.height; ++pixel) {
        const glm::dvec2 place(pixel % image.width, image.height - pixel / image.width);
        const double weight = image.get(pixel % image.width, pixel / image.width).a;
        sums += weight * glm::dvec3(place, 1);
        moments += weight * glm::dvec3(place.x * place.x, place.y * place.y, place.x * place.y);
    }
    moments -= glm::dvec3(sums.x * sums.x, sums.y * sums.y, sums.x * sums.y) / sums.z;
    return glm::degrees(0.5 * std::atan2(2 * moments.z, moments.x - moments.y));
}

/// Where something is at a time.
using Way = std::function<glm::dvec3(double)>;
using Placing = std::function<glm::dmat4(double)>;

glm::dmat4 turned_about_z(double degrees) {
    return glm::rotate(glm::dmat4(1), glm::radians(degrees), glm::dvec3(0, 0, 1));
}

/// Plays for a second as a host does that moves the instance in every frame.
Particles carried_for_a_second(const EffectDesc& desc, const Placing& placing, int fps) {
    Stage stage(desc);
    must(stage.system.teleport(stage.instance, placing(0)));
    for (int frame = 1; frame <= fps; ++frame) {
        must(stage.system.move(stage.instance, placing(static_cast<double>(frame) / fps)));
        stage.step(effects::kFlicksPerSecond / fps);
    }
    return stage.particles();
}

/// At 1 s, each has flown on from where `way` was at its birth, with the velocity that it had.
void expect_thrown_from(const Particles& particles, const Way& way) {
    ASSERT_FALSE(particles.empty());
    for (const effects::ParticleRecord& particle : particles) {
        const double birth = 1.0 - particle.age;
        const glm::dvec3 velocity = (way(birth + 1e-6) - way(birth - 1e-6)) / 2e-6;
        ASSERT_LT(glm::distance(glm::dvec3(particle.position - particle.velocity * particle.age),
                                way(birth)),
                  0.002)
            << birth;
        ASSERT_LT(glm::distance(glm::dvec3(particle.velocity), velocity),
                  0.004 * glm::length(velocity))
            << birth;
    }
}

/// A parent in local space, from 0.107 to 0.912 s, whose children inherit all of its velocity.
EffectDesc carried_family(std::uint32_t tick_rate) {
    EmitterDesc parent = burst_of(1);
    parent.space = Space::Local;
    parent.bursts[0].time = 0.107;
    parent.lifetime = 0.805F;
    const EventDesc event{.emitter = "child", .inherit_velocity = 1};
    parent.on_birth = parent.on_death = parent.on_interval = {event};
    parent.on_interval[0].interval = 0.0031;
    EmitterDesc child = burst_of(0, "child");
    child.bursts = {};
    return {.tick_rate = tick_rate, .emitters = {parent, child}};
}

TEST_F(EdgeCases, AChildOfALocalParticleTakesThePathOfItsParent) {
    for (const std::uint32_t tick_rate : kTickRates) {
        EffectDesc desc = carried_family(tick_rate);
        desc.emitters[0].path = {
            {0, {0, 1, 0}}, {0.52, {15.6F, 1, 0}}, {0.52, {0, 0, 0}}, {1.52, {0, -20, 0}}};
        expect_thrown_from(only(Stage(desc).run_to(1).particles(), 1), [](double time) {
            return time < 0.52 ? glm::dvec3(30 * time, 1, 0) : glm::dvec3(0, 10.4 - 20 * time, 0);
        });
    }
}

TEST_F(EdgeCases, AChildOfALocalParticleTakesTheMotionOfItsPosition) {
    for (const std::uint32_t tick_rate : kTickRates) {
        EffectDesc desc = carried_family(tick_rate);
        desc.emitters[0].position = expr<glm::vec3>("[30 * time, time * time, 0]");
        expect_thrown_from(only(Stage(desc).run_to(1).particles(), 1),
                           [](double time) { return glm::dvec3(30 * time, time * time, 0); });
    }
}

TEST_F(EdgeCases, ManyChildrenInATickNeverOvershootTheirParentsCurve) {
    for (const std::uint32_t tick_rate : {10U, 60U}) {
        EffectDesc desc = carried_family(tick_rate);
        EmitterDesc& parent = desc.emitters[0];
        parent.position = expr<glm::vec3>("[cos(time * 20), sin(time * 20), 0]");
        parent.on_birth = parent.on_death = {};
        parent.on_interval = {{.emitter = "child", .interval = 0.004F}};
        const Particles children = only(Stage(desc).run_to(1).particles(), 1);
        ASSERT_GT(children.size(), 50U);
        for (const effects::ParticleRecord& child : children) {
            ASSERT_LT(glm::length(child.position), 1.005F);
            ASSERT_GT(glm::length(child.position), tick_rate == 60 ? 0.98F : 0.0F);
        }
    }
}

TEST_F(EdgeCases, AChildOfALocalParticleTakesTheMotionOfTheInstance) {
    const Placing screw = [](double time) {
        return glm::translate(glm::dmat4(1), {0, 0, 7 * time}) * turned_about_z(2000 * time) *
               glm::dmat4(at({1, 0, 0}));
    };
    for (const std::uint32_t tick_rate : kTickRates) {
        for (const int fps : {30, 144}) {
            EffectDesc desc = carried_family(tick_rate);
            desc.emitters[0].position = glm::vec3(0, 0.5F, 0);
            expect_thrown_from(only(carried_for_a_second(desc, screw, fps), 1), [&](double time) {
                return glm::dvec3(screw(time) * glm::dvec4(0, 0.5, 0, 1));
            });
        }
    }
}

TEST_F(EdgeCases, ALocalChildStaysWithAParentThatIsCarriedAlike) {
    const Placing swing = [](double time) {
        return turned_about_z(900 * time) * glm::dmat4(at({2, 0, 0}));
    };
    EffectDesc on_path = carried_family(24);
    on_path.emitters[0].path = {{0, {0, 1, 0}}, {2, {8, 1, 0}}};
    on_path.emitters[1].path = on_path.emitters[0].path;
    EffectDesc computed = carried_family(24);
    computed.emitters[0].position = expr<glm::vec3>("[4 * time, 1, 0]");
    computed.emitters[1].position = computed.emitters[0].position;
    for (EffectDesc desc : {on_path, computed}) {
        desc.emitters[1].space = Space::Local;
        const Particles children = only(carried_for_a_second(desc, swing, 60), 1);
        ASSERT_GT(children.size(), 200U);
        for (const effects::ParticleRecord& child : children) {
            ASSERT_LT(glm::distance(child.position, glm::vec3(swing(1) * glm::dvec4(4, 1, 0, 1))),
                      0.002F);
        }
    }
}

TEST_F(EdgeCases, TheContactOfACarriedParticleIsAtItsMomentAndOnTheSurface) {
    for (const float sink : {0.0F, 2.0F}) {
        EffectDesc desc = carried_family(60);
        EmitterDesc& parent = desc.emitters[0];
        parent.path = {{0, {0, 2, 0}}, {1, {30, 2 - sink, 0}}};
        parent.direction = glm::vec3(0, -1, 0);
        parent.speed = 3;
        parent.collision = CollisionDesc{.kill = true};
        parent.on_birth = parent.on_interval = {};
        parent.on_collision = parent.on_death = {{.emitter = "child"}};
        desc.colliders = {{}};
        const Particles children = only(Stage(desc).run_to(1).particles(), 1);
        ASSERT_EQ(children.size(), 2U);
        for (const effects::ParticleRecord& child : children) {
            EXPECT_NEAR(child.position.x, 30 * (1 - child.age), 0.002) << sink;
            EXPECT_NEAR(child.position.y, 0, 0.002) << sink;
        }
    }
}

TEST_F(EdgeCases, BirthsFollowTheArcOfAnInstanceThatIsSwung) {
    EmitterDesc sparks{.rate = Rate{997}, .lifetime = 2.0F, .speed = 0.0F};
    sparks.position = glm::vec3(0, 0.25F, 0);
    sparks.inherit_velocity = 1;
    for (const std::uint32_t tick_rate : kTickRates) {
        for (const int fps : {24, 60, 144}) {
            const Placing swing = [](double time) {
                return glm::dmat4(at({5, 0, 0})) * turned_about_z(-3600 * time) *
                       glm::scale(glm::dmat4(at({1.5F, 0, 0})), {1, 2, -1});
            };
            expect_thrown_from(
                carried_for_a_second({.tick_rate = tick_rate, .emitters = {sparks}}, swing, fps),
                [&](double time) { return glm::dvec3(swing(time) * glm::dvec4(0, 0.25, 0, 1)); });
        }
    }
}

TEST_F(EdgeCases, AnInstanceThatTumblesInFlightLeavesAStraightLine) {
    EmitterDesc smoke{.rate = Rate{997}, .lifetime = 0.9F, .speed = 0.0F};
    smoke.inherit_velocity = 1;
    const Placing flight = [](double time) {
        return glm::dmat4(at({30 * time, 0, 0})) * turned_about_z(3600 * time);
    };
    expect_thrown_from(carried_for_a_second({.emitters = {smoke}}, flight, 60),
                       [](double time) { return glm::dvec3(30 * time, 0, 0); });
}

TEST_F(EdgeCases, ARatePerMetreCountsTheArcOfATurn) {
    EmitterDesc dust{.lifetime = 2.0F};
    dust.position = glm::vec3(2, 0, 0);
    dust.rate_per_metre = 10;
    const Placing spin = [](double time) { return turned_about_z(3600 * time); };
    EXPECT_NEAR(static_cast<double>(carried_for_a_second({.emitters = {dust}}, spin, 30).size()),
                10 * 2 * glm::radians(3600.0), 1.5);
}

TEST_F(EdgeCases, ABeltCarriesAParticleAtItsOwnSpeed) {
    for (const std::uint32_t tick_rate : kTickRates) {
        const ColliderDesc belt{.type = ColliderType::Box,
                                .position = expr<glm::vec3>("[time, -0.5, 0]"),
                                .size = {100, 1, 100}};
        Stage stage({.tick_rate = tick_rate,
                     .emitters = {falling_grain({0, 0.0001F, 0}, 0.7F)},
                     .colliders = {belt}});
        // Friction takes 1 / (0.7 g) seconds to bring it up to speed.
        EXPECT_NEAR(stage.run_to(2).particles().at(0).position.x, 2 - 0.5 / (0.7 * 9.8), 0.02)
            << tick_rate;
    }
}

TEST_F(EdgeCases, AParticleStaysOnAFloorThatSinksOrRises) {
    for (const char* height : {"[0, -0.5 * time, 0]", "[0, 0.5 * time, 0]"}) {
        const ColliderDesc floor{.position = expr<glm::vec3>(height)};
        Stage stage({.emitters = {falling_grain({0, 0.001F, 0}, 0.5F)}, .colliders = {floor}});
        EXPECT_NEAR(stage.run_to(2).particles().at(0).position.y,
                    evaluate(*floor.position.expression, 2, {}).y, 0.002)
            << height;
    }
}

TEST_F(EdgeCases, AParticleSlidesAlongAGrooveAtFullSpeed) {
    for (const std::uint32_t tick_rate : kTickRates) {
        for (const float openness : {0.1F, 0.4F, 3.0F}) {
            EmitterDesc grain = falling_grain({0, 0.1F, 0}, 0);
            grain.direction = glm::vec3(0, 0, 1);
            grain.speed = 5;
            Stage stage(
                {.tick_rate = tick_rate,
                 .emitters = {grain},
                 .colliders = {{.normal = {1, openness, 0}}, {.normal = {-1, openness, 0}}}});
            EXPECT_LT(glm::distance(stage.run_to(4).particles().at(0).position, {0, 0, 20}), 0.01F)
                << tick_rate << ' ' << openness;
        }
    }
}

TEST_F(EdgeCases, ASlowParticleMovesFarFromTheOrigin) {
    for (const float speed : {0.01F, 0.05F, 0.08F, -0.2F}) {
        EmitterDesc emitter = burst_of(1);
        emitter.position = glm::vec3(20000, 0, 0);
        emitter.direction = glm::vec3(1, 0, 0);
        emitter.speed = speed;
        emitter.speed_limit = 9;
        EXPECT_NEAR(Stage(emitter).run_to(4).particles().at(0).position.x - 20000, 4 * speed, 0.004)
            << speed;
    }
}

TEST_F(EdgeCases, BirthsAreEvenOnAMeshWhoseSizeVaries) {
    for (const Varying<glm::vec3>& size : {expr<glm::vec3>("[10 + 0 * time, 1, 1]"),
                                           Varying<glm::vec3>({10, 1, 1}, {10.001F, 1, 1})}) {
        EmitterDesc emitter = burst_of(20000);
        emitter.shape = {.type = ShapeType::Mesh, .size = size, .mesh = cube()};
        const auto on_ends = std::ranges::count_if(
            Stage(emitter).run_to(0.1).particles(),
            [](const auto& particle) { return std::abs(particle.position.x) > 4.9999F; });
        EXPECT_NEAR(static_cast<double>(on_ends) / 20000, 2.0 / 42, 0.006);
    }
}

TEST_F(EdgeCases, WholePowersAndQuotientsAreExact) {
    const std::vector<PropertyDesc> properties{{"n", ValueType::Number, glm::vec4(41)}};
    EmitterDesc emitter = burst_of(6100);
    emitter.position =
        expr<glm::vec3>("[id % n, floor(id / n), pow(id % 9 - 4, id % 5)]", properties);
    const Particles particles =
        Stage({.properties = properties, .emitters = {emitter}}).run_to(0).particles();
    ASSERT_EQ(particles.size(), 6100U);
    for (const effects::ParticleRecord& particle : particles) {
        const glm::uvec2 cell(particle.id % 41, particle.id / 41);
        ASSERT_EQ(particle.position,
                  glm::vec3(cell, std::pow(particle.id % 9 - 4.0, particle.id % 5)));
    }
    EXPECT_EQ(evaluate(*expr("pow(time - 3, 3)").expression, 1, {}).x, -8);
}

TEST_F(EdgeCases, ASpinThatVariesIsARate) {
    for (const std::uint32_t tick_rate : kTickRates) {
        EmitterDesc bar = square("bar", {}, 3, glm::vec4(1));
        bar.lifetime = 2;
        bar.aspect = 0.05F;
        bar.spin = expr("60 * (1 - life)");
        Stage stage({.tick_rate = tick_rate, .emitters = {bar}});
        for (const double time : {0.51, 1.5}) {
            EXPECT_NEAR(slope_of(stage.run_to(time).draw({.size = {128, 128}, .ortho_height = 4})),
                        60 * time - 15 * time * time, 0.5)
                << tick_rate;
        }
    }
}

TEST_F(EdgeCases, ADartKeepsItsHeadingAtRest) {
    EmitterDesc stuck = square("dart", {-1, 1, 0}, 2, glm::vec4(1));
    stuck.direction = glm::vec3(1, -1, 0);
    stuck.speed = 5;
    stuck.align = Alignment::Velocity;
    stuck.aspect = 0.05F;
    EmitterDesc braked = stuck;
    EmitterDesc mesh = stuck;
    stuck.collision = CollisionDesc{.bounce = 0, .friction = 1};
    braked.drag = 100;
    mesh.collision = stuck.collision;
    mesh.mesh = cube();
    for (const EmitterDesc& dart : {stuck, braked, mesh}) {
        Stage stage({.emitters = {dart}, .colliders = {{}}});
        EXPECT_NEAR(slope_of(stage.run_to(1).draw({.size = {128, 128}, .ortho_height = 6})), -45,
                    1);
    }
}

TEST_F(EdgeCases, ARibbonBreaksWhereItsEmitterJumps) {
    const auto expect_two_strips = [](Stage& stage) {
        const Image image = stage.draw({.ortho_height = 4});
        EXPECT_EQ(image.get(10, 32).a, 1);
        EXPECT_EQ(image.get(32, 32).a, 0);
        EXPECT_EQ(image.get(54, 32).a, 1);
    };
    EmitterDesc ribbon = square("ribbon", {}, 0.2F, glm::vec4(1));
    ribbon.bursts = {};
    ribbon.ribbon = true;
    ribbon.path = {{0, {-1.8F, 0, 0}}, {0.5, {-1, 0, 0}}, {0.5, {1, 0, 0}}, {1, {1.8F, 0, 0}}};
    for (const double fps : {0.0, 60.0, 144.0}) {
        expect_two_strips(Stage(ribbon).run_to(1, fps));
    }

    ribbon.path.resize(2);
    ribbon.timing = {.duration = 0.5, .loop = true};
    ribbon.path.insert(ribbon.path.begin() + 1, {0.25, {-1.8F, 1, 0}});
    // The way back from the end of the loop would cross this pixel.
    EXPECT_EQ(Stage(ribbon).run_to(1.2).draw({.ortho_height = 4}).get(10, 32).a, 0);

    ribbon.path.erase(ribbon.path.begin() + 1);
    ribbon.timing = {};
    ribbon.path.back() = {1, {-0.2F, 0, 0}};
    Stage carried(ribbon);
    must(carried.run_to(0.5).system.teleport(carried.instance, at({2, 0, 0})));
    expect_two_strips(carried.run_to(1));
}

TEST_F(EdgeCases, TheTextureOfATaperingTrailStaysStraight) {
    Image halves = Image::blank(2, 64, Encoding::Float32);
    for (std::uint32_t texel = 0; texel < 128; ++texel) {
        halves.set(texel % 2, texel / 2,
                   texel < 64 ? glm::vec4(1, 0, 0, 1) : glm::vec4(0, 1, 0, 1));
    }
    EmitterDesc comet = square("comet", {-1.5F, 0, 0}, 2, glm::vec4(1));
    comet.direction = glm::vec3(1, 0, 0);
    comet.speed = 3;
    comet.texture = {"clear", std::make_shared<Image>(Image::blank(1, 1, Encoding::Float32))};
    comet.trail = TrailDesc{.length = 1, .segments = 2};
    comet.trail->width = Varying<float>::over_life({{0, {1, 1}}, {1, {0, 0}}});
    comet.trail->texture = {"halves", std::make_shared<Image>(halves)};
    const glm::vec4 sum =
        sum_of(Stage(comet).run_to(1).draw({.size = {128, 128}, .ortho_height = 4}));
    EXPECT_GT(sum.r, 100);
    EXPECT_NEAR(sum.r / (sum.r + sum.g), 0.5, 0.01);
}

}  // namespace
}  // namespace bulti::testing
