// An asset pipeline on the installed libraries: it makes a pack of a scene file, and a picture.
#include <bulti/files.h>
#include <bulti/packer.h>
#include <bulti/renderer.h>

#include <cstdlib>
#include <fstream>
#include <iostream>

namespace {

template <typename Value>
bulti::Result<Value> checked(bulti::Result<Value> result) {
    if (!result) {
        std::cerr << bulti::to_string(result.error());
        std::exit(EXIT_FAILURE);
    }
    return result;
}

}  // namespace

int main(int count, char** arguments) {
    if (count != 4) {
        std::cerr << "usage: pipeline SCENE.toml PACK.bfx PICTURE.png\n";
        return EXIT_FAILURE;
    }
    const std::vector<std::byte> pack =
        *checked(bulti::fx::compile_pack(arguments[1], bulti::GraphicsApi::Vulkan));
    std::ofstream(arguments[2], std::ios::binary)
        .write(reinterpret_cast<const char*>(pack.data()), std::ssize(pack));

    bulti::Scene scene = *checked(bulti::open_scene(arguments[1]));
    bulti::SceneRenderer renderer = *checked(bulti::SceneRenderer::open());
    checked(renderer.advance(scene, 1.0));
    checked(bulti::save_image(arguments[3], *checked(renderer.render(scene))));
}
