// The C calls on a System, each of which is one of its methods.
#include "c/boundary.h"

#include <utility>

namespace c = bulti::c;
namespace fx = bulti::fx;

namespace {

/// Calls `method` on the instance, with `arguments` after it.
template <typename... Parameters, typename... Arguments>
BultiCode control(BultiSystem* system,
                  bulti::Result<void> (fx::System::*method)(fx::Instance, Parameters...),
                  BultiInstance instance, const Arguments&... arguments) {
    return c::call({system}, [&] {
        return (system->system.*method)(c::handle_of<fx::Instance>(instance), arguments...);
    });
}

}  // namespace

BultiCode bulti_load(BultiSystem* system, const void* pack, size_t size, BultiEffect* effect) {
    return c::call({system, pack, effect}, [&] {
        return c::store(system->system.load({static_cast<const std::byte*>(pack), size}), effect);
    });
}

BultiCode bulti_unload(BultiSystem* system, BultiEffect effect) {
    return c::call({system},
                   [&] { return system->system.unload(c::handle_of<fx::Effect>(effect)); });
}

BultiCode bulti_needs(BultiSystem* system, BultiNeeds* needs) {
    return c::call({system, needs}, [&]() -> bulti::Result<void> {
        const fx::Needs own = system->system.needs();
        *needs = {.opaque = own.opaque,
                  .g_buffer = own.g_buffer,
                  .distortion = own.distortion,
                  .lights = own.lights,
                  .lighting = own.lighting,
                  .depth_collisions = own.depth_collisions};
        return {};
    });
}

BultiCode bulti_warm_up(BultiSystem* system, const BultiPassInfo* passes, size_t count) {
    const void* const list = count > 0 ? static_cast<const void*>(passes) : system;
    return c::call({system, list}, [&]() -> bulti::Result<void> {
        std::vector<fx::PassInfo> own;
        for (const BultiPassInfo& pass : std::span(passes, count)) {
            if (pass.view == nullptr) {
                return bulti::fail(bulti::Code::BadValue, "a pass to warm up has no view");
            }
            const fx::View view = c::view_of(*pass.view);
            own.push_back({c::choice_of<fx::Pass>(pass.pass), view.targets, view.reversed_depth});
        }
        return system->system.warm_up(own);
    });
}

BultiCode bulti_play(BultiSystem* system, BultiEffect effect, const float* world_from_effect,
                     const uint32_t* seed, BultiInstance* instance) {
    return c::call({system, instance}, [&] {
        return c::store(
            system->system.play(c::handle_of<fx::Effect>(effect), c::matrix_of(world_from_effect),
                                seed != nullptr ? std::optional(*seed) : std::nullopt),
            instance);
    });
}

BultiCode bulti_retrigger(BultiSystem* system, BultiInstance instance) {
    return control(system, &fx::System::retrigger, instance);
}

BultiCode bulti_stop(BultiSystem* system, BultiInstance instance) {
    return control(system, &fx::System::stop, instance);
}

BultiCode bulti_move(BultiSystem* system, BultiInstance instance, const float* world_from_effect) {
    return control(system, &fx::System::move, instance, c::matrix_of(world_from_effect));
}

BultiCode bulti_teleport(BultiSystem* system, BultiInstance instance,
                         const float* world_from_effect) {
    return control(system, &fx::System::teleport, instance, c::matrix_of(world_from_effect));
}

BultiCode bulti_set_paused(BultiSystem* system, BultiInstance instance, bool paused) {
    return control(system, &fx::System::set_paused, instance, paused);
}

BultiCode bulti_seek(BultiSystem* system, BultiInstance instance, double seconds) {
    return control(system, &fx::System::seek, instance, seconds);
}

BultiCode bulti_set(BultiSystem* system, BultiInstance instance, const char* property,
                    const float* values, size_t count) {
    return c::call({system, property, values}, [&] {
        return system->system.set(c::handle_of<fx::Instance>(instance), property,
                                  std::span(values, count));
    });
}

BultiCode bulti_destroy(BultiSystem* system, BultiInstance instance) {
    return control(system, &fx::System::destroy, instance);
}

