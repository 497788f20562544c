// What a shader may bind. Both compilers refuse the rest in the same words.
#pragma once

#include "gpu/registers.h"

namespace bulti::gpu {

enum class Unbindable : std::uint8_t {
    Kind,         ///< Such as a typed buffer or a 1D texture.
    WideLoad,     ///< A load from a writable texture of several channels.
    Array,        ///< Of resources.
    LooseGlobal,  ///< A variable that the compiler has put in a constant buffer of its own.
    Counter,      ///< Of an append buffer, or of IncrementCounter().
};

[[nodiscard]] Failure refuse_binding(std::string_view name, Unbindable reason);

/// Gathers a shader's bindings, each in a register of its own that the device layer has.
class BindingList {
public:
    [[nodiscard]] Result<void> add(std::string_view name, const ShaderBinding& binding,
                                   std::uint32_t space);

    /// In the order of binding_number().
    [[nodiscard]] std::vector<ShaderBinding> sorted() const;

private:
    struct Holder {
        std::string name;
        ShaderBinding binding;
    };

    std::array<std::optional<Holder>, kMaxBindings> holders_;
};

}  // namespace bulti::gpu
