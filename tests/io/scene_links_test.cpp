// The keys that name other things: materials, shaders, buffers, effects and layers.
#include "io/assets/image_file.h"
#include "io/faults.h"
#include "io/scene_file.h"
#include "io/scratch.h"

#include <bulti/files.h>

namespace bulti::testing {
namespace {

TEST(SceneLinks, NamesThatFindNothingAreRefusedWhereTheyStand) {
    expect_faults(
        "", {{"[[material]]\nname = 'lava'\n[[object]]\nmaterial = 'lave'", "4:12:", "'lava'"},
             {"[[object]]\nlayer = 'hud'\n[[camera]]\nlayers = ['hub']", "4:10:", "'hud'"},
             {"[[object]]\neffect = 'absent.toml'", "2:10:", "absent.toml"},
             {"[[material]]\nreads = 'cells'", "2:9:", "no buffer is called 'cells'"},
             {"[[material]]\nsurface = 'f'", "2:11:", "go together"},
             {"[[material]]\nparameters = { 'a b' = 1 }", "2:14:", "cannot be a name"},
             {"[[buffer]]\nstride = 6", "2:10:", "multiple of 4"},
             {"[[compute]]", "1:1:", "needs a 'shader'"},
             {"[sky]\ntype = 'box'", "2:8:", "six square"},
             {"[[object]]\ncapture = { emitter = 'dust' }", "2:23:", "mesh shape"},
             {"[[object]]\nrepeat = { count = [1000, 1000, 2] }", "2:10:", "2000000 objects"},
             {"[[camera]]\nviewport = { x = 0.5 }", "2:12:", "outside the picture"}});
}

TEST(SceneLinks, ASceneOpensAsObjectsAndComponentsThatShareWhatTheyName) {
    const Scratch folder;
    folder.write("glow.hlsl", "\xEF\xBB\xBFvoid glow() {}");
    folder.write("scene.toml", R"(
        emitter = [{ name = "own" }]
        material = [{ name = "hot", shader = "glow.hlsl", surface = "glow", parameters = { gain = 2 } }]
        object = [{ name = "a", material = "hot", effect = "scene.toml", mesh = "cube" },
                  { name = "b", parent = "a", material = "hot", effect = "./scene.toml", mesh = "cube" }])");
    const Scene scene = must(open_scene(folder / "scene.toml"));
    const Object first = scene.find("a");
    const Object second = scene.find("b");
    EXPECT_EQ(scene.parent(second), first);
    const std::shared_ptr<const Material> material = scene.get<MeshRenderer>(first)->material;
    EXPECT_EQ(scene.get<MeshRenderer>(second)->material, material);
    EXPECT_EQ(material->shader.source->text, "void glow() {}");
    EXPECT_EQ(material->shader.inputs.parameters.at("gain"), ShaderValue(2.0F));
    EXPECT_EQ(scene.get<ParticleSystem>(first)->effect, scene.get<ParticleSystem>(second)->effect);
    EXPECT_EQ(scene.get<ParticleSystem>(first)->effect->emitters.at(0).name, "own");
    EXPECT_THAT(must(io::load_scene(folder / "scene.toml")).source_files,
                ::testing::Contains(folder / "glow.hlsl"));
}

TEST(AssetsByName, AreReadOnceUntilTheyAreReplaced) {
    const Scratch folder;
    must(save_image(folder / "a.png", Image::blank(2, 2, Encoding::Srgb8)));
    folder.write("looks.toml", "[[material]]\nname = 'gold'\nmetallic = 1");
    AssetCache assets(folder / "");
    const std::shared_ptr<const Image> first = must(assets.get<Image>("a.png"));
    must(save_image(folder / "a.png", Image::blank(4, 4, Encoding::Srgb8)));
    EXPECT_EQ(must(assets.get<Image>("a.png")), first);
    assets.put<Image>("a.png", nullptr);
    EXPECT_EQ(must(assets.get<Image>("a.png"))->width, 4);
    EXPECT_EQ(must(assets.get<Image>("data:a.png"))->encoding, Encoding::Linear8);
    EXPECT_EQ(must(assets.get<Material>("looks.toml#gold"))->metallic, 1);
    EXPECT_EQ(must(assets.get<Model>("cube"))->parts.size(), 1);
    EXPECT_FALSE(assets.get<Material>("silver"));
    assets.put("silver", std::make_shared<const Material>());
    EXPECT_TRUE(assets.get<Material>("silver"));
    EXPECT_FALSE(save_image(folder / "a.bmp", *first));
}

}  // namespace
}  // namespace bulti::testing