BultiCode bulti_set_colliders(BultiSystem* system, const BultiCollider* colliders, size_t count) {
    const void* const list = count > 0 ? static_cast<const void*>(colliders) : system;
    return c::call({system, list}, [&] {
        std::vector<fx::Collider> own;
        for (const BultiCollider& collider : std::span(colliders, count)) {
            own.push_back(c::collider_of(collider));
        }
        return system->system.set_colliders(own);
    });
}

BultiCode bulti_simulate(BultiSystem* system, void* commands, const BultiFrame* frame) {
    return c::call({system, frame}, [&] {
        fx::Frame own{std::max<std::uint64_t>(frame->number, 1), frame->completed, frame->seconds};
        fx::View collision_view;
        if (frame->collision_view != nullptr) {
            collision_view = c::view_of(*frame->collision_view);
            own.collision_view = &collision_view;
        }
        return system->system.simulate(system->commands(commands), own);
    });
}

BultiInstance bulti_finished(BultiSystem* system, size_t index) {
    if (system == nullptr || index >= system->system.finished().size()) {
        return 0;
    }
    return c::number_of(system->system.finished()[index]);
}

bool bulti_is_catching_up(BultiSystem* system) {
    return system != nullptr && system->system.is_catching_up();
}

BultiCode bulti_prepare(BultiSystem* system, void* commands, const BultiView* view,
                        BultiPreparedView* prepared) {
    return c::call({system, view, prepared}, [&] {
        return c::store(system->system.prepare(system->commands(commands), c::view_of(*view)),
                        prepared);
    });
}

BultiCode bulti_draw(BultiSystem* system, void* commands, BultiPreparedView view) {
    return c::call({system}, [&] {
        return system->system.draw(system->commands(commands),
                                   c::handle_of<fx::PreparedView>(view));
    });
}

BultiCode bulti_draw_opaque(BultiSystem* system, void* commands, const BultiView* view,
                            uint32_t pass) {
    return c::call({system, view}, [&] {
        return system->system.draw_opaque(system->commands(commands), c::view_of(*view),
                                          c::choice_of<fx::OpaquePass>(pass));
    });
}

BultiCode bulti_draw_distortion(BultiSystem* system, void* commands, const BultiView* view) {
    return c::call({system, view}, [&] {
        return system->system.draw_distortion(system->commands(commands), c::view_of(*view));
    });
}

BultiCode bulti_gather_lights(BultiSystem* system, void* commands, BultiLights* lights) {
    return c::call({system, lights}, [&]() -> bulti::Result<void> {
        *lights = {};
        BULTI_TRY_ASSIGN(const fx::Lights own,
                         system->system.gather_lights(system->commands(commands)));
        *lights = {own.buffer, own.count_buffer, own.capacity};
        return {};
    });
}

BultiCode bulti_wrap(BultiSystem* system, const BultiTextureInfo* info, BultiTexture* texture) {
    return c::call({system, info, texture}, [&] {
        return c::store(system->system.wrap({info->image, info->format, info->width, info->height,
                                             info->slices, info->state}),
                        texture);
    });
}

BultiCode bulti_release(BultiSystem* system, BultiTexture texture) {
    return c::call({system},
                   [&] { return system->system.release(c::handle_of<fx::Texture>(texture)); });
}

BultiCode bulti_statistics(BultiSystem* system, BultiStatistics* statistics) {
    return c::call({system, statistics}, [&] {
        const fx::Statistics own = system->system.statistics();
        *statistics = {own.live_particles, own.dropped_particles, own.effect_memory,
                       own.drawing_memory};
        return bulti::Result<void>();
    });
}

BultiCode bulti_drops(BultiSystem* system, BultiDrop* drops, size_t* count) {
    const void* const list = count != nullptr && *count > 0 ? static_cast<void*>(drops) : system;
    return c::call({system, count, list}, [&] {
        const std::span<const fx::Drop> own = system->system.drops();
        const std::size_t written = std::min(std::exchange(*count, own.size()), own.size());
        std::ranges::transform(own.first(written), drops, [](const fx::Drop& drop) {
            return BultiDrop{c::number_of(drop.effect), drop.emitter, drop.particles};
        });
        return bulti::Result<void>();
    });
}
