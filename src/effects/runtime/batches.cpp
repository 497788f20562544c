#include "effects/runtime/batches.h"

#include "effects/runtime/registers.h"

#include <algorithm>

namespace bulti::effects {

Pipelines& Batch::bind_program(Runtime& runtime, gpu::CommandList& commands,
                               gpu::Bindings& bindings) const {
    bindings.reads[T_PROGRAMS] = runtime.programs.texture();
    if (key.specialised == nullptr) {
        return runtime.pipelines;
    }
    bindings.constants[B_PROGRAM] =
        commands.stage_array<glm::uvec4>(key.specialised->compiled->program.rows);
    return *key.specialised->own;
}

WorkList& Batches::add(const BatchKey& key) {
    batches_.resize(std::max(batches_.size(), used_ + 1));
    Batch& batch = batches_[used_];
    batch.key = key;
    batch.number = used_++;
    batch.jobs.clear();
    return batch.jobs;
}

std::span<const Batch> Batches::write(Tables& tables) {
    const std::span<Batch> used = std::span(batches_).first(used_);
    std::ranges::sort(used, {}, [](const Batch& batch) {
        return std::tuple(batch.key.stage, batch.key.kernel.id, batch.number);
    });
    for (Batch& batch : used) {
        batch.table = batch.jobs.write(tables);
    }
    return used;
}

}  // namespace bulti::effects
