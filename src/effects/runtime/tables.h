// What the CPU tells the kernels of one pass, as rows of one buffer; runtime/work.hlsli reads it.
#pragma once

#include "effects/runtime/types.h"
#include "gpu/command_list.h"
#include "gpu/device.h"

#include <cstring>
#include <new>
#include <vector>

namespace bulti::effects {

/// It keeps its memory from frame to frame.
class Tables {
public:
    /// Returns the first row of the copy.
    template <typename Rows>
    std::uint32_t add(const Rows& rows) {
        return add_all(std::span<const Rows>(&rows, 1));
    }

    template <typename Rows>
    std::uint32_t add_all(std::span<const Rows> items) {
        const std::uint32_t first = make_room<Rows>(items.size());
        if (!items.empty()) {
            std::memcpy(static_cast<void*>(&rows_[first]), items.data(), items.size_bytes());
        }
        return first;
    }

    /// Adds rows to be filled where they are, before any more are added. A copy of a struct that
    /// has just been filled would wait for each of its words.
    template <typename Rows>
    [[nodiscard]] Rows& append(const Rows& start = {}) {
        const std::uint32_t first = make_room<Rows>(1);
        return *new (&rows_[first]) Rows(start);
    }

    /// Over rows that have been added.
    template <typename Rows>
    void set(std::uint32_t first, const Rows& rows) {
        std::memcpy(static_cast<void*>(&rows_[first]), &rows, sizeof(rows));
    }

    template <typename Rows>
    [[nodiscard]] Rows get(std::uint32_t first) const {
        Rows rows{};
        std::memcpy(static_cast<void*>(&rows), &rows_[first], sizeof(rows));
        return rows;
    }

    [[nodiscard]] glm::uvec4& operator[](std::uint32_t row) { return rows_[row]; }
    [[nodiscard]] std::uint32_t size() const { return size_; }
    /// Keeps the first `rows`.
    void truncate(std::uint32_t rows = 0) { size_ = rows; }

    [[nodiscard]] gpu::BufferView stage(gpu::CommandList& commands) const {
        return commands.stage_array(std::span(rows_).first(size_));
    }

private:
    template <typename Rows>
    std::uint32_t make_room(std::size_t count) {
        static_assert(sizeof(Rows) % sizeof(glm::uvec4) == 0);
        const std::uint32_t first = size_;
        size_ += static_cast<std::uint32_t>(count * sizeof(Rows) / sizeof(glm::uvec4));
        if (size_ > rows_.size()) {
            rows_.resize(2 * std::size_t{size_});
        }
        return first;
    }

    std::vector<glm::uvec4> rows_;
    std::uint32_t size_ = 0;
};

/// A table of blocks that has been written.
struct WorkTable {
    hlsl::WorkConstants constants{};
    std::uint32_t units = 0;
};

/// The jobs of one dispatch or draw.
class WorkList {
public:
    struct Job {
        std::uint32_t subject = 0;
        std::uint32_t detail = 0;
        std::uint32_t units = 0;       ///< It gets at least this many.
        std::uint32_t first_unit = 0;  ///< Set by write().
    };

    void add(std::uint32_t subject, std::uint32_t detail, std::uint32_t units) {
        Job& job = jobs_.emplace_back();
        job.subject = subject;
        job.detail = detail;
        job.units = units;
        units_ += units;
        all_units_ |= units;
    }

    void clear() {
        jobs_.clear();
        units_ = 0;
        all_units_ = 0;
    }

    [[nodiscard]] std::span<const Job> jobs() const { return jobs_; }

    /// Cuts the jobs into blocks. They are as large as leaves few units idle, so the table's size
    /// follows the number of jobs and not their work.
    [[nodiscard]] WorkTable write(Tables& tables);

private:
    std::vector<Job> jobs_;
    std::uint64_t units_ = 0;
    std::uint32_t all_units_ = 0;  ///< The bits that any job's number of units has.
};

/// How many threads share out a job. It changes how fast a kernel runs, and never what it does.
class ThreadPolicy {
public:
    explicit ThreadPolicy(const gpu::DeviceInfo& device)
        : is_software_(device.type == gpu::DeviceType::Software) {}

    /// `loop_turns` is how many turns of loops one slot can take.
    [[nodiscard]] std::uint32_t slots_per_thread(std::uint32_t slots,
                                                 std::uint32_t loop_turns) const {
        // A software device has few threads, and they are dear to start. A GPU wants many, until it
        // is full.
        constexpr std::uint32_t kThreadsToFillACpu = 2048;
        constexpr std::uint32_t kThreadsToFillAGpu = 65'536;
        return is_software_ ? std::min(std::clamp(slots / kThreadsToFillACpu, 16U, 128U),
                                       most_slots(loop_turns))
                            : std::clamp(slots / kThreadsToFillAGpu, 1U, 8U);
    }

    /// A multiple of hlsl::kSlotStep, as slots_of() in HLSL needs.
    [[nodiscard]] std::uint32_t threads_for(std::uint32_t slots,
                                            std::uint32_t loop_turns = 1) const {
        return divide_rounding_up(std::max(slots, 1U),
                                  slots_per_thread(slots, loop_turns) * hlsl::kSlotStep) *
               hlsl::kSlotStep;
    }

    /// For a job whose count only the GPU knows: about `expected`, and at most `bound`.
    [[nodiscard]] std::uint32_t threads_for_likely(std::uint32_t expected, std::uint32_t bound,
                                                   std::uint32_t loop_turns) const {
        constexpr std::uint32_t kLargestOvershoot = 8;
        const std::uint32_t likely = std::max(std::min(bound, expected), bound / kLargestOvershoot);
        const std::uint32_t least =
            is_software_ ? divide_rounding_up(bound, most_slots(loop_turns)) : 0;
        return std::max(threads_for(likely, loop_turns), round_up(least, hlsl::kSlotStep));
    }

private:
    /// lavapipe ends a thread's loops after 65,535 turns in all.
    [[nodiscard]] static std::uint32_t most_slots(std::uint32_t loop_turns) {
        constexpr std::uint32_t kMostTurns = 60'000;
        return std::max(kMostTurns / std::max(loop_turns, 1U), 1U);
    }

    bool is_software_;
};

}  // namespace bulti::effects
