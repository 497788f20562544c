// Plays an effect inside a Direct3D 12 renderer, until its window is closed. Given a picture's
// name, it saves one frame and ends instead. play() is all of the Bulti part.
#include "engine.h"
#include "support.h"

#include <bulti/d3d12.h>

#include <chrono>
#include <utility>

namespace fx = bulti::fx;

namespace {

constexpr std::uint64_t kSavedFrame = 45;
constexpr double kSavedFrameSeconds = 1.0 / 30;

double seconds_since_last_call() {
    using Clock = std::chrono::steady_clock;
    static Clock::time_point last = Clock::now();
    const Clock::time_point now = Clock::now();
    return std::chrono::duration<double>(now - std::exchange(last, now)).count();
}

void play(Engine& engine, std::span<const std::byte> pack, const char* picture) {
    const fx::D3d12Requirements needed = fx::d3d12_requirements();
    fx::System effects =
        must(fx::attach({.device = engine.device.Get(),
                         .views = {engine.views.Get(), 0, needed.views},
                         .samplers = {engine.samplers.Get(), 0, needed.samplers}}));
    const fx::Effect fire = must(effects.load(pack));
    must(effects.play(fire, bulti::translation(0, 0, 0)));

    const fx::TextureInfo depth{reinterpret_cast<std::uintptr_t>(engine.depth.Get()), kDepthFormat,
                                PICTURE_WIDTH, PICTURE_HEIGHT};
    const fx::View view{.view_from_world = std::to_array(engine.camera.view_from_world),
                        .clip_from_view = std::to_array(engine.camera.clip_from_view),
                        .viewport = {0, 0, PICTURE_WIDTH, PICTURE_HEIGHT},
                        .targets = {.colors = {kColorFormat}, .depth = kDepthFormat},
                        .depth = must(effects.wrap(depth))};

    ID3D12GraphicsCommandList* const commands = engine.commands.Get();
    while ((picture == nullptr || engine.frame < kSavedFrame) && engine.begin_frame()) {
        const double seconds = picture != nullptr ? kSavedFrameSeconds : seconds_since_last_call();
        must(effects.simulate(commands, {engine.frame, engine.completed, seconds}));

        engine.begin_opaque_pass();
        must(effects.draw_opaque(commands, view));
        engine.end_opaque_pass();

        const fx::PreparedView prepared = must(effects.prepare(commands, view));
        engine.begin_blending_pass();
        must(effects.draw(commands, prepared));
        engine.end_frame(engine.frame == kSavedFrame ? picture : nullptr);
    }
    engine.wait_for(engine.frame);  // So that `effects` may go.
}

}  // namespace

int main(int count, char** arguments) {
    require(count == 2 || count == 3, "usage: example_d3d12 PACK.bfx [PICTURE.ppm]");
    Engine engine(fx::d3d12_requirements().views, fx::d3d12_requirements().samplers);
    play(engine, read_pack(arguments[1]), count == 3 ? arguments[2] : nullptr);
}
