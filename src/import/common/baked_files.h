// The files that a conversion makes beside its scene file, and the paths that name them.
#pragma once

#include "core/image.h"
#include "core/math.h"
#include "import/common/conversion.h"

#include <bulti/mesh.h>

namespace bulti::io::importer {

/// Each function returns a TOML string: the path from the scene file. Equal contents share a file.
class BakedFiles {
public:
    /// The files of "fire.toml" go in the folder "fire_files".
    explicit BakedFiles(Path output) : output_(std::move(output)) {}

    [[nodiscard]] std::string existing(const Path& file) const;
    /// An EXR if it holds floats, and else a PNG.
    [[nodiscard]] Result<std::string> image(std::string_view stem, const Image& image);
    [[nodiscard]] std::string mesh(std::string_view stem, const Mesh& mesh);

    std::vector<BakedFile> files;

private:
    std::string add(std::string_view stem, std::string_view extension, std::string bytes);

    Path output_;
};

}  // namespace bulti::io::importer
