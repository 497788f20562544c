#include "scene/camera.h"

#include "scene/placement.h"
#include "support/vectors.h"

#include <rapidcheck.h>

namespace bulti {
namespace {

using testing::is_near;

glm::vec3 project(const Camera& camera, float aspect, const glm::vec3& point) {
    const auto clip =
        clip_from_view(camera, aspect) * (view_from_world(camera) * glm::vec4(point, 1));
    return glm::vec3(clip) / clip.w;
}

TEST(Camera, PerspectiveHasAVerticalFieldOfViewAndReversedDepth) {
    const Camera camera{
        .position = {1, 2, 3}, .look_at = {1, 2, 0}, .fov = 90, .near_plane = 1, .far_plane = 100};
    EXPECT_TRUE(is_near(project(camera, 2, {3, 3, 2}), {1, 1, 1}, 1e-6F));
    EXPECT_TRUE(is_near(project(camera, 2, {-199, -98, -97}), {-1, -1, 0}, 1e-6F));
}

TEST(Camera, OrthographicShowsItsHeightAtEveryDistance) {
    const Camera camera{.ortho_height = 4, .near_plane = 1, .far_plane = 21};
    EXPECT_TRUE(is_near(project(camera, 2, {4, 2, 9}), {1, 1, 1}, 1e-6F));
    EXPECT_TRUE(is_near(project(camera, 2, {4, 2, -1}), {1, 1, 0.5F}, 1e-6F));
    EXPECT_TRUE(is_near(project(camera, 2, {-4, -2, -11}), {-1, -1, 0}, 1e-6F));
}

TEST(Camera, StaysUprightAndCopesWithLookingStraightDownOrAtItself) {
    const auto seen = [](const Camera& camera, const glm::vec3& direction) {
        return glm::mat3(view_from_world(camera)) * direction;
    };
    EXPECT_TRUE(is_near(seen({.position = {5, 0, 0}}, {0, 1, -2}), {2, 1, 0}, 1e-6F));
    EXPECT_TRUE(is_near(seen({.position = {0, 5, 0}}, {2, 0, -1}), {2, 1, 0}, 1e-6F));
    EXPECT_TRUE(is_near(seen({.position = {0, -5, 0}}, {2, 0, 1}), {2, 1, 0}, 1e-6F));
    EXPECT_TRUE(is_near(seen({.position = {0, 0, 0}}, {2, 1, 0}), {2, 1, 0}, 1e-6F));
}

TEST(Framing, ShowsEveryCornerAndFillsThePicture) {
    EXPECT_TRUE(rc::check([] {
        const auto between = [](int low, int high) {
            return static_cast<float>(
                *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high)));
        };
        const float unit = std::pow(10.0F, between(-4, 4));
        const float aspect = between(3, 40) / 10;
        const auto low = unit * glm::vec3{between(-50, 50), between(-50, 50), between(-50, 50)};
        const auto size = unit * glm::vec3{between(1, 50), between(0, 50), between(0, 50)};
        const Bounds bounds{low, low + size};

        const Camera camera = frame_bounds(bounds, aspect);
        float reach = 0.0F;
        for (const auto& corner : corners_of(bounds)) {
            const auto point = project(camera, aspect, corner);
            RC_ASSERT(point.z > 0.0F && point.z < 1.0F);
            reach = std::max({reach, std::abs(point.x), std::abs(point.y)});
        }
        RC_ASSERT(reach > 0.9F && reach < 0.95F);
    }));
}

TEST(Framing, GivesAUsableCameraForNothingAndForAPoint) {
    EXPECT_EQ(frame_bounds({}, 1).position, Camera{}.position);
    const glm::vec3 point(1, 2, 3);
    const auto seen = project(frame_bounds({point, point}, 1), 1, point);
    EXPECT_TRUE(is_near(seen, {0, 0, 0.5F}, 0.499F));
}

}  // namespace
}  // namespace bulti
