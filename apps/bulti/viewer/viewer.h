#pragma once

#include "viewer/model/workspace.h"

namespace bulti::viewer {

constexpr float kLeastScale = 0.5F;
constexpr float kGreatestScale = 4.0F;
constexpr const char* kWithoutWindowHint =
    "'bulti render FILE -o OUT.png' draws a picture without one";

struct ViewerOptions {
    gpu::ContextOptions device;
    /// Changes each version of the scene before it plays. The document stays as it is.
    std::function<void(SceneDesc&)> adjust;
    std::optional<glm::uvec2> size;  ///< Of the window.
    std::optional<float> scale;      ///< Of the interface. The display's own, if absent.
    bool vsync = true;
};

/// Shows the workspace in a window, until the user closes it.
[[nodiscard]] Result<void> run_viewer(Workspace& workspace, const ViewerOptions& options);

}  // namespace bulti::viewer
