// The program's one window, with GLFW and Dear ImGui started for it.
#pragma once

#include "gpu/swap_chain.h"
#include "viewer/gui/input.h"

#include <memory>
#include <optional>
#include <string>

namespace bulti::viewer {

class Window {
public:
    /// Without a `size`, it takes most of the screen.
    [[nodiscard]] static Result<std::unique_ptr<Window>> open(std::optional<glm::uvec2> size);

    Window() = default;
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    [[nodiscard]] gpu::NativeWindow native() const;
    [[nodiscard]] Input& input() { return *input_; }

    /// Takes in events, after waiting so long for one.
    void wait(double seconds);
    /// Whether the user has asked to close it since the last call.
    [[nodiscard]] bool take_close_request();
    void set_title(const std::string& title);

    /// Zero while it is minimised.
    [[nodiscard]] glm::uvec2 pixels() const;
    /// How much larger than usual the user wants things on this display.
    [[nodiscard]] float content_scale() const;
    /// Pixels to one of the window's coordinates.
    [[nodiscard]] float density() const;

private:
    GLFWwindow* window_ = nullptr;
    std::unique_ptr<Input> input_;
    std::string title_;
};

}  // namespace bulti::viewer
