#include "core/assert.h"

#include <fmt/format.h>

#include <cstdio>
#include <cstdlib>

namespace bulti {

void assertion_failed(std::string_view message, const char* file, int line) {
    fmt::print(stderr, "{}:{}: bug in Bulti: {}\n", file, line, message);
    std::abort();
}

}  // namespace bulti
