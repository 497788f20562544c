// All that decides what a picture shows. Each picture is stamped with it, so that --skip-existing
// can tell the frames of this run from those of another.
#pragma once

#include "io/files.h"
#include "renderer/renderer.h"
#include "scene/scene_desc.h"

namespace bulti::tool {

class Recipe {
public:
    /// `shutter` is the seconds of motion blur.
    Recipe(const SceneDesc& scene, const renderer::RenderOptions& drawing, double shutter);

    /// Such as "size=64x32 seed=1 ... time=0.5", for the picture of `time`.
    [[nodiscard]] std::string stamp(effects::Flicks time) const;

    /// Fails, and names the first difference, unless `file` has the stamp for `time`.
    [[nodiscard]] Result<void> check(const io::Path& file, effects::Flicks time) const;

private:
    std::string settings_;  ///< The stamp without its time.
};

}  // namespace bulti::tool
