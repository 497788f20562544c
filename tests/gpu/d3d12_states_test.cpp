// Direct3D 12's resource states and descriptor lifetimes, with no device: the validator against
// Microsoft's rules, and then the planner against the validator.
#include "gpu/d3d12/barriers.h"
#include "gpu/d3d12/descriptor_ring.h"
#include "gpu/d3d12/state_validator.h"
#include "gpu/tracking/state_tracker.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

namespace bulti::gpu::d3d12 {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

struct TestBuffer : StatefulBuffer {
    explicit TestBuffer(Memory memory = Memory::Device, bool writable = true)
        : StatefulBuffer(memory) {
        name = "pool";
        desc = {.shader_writable = writable, .memory = memory};
    }
};

struct TestTexture : StatefulTexture {
    explicit TestTexture(const TextureDesc& shape, std::optional<State> home = {})
        : StatefulTexture(shape, home) {
        name = "picture";
        desc = shape;
        states.assign(resource.parts.size(),
                      {.access = home ? Access::Readable : Access::Undefined});
    }
};

const TextureDesc kPicture{.layers = 2, .mips = 3, .render_target = true, .shader_writable = true};

class D3d12States : public ::testing::Test {
public:
    void barrier(StatefulResource& resource, State before, State after,
                 std::uint32_t subresource = kAllSubresources) {
        const Transition transition{&resource, subresource, before, after};
        validator.barriers({&transition, 1});
    }

    std::vector<std::string> take() { return std::exchange(messages, {}); }

    std::vector<Transition> flush() {
        const std::span<const Transition> transitions = planner.flush();
        return {transitions.begin(), transitions.end()};
    }

