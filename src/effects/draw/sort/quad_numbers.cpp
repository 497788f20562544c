#include "effects/draw/sort/quad_numbers.h"

#include "effects/draw/sort/item_pass.h"

#include <fmt/format.h>

namespace bulti::effects {
namespace {

/// Their blocks fit the 128 MiB that every device can bind.
constexpr std::uint64_t kMaxNumberedQuads = 500'000'000;

}  // namespace

Result<void> QuadNumbers::record(const DrawContext& context, const RecordChunk& chunk,
                                 const RadixSort& sort) {
    std::uint64_t quads = 0;
    for (const RecordSpan& span : chunk.spans) {
        quads +=
            std::uint64_t{span.count} / span.quads->records_per_slot * span.quads->quads_per_slot;
    }
    if (quads > kMaxNumberedQuads) {
        return fail(Code::OverLimit,
                    fmt::format("blended mesh particles may have {} triangles, and a view can put "
                                "{} in order",
                                quads, kMaxNumberedQuads),
                    "use fewer particles or a simpler mesh, or make them opaque");
    }
    Runtime& runtime = context.runtime;
    const std::uint32_t stretches = divide_rounding_up(chunk.count, hlsl::kItemsPerStretch);
    const auto blocks = static_cast<std::uint32_t>(quads / hlsl::kQuadsPerBlock + 2);
    BULTI_TRY(numbered_.reserve(runtime, chunk.count));
    BULTI_TRY(stretches_.reserve(runtime, stretches));
    BULTI_TRY(list_.reserve(runtime, 1));
    BULTI_TRY(blocks_.reserve(runtime, blocks));

    gpu::Bindings bindings = context.bindings;
    chunk.bind(bindings);
    bindings.reads[0] = sort.items();
    bindings.reads[1] = sort.list();
    bindings.writes = {*numbered_, *stretches_, *list_, *blocks_};
    BULTI_TRY(dispatch_over_items(context, {ShaderId::CountQuads}, {stretches}, bindings));
    BULTI_TRY(runtime.pipelines.dispatch(context.commands, {ShaderId::RankStretches},
                                         gpu::Dispatch{}, bindings));
    BULTI_TRY(dispatch_over_items(context, {ShaderId::NumberQuads}, {chunk.count}, bindings));
    BULTI_TRY(dispatch_over_items(context, {ShaderId::FindBlocks}, {blocks}, bindings));
    for (const gpu::Buffer buffer : {*numbered_, *list_, *blocks_}) {
        context.commands.make_readable(buffer);
    }
    return {};
}

}  // namespace bulti::effects
