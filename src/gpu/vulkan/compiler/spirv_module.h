// A SPIR-V module as a list of instructions, to look things up in and to edit.
#pragma once

#include "core/result.h"

#include <spirv-tools/libspirv.h>
#include <glslang/SPIRV/spirv.hpp>

#include <optional>
#include <span>

namespace bulti::gpu::vulkan {

constexpr spv_target_env kSpirvTarget = SPV_ENV_VULKAN_1_1;

using Words = std::vector<std::uint32_t>;

struct Instruction {
    spv::Op opcode = spv::OpNop;
    spv::Id type = 0;    ///< 0 if it has none.
    spv::Id result = 0;  ///< Likewise.
    Words operands;      ///< The words after those.
};

class SpirvModule {
public:
    [[nodiscard]] static Result<SpirvModule> parse(const Words& words);
    [[nodiscard]] Words words() const;

    [[nodiscard]] std::span<Instruction> instructions() { return instructions_; }
    /// The instruction whose result is `id`.
    [[nodiscard]] Instruction& definition(spv::Id id);
    /// The type of what a variable holds.
    [[nodiscard]] Instruction& pointee(const Instruction& variable);
    /// Its name in the source, or nothing.
    [[nodiscard]] std::string name(spv::Id id) const;

    /// The operands of a decoration of `id`, or of one of its members, if it has that decoration.
    [[nodiscard]] std::optional<std::span<std::uint32_t>> decoration(
        spv::Id id, spv::Decoration kind, std::optional<std::uint32_t> member = std::nullopt);
    /// The number in such a decoration, or 0 without one.
    [[nodiscard]] std::uint32_t decoration_value(spv::Id id, spv::Decoration kind);
    /// Changes that number, if there is such a decoration.
    void redecorate(spv::Id id, spv::Decoration kind, std::optional<std::uint32_t> member,
                    std::uint32_t value);

    void add_capability(spv::Capability capability);
    void remove_capability(spv::Capability capability);

private:
    Words header_;
    Words added_capabilities_;
    std::vector<Instruction> instructions_;
    std::vector<std::size_t> definitions_;  ///< Indices of instructions, by result id.
    std::vector<std::size_t> decorations_;  ///< Likewise, of all that decorate.
};

}  // namespace bulti::gpu::vulkan
