#include "effects/draw/sorted_quads.h"

namespace bulti::effects {

Result<void> SortedQuads::prepare(const DrawContext& context, std::span<const QuadLayer> layers,
                                  const LookSet& looks) {
    const gpu::Scope scope(context.commands, "sort particles");
    looks_ = looks;
    records_.clear();
    for (const auto& [pool, quads] : layers) {
        records_.add_quads(context, *pool, *quads);
    }
    BULTI_TRY(records_.gather(context));
    sorts_.resize(records_.chunks().size());
    for (std::size_t index = 0; index < sorts_.size(); ++index) {
        const RecordChunk& chunk = records_.chunks()[index];
        RadixSort& sort = sorts_[index];
        gpu::Bindings bindings = context.bindings;
        chunk.bind(bindings);
        BULTI_TRY(sort.reserve(context.runtime, chunk.count));
        BULTI_TRY(sort.make_keys(context.runtime, context.commands,
                                 variant_for(ShaderId::KeyQuads, looks.looks()), chunk.count,
                                 bindings));
        BULTI_TRY(sort.sort(context.runtime, context.commands, {.count = chunk.count}));
    }
    return {};
}

Result<void> SortedQuads::draw(const DrawContext& context) const {
    for (std::size_t index = 0; index < sorts_.size(); ++index) {
        gpu::Bindings bindings = context.bindings;
        records_.chunks()[index].bind(bindings);
        BULTI_TRY(context.draw_quads(
            context.runtime.pipelines,
            {.looks = looks_,
             .list = {sorts_[index].list()},
             .order = {.buffer = sorts_[index].items(), .stride = sizeof(glm::uvec2)}},
            bindings));
    }
    return {};
}

}  // namespace bulti::effects
