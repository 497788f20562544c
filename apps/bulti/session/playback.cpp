#include "session/playback.h"

#include "cli/console.h"
#include "cli/progress.h"
#include "gpu/shader_cache.h"
#include "io/scene_file.h"
#include "renderer/particle_bounds.h"
#include "session/disk_cache.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::tool {
namespace {

using effects::Flicks;

/// Sets out `count` of it on the ground, a metre apart, in a square about the origin.
void repeat_effect(BuiltScene& built, std::uint32_t count) {
    const auto side = static_cast<std::uint32_t>(std::ceil(std::sqrt(count)));
    const ParticleSystem system = *built.scene.get<ParticleSystem>(built.effect);
    for (std::uint32_t index = 0; index < count; ++index) {
        const glm::uvec2 cell(index % side, index / side);
        const glm::vec2 place = glm::vec2(cell) - 0.5F * static_cast<float>(side - 1);
        const Object object = index == 0 ? built.effect : built.scene.create();
        built.scene.transform(object)->position = {place.x, 0.0F, place.y};
        if (index != 0) {
            built.scene.add(object, system);
        }
    }
}

}  // namespace

gpu::ContextOptions context_options(const DeviceChoice& device,
                                    std::atomic<std::uint32_t>& complaints) {
    gpu::ContextOptions options{.api = device.api, .device = device.index};
    options.pipeline_store = user_cache();
    if (device.validate) {
        options.on_validation_message = [&complaints](std::string_view message) {
            ++complaints;
            write_message(fmt::format("validation: {}\n", message));
        };
    }
    return options;
}

Result<void> check_complaints(std::uint32_t complaints) {
    if (complaints == 0) {
        return {};
    }
    return fail(Code::DeviceError, fmt::format("validation gave {} messages", complaints),
                "this is a fault in Bulti or in the driver; please report it with the scene");
}

Result<void> apply_choice(SceneDesc& scene, const SceneChoice& choice) {
    scene.effect.seed = choice.seed.value_or(scene.effect.seed);
    scene.render.size = choice.size.value_or(scene.render.size);
    scene.render.samples = choice.samples.value_or(scene.render.samples);
    return set_properties(scene, choice.properties);
}

Result<SceneDesc> load_scene(const SceneChoice& choice) {
    BULTI_TRY_ASSIGN(SceneDesc scene, io::load_scene(io::path_from_utf8(choice.file)));
    BULTI_TRY(apply_choice(scene, choice));
    write_notes(scene.notes);
    return scene;
}

Flicks time_of(const Moment& moment, const SceneDesc& scene) {
    return effects::flicks_from_seconds(moment.time.value_or(scene.render.time));
}

Flicks frame_time(std::uint64_t frame, double fps) {
    return effects::flicks_from_seconds(static_cast<double>(frame) / fps);
}

Result<void> Playback::run(const SceneDesc& scene, const PlaybackOptions& options,
                           const std::function<Result<void>(Playback&)>& work) {
    std::atomic<std::uint32_t> complaints = 0;
    {
        Playback playback(complaints);
        BULTI_TRY(playback.open(scene, options));
        BULTI_TRY(work(playback));
        BULTI_TRY(playback.finish());
        playback.warn_of_drops();
    }
    // Validation reports leaks as the device closes.
    return check_complaints(complaints);
}

Result<void> Playback::open(const SceneDesc& scene, const PlaybackOptions& options) {
    gpu::ContextOptions wanted = context_options(options.device, complaints_);
    wanted.timings = options.timings;
    BULTI_TRY_ASSIGN(context_, gpu::open_context(wanted));
    BULTI_TRY_ASSIGN(shaders_, gpu::make_storing_compiler(wanted.api, user_cache()));
    BULTI_TRY_ASSIGN(built_, build_scene(scene));
    repeat_effect(built_, options.instances);
    renderer_ = std::make_unique<renderer::Renderer>(context_->device(), *shaders_);
    drawing_ = options.drawing;
    if (options.frames_scene && options.instances == 1) {
        BULTI_TRY_ASSIGN(drawing_.particle_bounds,
                         renderer::measure_particles(*context_, *shaders_, scene, options.still));
    }
    return {};
}

Result<void> Playback::seek(Flicks time, std::optional<double> fps) {
    Progress progress("Simulating");
    if (time < now_) {
        now_ = 0;
        BULTI_TRY(renderer_->rewind());
    }
    const Flicks longest_step = renderer::Renderer::longest_step(built_.scene);
    const Flicks start = now_;
    std::uint64_t next_frame = 0;
    while (now_ < time) {
        Flicks stop = std::min(time, now_ + longest_step);
        if (fps) {
            while (frame_time(next_frame, *fps) <= now_) {
                ++next_frame;
            }
            stop = std::min(stop, frame_time(next_frame, *fps));
        }
        BULTI_TRY(frame(stop));
        progress.update(static_cast<double>(now_ - start) / static_cast<double>(time - start));
    }
    return {};
}

Result<void> Playback::frame(Flicks time, const renderer::Recording& record) {
    return renderer::step_to(*context_, *renderer_, built_.scene, now_, time, record);
}

Result<gpu::Texture> Playback::draw(gpu::CommandList& commands) {
    return renderer_->render(commands, built_.scene, drawing_);
}

Result<void> Playback::finish() {
    BULTI_TRY(context_->wait_idle());
    return check_complaints(complaints_);
}

void Playback::warn_of_drops() {
    for (const std::string& warning : renderer_->warnings()) {
        write_message(fmt::format("warning: {}\n", warning));
    }
}

}  // namespace bulti::tool
