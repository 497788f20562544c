#include "core/spelling.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <vector>

namespace bulti {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours that turn one word into the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> before_last(to.size() + 1);
    std::vector<std::size_t> last(to.size() + 1);
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (std::size_t i = 1; i <= from.size(); ++i) {
        before_last.swap(last);
        last.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            const std::size_t replaced = last[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
            row[j] = std::min({replaced, last[j] + 1, row[j - 1] + 1});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
                row[j] = std::min(row[j], before_last[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lower;
}

std::string_view nearest(std::string_view word, std::span<const std::string_view> candidates) {
    constexpr std::size_t kComparedBytes = 64;  // The distance is quadratic in the length.
    constexpr std::size_t kShortestPart = 3;
    const std::string typed = lower_case(word.substr(0, kComparedBytes));
    std::string_view best;
    double best_cost = std::numeric_limits<double>::max();
    for (const std::string_view candidate : candidates) {
        const std::string known = lower_case(candidate.substr(0, kComparedBytes));
        auto cost = static_cast<double>(edit_distance(typed, known));
        // One word inside the other ("pos", "start_size") ranks between one slip and two.
        const bool nested =
            typed.find(known) != std::string::npos || known.find(typed) != std::string::npos;
        if (nested && std::min(typed.size(), known.size()) >= kShortestPart) {
            cost = std::min(cost, 1.0 + cost / kComparedBytes);
        }
        if (cost < best_cost) {
            best = candidate;
            best_cost = cost;
        }
    }
    return best;
}

}  // namespace bulti
