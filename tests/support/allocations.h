// Counts heap allocations, in a test program that links bulti::allocation_count.
#pragma once

#include <cstddef>

namespace bulti::testing {

/// Calls of operator new so far. A driver's own threads do not count.
std::size_t allocations_on_this_thread();

}  // namespace bulti::testing
