// Checks what a host passes in, and turns it into the library's own terms.
#pragma once

#include "effects/flicks.h"
#include "effects/host/host.h"
#include "effects/shaders/simulate/types.h"
#include "effects/view.h"

namespace bulti::fx {

class Translator {
public:
    Translator(Host& host, bool left_handed) : host_(host), left_handed_(left_handed) {}

    [[nodiscard]] Result<Texture> wrap(const TextureInfo& texture);
    [[nodiscard]] Result<void> release(Texture texture);

    [[nodiscard]] Result<effects::View> view(const View& view) const;
    [[nodiscard]] Result<glm::mat4> placement(const Matrix& world_from_effect) const;
    [[nodiscard]] static Result<effects::Flicks> time(double seconds);
    [[nodiscard]] static Result<hlsl::Collider> collider(const Collider& collider);

private:
    [[nodiscard]] Result<gpu::Format> format(std::uint32_t native) const;
    [[nodiscard]] Result<gpu::TargetLayout> targets(const Targets& targets) const;
    /// The empty handle gives the null texture.
    [[nodiscard]] Result<gpu::Texture> texture(Texture texture, gpu::TextureKind kind) const;

    Host& host_;
    bool left_handed_;
    HandlePool<Texture, gpu::Owned<gpu::Texture>> textures_;
};

}  // namespace bulti::fx
