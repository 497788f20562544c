#include "gpu/compiler/binding_rules.h"

#include <fmt/format.h>

namespace bulti::gpu {
namespace {

Failure refuse_resource(std::string_view name, std::string_view fault, std::string hint = {}) {
    return fail(Code::ShaderCompile, fmt::format("'{}' {}", name, fault), std::move(hint));
}

}  // namespace

Failure refuse_binding(std::string_view name, Unbindable reason) {
    switch (reason) {
        case Unbindable::Kind:
            return refuse_resource(name, "is a kind of resource that Bulti cannot bind",
                                   "use a StructuredBuffer, or a 2D, 2D array, cube or 3D texture");
        case Unbindable::WideLoad:
            return refuse_resource(name,
                                   "is read as well as written, which every device allows only for "
                                   "a texture of one float or uint",
                                   "read from another texture or mip, through a t register");
        case Unbindable::Array:
            return refuse_resource(name, "is an array of resources, which Bulti cannot bind",
                                   "use a Texture2DArray, or a register for each");
        case Unbindable::Counter:
            return refuse_resource(name, "is a hidden counter, which Bulti cannot bind",
                                   "count with InterlockedAdd on a RWStructuredBuffer<uint>");
        case Unbindable::LooseGlobal:
            break;
    }
    return fail(Code::ShaderCompile, "a global variable is outside any constant buffer",
                "make it `static const`, or move it into a cbuffer");
}

Result<void> BindingList::add(std::string_view name, const ShaderBinding& binding,
                              std::uint32_t space) {
    const RegisterClass registers = register_class(binding.kind);
    if (binding.slot >= registers.slots || space != 0) {
        return refuse_resource(name,
                               fmt::format("must be in a register from {0}0 to {0}{1}, in space 0",
                                           registers.letter, registers.slots - 1));
    }
    std::optional<Holder>& holder = holders_.at(binding_number(binding));
    if (holder) {
        return refuse_resource(
            name, fmt::format("shares {} with '{}'", register_name(binding), holder->name),
            "give each resource a register() of its own");
    }
    holder = Holder{std::string(name), binding};
    return {};
}

std::vector<ShaderBinding> BindingList::sorted() const {
    std::vector<ShaderBinding> bindings;
    for (const std::optional<Holder>& holder : holders_) {
        if (holder) {
            bindings.push_back(holder->binding);
        }
    }
    return bindings;
}

}  // namespace bulti::gpu
