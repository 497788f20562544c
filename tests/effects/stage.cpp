#include "stage.h"

#include "gpu/readback.h"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cstring>

namespace bulti::testing {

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
    return must(bulti::twin::read_particles(GpuTest::context(), system, of));
}

Image Stage::draw(const Shot& shot) {
    bulti::twin::Drawing drawing = must(bulti::twin::draw(GpuTest::context(), system, shot));
    drawn = drawing.counts;
    return std::move(drawing.image);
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
