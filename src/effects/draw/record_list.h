// The gather: draw records for any number of pools, in a few dispatches. draw/record.hlsli draws a
// record.
#pragma once

#include "effects/draw/draw_context.h"
#include "effects/draw/scratch.h"

namespace bulti::effects {

/// One kind of a pool's quads.
struct PoolQuads {
    const ShownPool* pool = nullptr;
    const LoadedQuads* quads = nullptr;
};

/// The records of neighbouring pools of one emitter.
struct RecordSpan {
    const LoadedEmitter* emitter = nullptr;
    const LoadedQuads* quads = nullptr;  ///< Null for opaque meshes and lights.
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

/// As many records as one binding holds.
struct RecordChunk {
    std::array<ScratchArray<glm::uvec4>, 3> parts{ScratchArray<glm::uvec4>("draw records"),
                                                  ScratchArray<glm::uvec4>("draw records"),
                                                  ScratchArray<glm::uvec4>("draw records")};
    std::vector<RecordSpan> spans;
    std::uint32_t count = 0;

    void bind(gpu::Bindings& bindings) const;
    void make_readable(gpu::CommandList& commands) const;
};

class RecordList {
public:
    void clear();

    /// A record, or several, for each slot that the pool may be using.
    void add_quads(const PassContext& context, const ShownPool& pool, const LoadedQuads& quads);
    /// The tag of these is the index of their span in its chunk.
    void add_opaque_meshes(const PassContext& context, const ShownPool& pool);
    void add_lights(const PassContext& context, const ShownPool& pool);

    /// Outside any render pass. It leaves the records readable.
    [[nodiscard]] Result<void> gather(const PassContext& context);

    /// Clears it, adds the parts and gathers them. Their strips are trimmed for this view alone;
    /// see trim_strips.hlsl.
    [[nodiscard]] Result<void> gather_for_view(const DrawContext& context,
                                               std::span<const PoolQuads> parts);

    /// There is one, unless the records are millions.
    [[nodiscard]] std::span<const RecordChunk> chunks() const {
        return std::span(chunks_).first(used_);
    }
    /// Leaves out the spans whose emitters `has_gone` is true of.
    template <typename Predicate>
    void forget(const Predicate& has_gone) {
        for (RecordChunk& chunk : chunks_) {
            std::erase_if(chunk.spans,
                          [&](const RecordSpan& span) { return has_gone(span.emitter); });
        }
    }

private:
    void add(const PassContext& context, const ShownPool& pool, ShaderId kernel,
             const LoadedQuads* quads, std::uint32_t records_per_slot);

    [[nodiscard]] Result<void> trim_strips(const DrawContext& context);

    std::vector<RecordChunk> chunks_;
    std::size_t used_ = 0;
    Batches batches_;  ///< Their stages are chunks.
    WorkList strips_;
    Tables* tables_ = nullptr;
};

}  // namespace bulti::effects
