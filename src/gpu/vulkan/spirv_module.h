// A SPIR-V module as a list of instructions, to look things up in and to edit. It needs no library,
// since pipelines are made where no compiler is linked.
#pragma once

#include "gpu/shader.h"
#include "gpu/vulkan/spirv_numbers.h"

#include <optional>
#include <span>
#include <unordered_map>

namespace bulti::gpu::vulkan {

using Words = std::vector<std::uint32_t>;

/// `type` and `result` are split off for types, constants, functions and whatever can give a
/// pointer or an image. Any other instruction has all its words in `operands`.
struct Instruction {
    Op opcode = Op::Undef;
    SpirvId type = 0;    ///< 0 if it has none.
    SpirvId result = 0;  ///< Likewise.
    Words operands;      ///< The words after those.
};

class SpirvModule {
public:
    explicit SpirvModule(std::span<const std::uint32_t> words);
    [[nodiscard]] static SpirvModule of(const Shader& shader);

    [[nodiscard]] Words words() const;
    /// `original` with this module as its bytecode.
    [[nodiscard]] ShaderPointer replace_in(const Shader& original) const;

    [[nodiscard]] std::span<Instruction> instructions() { return instructions_; }
    /// The index of the first instruction with this opcode, or the count if there is none.
    [[nodiscard]] std::size_t find(Op opcode) const;
    /// The instruction whose result is `id`.
    [[nodiscard]] Instruction& definition(SpirvId id);
    /// The type of what a variable holds.
    [[nodiscard]] Instruction& pointee(const Instruction& variable);
    /// Its name in the source, or nothing.
    [[nodiscard]] std::string name(SpirvId id) const;

    /// The operands of a decoration of `id`, or of one of its members, if it has that decoration.
    [[nodiscard]] std::optional<std::span<std::uint32_t>> decoration(
        SpirvId id, std::uint32_t kind, std::optional<std::uint32_t> member = std::nullopt);
    /// The number in such a decoration, or 0 without one.
    [[nodiscard]] std::uint32_t decoration_value(SpirvId id, std::uint32_t kind);
    /// Changes that number, if there is such a decoration.
    void redecorate(SpirvId id, std::uint32_t kind, std::optional<std::uint32_t> member,
                    std::uint32_t value);

    /// It takes effect in words(), so it is safe in a loop over instructions().
    void add_capability(std::uint32_t capability);

    [[nodiscard]] SpirvId new_id();

    // Each of these ends the life of references to instructions.

    void remove_capability(std::uint32_t capability);
    void insert(std::size_t index, Instruction instruction);
    /// Adds a decoration, in the section where those belong.
    void decorate(SpirvId id, std::uint32_t kind, std::uint32_t value);

private:
    void index_instructions();

    Words header_;
    Words added_capabilities_;
    std::vector<Instruction> instructions_;
    std::unordered_map<SpirvId, std::size_t> definitions_;  ///< Indices of instructions, by result.
    std::vector<std::size_t> decorations_;                  ///< Those of all that decorate.
};

}  // namespace bulti::gpu::vulkan
