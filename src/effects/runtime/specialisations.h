// The pipelines that large emitters have to themselves.
#pragma once

#include "effects/runtime/runtime.h"

namespace bulti::effects {

/// The specialised shaders that an emitter can come to need. Packs hold these, and a warm-up makes
/// their pipelines.
[[nodiscard]] std::vector<ShaderVariant> specialised_shaders(const CompiledEmitter& emitter,
                                                             gpu::Api api);

/// Finds pipelines by the structure of their program, for as long as some emitter uses them.
class Specialisations {
public:
    explicit Specialisations(Runtime& runtime) : runtime_(runtime) {}

    /// Null if the general kernels are to run the emitter: it is small, or its pack has no bytecode
    /// for this API and this release.
    [[nodiscard]] Result<std::shared_ptr<Pipelines>> pipelines_for(const CompiledEmitter& emitter);

private:
    Runtime& runtime_;
    std::map<std::string, std::weak_ptr<Pipelines>> by_text_;
};

}  // namespace bulti::effects
