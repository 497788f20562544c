// A game on the engine, which plays effects through the public API alone.
#pragma once

#include "core/image.h"
#include "host/engine.h"
#include "support/results.h"

#include <gmock/gmock.h>

namespace bulti::testing {

using Bytes = std::vector<std::byte>;

/// The pack of a scene file that holds this text, for the API under test.
[[nodiscard]] const Bytes& pack_of(const std::string& scene);

/// A still, solid square, 2 m wide, at the origin for a minute. `keys` are the emitter's others.
[[nodiscard]] std::string still_square(const std::string& keys = {});

/// Sparks that fly up at 1 m/s for 1 s, 10 a second. Each is a light, which tells where it is.
inline constexpr const char* kSparks = R"(
    properties = { power = { value = 1, max = 8 }, tint = [1, 1, 1, 1] }
    [[emitter]]
    rate = 10
    lifetime = 1
    blend = "additive"
    collision = { bounce = 0 }
    color = { expr = "tint" }
    light = { intensity = { expr = "power" }, range = 3 })";

/// Scenes that have between them each way of moving and of drawing, small and large.
[[nodiscard]] std::vector<std::string> every_kind_of_effect();

/// Those in which Game::draw() draws.
[[nodiscard]] std::array<fx::PassInfo, 2> passes_of(const Canvas& canvas);

struct Lens {
    glm::vec3 eye{0, 0, 10};  ///< It looks at the origin.
    glm::vec3 up{0, 1, 0};
    bool perspective = false;  ///< Either way, 8 m fill the picture at 10 m, and it sees to 20 m.
    bool reversed_depth = false;
    bool left_handed = false;
    bool clip_y_down = false;
};

[[nodiscard]] fx::View view_of(const Canvas& canvas, const Lens& lens = {});
/// The depth buffer's value for a point on the world's Z axis.
[[nodiscard]] float depth_at(const fx::View& view, float z);
/// Finishes the frame.
[[nodiscard]] Image picture_of(Canvas& canvas, gpu::Format format = gpu::Format::Rgba16Float,
                               std::size_t color = 0);

/// A wall over the left half of the picture.
constexpr fx::Viewport kLeftHalf{0, 0, kSide / 2, kSide};

class Game {
public:
    explicit Game(const fx::Options& options = {}, Engine& host = testing::engine())
        : engine(host), system(must(host.attach(options))) {}
    ~Game() { engine.finish(); }
    Game(const Game&) = delete;
    Game& operator=(const Game&) = delete;

    fx::Instance play(const std::string& scene, const Matrix& placement = kIdentity);
    /// Finishes the last frame, and simulates the next.
    void step(double seconds, const fx::View* collision_view = nullptr);
    /// Records both passes, with a wall at `wall_z` over the left half if that is given.
    void draw(Canvas& canvas, const fx::View& view, std::optional<float> wall_z = std::nullopt);
    Image shoot(Canvas& canvas, const fx::View& view, std::optional<float> wall_z = std::nullopt);
    /// Read from the buffers that Bulti offers, lowest first.
    std::vector<fx::ParticleLight> lights();

    Engine& engine;
    fx::System system;
    std::uint64_t frame = 0;
};

MATCHER_P2(fails_with, code, words, "") {
    if (arg.has_value()) {
        *result_listener << "it succeeded";
        return false;
    }
    *result_listener << to_string(arg.error());
    return arg.error()[0].code == code && to_string(arg.error()).find(words) != std::string::npos;
}

MATCHER_P2(is_color, expected, tolerance, "") {
    *result_listener << "it is " << arg.r << ", " << arg.g << ", " << arg.b;
    return glm::length(glm::vec3(arg) - glm::vec3(expected)) <= static_cast<float>(tolerance);
}

}  // namespace bulti::testing
