// Records commands, and derives every barrier from what they read and write.
#pragma once

#include "gpu/commands.h"

#include <type_traits>

namespace bulti::gpu {

constexpr std::uint32_t kConstantRowSize = 16;

struct CommandCounts {
    std::uint32_t draws = 0;
    std::uint32_t dispatches = 0;
    std::uint32_t barriers = 0;  ///< Batches of them; each is one call to the API.
};

/// No barrier can stand inside a render pass, so what its draws read must be readable before it
/// begins: named in RenderPass::reads or given to make_readable(). A draw asserts that it is.
/// Uploads, clears and copies leave what they touch readable, so meshes and material textures need
/// no mention. One command cannot both read and write a buffer, or one mip of one layer.
///
/// Recording returns no errors. If it runs out of memory or meets a limit of the device, the
/// remaining commands are left out and status() says so.
class CommandList {
public:
    virtual ~CommandList() = default;

    /// Copies bytes to memory that shaders can read until this frame ends, as constants or as a
    /// structured buffer. No bytes give one element of zeros. Allowed inside a render pass.
    [[nodiscard]] virtual BufferView stage_bytes(std::span<const std::byte> bytes,
                                                 std::uint32_t stride) = 0;

    template <typename Constants>
    [[nodiscard]] BufferView stage_constants(const Constants& constants) {
        static_assert(std::is_trivially_copyable_v<Constants>);
        return stage_bytes(std::as_bytes(std::span(&constants, 1)), kConstantRowSize);
    }

    template <typename Element>
    [[nodiscard]] BufferView stage_array(std::span<const Element> elements) {
        static_assert(std::is_trivially_copyable_v<Element>);
        return stage_bytes(std::as_bytes(elements), sizeof(Element));
    }

    virtual void upload(const BufferView& destination, std::span<const std::byte> bytes) = 0;
    /// `texels` are tightly packed, top row first.
    virtual void upload(const Subresource& destination, std::span<const std::byte> texels) = 0;
    /// The same, into a rectangle of a 2D subresource. Its other texels stay as they are.
    virtual void upload(const Subresource& destination, const Rectangle& area,
                        std::span<const std::byte> texels) = 0;
    /// Sets whole 32-bit words to zero.
    virtual void clear(const BufferView& destination) = 0;
    /// Copies as many bytes as `source` covers.
    virtual void copy(const BufferView& destination, const BufferView& source) = 0;
    /// Writes rows that are row_pitch() bytes apart, from the start of `destination`.
    virtual void copy(Buffer destination, const Subresource& source) = 0;
    /// Copies `area` of `source` to `corner` of another texture of the same format.
    virtual void copy(const Subresource& destination, glm::uvec2 corner, const Subresource& source,
                      const Rectangle& area) = 0;

    virtual void dispatch(const Dispatch& dispatch, const Bindings& bindings) = 0;

    virtual void make_readable(const Resource& resource) = 0;
    /// Also sets the viewport to the whole of the targets.
    virtual void begin_render_pass(const RenderPass& pass) = 0;
    virtual void end_render_pass() = 0;
    /// Sets the scissor too.
    void set_viewport(const Rectangle& viewport) { set_viewports({&viewport, 1}); }
    /// At least as many as the next draws' pipelines have. Each is its own scissor.
    virtual void set_viewports(std::span<const Rectangle> viewports) = 0;
    /// Narrows the first viewport's scissor, until viewports are next set.
    virtual void set_scissor(const Rectangle& scissor) = 0;
    /// A draw with stream output stands outside any render pass, and like a dispatch gets the
    /// barriers that it needs.
    virtual void draw(const Draw& draw, const Bindings& bindings) = 0;

    /// Names a run of commands in debuggers and in Context::timings(). Scopes nest, and a render
    /// pass is one. `name` must be a literal.
    virtual void begin_scope(std::string_view name) = 0;
    virtual void end_scope() = 0;

    [[nodiscard]] virtual CommandCounts counts() const = 0;
    [[nodiscard]] virtual Result<void> status() const = 0;
};

/// Bytes from one row to the next when a texture is copied to a buffer.
[[nodiscard]] std::uint64_t row_pitch(Format format, std::uint32_t width);

class Scope {
public:
    Scope(CommandList& commands, std::string_view name) : commands_(commands) {
        commands_.begin_scope(name);
    }
    ~Scope() { commands_.end_scope(); }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

private:
    CommandList& commands_;
};

}  // namespace bulti::gpu
