#include "host/game.h"

#include "io/scratch.h"
#include "packer/packer.h"
#include "support/gpu_test.h"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/packing.hpp>
#include <glm/packing.hpp>

#include <algorithm>
#include <bit>
#include <cstring>

namespace bulti::testing {
namespace {

glm::vec4 decode(gpu::Format format, std::uint64_t bits) {
    const std::uint32_t word = static_cast<std::uint32_t>(bits);
    const glm::vec4 bytes = glm::unpackUnorm4x8(word);
    switch (format) {
        case gpu::Format::Rgba8:
            return bytes;
        case gpu::Format::Bgra8Srgb:
            return {linear_from_srgb(bytes.b), linear_from_srgb(bytes.g), linear_from_srgb(bytes.r),
                    bytes.a};
        case gpu::Format::Rgb10A2:
            return glm::unpackUnorm3x10_1x2(word);
        case gpu::Format::Rg11B10Float:
            // Each is a half without its sign and its last bits.
            return glm::unpackHalf4x16((bits & 0x7FFU) << 4U | (bits >> 11U & 0x7FFU) << 20U |
                                       (bits >> 22U) << 37U);
        default:
            return glm::unpackHalf4x16(bits);
    }
}

}  // namespace

const Bytes& pack_of(const std::string& scene) {
    static std::map<std::string, Bytes> packs;
    if (!packs.contains(scene)) {
        const Scratch folder;
        packs[scene] = must(packer::pack_file(folder.write("effect.toml", scene), GpuTest::api(),
                                              &GpuTest::shaders()))
                           .bytes;
    }
    return packs[scene];
}

std::string still_square(const std::string& keys) {
    return "[[emitter]]\nbursts = [{ count = 1 }]\nlifetime = 60\nspeed = 0\nsize = 2\n"
           "texture = 'builtin:white'\n" +
           keys + "\n";
}

std::vector<std::string> every_kind_of_effect() {
    std::vector<std::string> scenes;
    for (const char* keys : {
             "rate = 20000\nblend = 'additive'",
             "rate = 90000\nblend = 'additive'\nforces = [{ type = 'curl' }]",
             "rate = 5000\nsize = { expr = '0.1 * age' }",
             "rate = 90000\nsize = 0.02",
             "blend = 'opaque'\nlight = {}",
             "mesh = 'cube'",
             "mesh = 'cube'\nblend = 'opaque'\nlit = true",
             "trail = {}\nsoft = 1\nlit = true\nalign = 'velocity'",
             R"(lifetime = 0.05
                collision = {}
                on_death = { emitter = 'child' }
                [[emitter]]
                name = 'child')",
         }) {
        scenes.push_back(std::string("[[emitter]]\n") + keys);
    }
    return scenes;
}

std::array<fx::PassInfo, 2> passes_of(const Canvas& canvas) {
    return {{{fx::Pass::Opaque, canvas.targets()}, {fx::Pass::Blending, canvas.targets()}}};
}

fx::View view_of(const Canvas& canvas, const Lens& lens) {
    const glm::vec3& up = lens.up;
    const float front = lens.reversed_depth ? 20.0F : 1.0F;
    const float back = lens.reversed_depth ? 1.0F : 20.0F;
    const float angle = 2 * std::atan(0.4F);
    const glm::mat4 view = lens.left_handed ? glm::lookAtLH(lens.eye, glm::vec3(0), up)
                                            : glm::lookAtRH(lens.eye, glm::vec3(0), up);
    glm::mat4 clip = lens.left_handed ? glm::orthoLH_ZO(-4.0F, 4.0F, -4.0F, 4.0F, front, back)
                                      : glm::orthoRH_ZO(-4.0F, 4.0F, -4.0F, 4.0F, front, back);
    if (lens.perspective) {
        clip = lens.left_handed ? glm::perspectiveLH_ZO(angle, 1.0F, front, back)
                                : glm::perspectiveRH_ZO(angle, 1.0F, front, back);
    }
    clip[1][1] *= lens.clip_y_down ? -1.0F : 1.0F;
    return {.view_from_world = std::bit_cast<Matrix>(view),
            .clip_from_view = std::bit_cast<Matrix>(clip),
            .clip_y_down = lens.clip_y_down,
            .reversed_depth = lens.reversed_depth,
            .viewport = kWhole,
            .targets = canvas.targets()};
}

float depth_at(const fx::View& view, float z) {
    const glm::vec4 clip = std::bit_cast<glm::mat4>(view.clip_from_view) *
                           std::bit_cast<glm::mat4>(view.view_from_world) * glm::vec4(0, 0, z, 1);
    return clip.z / clip.w;
}

Image picture_of(Canvas& canvas, gpu::Format format, std::size_t color) {
    const Bytes bytes = canvas.read(color);
    const std::size_t stride = gpu::bytes_per_texel(format);
    Image image = Image::blank(kSide, kSide, Encoding::Float32);
    for (std::uint32_t index = 0; index < kSide * kSide; ++index) {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &bytes[index * stride], stride);
        image.set(index % kSide, index / kSide, decode(format, bits));
    }
    return image;
}

fx::Instance Game::play(const std::string& scene, const Matrix& placement) {
    return must(system.play(must(system.load(pack_of(scene))), placement));
}

void Game::step(double seconds, const fx::View* collision_view) {
    engine.finish();
    ++frame;
    must(system.simulate(engine.commands(), {frame, frame - 1, seconds, collision_view}));
}

void Game::draw(Canvas& canvas, const fx::View& view, std::optional<float> wall_z) {
    canvas.begin(Pass::Opaque);
    if (wall_z) {
        canvas.draw_wall(kLeftHalf, depth_at(view, *wall_z));
    }
    const Result<void> opaque = system.draw_opaque(engine.commands(), view);
    canvas.end();
    must(opaque);
    const fx::PreparedView prepared = must(system.prepare(engine.commands(), view));
    canvas.begin(Pass::Blend);
    const Result<void> blended = system.draw(engine.commands(), prepared);
    canvas.end();
    must(blended);
}

Image Game::shoot(Canvas& canvas, const fx::View& view, std::optional<float> wall_z) {
    draw(canvas, view, wall_z);
    return picture_of(canvas);
}

std::vector<fx::ParticleLight> Game::lights() {
    const fx::Lights offered = must(system.gather_lights(engine.commands()));
    std::uint32_t count = 0;
    if (offered.capacity > 0) {
        std::memcpy(&count, engine.read(offered.count_buffer, sizeof(count)).data(), sizeof(count));
    }
    EXPECT_LE(count, offered.capacity);
    std::vector<fx::ParticleLight> found(count);
    if (count > 0) {
        const Bytes bytes = engine.read(offered.buffer, count * sizeof(fx::ParticleLight));
        std::memcpy(found.data(), bytes.data(), bytes.size());
    }
    std::ranges::sort(found, {}, [](const fx::ParticleLight& light) { return light.position[1]; });
    return found;
}

}  // namespace bulti::testing
