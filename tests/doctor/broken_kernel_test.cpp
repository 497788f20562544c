// Each of the doctor's checks fails when a shader that it is about is wrong.
#include "doctor/sabotage.h"
#include "support/gpu_test.h"

#include <gmock/gmock.h>

namespace bulti::testing {
namespace {

using Doctor = GpuTest;

/// By what it measured, and not by an error of the device.
void expect_caught(std::string_view check, const Sabotage& sabotage, const char* words) {
    SCOPED_TRACE(check);
    const doctor::Finding finding = examine_sabotaged(check, sabotage);
    EXPECT_EQ(finding.status, doctor::Status::Fail);
    EXPECT_TRUE(finding.deviation.has_value());
    EXPECT_THAT(finding.detail, ::testing::HasSubstr(words));
}

Sabotage upside_down(std::string_view shaders) {
    return {shaders, "return float2(0.5, -0.5) * corner", "return float2(0.5, 0.5) * corner"};
}

constexpr Sabotage kHeavier{"simulate/", "gain = motion.push.acceleration",
                            "gain = 1.05 * motion.push.acceleration"};

TEST_F(Doctor, FindsGravityThatIsALittleTooStrong) {
    expect_caught("simulation.flight", kHeavier, "of 'flight' has");
    expect_caught("simulation.large", kHeavier, "of 'large' has");
}

TEST_F(Doctor, FindsAVortexThatTurnsTheWrongWay) {
    expect_caught(
        "simulation.forces",
        {"simulate/update", "away_from(cross(axis, offset))", "away_from(cross(offset, axis))"},
        "of 'forces' has");
}

TEST_F(Doctor, FindsBouncesThatAreTooHigh) {
    expect_caught("simulation.events",
                  {"simulate/update", "rebound = incoming *", "rebound = 1.1 * incoming *"},
                  "particle ");
}

TEST_F(Doctor, FindsOneWrongFunctionOfExpressions) {
    expect_caught("expressions", {"simulate/birth", "Ceil, ceil(a)", "Ceil, floor(a)"},
                  "has position");
}

TEST_F(Doctor, FindsASortThatMovesNothing) {
    const doctor::Finding finding = examine_sabotaged(
        "sorting", {"sort.hlsl", "return (key >> shift) % kSortDigits;", "return 0;"});
    EXPECT_EQ(finding.status, doctor::Status::Fail) << finding.detail;
}

TEST_F(Doctor, FindsTexturesUpsideDownInEachRasteriser) {
    expect_caught("drawing.quads", upside_down("draw/vertex"), "pixel ");
    if (device().info().geometry_shaders) {
        expect_caught("drawing.geometry", upside_down("draw/expand"), "pixel ");
    }
    const Sabotage splats{"splat/splat", "float2(0.4999, -0.4999)", "float2(0.4999, 0.4999)"};
    expect_caught("drawing.splatting", splats, "pixel ");
    expect_caught("drawing.tiles-small", upside_down("tiles/"), "pixel ");
    expect_caught("drawing.tiles-large", upside_down("tiles/"), "pixel ");
}

TEST_F(Doctor, FindsSpotLightsWithTheWrongEdge) {
    for (const char* const check : {"lighting.clustered", "lighting.basic", "lighting.volumes"}) {
        expect_caught(check, {"lighting/", "window * square(cone)", "window * cone"}, "pixel ");
    }
}

TEST_F(Doctor, FindsASecondRunThatDiffersInItsLastBits) {
    expect_caught("repeatability",
                  {"simulate/", "particle.position += mean_velocity",
                   "particle.position += 1.00001 * mean_velocity", true},
                  "differ");
}

TEST_F(Doctor, SkipsWhatTheDeviceLacksAndSaysWhy) {
    gpu::DeviceInfo least = device().info();
    least.geometry_shaders = false;
    least.rgba32_float_blending = false;
    for (const char* const check : {"drawing.geometry", "lighting.volumes"}) {
        const doctor::Finding finding = examine_as(check, least);
        EXPECT_EQ(finding.status, doctor::Status::Skip);
        EXPECT_THAT(finding.detail, ::testing::StartsWith("the device "));
    }
}

}  // namespace
}  // namespace bulti::testing