    std::vector<std::string> messages;
    StateValidator validator{[this](std::string_view text) { messages.emplace_back(text); }};
    BarrierPlanner planner;
    TestBuffer buffer;
    TestTexture texture{kPicture};
};

TEST_F(D3d12States, ABarrierMustStartFromTheActualState) {
    barrier(texture.resource, kCommon, kRenderTarget, 4);
    barrier(texture.resource, kRenderTarget, kShaderRead, 4);
    EXPECT_THAT(take(), IsEmpty());
    barrier(texture.resource, kCommon, kCopySource);
    EXPECT_THAT(take(), ElementsAre(HasSubstr("'picture' has a barrier from COMMON to COPY_SOURCE, "
                                              "but is in NON_PIXEL_SHADER_RESOURCE|PIXEL_SHADER")));
}

TEST_F(D3d12States, ImpossibleBarriersAreReported) {
    const auto complaint = [&](auto resource, State after, std::uint32_t part = kAllSubresources) {
        barrier(resource->resource, resource->resource.parts[0].actual, after, part);
        return ::testing::PrintToString(take());
    };
    const auto new_buffer = [](auto... arguments) {
        return std::make_unique<TestBuffer>(arguments...);
    };
    const auto new_texture = [](const TextureDesc& desc) {
        return std::make_unique<TestTexture>(desc);
    };
    EXPECT_THAT(complaint(new_buffer(), kCommon), HasSubstr("changes nothing"));
    EXPECT_THAT(complaint(new_buffer(), kCopyDestination | kCopySource),
                HasSubstr("joins a write"));
    EXPECT_THAT(complaint(new_buffer(), kRenderTarget), HasSubstr("is for textures"));
    EXPECT_THAT(complaint(new_buffer(Memory::Device, false), kUnorderedAccess), HasSubstr("flag"));
    EXPECT_THAT(complaint(new_buffer(Memory::Staging), kCopySource), HasSubstr("allow none"));
    EXPECT_THAT(complaint(new_buffer(Memory::Readback), kCommon), HasSubstr("allow none"));
    EXPECT_THAT(complaint(new_texture(kPicture), kIndices), HasSubstr("is for buffers"));
    EXPECT_THAT(complaint(new_texture(kPicture), kDepthWrite), HasSubstr("flag"));
    EXPECT_THAT(complaint(new_texture({}), kRenderTarget), HasSubstr("flag"));
    EXPECT_THAT(complaint(new_texture(kPicture), kPixelRead, 6), HasSubstr("does not have"));
}

TEST_F(D3d12States, ABufferIsPromotedToManyReadsOrOneWriteAndThenDecays) {
    validator.use(buffer, kIndices);
    validator.use(buffer, kCopySource);
    EXPECT_THAT(take(), IsEmpty());
    validator.use(buffer, kCopyDestination);
    EXPECT_THAT(take(), ElementsAre(HasSubstr("as COPY_DEST, but is in INDEX_BUFFER|COPY_SOURCE")));

    validator.end_execution();
    validator.use(buffer, kCopyDestination);
    barrier(buffer.resource, kCopyDestination, kIndices);
    EXPECT_THAT(take(), IsEmpty());
    validator.use(buffer, kCopySource);
    EXPECT_THAT(take(), ElementsAre(HasSubstr("but is in INDEX_BUFFER")));

    validator.end_execution();
    barrier(buffer.resource, kIndices, kUnorderedAccess);
    EXPECT_THAT(take(), ElementsAre(HasSubstr("but is in COMMON")));
}

TEST_F(D3d12States, ATextureDecaysOnlyFromAPromotedRead) {
    const auto mip = [&](std::uint32_t level) { return TextureRange{&texture, level, 1, 0, 1}; };
    validator.use(mip(0), kRenderTarget);
    EXPECT_THAT(take(), ElementsAre(HasSubstr("as RENDER_TARGET, but is in COMMON")));
    validator.use(mip(0), kPixelRead);
    validator.use(mip(1), kCopyDestination);
    barrier(texture.resource, kCommon, kPixelRead, 2);
    validator.end_execution();
    barrier(texture.resource, kCommon, kRenderTarget, 0);
    barrier(texture.resource, kCopyDestination, kRenderTarget, 1);
    EXPECT_THAT(take(), IsEmpty());
    validator.use(mip(2), kNonPixelRead);
    EXPECT_THAT(take(), ElementsAre(HasSubstr("but is in PIXEL_SHADER_RESOURCE")));
    validator.expect(texture.resource, kCommon);
    EXPECT_EQ(take().size(), 3);
}

TEST_F(D3d12States, TwoUnorderedWritesNeedABarrier) {
    validator.use(buffer, kUnorderedAccess);
    validator.use(buffer, kUnorderedAccess);
    validator.end_command();
    barrier(buffer.resource, kUnorderedAccess, kUnorderedAccess);
    validator.use(buffer, kUnorderedAccess);
    EXPECT_THAT(take(), IsEmpty());
    validator.end_command();
    validator.use(buffer, kUnorderedAccess);
    EXPECT_THAT(take(), ElementsAre(HasSubstr("no UAV barrier")));
}

TEST_F(D3d12States, ABufferThatIsOnlyReadCostsNoBarrierInAFrameOfOurOwn) {
    planner.require(buffer, kIndices);
    planner.require(buffer, kVerticesOrConstants);
    planner.end_recording(Execution::Alone);
    EXPECT_THAT(flush(), IsEmpty());

    planner.require(buffer, kIndices);
    planner.end_recording(Execution::Shared);
    EXPECT_THAT(flush(),
                ElementsAre(Transition{&buffer.resource, kAllSubresources, kIndices, kCommon}));
}

TEST_F(D3d12States, ALentTextureChangesOnlyIfItMustAndGoesHome) {
    constexpr State kLent = kDepthRead | kPixelRead;
    TestTexture depth({.format = Format::Depth24Stencil8, .layers = 2, .render_target = true},
                      kLent);
    planner.require(whole(depth), kPixelRead);
    EXPECT_THAT(flush(), IsEmpty());
    planner.require({&depth, 0, 1, 1, 1}, kNonPixelRead);
    EXPECT_THAT(flush(), ElementsAre(Transition{&depth.resource, 1, kLent, kLent | kNonPixelRead},
                                     Transition{&depth.resource, 3, kLent, kLent | kNonPixelRead}));
    planner.end_recording(Execution::Alone);
    EXPECT_THAT(flush(), ElementsAre(Transition{&depth.resource, 1, kLent | kNonPixelRead, kLent},
                                     Transition{&depth.resource, 3, kLent | kNonPixelRead, kLent}));
}

std::uint32_t below(std::uint32_t count) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0U, count));
}

struct Use {
    Access access;
    State state;
};

