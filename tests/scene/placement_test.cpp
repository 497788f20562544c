#include "scene/placement.h"

#include "effects/framing.h"
#include "support/results.h"
#include "support/vectors.h"

namespace bulti {
namespace {

using testing::is_near;
using testing::must;
using Objects = std::vector<ObjectDesc>;

glm::vec3 moved(const glm::mat4& transform, const glm::vec3& point) {
    return transform * glm::vec4(point, 1.0F);
}

glm::mat4 transform_of(const ObjectDesc& object) {
    return must(world_transforms(Objects{object})).at(0);
}

TEST(WorldTransforms, ScaleThenTurnThenMove) {
    const auto transform =
        transform_of({.position = {10, 0, 0}, .rotation = {0, 0, 90}, .scale = {2, 1, 1}});
    EXPECT_TRUE(is_near(moved(transform, {1, 0, 0}), {10, 2, 0}, 1e-5F));
}

TEST(WorldTransforms, FollowParentsThatComeLaterInTheList) {
    const auto transforms = must(world_transforms(
        Objects{{.name = "hand", .parent = "arm", .position = {1, 0, 0}},
                {.name = "arm", .parent = "body", .position = {0, 1, 0}, .rotation = {0, 90, 0}},
                {.name = "body", .position = {5, 0, 0}, .scale = {2, 2, 2}}}));
    EXPECT_TRUE(is_near(moved(transforms.at(0), {0, 0, 0}), {5, 2, -2}, 1e-5F));
    EXPECT_TRUE(is_near(moved(transforms.at(1), {0, 0, 0}), {5, 2, 0}, 1e-5F));
}

TEST(WorldTransforms, AHierarchyMayBeVeryDeep) {
    constexpr int kDepth = 100'000;
    Objects objects;
    for (int level = 1; level <= kDepth; ++level) {
        objects.push_back({.name = std::to_string(level),
                           .parent = level < kDepth ? std::to_string(level + 1) : "",
                           .position = {1, 0, 0}});
    }
    EXPECT_EQ(must(world_transforms(objects)).front()[3].x, kDepth);
}

TEST(PlaceObjects, NamesWhatIsWrong) {
    const auto message = [](const Objects& objects) {
        const auto parts = place_objects(objects);
        return parts ? "" : parts.error().front().message;
    };
    EXPECT_EQ(message({{.parent = "nobody"}}), "no object is named 'nobody'");
    EXPECT_EQ(message({{.parent = "loop"}, {.name = "loop", .parent = "loop"}}),
              "object 'loop' is its own ancestor");
    EXPECT_EQ(message({{.mesh = {"teapot"}}}), "no built-in mesh is named 'teapot'");
}

TEST(PlaceObjects, AppliesTheObjectToEachPartOfItsModel) {
    const auto cubes = must(place_objects(Objects(2)));
    EXPECT_EQ(cubes.at(0).mesh, cubes.at(1).mesh);

    const ModelPart part{.mesh = cubes[0].mesh,
                         .material = {.base_color = {0.5F, 0.5F, 0.5F, 0.75F},
                                      .metallic = 0.25F,
                                      .roughness = 0.5F,
                                      .emission = {1, 0, 0}},
                         .model_from_mesh = transform_of({.position = {0, 1, 0}})};
    const auto parts =
        must(place_objects(Objects{{.mesh = {"a.glb", std::make_shared<Model>(Model{{part, part}})},
                                    .scale = {1, 4, 1},
                                    .color = {1, 0.5F, 0, 0.5F},
                                    .roughness = 0.125F,
                                    .emission = {0, 2, 0}}}));
    ASSERT_EQ(parts.size(), 2);
    EXPECT_EQ(parts[1].material.base_color, glm::vec4(0.5F, 0.25F, 0, 0.75F));
    EXPECT_EQ(parts[1].opacity, 0.5F);
    EXPECT_EQ(parts[1].material.roughness, 0.125F);
    EXPECT_EQ(parts[1].material.metallic, 0.25F);
    EXPECT_EQ(parts[1].material.emission, glm::vec3(1, 2, 0));
    EXPECT_EQ(parts[1].bounds.low, glm::vec3(-0.5F, 2, -0.5F));
    EXPECT_EQ(parts[1].bounds.high, glm::vec3(0.5F, 6, 0.5F));
}

TEST(SceneBounds, HoldObjectsAndParticles) {
    const EffectDesc effect{.emitters = {{.position = glm::vec3(20)}}};
    const Bounds bounds = scene_bounds(must(place_objects(Objects(1))), effect);
    EXPECT_EQ(bounds.low, glm::vec3(-0.5F));
    EXPECT_EQ(bounds.high, estimate_bounds(effect).high);
    EXPECT_TRUE(scene_bounds({}, {}).empty());
}

TEST(NormalTransform, KeepsNormalsSquareAndOutwardUnderAnyScale) {
    const auto normal = glm::normalize(glm::vec3(1, 2, 3));
    for (const glm::vec3 scale :
         {glm::vec3(1, 5, 0.2F), {-2, 1, 3}, {-1, -2, 3}, {1e-12F, 2e-12F, -1e-12F}}) {
        const glm::vec3 rotation(20, 50, -70);
        const auto transform = transform_of({.rotation = rotation, .scale = scale});
        EXPECT_EQ(mirrors(transform), scale.x * scale.y * scale.z < 0.0F);
        EXPECT_TRUE(is_near(glm::normalize(normal_transform(transform) * normal),
                            rotation_from_degrees(rotation) * glm::normalize(normal / scale),
                            1e-5F));
    }
}

TEST(NormalTransform, SuitsFlattenedObjects) {
    const glm::vec3 up(0, 1, 0);
    EXPECT_EQ(normal_transform(transform_of({.scale = {10, 0, 3}})) * up, up);
    EXPECT_EQ(normal_transform(transform_of({.scale = {0, 0, 0}})) * up, glm::vec3(0.0F));
}

}  // namespace
}  // namespace bulti
