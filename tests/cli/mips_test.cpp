// The mips of a file are what is sampled, wherever the picture goes.
#include "cli/tool_test.h"
#include "io/image_fixtures.h"

#include <fmt/format.h>

namespace bulti::testing {
namespace {

class OwnMips : public Tool {
public:
    OwnMips() {
        folder.write("levels.dds", picture_bytes("coloured-mips.dds"));
        folder.write("other.png", picture_bytes("grey.png"));
    }

    /// `things` show the picture on a square of 1 m that faces the camera. It has 32 texels a side.
    void expect_own_levels(const std::string& things, Arguments options = {}) const {
        SCOPED_TRACE(things);
        options.insert(options.begin(), {"render", "a.toml", "-o", "a.exr"});
        for (const auto& [pixels, color] : {std::pair{32, glm::vec3(1, 0, 0)},
                                            {16, glm::vec3(0, 1, 0)},
                                            {4, glm::vec3(0, 0, 1)}}) {
            folder.write("a.toml", fmt::format(R"(render = {{ size = [32, 32], time = 1 }}
                camera = [{{ position = [0, 0, 5], look_at = [0, 0, 0], ortho_height = {} }}]
                {})",
                                               32 / pixels, things));
            output_of(options);
            const glm::vec3 middle(must(io::read_image(folder / "a.exr")).get(16, 16));
            // Rasterisers may estimate the level a little high or low.
            EXPECT_TRUE(is_near(middle, color, 0.2F)) << pixels << " pixels";
        }
    }

    /// A square with the material "first", and one out of sight with "second".
    void write_model(const std::string& materials) const {
        folder.write("m.mtl", materials);
        folder.write("m.obj", R"(mtllib m.mtl
v -0.5 -0.5 0
v 0.5 -0.5 0
v 0.5 0.5 0
v -0.5 0.5 0
v 0 0 -0.1
v 0.1 0 -0.1
v 0 0.1 -0.1
vt 0 0
vt 1 0
vt 1 1
vt 0 1
usemtl first
f 1/1 2/2 3/3 4/4
usemtl second
f 5/1 6/2 7/3
)");
    }

    const std::string particle =
        "[[emitter]]\nbursts = [{ count = 1 }]\nlifetime = 9\nspeed = 0\nsize = 1\n";
};

TEST_F(OwnMips, OnSpritesByEveryMethod) {
    for (const char* const method : {"quads", "compute"}) {
        for (const char* const blend : {"alpha", "additive"}) {
            expect_own_levels(
                fmt::format("{}texture = 'levels.dds'\nblend = '{}'", particle, blend),
                {"--particles", method});
        }
    }
}

TEST_F(OwnMips, OnMeshParticlesWithOneTextureOrSeveral) {
    expect_own_levels(particle + "mesh = 'cube'\ntexture = 'levels.dds'");
    write_model("newmtl first\nmap_Kd levels.dds\nnewmtl second\nmap_Kd other.png");
    expect_own_levels(particle + "mesh = 'm.obj'\nblend = 'opaque'");
}

TEST_F(OwnMips, OnObjectsAndThroughAnOpacityMap) {
    write_model("newmtl first\nmap_Kd levels.dds\nnewmtl second");
    expect_own_levels("[[object]]\nmesh = 'm.obj'\nunlit = true");
    Image white = Image::blank(2, 2, Encoding::Srgb8);
    std::ranges::fill(white.bytes, std::byte{0xFF});
    must(io::write_image(folder / "white.png", white, io::ImageFormat::Png));
    write_model("newmtl first\nmap_Kd levels.dds\nmap_d white.png\nnewmtl second");
    expect_own_levels("[[object]]\nmesh = 'm.obj'\nunlit = true");
}

}  // namespace
}  // namespace bulti::testing
