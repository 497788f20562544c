// The CommandList of every API: staging, checks and barriers, over an Encoder that writes commands.
#pragma once

#include "gpu/command_list.h"
#include "gpu/registers.h"
#include "gpu/tracking/staging_ring.h"
#include "gpu/tracking/state_tracker.h"

#include <optional>

namespace bulti::gpu {

/// Hears of each scope, at its place among the commands.
class ScopeObserver {
public:
    virtual ~ScopeObserver() = default;

    virtual void scope_began(std::string_view name) = 0;
    virtual void scope_ended() = 0;
};

/// A render pass that a host has begun and will end.
struct HostPass {
    TargetLayout layout;
    Rectangle viewport;
    bool depth_read_only = false;
};

struct RecordingOptions {
    std::optional<HostPass> inside;
    ScopeObserver* observer = nullptr;
};

class Recorder final : public CommandList {
public:
    Recorder(TrackedDevice& device, Encoder& encoder)
        : device_(device), encoder_(encoder), staging_(device) {}

    /// A frame may hold any number of recordings, one after another.
    void begin(const RecordingOptions& options);
    /// Closes what is still open, records the barriers that are due, and returns the status.
    [[nodiscard]] Result<void> end();

    [[nodiscard]] BufferView stage_bytes(std::span<const std::byte> bytes,
                                         std::uint32_t stride) override;
    void upload(const BufferView& destination, std::span<const std::byte> bytes) override;
    void upload(const Subresource& destination, std::span<const std::byte> texels) override;
    void upload(const Subresource& destination, const Rectangle& area,
                std::span<const std::byte> texels) override;
    void clear(const BufferView& destination) override;
    void copy(const BufferView& destination, const BufferView& source) override;
    void copy(Buffer destination, const Subresource& source) override;
    void copy(const Subresource& destination, glm::uvec2 corner, const Subresource& source,
              const Rectangle& area) override;

    void dispatch(const Dispatch& dispatch, const Bindings& bindings) override;

    void make_readable(const Resource& resource) override;
    void begin_render_pass(const RenderPass& pass) override;
    void end_render_pass() override;
    void set_viewports(std::span<const Rectangle> viewports) override;
    void set_scissor(const Rectangle& scissor) override;
    void draw(const Draw& draw, const Bindings& bindings) override;

    void begin_scope(std::string_view name) override;
    void end_scope() override;

    [[nodiscard]] CommandCounts counts() const override { return counts_; }
    [[nodiscard]] Result<void> status() const override { return status_; }

private:
    struct OpenPass {
        std::string_view name;
        TargetLayout layout;
        bool depth_read_only = false;
        bool hosted = false;
        bool encoded = false;  ///< False if recording had failed before it could begin.
        std::size_t viewports = 0;
    };

    /// Whether to record a command that no render pass may hold.
    [[nodiscard]] bool may_record_outside_pass(std::string_view command) const;
    /// Keeps the first error as the status.
    bool succeeded(Result<void> result);
    std::optional<StagingRing::Piece> stage(std::uint64_t size, std::uint64_t alignment);

    /// Outside a render pass, derives the barrier. Inside one, asserts that none is needed.
    void use(const BoundResource& resource, Access access);
    void flush_barriers();
    void upload(const TexelBox& destination, std::span<const std::byte> texels);
    void begin_copy_to(BufferObject& destination);
    void end_copy_to(BufferObject& destination);
    void check_fits_pass(const PipelineObject& pipeline) const;
    bool bind(const PipelineObject& pipeline, const Bindings& bindings);

    TrackedDevice& device_;
    Encoder& encoder_;
    StagingRing staging_;
    StateTracker tracker_;
    std::array<BoundResource, kMaxBindings> bound_{};

    bool recording_ = false;
    ScopeObserver* observer_ = nullptr;
    std::optional<OpenPass> pass_;
    std::uint32_t open_scopes_ = 0;
    CommandCounts counts_;
    Result<void> status_;
};

}  // namespace bulti::gpu
