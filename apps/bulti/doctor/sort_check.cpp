// The radix sort against a stable sort on the CPU.
#include "doctor/checks.h"
#include "doctor/differences.h"
#include "twin/sorting.h"

#include <fmt/format.h>

namespace bulti::doctor {

Result<Finding> check_sort(const Patient& patient) {
    effects::Runtime runtime(patient.context.device(), patient.shaders, {});
    std::size_t compared = 0;
    std::size_t misplaced = 0;
    std::string first_fault;
    for (const std::uint32_t count : {1U, 65U, 5003U, 300007U}) {
        // Under the second mask, most keys are ties.
        for (const std::uint32_t mask : {0xFFFFFFFFU, 0x81000301U}) {
            const twin::SortItems items = twin::random_items(count, mask, count);
            const twin::SortItems expected = twin::sort_on_cpu(items);
            BULTI_TRY_ASSIGN(const twin::SortItems actual,
                             twin::sort_on_device(patient.context, runtime, items));
            compared += count;
            misplaced += count_differences<glm::uvec2>(actual, expected);
            if (misplaced > 0 && first_fault.empty()) {
                first_fault =
                    fmt::format("the first is in the list of {} under mask {:#x}", count, mask);
            }
        }
    }
    return judged({static_cast<double>(misplaced), 0, "keys misplaced"},
                  fmt::format("{} keys", compared), first_fault);
}

}  // namespace bulti::doctor
