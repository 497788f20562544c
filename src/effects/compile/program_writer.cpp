#include "effects/compile/program_writer.h"

#include "core/hash.h"

#include <algorithm>
#include <bit>

namespace bulti::effects {
namespace {

static_assert(sizeof(hlsl::ProgramHeader) == hlsl::kTimingRow * sizeof(glm::uvec4));

/// Two keys at one point of life become a ramp this short, which ends at that point.
constexpr float kShortestRamp = 1e-6F;

/// The first of a block of streams that is the value's own, with room for any expression's draws.
std::uint32_t own_streams(std::string_view name) {
    constexpr std::uint32_t kBlock = 1024;
    static_assert(kBlock > kMaxExpressionLength / std::string_view("random").size());
    return static_cast<std::uint32_t>(stable_hash(name) | 1U) * kBlock;
}

/// The commonest values share rows, so that one hash serves four of them.
std::uint32_t range_stream(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, std::uint32_t>, 5> kShared{{
        {"size", hlsl::kRandomSize},
        {"color", hlsl::kRandomColor},
        {"rotation", hlsl::kRandomRotation},
        {"speed_scale", hlsl::kRandomSpeedScale},
        {"speed", hlsl::kRandomSpeed},
    }};
    const auto shared =
        std::ranges::find(kShared, name, &std::pair<std::string_view, std::uint32_t>::first);
    return shared != kShared.end() ? shared->second : own_streams(name);
}

glm::vec4 widened(float number) {
    return {number, 0.0F, 0.0F, 0.0F};
}

glm::vec4 widened(const glm::vec3& vector) {
    return {vector, 0.0F};
}

glm::vec4 widened(const glm::vec4& color) {
    return color;
}

}  // namespace

std::uint32_t AssetList::add(Asset asset) {
    const auto [entry, is_new] =
        indices_.emplace(asset.key, static_cast<std::uint32_t>(assets_.size()));
    if (is_new) {
        assets_.push_back(std::move(asset));
    }
    return entry->second;
}

template <typename Value>
void Module::set(std::uint32_t first, std::string_view name, const Varying<Value>& value) {
    constexpr std::uint32_t kWidth = std::is_same_v<Value, float>       ? 1
                                     : std::is_same_v<Value, glm::vec3> ? 3
                                                                        : 4;
    if (value.expression) {
        const std::vector<Instruction> code =
            compile_expression(*value.expression, first, own_streams(name));
        instructions_.insert(instructions_.end(), code.begin(), code.end());
        return;
    }
    for (std::uint32_t part = 0; part < kWidth; ++part) {
        constants_.at(first + part) = widened(value.first())[static_cast<int>(part)];
    }
    for (std::size_t index = 0; index < value.keys.size(); ++index) {
        const auto& [life, range] = value.keys[index];
        const bool is_range = range.low != range.high;
        if (index == 0 && !is_range) {
            continue;
        }
        const float ramp =
            std::max(life - value.keys[index == 0 ? 0 : index - 1].life, kShortestRamp);
        const std::uint32_t kind = first | kWidth << hlsl::kKeyWidthShift |
                                   (is_range ? hlsl::kKeyIsRange : 0) |
                                   (index == 0 ? hlsl::kKeyIsFirst : 0);
        keys_.emplace_back(kind, range_stream(name), std::bit_cast<std::uint32_t>(life - ramp),
                           std::bit_cast<std::uint32_t>(1.0F / ramp));
        keys_.push_back(glm::floatBitsToUint(widened(range.low)));
        keys_.push_back(glm::floatBitsToUint(widened(range.high - range.low)));
    }
}

template void Module::set(std::uint32_t, std::string_view, const Varying<float>&);
template void Module::set(std::uint32_t, std::string_view, const Varying<glm::vec3>&);
template void Module::set(std::uint32_t, std::string_view, const Varying<glm::vec4>&);

ProgramWriter::ProgramWriter(const EmitterSource& emitter_source) : source(emitter_source) {
    constexpr std::uint32_t kLoopsOfTheKernels = 32;
    program_.rows.resize(hlsl::kFixedProgramRows, glm::uvec4(0));
    program_.loop_turns = kLoopsOfTheKernels;
    timing.x = static_cast<float>(source.effect.tick_rate);
    enable(hlsl::kProgramLocalSpace, source.emitter.space == Space::Local);

    const AttributeRows& rows = source.plan.attribute_rows;
    enable(hlsl::kProgramStoresLastStep, rows[hlsl::kAttributeLastStep] != 0);
    enable(hlsl::kProgramStoresBirthValues, rows[hlsl::kAttributeBirthValues] != 0);
    enable(hlsl::kProgramStoresTurn, rows[hlsl::kAttributeTurn] != 0);
    enable(hlsl::kProgramStoresHeading, rows[hlsl::kAttributeHeading] != 0);
    for (std::uint32_t attribute = 0; attribute < rows.size(); ++attribute) {
        header.attribute_offsets[static_cast<int>(attribute / 4)] |= rows_before(rows, attribute)
                                                                     << (attribute % 4 * 8);
    }
}

Module ProgramWriter::begin_module(bool needs_origin) const {
    const EmitterDesc& emitter = source.emitter;
    Module module;
    // A constant position is the schedule's path instead.
    if ((needs_origin || emitter.space == Space::Local) && emitter.path.empty() &&
        !emitter.position.is_constant()) {
        module.set(hlsl::kOffset, "offset", emitter.position);
    }
    return module;
}

void ProgramWriter::write(const ModuleKind& kind, std::uint32_t address, const Module& module,
                          std::uint32_t evaluations) {
    constexpr std::size_t kTurnsOfNoise = 10;
    std::vector<glm::uvec4>& rows = program_.rows;
    const std::size_t keys = module.keys_.size() / hlsl::kRowsPerKey;
    rows.at(address) = glm::uvec4(rows.size(), keys, module.instructions_.size(), module.type);
    std::memcpy(static_cast<void*>(&rows.at(address + 1)), module.constants_.data(),
                kind.rows * sizeof(glm::uvec4));
    rows.insert(rows.end(), module.keys_.begin(), module.keys_.end());
    std::size_t turns = keys + 2;
    for (const Instruction& instruction : module.instructions_) {
        rows.push_back(instruction.encoded());
        registers_ = std::max(registers_, instruction.result + 1);
        turns += instruction.operation == Operation::Noise ? kTurnsOfNoise : 2;
    }
    enable(kind.feature, !module.instructions_.empty());
    count_loop_turns(turns * evaluations);
    modules_.push_back({kind.name, address});
}

std::uint32_t ProgramWriter::add_rows(std::size_t count) {
    program_.rows.resize(program_.rows.size() + count, glm::uvec4(0));
    return static_cast<std::uint32_t>(program_.rows.size() - count);
}

void ProgramWriter::set_grid(std::uint32_t address, const glm::uvec3& size, std::uint32_t asset) {
    program_.rows.at(address) = {size, 0};
    program_.assets.push_back({address, asset});
}

Program ProgramWriter::finish() {
    set_rows(0, header);
    set_rows(hlsl::kTimingRow, timing);
    set_rows(hlsl::kLookRow, look);
    return std::move(program_);
}

}  // namespace bulti::effects
