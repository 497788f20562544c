// Shapes and ranges against their distributions.
#include "stage.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bulti::testing {
namespace {

using Distribution = GpuTest;
using Record = effects::ParticleRecord;
using Measure = std::function<double(const Record&)>;

constexpr std::uint32_t kSamples = 20000;

Particles born_in(const ShapeDesc& shape) {
    EmitterDesc emitter = burst_of(kSamples);
    emitter.shape = shape;
    return Stage(emitter).run_to(0).particles();
}

double turn_about_y(const glm::vec3& vector) {
    return std::atan2(vector.z, vector.x) / (2 * std::numbers::pi) + 0.5;
}

double turn_of(const Record& particle) {
    return turn_about_y(particle.position);
}

double from_axis(const Record& particle) {
    return std::hypot(particle.position.x, particle.position.z);
}

TEST_F(Distribution, SphereByVolumeAndBySurface) {
    const Particles solid = born_in({.type = ShapeType::Sphere, .radius = 2});
    EXPECT_TRUE(is_uniform(
        solid, [](const Record& p) { return std::pow(glm::length(p.position) / 2, 3); }));
    EXPECT_TRUE(
        is_uniform(solid, [](const Record& p) { return glm::normalize(p.position).x / 2 + 0.5; }));
    EXPECT_TRUE(is_uniform(solid, turn_of));

    const Particles skin = born_in({.type = ShapeType::Sphere, .radius = 2, .surface = true});
    EXPECT_TRUE(is_uniform(skin, [](const Record& p) { return p.position.y / 4 + 0.5; }));
    EXPECT_TRUE(std::ranges::all_of(
        skin, [](const Record& p) { return std::abs(glm::length(p.position) - 2) < 1e-4; }));
}

TEST_F(Distribution, BoxByVolume) {
    const glm::vec3 size(1, 2, 4);
    const Particles solid = born_in({.type = ShapeType::Box, .size = size});
    for (int axis = 0; axis < 3; ++axis) {
        EXPECT_TRUE(is_uniform(
            solid, [&](const Record& p) { return p.position[axis] / size[axis] + 0.5; }));
        // The sum of two, wrapped round, is uniform only if they do not move together.
        EXPECT_TRUE(is_uniform(solid, [&](const Record& p) {
            const glm::vec3 unit = p.position / size;
            return glm::fract(unit[axis] - unit[(axis + 1) % 3]);
        }));
    }
}

TEST_F(Distribution, BoxFacesByArea) {
    const glm::vec3 size(1, 2, 4);
    const Particles skin = born_in({.type = ShapeType::Box, .size = size, .surface = true});
    const glm::vec3 share = glm::vec3(8, 4, 2) / 28.0F;
    std::ptrdiff_t total = 0;
    for (int face = 0; face < 6; ++face) {
        const int axis = face / 2;
        const float side = size[axis] * (face % 2 == 0 ? 0.5F : -0.5F);
        const auto count = std::ranges::count_if(
            skin, [&](const Record& p) { return std::abs(p.position[axis] - side) < 1e-6F; });
        EXPECT_NEAR(static_cast<double>(count), share[axis] * kSamples,
                    4 * std::sqrt(share[axis] * kSamples));
        total += count;
    }
    EXPECT_GE(total, kSamples);
}

TEST_F(Distribution, DiscByAreaAndByRim) {
    const Particles disc = born_in({.type = ShapeType::Disc, .radius = 3});
    EXPECT_TRUE(is_uniform(disc, [](const Record& p) { return std::pow(from_axis(p) / 3, 2); }));
    EXPECT_TRUE(is_uniform(disc, turn_of));
    EXPECT_TRUE(std::ranges::all_of(disc, [](const Record& p) { return p.position.y == 0; }));

    const Particles rim = born_in({.type = ShapeType::Disc, .radius = 3, .surface = true});
    EXPECT_TRUE(std::ranges::all_of(
        rim, [](const Record& p) { return std::abs(from_axis(p) - 3) < 1e-4; }));
}

TEST_F(Distribution, ConeByVolumeAndBySlope) {
    const Particles solid = born_in({.type = ShapeType::Cone, .radius = 1, .height = 2});
    EXPECT_TRUE(is_uniform(solid, [](const Record& p) { return std::pow(p.position.y / 2, 3); }));
    EXPECT_TRUE(is_uniform(
        solid, [](const Record& p) { return std::pow(from_axis(p) / (p.position.y / 2), 2); }));

    const Particles slope =
        born_in({.type = ShapeType::Cone, .radius = 1, .height = 2, .surface = true});
    EXPECT_TRUE(is_uniform(slope, [](const Record& p) { return std::pow(p.position.y / 2, 2); }));
    EXPECT_TRUE(std::ranges::all_of(
        slope, [](const Record& p) { return std::abs(from_axis(p) - p.position.y / 2) < 1e-4; }));
}

TEST_F(Distribution, LineAndRing) {
    EXPECT_TRUE(is_uniform(born_in({.type = ShapeType::Line, .length = 4}), [](const Record& p) {
        return p.position.x / 4 + 0.5 + from_axis(p) - std::abs(p.position.x);
    }));
    const Particles ring = born_in({.type = ShapeType::Ring, .radius = 3, .inner_radius = 2});
    EXPECT_TRUE(
        is_uniform(ring, [](const Record& p) { return (std::pow(from_axis(p), 2) - 4) / 5; }));
    EXPECT_TRUE(is_uniform(ring, turn_of));
    EXPECT_TRUE(
        std::ranges::all_of(born_in({.type = ShapeType::Ring, .radius = 3}),
                            [](const Record& p) { return std::abs(from_axis(p) - 3) < 1e-4; }));
}

TEST_F(Distribution, TorusByVolumeAndBySurface) {
    const auto tube = [](const Record& p) { return std::hypot(from_axis(p) - 2, p.position.y); };
    // Round the tube, density goes with the distance from the axis: 2 + r cos(angle).
    const auto round_tube = [&](const Record& p) {
        const double angle = std::atan2(p.position.y, from_axis(p) - 2);
        return (angle + tube(p) / 2 * std::sin(angle)) / (2 * std::numbers::pi) + 0.5;
    };
    const Particles solid = born_in({.type = ShapeType::Torus, .radius = 2, .tube_radius = 1.5F});
    EXPECT_TRUE(is_uniform(solid, [&](const Record& p) { return std::pow(tube(p) / 1.5, 2); }));
    EXPECT_TRUE(is_uniform(solid, round_tube));
    const Particles skin =
        born_in({.type = ShapeType::Torus, .radius = 2, .tube_radius = 1.5F, .surface = true});
    EXPECT_TRUE(is_uniform(skin, round_tube));
    EXPECT_TRUE(
        std::ranges::all_of(skin, [&](const Record& p) { return std::abs(tube(p) - 1.5) < 1e-4; }));
}

TEST_F(Distribution, AStretchedMeshByAreaAndOutAlongItsNormals) {
    EmitterDesc emitter = burst_of(kSamples);
    emitter.shape = {.type = ShapeType::Mesh, .size = glm::vec3(1, 2, 4), .mesh = cube()};
    emitter.outward = true;
    emitter.speed = 1;
    Particles face = Stage(emitter).run_to(0).particles();
    std::erase_if(face, [](const Record& p) { return p.velocity.x < 0.999F; });
    EXPECT_NEAR(static_cast<double>(face.size()), kSamples * 8 / 28.0,
                4 * std::sqrt(kSamples * 8 / 28.0));
    EXPECT_TRUE(is_uniform(face, [](const Record& p) { return p.position.y / 2 + p.position.x; }));
    EXPECT_TRUE(is_uniform(face, [](const Record& p) { return p.position.z / 4 + 0.5; }));
}

TEST_F(Distribution, AShapeTurnsByItsRotation) {
    const Particles cone =
        born_in({.type = ShapeType::Cone, .height = 2, .rotation = glm::vec3(0, 0, -90)});
    EXPECT_TRUE(is_uniform(cone, [](const Record& p) { return std::pow(p.position.x / 2, 3); }));
}

TEST_F(Distribution, SpreadIsUniformOverItsCapAboutAnyDirection) {
    for (const glm::vec3 direction :
         {glm::vec3(0, 1, 0), glm::vec3(0, -1, 0), glm::vec3(1, 2, -2)}) {
        for (const double spread : {25.0, 180.0}) {
            EmitterDesc emitter = burst_of(kSamples);
            emitter.direction = direction;
            emitter.spread = static_cast<float>(spread);
            emitter.speed = {1, 1};
            const Particles particles = Stage(emitter).run_to(0).particles();
            const glm::mat3 frame = glm::transpose(frame_around(glm::normalize(direction)));
            EXPECT_TRUE(is_uniform(particles, [&](const Record& p) {
                return (1 - (frame * p.velocity).z) / (1 - std::cos(glm::radians(spread)));
            }));
            EXPECT_TRUE(is_uniform(particles, [&](const Record& p) {
                const glm::vec3 local = frame * p.velocity;
                return turn_about_y({local.x, 0, local.y});
            }));
        }
    }
}

TEST_F(Distribution, OutwardParticlesFlyAwayFromTheOrigin) {
    EmitterDesc emitter = burst_of(kSamples);
    emitter.outward = true;
    emitter.speed = {2, 2};
    const Particles from_point = Stage(emitter).run_to(0).particles();
    EXPECT_TRUE(is_uniform(from_point, [](const Record& p) { return p.velocity.z / 4 + 0.5; }));

    emitter.shape = {.type = ShapeType::Disc};
    EXPECT_TRUE(std::ranges::all_of(Stage(emitter).run_to(0).particles(), [](const Record& p) {
        return glm::distance(p.velocity, 2.0F * glm::normalize(p.position)) < 1e-4F;
    }));
}

TEST_F(Distribution, RangesAreUniformAndIndependent) {
    EmitterDesc emitter = burst_of(kSamples);
    emitter.lifetime = {1, 2};
    emitter.speed = {3, 4};
    emitter.size = Varying<float>(5, 6);
    emitter.color = Varying<glm::vec4>(glm::vec4(7), glm::vec4(8));
    const Particles particles = Stage(emitter).run_to(0).particles();
    const std::vector<Measure> measures{[](const Record& p) { return p.lifetime - 1; },
                                        [](const Record& p) { return p.velocity.y - 3; },
                                        [](const Record& p) { return p.size - 5; },
                                        [](const Record& p) { return p.color.g - 7; }};
    for (std::size_t first = 0; first < measures.size(); ++first) {
        EXPECT_TRUE(is_uniform(particles, measures[first]));
        for (std::size_t second = 0; second < first; ++second) {
            EXPECT_TRUE(is_uniform(particles, [&](const Record& p) {
                return glm::fract(measures[first](p) - measures[second](p));
            }));
        }
    }
    // Nor does one particle's draw say anything about the next one's.
    EXPECT_TRUE(is_uniform(particles, [&](const Record& p) {
        return glm::fract(p.size - particles[(p.id + 1) % kSamples].size);
    }));
}

}  // namespace
}  // namespace bulti::testing
