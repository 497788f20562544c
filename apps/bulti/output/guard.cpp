#include "output/guard.h"

namespace bulti::tool {

Result<void> spare_inputs(const io::Path& output, std::span<const io::Path> inputs) {
    for (const io::Path& input : inputs) {
        if (std::error_code absent; std::filesystem::equivalent(input, output, absent)) {
            return fail(Code::CannotWrite, "this would replace an input", "name another file",
                        {io::utf8_from_path(output)});
        }
    }
    return {};
}

Result<void> check_output(const io::Path& output, std::span<const io::Path> inputs) {
    BULTI_TRY(spare_inputs(output, inputs));
    return io::check_writable(output);
}

}  // namespace bulti::tool
