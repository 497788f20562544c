#include "stage.h"

#include "gpu/readback.h"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cstring>

namespace bulti::testing {

EmitterDesc burst_of(std::uint32_t count, std::string name) {
    return {.name = std::move(name), .bursts = {{0, count}}, .lifetime = {10, 10}, .speed = {0, 0}};
}

EmitterDesc square(std::string name, glm::vec3 position, float size, glm::vec4 color) {
    EmitterDesc emitter = burst_of(1, std::move(name));
    emitter.position = position;
    emitter.size = size;
    emitter.color = Varying<glm::vec4>(color);
    emitter.texture.name = "builtin:white";
    return emitter;
}

glm::mat4 at(const glm::vec3& position) {
    return glm::translate(glm::mat4(1), position);
}

MergedMesh cube() {
    Mesh mesh;
    for (int face = 0; face < 6; ++face) {
        glm::vec3 normal(0);
        normal[face / 2] = face % 2 == 0 ? 1 : -1;
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        for (int corner = 0; corner < 4; ++corner) {
            mesh.vertices.push_back(
                {frame_around(normal) * (glm::vec3(corner % 2, corner / 2, 1) - 0.5F), normal});
        }
        mesh.indices.insert(mesh.indices.end(),
                            {first, first + 1, first + 2, first + 2, first + 1, first + 3});
    }
    return {"cube", std::make_shared<Mesh>(mesh)};
}

Particles only(Particles particles, std::uint32_t emitter) {
    std::erase_if(particles, [&](const effects::ParticleRecord& particle) {
        return particle.emitter != emitter;
    });
    return particles;
}

effects::View Shot::view() const {
    const float aspect = static_cast<float>(size.x) / static_cast<float>(size.y);
    const float depth_zero = reversed_depth ? 100.0F : 0.1F;
    const float depth_one = reversed_depth ? 0.1F : 100.0F;
    const float half = ortho_height / 2;
    return {.view_from_world = glm::lookAtRH(eye, target, {0, 1, 0}),
            .clip_from_view = half > 0 ? glm::orthoRH_ZO(-half * aspect, half * aspect, -half, half,
                                                         depth_zero, depth_one)
                                       : glm::perspectiveRH_ZO(glm::radians(60.0F), aspect,
                                                               depth_zero, depth_one),
            .reversed_depth = reversed_depth,
            .viewport = {0, 0, size.x, size.y},
            .targets = {.colors = {gpu::Format::Rgba32Float}, .depth = gpu::Format::Depth32Float},
            .method = method,
            .lighting = lighting};
}

Stage::Stage(gpu::ShaderProvider& shaders, const effects::Budgets& budgets)
    : system(GpuTest::device(), shaders, budgets) {}

Stage::Stage(const EffectDesc& desc) : Stage() {
    effect = must(system.load(desc));
    instance = must(system.play(effect));
}

Stage& Stage::run_to(double seconds, double fps) {
    const effects::Flicks end = effects::flicks_from_seconds(seconds);
    const effects::Flicks frame = fps > 0 ? effects::flicks_from_seconds(1 / fps) : end;
    do {
        step(std::min(frame, end - now_));
    } while (now_ < end || system.is_catching_up());
    return *this;
}

gpu::CommandCounts Stage::step(effects::Flicks elapsed) {
    now_ += elapsed;
    system.advance(elapsed);
    gpu::CommandCounts counts;
    GpuTest::run_frame([&](gpu::CommandList& commands) {
        must(system.simulate(commands, depth_view ? &*depth_view : nullptr));
        counts = commands.counts();
    });
    return counts;
}

Particles Stage::particles_of(effects::Instance of) {
    std::shared_ptr<effects::Snapshot> snapshot;
    GpuTest::run_frame(
        [&](gpu::CommandList& commands) { snapshot = must(system.take_snapshot(commands, of)); });
    return system.read(*snapshot);
}

Image Stage::draw(const Shot& shot) {
    effects::View view = shot.view();
    const auto target = [&](gpu::Format format) {
        return must(GpuTest::device().create_texture({.name = "shot",
                                                      .format = format,
                                                      .width = shot.size.x,
                                                      .height = shot.size.y,
                                                      .render_target = true}));
    };
    const auto color = target(view.targets.colors[0]);
    const auto depth = target(view.targets.depth);
    view.depth = *depth;
    float wall = shot.reversed_depth ? 0.0F : 1.0F;
    if (shot.wall_distance) {
        const glm::vec4 clip = view.clip_from_view * glm::vec4(0, 0, -*shot.wall_distance, 1);
        wall = clip.z / clip.w;
    }
    GpuTest::run_frame([&](gpu::CommandList& commands) {
        commands.begin_render_pass(
            {.name = "opaque",
             .colors = {{{.view = {*color}, .load = gpu::Load::Clear}}},
             .depth = {.view = {*depth}, .load = gpu::Load::Clear, .clear = wall}});
        must(system.draw_opaque(commands, view));
        commands.end_render_pass();
        const effects::PreparedView prepared = must(system.prepare(commands, view));
        commands.begin_render_pass({.name = "transparent",
                                    .colors = {{{.view = {*color}}}},
                                    .depth = {.view = {*depth}, .read_only = true}});
        must(shot.distortion ? system.draw_distortion(commands, view)
                             : system.draw_transparent(commands, prepared));
        commands.end_render_pass();
        drawn = commands.counts();
    });
    return must(gpu::read_texture(GpuTest::context(), {*color}));
}

std::vector<hlsl::ParticleLight> Stage::lights() {
    effects::ParticleLights gathered;
    GpuTest::run_frame(
        [&](gpu::CommandList& commands) { gathered = must(system.gather_lights(commands)); });
    if (gathered.capacity == 0) {
        return {};
    }
    std::uint32_t count = 0;
    std::memcpy(
        &count,
        must(gpu::read_buffer(GpuTest::context(), {gathered.count, 0, sizeof(count)})).data(),
        sizeof(count));
    EXPECT_LE(count, gathered.capacity);
    std::vector<hlsl::ParticleLight> result(gathered.capacity);
    const auto bytes = must(
        gpu::read_buffer(GpuTest::context(), {gathered.lights, 0, std::span(result).size_bytes()}));
    std::memcpy(result.data(), bytes.data(), bytes.size());
    result.resize(count);
    return result;
}

::testing::AssertionResult is_uniform(
    const Particles& particles,
    const std::function<double(const effects::ParticleRecord&)>& measure) {
    std::vector<double> values;
    std::ranges::transform(particles, std::back_inserter(values), measure);
    std::ranges::sort(values);
    const auto count = static_cast<double>(values.size());
    double gap = 0;
    for (std::size_t index = 0; index < values.size(); ++index) {
        gap = std::max(gap, std::abs(values[index] - (static_cast<double>(index) + 0.5) / count));
    }
    if (count > 1000 && gap < 2.23 / std::sqrt(count) && values.front() > -1e-4 &&
        values.back() < 1 + 1e-4) {
        return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << count << " values, largest gap " << gap;
}

glm::vec4 sum_of(const Image& image) {
    glm::dvec4 sum(0);
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            sum += image.get(x, y);
        }
    }
    return sum;
}

float relative_difference(const Image& actual, const Image& expected) {
    glm::dvec3 difference(0);
    for (std::uint32_t y = 0; y < actual.height; ++y) {
        for (std::uint32_t x = 0; x < actual.width; ++x) {
            difference += glm::abs(glm::vec3(actual.get(x, y) - expected.get(x, y)));
        }
    }
    return glm::dot(glm::vec3(difference), glm::vec3(1)) /
           glm::dot(glm::vec3(sum_of(expected)), glm::vec3(1));
}

}  // namespace bulti::testing
