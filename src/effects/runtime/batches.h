// Sorts the jobs of a pass into as few dispatches as can run them.
#pragma once

#include "effects/runtime/runtime.h"

namespace bulti::effects {

/// Jobs with equal keys share a dispatch. Dispatches go in the order of their stages, and within a
/// stage in that of their kernels.
struct BatchKey {
    ShaderVariant kernel;
    std::uint32_t stage = 0;
    std::uint32_t segment = 0;
    std::uint32_t parent_segment = 0;
    const LoadedEmitter* specialised = nullptr;  ///< Null for a general kernel.
    gpu::Buffer lent_surface;

    bool operator==(const BatchKey&) const = default;
};

struct Batch {
    BatchKey key;
    WorkList jobs;
    WorkTable table;
    std::size_t number = 0;

    /// Sets the registers of its program, and returns the pipelines that have its kernel.
    [[nodiscard]] Pipelines& bind_program(Runtime& runtime, gpu::CommandList& commands,
                                          gpu::Bindings& bindings) const;
};

/// It keeps its memory from frame to frame.
class Batches {
public:
    [[nodiscard]] WorkList& operator[](const BatchKey& key) {
        for (std::size_t index = used_; index-- > 0;) {
            if (batches_[index].key == key) {
                return batches_[index].jobs;
            }
        }
        return add(key);
    }

    void clear() { used_ = 0; }
    [[nodiscard]] bool empty() const { return used_ == 0; }

    /// Writes their tables of blocks, and returns them in the order in which to run them.
    std::span<const Batch> write(Tables& tables);

private:
    [[nodiscard]] WorkList& add(const BatchKey& key);

    std::vector<Batch> batches_;
    std::size_t used_ = 0;
};

}  // namespace bulti::effects
