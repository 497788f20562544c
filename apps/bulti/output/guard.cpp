#include "output/guard.h"

#include "effects/pack/pack.h"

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

Result<void> check_pack_output(const io::Path& output) {
    constexpr std::string_view kPackStart(effects::kPackMagic.data(), effects::kPackMagic.size());
    BULTI_TRY(io::check_writable(output));
    BULTI_TRY_ASSIGN(const std::string start, io::read_file_start(output, kPackStart.size()));
    if (start.empty() || start == kPackStart) {
        return {};
    }
    return fail(Code::CannotWrite, "this would replace a file that is not an effect pack",
                "name another output, such as fire.bfx, or remove this file first",
                {io::utf8_from_path(output)});
}

}  // namespace bulti::tool
