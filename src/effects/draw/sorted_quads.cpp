#include "effects/draw/sorted_quads.h"

#include "effects/draw/meshes.h"
#include "effects/draw/sort/item_pass.h"

#include <bit>

namespace bulti::effects {

Result<void> SortedQuads::prepare(const DrawContext& context, std::span<const PoolQuads> pools,
                                  const LookSet& looks, std::span<const hlsl::Divider> dividers) {
    const gpu::Scope scope(context.commands, "sort particles");
    BULTI_TRY(records_.gather_for_view(context, pools));
    orders_.resize(records_.chunks().size());
    for (std::size_t index = 0; index < orders_.size(); ++index) {
        orders_[index].draw = {.looks = looks};
        BULTI_TRY(put_in_order(context, records_.chunks()[index], dividers, orders_[index]));
    }
    return {};
}

Result<void> SortedQuads::put_in_order(const DrawContext& context, const RecordChunk& chunk,
                                       std::span<const hlsl::Divider> dividers, Order& order) {
    QuadDraw& draw = order.draw;
    const auto divider_count = static_cast<std::uint32_t>(dividers.size());
    const auto layer_bits = static_cast<std::uint32_t>(std::bit_width(divider_count));
    BULTI_TRY(order.sort.reserve(context.runtime, chunk.count));
    gpu::Bindings bindings = context.bindings;
    chunk.bind(bindings);
    bindings.reads[T_ORDER] = context.commands.stage_array(dividers);
    bindings.writes = {order.sort.items()};
    const std::uint32_t features = draw.looks.looks() | (layer_bits > 0 ? hlsl::kSortHasLayers : 0);
    BULTI_TRY(dispatch_over_items(
        context, variant_for(ShaderId::KeyQuads, features),
        {.count = chunk.count, .layer_bits = layer_bits, .dividers = divider_count}, bindings));
    BULTI_TRY(order.sort.sort(context.runtime, context.commands, {.count = chunk.count}));
    draw.lists = {order.sort.list()};
    draw.order = {.buffer = order.sort.items(), .stride = sizeof(glm::uvec2)};

    order.is_one_mesh = dividers.empty() && chunk.spans.size() == 1 &&
                        (chunk.spans.front().quads->looks & hlsl::kLookMesh) != 0;
    if (draw.looks.has_meshes() && !order.is_one_mesh) {
        BULTI_TRY(order.numbers.record(context, chunk, order.sort));
        draw.lists = {order.numbers.list()};
        draw.order.buffer = order.numbers.numbered();
        draw.blocks = order.numbers.blocks();
    }
    if (dividers.empty()) {
        return {};
    }
    BULTI_TRY(order.layers.reserve(context.runtime, divider_count + 1));
    bindings.reads = {order.sort.items(), order.sort.list(), draw.order, draw.lists};
    bindings.writes = {*order.layers};
    BULTI_TRY(dispatch_over_items(context, {ShaderId::ListLayers},
                                  {.count = divider_count + 1, .layer_bits = layer_bits},
                                  bindings));
    context.commands.make_readable(*order.layers);
    draw.lists = {*order.layers};
    return {};
}

Result<void> SortedQuads::draw(const DrawContext& context, std::uint32_t layer) const {
    for (std::size_t index = 0; index < orders_.size(); ++index) {
        const RecordChunk& chunk = records_.chunks()[index];
        QuadDraw draw = orders_[index].draw;
        draw.list = layer;
        gpu::Bindings bindings = context.bindings;
        chunk.bind(bindings);
        BULTI_TRY(orders_[index].is_one_mesh
                      ? draw_blended_meshes(context, chunk.spans.front(), draw, bindings)
                      : context.draw_quads(context.runtime.pipelines, draw, bindings));
    }
    return {};
}

}  // namespace bulti::effects