/// One command that uses a buffer and part of a texture, as a Recorder and an encoder would put it.
void record_random_command(StateTracker& tracker, BarrierPlanner& planner,
                           StateValidator& validator, TestBuffer& buffer, TestTexture& texture) {
    constexpr std::array<Use, 7> kBufferUses{{{Access::Readable, kIndirectArguments},
                                              {Access::Readable, kCopySource},
                                              {Access::Readable, kNonPixelRead},
                                              {Access::Readable, kShaderRead},
                                              {Access::ShaderWrite, kUnorderedAccess},
                                              {Access::StreamOutput, kStreamOut},
                                              {Access::CopyDestination, kCopyDestination}}};
    constexpr std::array<Use, 6> kTextureUses{{{Access::Readable, kPixelRead},
                                               {Access::Readable, kNonPixelRead},
                                               {Access::CopySource, kCopySource},
                                               {Access::ShaderWrite, kUnorderedAccess},
                                               {Access::ColorTarget, kRenderTarget},
                                               {Access::CopyDestination, kCopyDestination}}};
    const Use of_buffer = kBufferUses.at(below(kBufferUses.size()));
    const Use of_texture = kTextureUses.at(below(kTextureUses.size()));
    TextureRange range{&texture, below(kPicture.mips), 0, below(kPicture.layers), 0};
    range.mips = 1 + below(kPicture.mips - range.first_mip);
    range.layers = 1 + below(kPicture.layers - range.first_layer);
    tracker.use(buffer, of_buffer.access);
    tracker.use(range, of_texture.access);
    planner.add(tracker.flush());
    if (below(8) == 0) {
        return;  // A command that fails to bind is left out, after its barriers.
    }
    planner.require(buffer, of_buffer.state);
    planner.require(range, of_texture.state);
    validator.end_command();
    validator.barriers(planner.flush());
    validator.use(buffer, of_buffer.state);
    validator.use(range, of_texture.state);
    if (of_buffer.access == Access::CopyDestination) {
        tracker.settle(buffer, Access::Readable);
    }
}

TEST(D3d12Planner, KeepsTheRulesHoweverRecordingsAreExecuted) {
    EXPECT_TRUE(rc::check([] {
        StateTracker tracker;
        BarrierPlanner planner;
        StateValidator validator([](std::string_view text) { RC_FAIL(std::string(text)); });
        std::array<TestBuffer, 2> buffers{TestBuffer(), TestBuffer()};
        const State lent = *rc::gen::element(kCommon, kPixelRead, kRenderTarget, kUnorderedAccess);
        std::array<TestTexture, 2> textures{TestTexture(kPicture), TestTexture(kPicture, lent)};
        for (int recording = 0; recording < 6; ++recording) {
            for (std::uint32_t left = below(8); left > 0; --left) {
                record_random_command(tracker, planner, validator, buffers.at(below(2)),
                                      textures.at(below(2)));
            }
            const Execution execution = *rc::gen::element(Execution::Shared, Execution::Alone);
            planner.add(tracker.flush());
            planner.end_recording(execution);
            validator.barriers(planner.flush());
            if (execution == Execution::Alone || below(2) == 0) {
                validator.end_execution();
            }
            validator.expect(buffers[0].resource, kCommon);
            validator.expect(textures[1].resource, lent);
        }
    }));
}

TEST(D3d12Descriptors, AFullRingComesFreeFrameByFrame) {
    DescriptorRing ring(10);
    EXPECT_EQ(ring.allocate(11, 1, 0), std::nullopt);
    EXPECT_EQ(ring.allocate(4, 1, 0), 0);
    EXPECT_EQ(ring.allocate(4, 2, 0), 4);
    EXPECT_EQ(ring.allocate(3, 3, 0), std::nullopt);
    EXPECT_EQ(ring.allocate(3, 3, 1), 0);
    EXPECT_EQ(ring.allocate(2, 3, 1), std::nullopt);
    EXPECT_EQ(ring.allocate(1, 3, 1), 3);
    EXPECT_EQ(ring.allocate(10, 4, 3), 0);
}

TEST(D3d12Descriptors, NoneIsHandedOutWhileAFrameMayReadIt) {
    EXPECT_TRUE(rc::check([] {
        std::vector<std::uint64_t> last_frames(1 + below(40));
        DescriptorRing ring(static_cast<std::uint32_t>(last_frames.size()));
        std::uint64_t frame = 1;
        std::uint64_t completed = 0;
        for (int step = 0; step < 60; ++step) {
            frame += below(3) == 0 ? 1 : 0;
            completed = std::min(completed + below(2), frame - 1);
            const std::uint32_t count = 1 + below(8);
            const std::optional<std::uint32_t> first = ring.allocate(count, frame, completed);
            RC_ASSERT(first || count > last_frames.size() ||
                      std::ranges::max(last_frames) > completed);
            for (std::uint32_t index = 0; first && index < count; ++index) {
                RC_ASSERT(std::exchange(last_frames.at(*first + index), frame) <= completed);
            }
        }
    }));
}

}  // namespace
}  // namespace bulti::gpu::d3d12
