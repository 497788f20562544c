#include "io/assets/shader_file.h"

#include "io/text.h"

namespace bulti::io {

Result<std::shared_ptr<const ShaderSource>> read_shader(Assets& assets, const Path& path) {
    const std::string name = utf8_from_path(path);
    BULTI_TRY_ASSIGN(const std::string bytes, assets.bytes(path, kMebibyte));
    BULTI_TRY_ASSIGN(std::string text, decode_text(bytes, name));
    return std::make_shared<const ShaderSource>(ShaderSource{name, std::move(text)});
}

}  // namespace bulti::io
