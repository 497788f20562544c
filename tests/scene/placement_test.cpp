#include "scene/placement.h"

#include "support/vectors.h"

namespace bulti {
namespace {

using testing::is_near;

TEST(Transforms, ScaleThenTurnThenMove) {
    const auto matrix =
        to_matrix({.position = {10, 0, 0}, .rotation = {0, 0, 90}, .scale = {2, 1, 1}});
    EXPECT_TRUE(is_near(glm::vec3(matrix * glm::vec4(1, 0, 0, 1)), {10, 2, 0}, 1e-5F));
}

TEST(Transforms, ABoxStillHoldsItsCorners) {
    const Bounds box{{-1, 0, 2}, {3, 1, 5}};
    const auto matrix = to_matrix({{1, 2, 3}, {20, 50, -70}, {1, -2, 3}});
    Bounds corners;
    for (const glm::vec3& corner : corners_of(box)) {
        corners.include(glm::vec3(matrix * glm::vec4(corner, 1)));
    }
    EXPECT_TRUE(is_near(transformed(box, matrix).low, corners.low, 1e-4F));
    EXPECT_TRUE(is_near(transformed(box, matrix).high, corners.high, 1e-4F));
    EXPECT_TRUE(transformed(Bounds{}, matrix).empty());
}

TEST(NormalTransform, KeepsNormalsSquareAndOutwardUnderAnyScale) {
    const auto normal = glm::normalize(glm::vec3(1, 2, 3));
    for (const glm::vec3 scale :
         {glm::vec3(1, 5, 0.2F), {-2, 1, 3}, {-1, -2, 3}, {1e-12F, 2e-12F, -1e-12F}}) {
        const glm::vec3 rotation(20, 50, -70);
        const auto transform = to_matrix({.rotation = rotation, .scale = scale});
        EXPECT_EQ(mirrors(transform), scale.x * scale.y * scale.z < 0.0F);
        EXPECT_TRUE(is_near(glm::normalize(normal_transform(transform) * normal),
                            rotation_from_degrees(rotation) * glm::normalize(normal / scale),
                            1e-5F));
    }
}

TEST(NormalTransform, SuitsFlattenedObjects) {
    const glm::vec3 up(0, 1, 0);
    EXPECT_EQ(normal_transform(to_matrix({.scale = {10, 0, 3}})) * up, up);
    EXPECT_EQ(normal_transform(to_matrix({.scale = {0, 0, 0}})) * up, glm::vec3(0.0F));
}

}  // namespace
}  // namespace bulti
