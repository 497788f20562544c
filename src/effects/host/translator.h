// Checks what a host passes in, and turns it into the library's own terms: a right-handed
// world with +Y up, whatever the host's is.
#pragma once

#include "effects/draw/view.h"
#include "effects/host/host.h"
#include "effects/runtime/flicks.h"
#include "effects/simulate/types.h"

namespace bulti::fx {

class Translator {
public:
    Translator(Host& host, const Options& options);

    /// For the shaders that write what the host reads.
    [[nodiscard]] std::uint32_t host_axes() const { return host_axes_; }

    [[nodiscard]] Result<Texture> wrap(const TextureInfo& texture);
    [[nodiscard]] Result<void> release(Texture texture);

    /// `colors` is how many colour targets its pass must have, if it will be drawn.
    [[nodiscard]] Result<effects::View> view(const View& view,
                                             std::optional<std::size_t> colors) const;
    [[nodiscard]] Result<gpu::TargetLayout> targets(const Targets& targets,
                                                    std::size_t colors) const;
    [[nodiscard]] Result<glm::mat4> placement(const Matrix& world_from_effect) const;
    [[nodiscard]] static Result<effects::Flicks> time(double seconds);
    [[nodiscard]] Result<hlsl::Collider> collider(const Collider& collider) const;

private:
    [[nodiscard]] Result<gpu::Format> format(std::uint32_t native) const;
    [[nodiscard]] Result<effects::ViewLighting> lighting(const Lighting& lighting) const;
    /// The empty handle gives the null texture.
    [[nodiscard]] Result<gpu::Texture> texture(Texture texture, gpu::TextureKind kind) const;

    Host& host_;
    bool left_handed_;
    std::uint32_t host_axes_;
    glm::mat4 host_from_world_;
    glm::mat4 world_from_host_;
    HandlePool<Texture, gpu::Owned<gpu::Texture>> textures_;
};

}  // namespace bulti::fx
