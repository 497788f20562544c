#include "viewer/gui/window.h"

#include "viewer/viewer.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui.h>

namespace bulti::viewer {
namespace {

Failure no_window(std::string_view problem) {
    const char* cause = nullptr;
    glfwGetError(&cause);
    return fail(Code::NoDevice,
                fmt::format("{} ({})", problem, cause != nullptr ? cause : "no cause given"),
                kWithoutWindowHint);
}

glm::ivec2 usual_window_size() {
    constexpr glm::vec2 kUsual{1500.0F, 900.0F};
    constexpr float kMostOfScreen = 0.9F;
    GLFWmonitor* const monitor = glfwGetPrimaryMonitor();
    if (monitor == nullptr) {
        return kUsual;
    }
    glm::ivec2 screen(0);
    glm::vec2 scale(1.0F);
    glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.x, &screen.y);
    glfwGetMonitorContentScale(monitor, &scale.x, &scale.y);
    return glm::max(glm::min(kUsual * scale, kMostOfScreen * glm::vec2(screen)), kUsual / 4.0F);
}

}  // namespace

Result<std::unique_ptr<Window>> Window::open(std::optional<glm::uvec2> size) {
#if defined(GLFW_PLATFORM_X11) && !defined(_WIN32)
    glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    if (glfwInit() == GLFW_FALSE) {
        return no_window("there is no display to open a window on");
    }
    auto window = std::make_unique<Window>();
    const glm::ivec2 extent = size ? glm::ivec2(*size) : usual_window_size();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Bulti");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "bulti");
    window->window_ = glfwCreateWindow(extent.x, extent.y, "Bulti", nullptr, nullptr);
    if (window->window_ == nullptr) {
        return no_window("the display would not open a window");
    }
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().ConfigDragClickToInputText = true;
    window->input_ = std::make_unique<Input>(window->window_);
    return window;
}

Window::~Window() {
    if (input_) {
        input_.reset();
        ImGui::DestroyContext();
    }
    glfwTerminate();
}

void Window::wait(double seconds) {
    if (seconds > 0.0 && !input_->has_events()) {
        glfwWaitEventsTimeout(seconds);
    } else {
        glfwPollEvents();
    }
}

bool Window::take_close_request() {
    const bool asked = glfwWindowShouldClose(window_) == GLFW_TRUE;
    glfwSetWindowShouldClose(window_, GLFW_FALSE);
    if (asked && pixels().x == 0) {
        glfwRestoreWindow(window_);  // There may be a question to answer.
    }
    return asked;
}

void Window::set_title(const std::string& title) {
    if (title != title_) {
        title_ = title;
        glfwSetWindowTitle(window_, title.c_str());
    }
}

glm::uvec2 Window::pixels() const {
    glm::ivec2 size(0);
    if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_FALSE) {
        glfwGetFramebufferSize(window_, &size.x, &size.y);
    }
    return size;
}

float Window::content_scale() const {
    float scale = 1.0F;
    glfwGetWindowContentScale(window_, &scale, nullptr);
    return scale;
}

float Window::density() const {
    int units = 0;
    int width = 0;
    glfwGetWindowSize(window_, &units, nullptr);
    glfwGetFramebufferSize(window_, &width, nullptr);
    return units > 0 && width > 0 ? static_cast<float>(width) / static_cast<float>(units) : 1.0F;
}

}  // namespace bulti::viewer
