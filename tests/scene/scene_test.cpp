#include "effects/plan/framing.h"
#include "scene/adjacency.h"
#include "scene/build_scene.h"
#include "scene/builtin_meshes.h"
#include "scene/survey.h"
#include "support/results.h"
#include "support/vectors.h"

#include <rapidcheck.h>

#include <algorithm>

namespace bulti {
namespace {

using testing::is_near;
using testing::must;

Scene scene_of(std::vector<ObjectDesc> objects) {
    return must(build_scene({.objects = std::move(objects)})).scene;
}

glm::vec3 place_of(const Scene& scene, std::string_view name) {
    return scene.world_from(scene.find(name)).value_or(glm::mat4(NAN))[3];
}

TEST(Hierarchy, FollowsParentsThatComeLaterInTheList) {
    const Scene scene =
        scene_of({{.name = "hand", .parent = "arm", .position = {1, 0, 0}},
                  {.name = "arm", .parent = "body", .position = {0, 1, 0}, .rotation = {0, 90, 0}},
                  {.name = "body", .position = {5, 0, 0}, .scale = {2, 2, 2}}});
    EXPECT_TRUE(is_near(place_of(scene, "hand"), {5, 2, -2}, 1e-5F));
    EXPECT_TRUE(is_near(glm::vec3(scene.objects().at(0).world_from_object[3]), {5, 2, -2}, 1e-5F));
    EXPECT_TRUE(is_near(place_of(scene, "arm"), {5, 2, 0}, 1e-5F));
}

TEST(Hierarchy, AWalkByKindPlacesJustTheObjectsThatHaveIt) {
    Scene scene;
    const Object gone = scene.create();
    const Object holder = scene.create("holder", {.position = {1, 0, 0}});
    const Object lamp = scene.create("lamp", {.position = {0, 2, 0}});
    const Transform* const kept = scene.transform(lamp);
    ASSERT_TRUE(scene.set_parent(lamp, holder));
    scene.add(gone, Light{});
    scene.add(lamp, Light{});
    scene.add(holder, Camera{});
    scene.remove<Camera>(holder);
    scene.destroy(gone);
    const Object eye = scene.create("eye");  // In the place of the first, but the youngest.
    scene.add(eye, Camera{});
    for (int extra = 0; extra < 2000; ++extra) {
        scene.add(scene.create(), Script{});
    }
    std::vector<PlacedObject> visited;
    scene.for_each_with<Camera, Light>(
        [&](const PlacedObject& placed) { visited.push_back(placed); });
    ASSERT_EQ(visited.size(), 2U);
    EXPECT_EQ(visited[0].object, lamp);
    EXPECT_EQ(visited[0].world_from_object[3], glm::vec4(1, 2, 0, 1));
    EXPECT_EQ(visited[1].object, eye);
    EXPECT_EQ(scene.get<Light>(eye), nullptr);
    EXPECT_EQ(scene.transform(lamp), kept);
}

TEST(Hierarchy, MayBeVeryDeep) {
    constexpr int kDepth = 100'000;
    std::vector<ObjectDesc> objects;
    for (int level = 1; level <= kDepth; ++level) {
        objects.push_back({.name = std::to_string(level),
                           .parent = level < kDepth ? std::to_string(level + 1) : "",
                           .position = {1, 0, 0}});
    }
    Scene scene = scene_of(std::move(objects));
    EXPECT_EQ(scene.objects().front().world_from_object[3].x, kDepth);
    EXPECT_TRUE(scene.destroy(scene.find(std::to_string(kDepth))));
    EXPECT_EQ(scene.objects().size(), 1);  // The file's effect.
}

TEST(Hierarchy, NamesWhatIsWrong) {
    const auto message = [](std::vector<ObjectDesc> objects) {
        const auto built = build_scene({.objects = std::move(objects)});
        return built ? "" : built.error().front().message;
    };
    EXPECT_EQ(message({{.parent = "nobody"}}), "no object is named 'nobody'");
    EXPECT_EQ(message({{.parent = "loop"}, {.name = "loop", .parent = "loop"}}),
              "object 'loop' would be its own ancestor");
    EXPECT_EQ(message({{.mesh = {"teapot"}}}), "no built-in mesh is named 'teapot'");
}

TEST(Hierarchy, AnyEditsKeepItATreeOfLiveObjects) {
    EXPECT_TRUE(rc::check([](const std::vector<std::array<std::uint8_t, 3>>& edits) {
        Scene scene;
        std::vector<Object> made{scene.create()};
        std::vector<int> parents{-1};  // The plain twin: -1 is none, and -2 is destroyed.
        const auto is_under = [&](int object, int ancestor) {
            while (object >= 0 && object != ancestor) {
                object = parents[object];
            }
            return object == ancestor;
        };
        for (const auto& [kind, first, second] : edits) {
            const int one = static_cast<int>(first % made.size());
            const int other = static_cast<int>(second % made.size());
            if (kind % 8 < 3) {
                made.push_back(scene.create());
                parents.push_back(-1);
            } else if (kind % 8 < 7) {
                const bool fits =
                    parents[one] != -2 && parents[other] != -2 && !is_under(other, one);
                RC_ASSERT(scene.set_parent(made[one], made[other]).has_value() == fits);
                parents[one] = fits ? other : parents[one];
            } else {
                RC_ASSERT(scene.destroy(made[one]) == (parents[one] != -2));
                std::vector<int> after = parents;
                for (std::size_t index = 0; index < parents.size(); ++index) {
                    after[index] = is_under(static_cast<int>(index), one) ? -2 : parents[index];
                }
                parents = after;
            }
        }
        for (std::size_t index = 0; index < made.size(); ++index) {
            RC_ASSERT((scene.transform(made[index]) == nullptr) == (parents[index] == -2));
            RC_ASSERT(scene.parent(made[index]) ==
                      (parents[index] < 0 ? Object{} : made[parents[index]]));
        }
    }));
}

TEST(Components, AStaleHandleFindsNothing) {
    Scene scene;
    const Object old = scene.create("old");
    scene.add(old, Light{.intensity = 3});
    EXPECT_EQ(scene.get<Light>(old)->intensity, 3);
    EXPECT_EQ(scene.get<Camera>(old), nullptr);
    scene.destroy(old);
    const Object heir = scene.create();
    scene.add(heir, Light{});
    EXPECT_EQ(heir.index, old.index);
    EXPECT_EQ(scene.get<Light>(old), nullptr);
    EXPECT_EQ(scene.add(old, Camera{}), nullptr);
    EXPECT_FALSE(scene.remove<Light>(old));
    EXPECT_FALSE(scene.find("old"));
    EXPECT_EQ(scene.set_parent(heir, old).error().front().code, Code::StaleHandle);
}

TEST(Scripts, MayChangeAnythingInMidUpdate) {
    Scene scene;
    std::string log;
    const auto says = [&log](char letter) {
        return Script{[&log, letter](Scene&, Object, double) { log += letter; }};
    };
    const Object first = scene.create();
    const Object second = scene.create();
    const Object third = scene.create();
    const Object fourth = scene.create();
    scene.add(first, Script{[&, own = std::string(100, 'a')](Scene& same, Object self, double) {
                  same.destroy(self);
                  same.remove<Script>(second);
                  same.add(third, says('C'));
                  for (int index = 0; index < 1000; ++index) {
                      same.add(same.create(), index == 0 ? says('e') : Script{});
                  }
                  log += own.back();  // Its own captures are still there.
              }});
    scene.add(second, says('b'));
    scene.add(third, says('c'));
    scene.add(fourth, says('d'));
    scene.update(1);
    EXPECT_EQ(log, "ad");
    scene.update(2);
    EXPECT_EQ(log, "adCde");
}

TEST(Scripts, AreToldTheTimeThatHasPassed) {
    Scene scene = scene_of({{.name = "hub", .spin = {0, 0, 45}},
                            {.name = "tip", .parent = "hub", .position = {1, 0, 0}}});
    double total = 0;
    scene.add(scene.create(), Script{[&](Scene&, Object, double elapsed) { total += elapsed; }});
    scene.update(0.5);
    scene.update(86'402);
    EXPECT_EQ(total, 86'402);
    EXPECT_TRUE(is_near(place_of(scene, "tip"), {0, 1, 0}, 1e-5F));
}

TEST(Repeat, MakesACentredGridOfWholeObjects) {
    const Scene scene =
        scene_of({{.position = {10, 0, 0},
                   .repeat = RepeatDesc{.count = {3, 1, 3}, .step = {2, 1, 4}, .clearing = 1},
                   .light = Light{}}});
    const std::vector<PlacedObject> objects = scene.objects();
    const Survey survey = survey_scene(scene, objects, {1, 1});
    ASSERT_EQ(survey.lights.size(), 8);
    EXPECT_EQ(survey.lights.front().position, glm::vec3(8, 0, -4));
    EXPECT_EQ(survey.lights.back().position, glm::vec3(12, 0, 4));
    EXPECT_EQ(scene.get<MeshRenderer>(objects.front().object), nullptr);
}

TEST(Surveys, TakeAModelsLightsAndItsCameraIfThereIsNoOther) {
    const auto model = std::make_shared<Model>(Model{
        .lights = {{.direction = {1, 0, 0}}}, .cameras = {{.position = {1, 0, 0}, .fov = 17}}});
    Scene scene =
        scene_of({{.mesh = {"a.glb", model}, .position = {0, 5, 0}, .rotation = {0, 0, 90}}});
    const Survey survey = survey_scene(scene, scene.objects(), {1, 1});
    EXPECT_TRUE(is_near(survey.lights.at(0).direction, {0, 1, 0}, 1e-5F));
    EXPECT_TRUE(is_near(survey.cameras.at(0).position, {0, 6, 0}, 1e-5F));
    EXPECT_TRUE(is_near(survey.cameras.at(0).up, {-1, 0, 0}, 1e-5F));
    scene.add(scene.create(), Camera{.fov = 33});
    EXPECT_EQ(survey_scene(scene, scene.objects(), {1, 1}).cameras.at(0).fov, 33);
}

TEST(SceneBounds, HoldObjectsAndParticles) {
    const SceneDesc desc{.objects = {{}}, .effect = {.emitters = {{.position = glm::vec3(20)}}}};
    const Bounds bounds = scene_bounds(must(build_scene(desc)).scene);
    EXPECT_EQ(bounds.low, glm::vec3(-0.5F));
    EXPECT_TRUE(is_near(bounds.high, estimate_bounds(desc.effect).high, 1e-4F));
    EXPECT_TRUE(scene_bounds(Scene()).empty());
}

/// It rises evenly along X, and has a peak in the middle of its far row.
Terrain ramp() {
    Image map = Image::blank(3, 2, Encoding::Float32);
    for (std::uint32_t x = 0; x < 3; ++x) {
        map.set(x, 0, glm::vec4(x == 1 ? 1.0F : 0.25F * static_cast<float>(x)));
        map.set(x, 1, glm::vec4(0.25F * static_cast<float>(x)));
    }
    return {.heights = std::make_shared<Image>(map), .size = {20, 8, 10}};
}

TEST(Terrains, HeightIsBilinearAndLevelBeyondTheEdges) {
    EXPECT_FLOAT_EQ(height_at(ramp(), -10, 5), 0);
    EXPECT_FLOAT_EQ(height_at(ramp(), 5, 5), 3);
    EXPECT_FLOAT_EQ(height_at(ramp(), 0, -5), 8);
    EXPECT_FLOAT_EQ(height_at(ramp(), 0, 0), 5);
    EXPECT_FLOAT_EQ(height_at(ramp(), 1e30F, 1e30F), 4);
    EXPECT_FLOAT_EQ(height_at(ramp(), NAN, NAN), 0);
}

TEST(Terrains, PlantsAreEvenOnTheGroundThatSuitsThem) {
    const std::vector<Plant> all = scatter(ramp(), {.count = 20'000, .pictures = 4});
    ASSERT_EQ(all.size(), 20'000);
    const auto share = [&](auto is_one) {
        return static_cast<double>(std::ranges::count_if(all, is_one)) / 20'000;
    };
    EXPECT_NEAR(share([](const Plant& p) { return p.position.x > 5 && p.position.z < 0; }), 0.125,
                0.01);
    EXPECT_NEAR(share([](const Plant& p) { return p.picture == 3; }), 0.25, 0.01);
    EXPECT_NEAR(share([](const Plant& p) { return p.height > 1.9F; }), 0.1, 0.01);

    const std::vector<Plant> picky = scatter(ramp(), {.max_slope = 15, .lowest = 1, .clearing = 6});
    EXPECT_EQ(picky.size(), 1000);
    for (const Plant& plant : picky) {
        const glm::vec3& foot = plant.position;
        ASSERT_EQ(foot.y, height_at(ramp(), foot.x, foot.z));
        ASSERT_TRUE(foot.y >= 1 && std::hypot(foot.x, foot.z) >= 6);
    }
    EXPECT_TRUE(scatter(ramp(), {.count = 10, .lowest = 9}).empty());
}

TEST(Adjacency, CrossesSeamsAndStopsAtBorders) {
    const Mesh& cube = *builtin_model("cube")->parts[0].mesh;
    const std::vector<std::uint32_t> closed = indices_with_adjacency(cube);
    ASSERT_EQ(closed.size(), 2 * cube.indices.size());
    const auto count_borders = [](const std::vector<std::uint32_t>& indices) {
        int borders = 0;
        for (std::size_t edge = 0; edge < indices.size(); edge += 2) {
            borders += indices[edge + 1] == indices[edge - edge % 6 + (edge + 4) % 6] ? 1 : 0;
        }
        return borders;
    };
    EXPECT_EQ(count_borders(closed), 0);
    EXPECT_EQ(count_borders(indices_with_adjacency(*builtin_model("plane")->parts[0].mesh)), 4);
}

TEST(Scenes, SettingTheClockBackGivesScriptsNoNegativeTime) {
    Scene scene;
    std::vector<double> steps;
    scene.add(scene.create(),
              Script{[&](Scene&, Object, double elapsed) { steps.push_back(elapsed); }});
    for (const double time : {2.0, 0.0, 0.5}) {
        scene.update(time);
    }
    EXPECT_EQ(steps, (std::vector{2.0, 0.0, 0.5}));
}

TEST(Scenes, AParentWhoseCopiesAreAllClearedStillCarriesItsChildren) {
    const BuiltScene built = must(build_scene(
        {.objects = {{.name = "ring", .position = {1, 2, 3}, .repeat = RepeatDesc{.clearing = 5}},
                     {.name = "child", .parent = "ring"}}}));
    EXPECT_EQ(built.scene.get<MeshRenderer>(built.scene.find("ring")), nullptr);
    EXPECT_EQ(built.scene.parent(built.scene.find("child")), built.scene.find("ring"));
}

}  // namespace
}  // namespace bulti
