// libFuzzer's entry points: `fuzzer --TARGET CORPUS_FOLDER [LIBFUZZER_FLAG...]`. libFuzzer passes
// over arguments that start with two dashes.
#include "fuzz/targets.h"
#include "support/results.h"

#include <fmt/format.h>

#include <cstdlib>
#include <span>

namespace {

bulti::fuzz::Target& chosen_target() {
    static bulti::fuzz::Target target;
    return target;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter): libFuzzer's own.
extern "C" int LLVMFuzzerInitialize(int* count, char*** words) {
    const std::span<char*> arguments(*words, *count);
    for (const bulti::fuzz::Target& target : bulti::fuzz::all_targets()) {
        if (arguments.size() > 2 && arguments[1] == fmt::format("--{}", target.name)) {
            chosen_target() = target;
        }
    }
    if (chosen_target().feed == nullptr) {
        fmt::print(stderr, "usage: fuzzer --TARGET CORPUS_FOLDER|INPUT_FILE [LIBFUZZER_FLAG...]\n");
        std::_Exit(2);
    }
    if (const bulti::io::Path corpus = arguments[2]; is_directory(corpus)) {
        int index = 0;
        for (const std::string& seed : chosen_target().seeds()) {
            bulti::testing::must(
                bulti::io::write_file(corpus / fmt::format("seed-{}", index++), seed));
        }
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    chosen_target().feed({reinterpret_cast<const char*>(bytes), size});
    return 0;
}
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
