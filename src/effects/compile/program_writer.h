// Writes the rows of an emitter's program; compile/program.h draws their layout.
#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/compile/instructions.h"
#include "effects/plan/effect_plan.h"

#include <unordered_map>

namespace bulti::effects {

/// The assets of one effect, each once.
class AssetList {
public:
    AssetList(AssetBaker& baker, std::vector<Asset>& assets) : baker_(baker), assets_(assets) {}

    [[nodiscard]] AssetBaker& baker() const { return baker_; }
    /// Returns its index.
    [[nodiscard]] std::uint32_t add(Asset asset);
    [[nodiscard]] const Asset& operator[](std::uint32_t index) const { return assets_[index]; }

private:
    AssetBaker& baker_;
    std::vector<Asset>& assets_;
    std::unordered_map<std::uint64_t, std::uint32_t> indices_;
};

struct EmitterSource {
    const EffectDesc& effect;
    const EmitterDesc& emitter;
    const EmitterPlan& plan;
    AssetList& assets;
};

struct ModuleKind {
    std::string_view name;  ///< As EVALUATE in simulate/program.hlsli knows it.
    std::uint32_t rows = 0;
    std::uint32_t feature = 0;
};

#define BULTI_MODULE_KIND(Name)                            \
    ModuleKind {                                           \
        #Name, hlsl::k##Name##Rows, hlsl::k##Name##Feature \
    }

struct WrittenModule {
    std::string_view kind;
    std::uint32_t address = 0;
};

/// The values of one module, on their way into a program.
class Module {
public:
    /// Gives `value` the registers from `first` on. Its name picks its random numbers, so editing
    /// one value leaves the draws of the others alone, and a name must never change.
    template <typename Value>
    void set(std::uint32_t first, std::string_view name, const Varying<Value>& value);
    void set(std::uint32_t at, float number) { constants_.at(at) = number; }

    std::uint32_t type = 0;

private:
    friend class ProgramWriter;

    std::array<float, hlsl::kVariableTime> constants_{};
    std::vector<glm::uvec4> keys_;
    std::vector<Instruction> instructions_;
};

class ProgramWriter {
public:
    explicit ProgramWriter(const EmitterSource& emitter_source);

    /// It has the emitter's offset if it `needs_origin`, or if the emitter is in local space.
    [[nodiscard]] Module begin_module(bool needs_origin = false) const;
    /// `evaluations` is how often one slot can run it in one kernel.
    void write(const ModuleKind& kind, std::uint32_t address, const Module& module,
               std::uint32_t evaluations = 1);

    /// The address of so many new rows.
    [[nodiscard]] std::uint32_t add_rows(std::size_t count);
    template <typename Rows>
    void set_rows(std::uint32_t address, const Rows& rows) {
        static_assert(sizeof(Rows) % sizeof(glm::uvec4) == 0);
        std::memcpy(static_cast<void*>(&program_.rows.at(address)), &rows, sizeof(rows));
    }
    /// A row with the size of a grid, whose last word will be the first of its asset.
    void set_grid(std::uint32_t address, const glm::uvec3& size, std::uint32_t asset);

    void enable(std::uint32_t feature, bool is_used = true) {
        header.features |= is_used ? feature : 0;
    }
    void count_loop_turns(std::size_t turns) {
        program_.loop_turns += static_cast<std::uint32_t>(turns);
    }

    [[nodiscard]] Program finish();
    [[nodiscard]] std::span<const WrittenModule> modules() const { return modules_; }
    [[nodiscard]] std::uint32_t registers() const { return registers_; }

    const EmitterSource& source;
    hlsl::ProgramHeader header{};
    glm::vec4 timing{0.0F};  ///< hlsl::kTimingRow.
    glm::vec4 look{0.0F};    ///< hlsl::kLookRow.

private:
    Program program_;
    std::vector<WrittenModule> modules_;
    std::uint32_t registers_ = hlsl::kFirstTemporary;
};

}  // namespace bulti::effects
