#include "io/assets/shader_file.h"

#include "io/encoding.h"
#include "io/text.h"

namespace bulti::io {

Result<std::shared_ptr<const ShaderSource>> read_shader(Assets& assets, const Path& path) {
    const std::string name = utf8_from_path(path);
    BULTI_TRY_ASSIGN(const std::string bytes, assets.bytes(path, kMebibyte));
    const std::string decoded = to_utf8(bytes);
    BULTI_TRY_ASSIGN(const std::string_view text, utf8_text(decoded, name));
    return std::make_shared<const ShaderSource>(ShaderSource{name, std::string(text)});
}

}  // namespace bulti::io
