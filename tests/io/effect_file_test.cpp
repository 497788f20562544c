// Each key of an effect reaches its own member.
#include "io/scene_file.h"
#include "io/scratch.h"

namespace bulti::testing {
namespace {

using glm::vec2;
using glm::vec3;
using glm::vec4;

EffectDesc effect_of(const std::string& text) {
    return must(io::parse_scene(text)).effect;
}

/// The emitter "child" is there for events.
EmitterDesc emitter_with(const std::string& keys) {
    return effect_of("[[emitter]]\nname = 'child'\n[[emitter]]\n" + keys).emitters.at(1);
}

TEST(EffectFile, ReadsTimingBurstsAndShapes) {
    const EmitterDesc read = emitter_with(R"(
        delay = 1
        prewarm = 2
        duration = 3
        loop = true
        rate_per_metre = 4
        bursts = [{ interval = 0.5, cycles = 6 }]
        shape = { type = "ring", radius = 2, inner_radius = [0.5, 1] })");
    EXPECT_EQ(vec3(read.timing.delay, read.timing.prewarm, read.rate_per_metre), vec3(1, 2, 4));
    EXPECT_EQ(read.timing.duration, 3.0);
    EXPECT_TRUE(read.timing.loop);
    EXPECT_EQ(read.bursts.at(0).interval, 0.5);
    EXPECT_EQ(read.bursts.at(0).cycles, 6U);
    EXPECT_EQ(read.shape.inner_radius, Varying<float>(0.5F, 1));
    EXPECT_EQ(emitter_with("shape = { type = 'line', length = 3 }").shape.length, 3.0F);
    EXPECT_EQ(emitter_with("shape = { type = 'torus', tube_radius = 3 }").shape.tube_radius, 3.0F);
    EXPECT_NE(emitter_with("shape = { type = 'mesh', mesh = 'cube' }").shape.mesh.mesh, nullptr);
}

TEST(EffectFile, ReadsForces) {
    const EffectDesc effect = effect_of(R"(
        force = [{ type = "attractor" }, { type = "radial" }, { type = "tangential" }]
        [[emitter]]
        inherit_velocity = 0.5
        speed_limit = 9
        scene_forces = false
        forces = [
            { type = "vortex", strength = 2, position = [1, 2, 3], axis = [4, 5, 6], pull = 7, range = 8 },
            { type = "wind", velocity = [3, 2, 1] },
            { type = "curl", frequency = 5, scroll = [6, 7, 8], octaves = 3 }])");
    EXPECT_EQ(effect.forces.at(0).type, ForceType::Attractor);
    EXPECT_EQ(effect.forces.at(1).type, ForceType::Radial);
    EXPECT_EQ(effect.forces.at(2).type, ForceType::Tangential);
    const EmitterDesc& read = effect.emitters.at(0);
    EXPECT_EQ(read.inherit_velocity, 0.5F);
    EXPECT_EQ(read.speed_limit, Varying<float>(9));
    EXPECT_FALSE(read.scene_forces);
    const ForceDesc& vortex = read.forces.at(0);
    EXPECT_EQ(vec2(vortex.strength.first(), vortex.pull.first()), vec2(2, 7));
    EXPECT_EQ(vortex.position, vec3(1, 2, 3));
    EXPECT_EQ(vortex.axis, vec3(4, 5, 6));
    EXPECT_EQ(vortex.range, Varying<float>(8));
    EXPECT_EQ(read.forces.at(1).velocity, vec3(3, 2, 1));
    EXPECT_EQ(read.forces.at(2).frequency, 5.0F);
    EXPECT_EQ(read.forces.at(2).scroll, vec3(6, 7, 8));
    EXPECT_EQ(read.forces.at(2).octaves, 3U);
}

TEST(EffectFile, ReadsCollidersWithNoEmitter) {
    const std::vector<ColliderDesc> read = effect_of(R"(collider = [
        { position = [1, 2, 3], normal = [4, 5, 6] },
        { type = "box", size = [7, 8, 9], rotation = [3, 2, 1] },
        { type = "capsule", radius = 2, height = 5 },
        { type = "mesh", mesh = "cone", resolution = 20 },
        { type = "depth", thickness = 3 },
        { type = "sphere" }])")
                                               .colliders;
    EXPECT_EQ(read.at(0).position, vec3(1, 2, 3));
    EXPECT_EQ(read.at(0).normal, vec3(4, 5, 6));
    EXPECT_EQ(read.at(1).type, ColliderType::Box);
    EXPECT_EQ(read.at(1).size, vec3(7, 8, 9));
    EXPECT_EQ(read.at(1).rotation, vec3(3, 2, 1));
    EXPECT_EQ(vec2(read.at(2).radius.first(), read.at(2).height), vec2(2, 5));
    EXPECT_EQ(read.at(3).mesh.name, "cone");
    EXPECT_EQ(read.at(3).resolution, 20U);
    EXPECT_EQ(read.at(4).thickness, 3.0F);
    EXPECT_EQ(read.at(5).type, ColliderType::Sphere);
}

TEST(EffectFile, ReadsCollisionsAndEventsAsOneTableOrAList) {
    const EmitterDesc read = emitter_with(R"(
        collision = { bounce = 0.25, friction = 0.75, radius = 2, kill = true }
        kill = { type = "sphere", radius = 4, outside = true }
        on_birth = { emitter = "child", count = 2, inherit_velocity = 0.5, inherit_color = true }
        on_death = [{ emitter = "child" }, { emitter = "child", inherit_size = true }]
        on_collision = { emitter = "child", along_normal = true }
        on_interval = { emitter = "child", interval = 0.25 })");
    const CollisionDesc hit = read.collision.value_or(CollisionDesc{});
    EXPECT_EQ(vec4(hit.bounce.first(), hit.friction.first(), hit.radius.first(), hit.kill),
              vec4(0.25, 0.75, 2, 1));
    EXPECT_EQ(read.kill.at(0).shape.radius, 4.0F);
    EXPECT_TRUE(read.kill.at(0).outside);
    const EventDesc& birth = read.on_birth.at(0);
    EXPECT_EQ(vec4(birth.count, birth.inherit_velocity, birth.inherit_color, birth.inherit_size),
              vec4(2, 0.5, 1, 0));
    EXPECT_TRUE(read.on_death.at(1).inherit_size);
    EXPECT_TRUE(read.on_collision.at(0).along_normal);
    EXPECT_EQ(read.on_interval.at(0).interval, 0.25);
}

TEST(EffectFile, AnEmptyTableTurnsAFeatureOn) {
    const EmitterDesc off = emitter_with("");
    EXPECT_FALSE(off.collision || off.trail || off.light || off.flipbook);
    const EmitterDesc on = emitter_with("collision = {}\ntrail = {}\nlight = {}\nflipbook = {}");
    EXPECT_TRUE(on.collision && on.trail && on.light && on.flipbook);
}

TEST(EffectFile, ReadsLooks) {
    const EmitterDesc read = emitter_with(R"(
        spin = 5
        soft = 6
        near_fade = 7
        blend = "additive"
        sort = false
        flipbook = { columns = 2, rows = 3, blend = false, frame = 4 }
        trail = { length = 2, segments = 5, width = 3, color = [1, 2, 3], texture = "builtin:dot" }
        light = { intensity = 4, range = 5, budget = 6 })");
    EXPECT_EQ(vec4(read.spin.first(), read.soft, read.near_fade, read.sort), vec4(5, 6, 7, 0));
    const FlipbookDesc book = read.flipbook.value_or(FlipbookDesc{});
    EXPECT_EQ(vec3(book.columns, book.rows, book.blend), vec3(2, 3, 0));
    EXPECT_EQ(book.frame, Varying<float>(4));
    const TrailDesc trail = read.trail.value_or(TrailDesc{});
    EXPECT_EQ(vec3(trail.length, trail.segments, trail.width.first()), vec3(2, 5, 3));
    EXPECT_EQ(trail.color, vec4(1, 2, 3, 1));
    EXPECT_EQ(trail.texture.name, "builtin:dot");
    const ParticleLightDesc light = read.light.value_or(ParticleLightDesc{});
    EXPECT_EQ(vec3(light.intensity.first(), light.range.first(), light.budget), vec3(4, 5, 6));

    const EmitterDesc solid = emitter_with(
        "mesh = 'cube'\nlit = true\nblend = 'opaque'\nroughness = 0.25\nmetallic = 1\nemission = "
        "[1, 2, 3]");
    EXPECT_EQ(vec2(solid.roughness, solid.metallic), vec2(0.25, 1));
    EXPECT_EQ(solid.emission, vec4(1, 2, 3, 1));
    EXPECT_TRUE(emitter_with("ribbon = true").ribbon);
    EXPECT_EQ(emitter_with("distortion = 0.5").distortion, 0.5F);
}

TEST(EffectFile, VectorsTakeRangesAndCurves) {
    EXPECT_EQ(emitter_with("position = [[0, 1, 2], [3, 4, 5]]").position,
              Varying<vec3>({0, 1, 2}, {3, 4, 5}));
    EXPECT_EQ(
        emitter_with("gravity = { over_life = [[0, [1, 1, 1]], [1, [[0, 0, 0], [2, 2, 2]]]] }")
            .gravity,
        Varying<vec3>::over_life({{0, {vec3(1), vec3(1)}}, {1, {vec3(0), vec3(2)}}}));
}

TEST(EffectFile, PropertiesAreKnownToExpressionsBeforeThem) {
    const EffectDesc effect = effect_of(R"x(
        [[emitter]]
        rate = { expr = "10 * heat + min(time, wind.z)" }
        capacity = 100
        [properties]
        wind = [1, 2, 3]
        tint = "#ff000000"
        glow = [4, 5, 6, 0.5]
        heat = { value = 1.5, min = -1, max = 2 })x");
    const std::vector<PropertyDesc>& read = effect.properties;
    ASSERT_EQ(read.size(), 4U);
    EXPECT_TRUE(read[0].type == ValueType::Vector && read[1].type == ValueType::Color &&
                read[2].type == ValueType::Color && read[3].type == ValueType::Number);
    EXPECT_EQ(read[1].value, vec4(1, 0, 0, 0));
    EXPECT_EQ(read[2].value, vec4(4, 5, 6, 0.5));
    EXPECT_EQ(vec2(read[3].minimum, read[3].maximum), vec2(-1, 2));
    const std::vector<vec4> values{read[0].value, read[1].value, read[2].value, read[3].value};
    const Rate rate = effect.emitters.at(0).rate.value_or(Rate{});
    ASSERT_NE(rate.expression, nullptr);
    EXPECT_EQ(evaluate(*rate.expression, 100, values).x, 18);
}

/// Programs that write files fill in keys at their defaults, and flip one without dropping others.
TEST(EffectFile, KeysAtTheirDefaultsGoTogether) {
    EXPECT_EQ(complaint(io::parse_scene(R"(
        [[emitter]]
        texture = "builtin:dot"
        flipbook = { columns = 1, rows = 1, blend = true }
        blend = "alpha"
        sort = true
        loop = false
        collision = { bounce = 0.5, friction = 0, radius = 0, kill = true }
        light = { intensity = 1, range = 2 })")),
              "no error");
}

}  // namespace
}  // namespace bulti::testing
