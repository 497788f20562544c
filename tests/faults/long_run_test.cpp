#include "effects/stage.h"
#include "gpu/null_backend.h"

#include <malloc.h>

#include <cstdlib>
#include <deque>
#include <random>

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#include <sanitizer/allocator_interface.h>
#define BULTI_MALLOC_IS_REPLACED  // So mallinfo2() would see nothing.
#endif
#endif

namespace bulti::testing {
namespace {

using LongRuns = GpuTest;

std::int64_t heap_in_use() {
#ifdef BULTI_MALLOC_IS_REPLACED
    return static_cast<std::int64_t>(__sanitizer_get_current_allocated_bytes());
#else
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<std::int64_t>(heap.uordblks + heap.hblkhd);
#endif
}

/// Plays, stops and destroys instances at random, and loads its effect anew every 500 frames.
class Game {
public:
    explicit Game(gpu::Context& context)
        : context_(context), system_(context.device(), GpuTest::shaders()) {}

    void play_frames(int count) {
        for (int frame = 0; frame < count; ++frame) {
            if (frame % 500 == 0) {
                reload();
            }
            if (frame % 20 == 0) {
                playing_.push_back(must(system_.play(effect_)));
                must(system_.stop(playing_[random_() % playing_.size()]));
            }
            if (playing_.size() > 4) {
                must(system_.destroy(playing_.front()));
                playing_.pop_front();
            }
            gpu::CommandList& commands = *must(context_.begin_frame());
            system_.advance(effects::kFlicksPerSecond / 60);
            must(system_.simulate(commands));
            must(system_.prepare(commands, Shot{}.view()));
            must(context_.submit());
        }
        must(context_.wait_idle());
    }

private:
    void reload() {
        if (effect_) {
            must(system_.unload(effect_));
        }
        playing_.clear();
        effect_ = must(system_.load(EffectDesc{.emitters = {{.name = "dust", .lifetime = 0.5F}}}));
    }

    gpu::Context& context_;
    effects::EffectSystem system_;
    effects::Effect effect_;
    std::deque<effects::Instance> playing_;
    std::mt19937 random_{1};
};

void expect_flat_memory(gpu::Context& context, int frames) {
    Game game(context);
    game.play_frames(1000);
    const gpu::MemoryUse warm = context.device().memory_use();
    const std::int64_t heap = heap_in_use();
    game.play_frames(frames - 1000);
    EXPECT_EQ(context.device().memory_use().buffers, warm.buffers);
    EXPECT_EQ(context.device().memory_use().textures, warm.textures);
    EXPECT_EQ(context.device().memory_use().staging, warm.staging);
    // Under one byte a frame over the long run, and a driver's own caches over a short one.
    EXPECT_LT(heap_in_use() - heap, frames >= 100'000 ? frames / 2 : 1 << 20);
}

// All of Bulti above the API runs for the whole length. The device runs for BULTI_SOAK_FRAMES.
TEST_F(LongRuns, MemoryStaysFlatForAHundredThousandFrames) {
    auto queue = std::make_unique<gpu::NullQueue>();
    queue->offered = device().info();
    expect_flat_memory(*gpu::make_context(std::move(queue), false), 100'000);
    const char* frames = std::getenv("BULTI_SOAK_FRAMES");
    expect_flat_memory(context(), frames == nullptr ? 2000 : std::stoi(frames));
}

TEST_F(LongRuns, AfterADayBirthsAndMotionAreAsExactAsAtTheStart) {
    constexpr double kDay = 86'400;
    const EmitterDesc emitter{
        .rate = Rate{1000}, .lifetime = 1.0F, .speed = 10.0F, .gravity = glm::vec3(0, -9.8F, 0)};
    // Long ticks, since it is the clock and the count of births that a day wears on.
    Stage stage(EffectDesc{.tick_rate = 1, .emitters = {emitter}});
    const Particles early = stage.run_to(2.2505).particles();
    const Particles late = stage.run_to(kDay + 2.2505, 1.0 / 20).particles();
    ASSERT_EQ(early.size(), 1000);
    ASSERT_EQ(late.size(), early.size());
    for (std::size_t index = 0; index < early.size(); ++index) {
        ASSERT_EQ(late[index].id, early[index].id + 86'400'000);
        ASSERT_NEAR(late[index].age, early[index].age, 1e-6F);
        ASSERT_NEAR(late[index].position.y, early[index].position.y, 1e-5F);
    }
}

}  // namespace
}  // namespace bulti::testing
