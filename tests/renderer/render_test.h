// Renders small scenes for tests, and the pieces that those scenes share.
#pragma once

#include "renderer/renderer.h"
#include "scene/build_scene.h"
#include "scene/builtin_meshes.h"
#include "support/gpu_test.h"
#include "support/images.h"
#include "support/vectors.h"

#include <gmock/gmock.h>

namespace bulti::testing {

class RenderTest : public GpuTest {
public:
    /// The scene at `scene.render.time`.
    static Image render(const SceneDesc& scene, const renderer::RenderOptions& options = {});

    /// At `scene.settings.time`.
    static Image render(renderer::Renderer& renderer, Scene& scene,
                        const renderer::RenderOptions& options = {});

    /// Why it cannot be drawn, or "no error".
    static std::string refusal(const SceneDesc& scene, const renderer::RenderOptions& options = {});

    /// What a second picture of it takes.
    static gpu::CommandCounts commands_for(const SceneDesc& scene,
                                           const renderer::RenderOptions& options = {});

    /// Its draws and dispatches, since full-screen work is one or the other by the device.
    static std::uint32_t calls_for(const SceneDesc& scene,
                                   const renderer::RenderOptions& options = {}) {
        const gpu::CommandCounts counts = commands_for(scene, options);
        return counts.draws + counts.dispatches;
    }

    static std::vector<effects::ParticleRecord> particles_of(renderer::Renderer& renderer,
                                                             Object object);

    /// With Output::Linear.
    static Image raw(const SceneDesc& scene, Target target = Target::Final);
};

/// Odd, so that a pixel lies at the very centre.
constexpr std::uint32_t kSide = 33;

/// Empty and not tone mapped. An orthographic camera 10 m along +Z shows a square 4 m wide.
SceneDesc flat_scene();

/// A square that faces +Z.
ObjectDesc wall(float z = 0.0F, float width = 8.0F);

/// As wall(), with a material of its own and, if given, a mesh.
ObjectDesc wall_of(const Material& material, std::optional<Mesh> mesh = {});

/// One still, solid square.
EmitterDesc sprite(const glm::vec3& position, float size, const glm::vec4& color, BlendMode blend);

glm::vec4 centre_of(const Image& image);

/// The bytes of an 8-bit texel, as floats for is_near().
glm::vec4 codes_at(const Image& image, std::uint32_t x, std::uint32_t y);

glm::vec4 mean_of(const Image& image);

/// is_near() at every pixel.
::testing::AssertionResult is_near(const Image& actual, const Image& expected, float absolute,
                                   float relative);

void for_each_pixel(const Image& image,
                    const std::function<void(std::uint32_t x, std::uint32_t y)>& visit);

}  // namespace bulti::testing
