#include "support/allocations.h"

#include <cstdlib>
#include <new>

namespace {

thread_local std::size_t allocations = 0;

}  // namespace

// If either were inlined, GCC would take the pair for a mismatch.
#ifdef __GNUC__
#define BULTI_OUT_OF_LINE [[gnu::noinline]]
#else
#define BULTI_OUT_OF_LINE
#endif

BULTI_OUT_OF_LINE void* operator new(std::size_t size) {
    ++allocations;
    if (void* memory = std::malloc(size > 0 ? size : 1)) {
        return memory;
    }
    throw std::bad_alloc();
}

// A sanitizer's own version of this would not go through the one above.
void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
    ++allocations;
    return std::malloc(size > 0 ? size : 1);
}

BULTI_OUT_OF_LINE void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t) noexcept {
    operator delete(memory);
}

std::size_t bulti::testing::allocations_on_this_thread() {
    return allocations;
}
