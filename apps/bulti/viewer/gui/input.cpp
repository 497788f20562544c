#include "viewer/gui/input.h"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <imgui.h>

namespace bulti::viewer {
namespace {

/// GLFW numbers keys by their place on a US keyboard, and Ctrl+Z is wherever the Z is.
int key_by_letter(int key) {
    const char* const name =
        key >= GLFW_KEY_SPACE && key <= GLFW_KEY_GRAVE_ACCENT ? glfwGetKeyName(key, 0) : nullptr;
    const bool is_letter = name != nullptr && name[0] >= 'a' && name[0] <= 'z';
    return is_letter ? GLFW_KEY_A + (name[0] - 'a') : key;
}

}  // namespace

Input::Input(GLFWwindow* window) : window_(window) {
    ImGui_ImplGlfw_InitForOther(window, false);
    glfwSetWindowUserPointer(window, this);
    glfwSetCursorPosCallback(window, [](GLFWwindow* from, double x, double y) {
        post(from, {.kind = Kind::Move, .x = x, .y = y});
    });
    glfwSetCursorEnterCallback(window, [](GLFWwindow* from, int entered) {
        Event event{.kind = Kind::Move};
        glfwGetCursorPos(from, &event.x, &event.y);
        post(from, event);
        ImGui_ImplGlfw_CursorEnterCallback(from, entered);
    });
    glfwSetScrollCallback(window, [](GLFWwindow* from, double x, double y) {
        post(from, {.kind = Kind::Wheel, .x = x, .y = y});
    });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* from, int button, int action, int modifiers) {
        post(from, {Kind::Button, button, action, modifiers});
    });
    glfwSetKeyCallback(window, [](GLFWwindow* from, int key, int, int action, int modifiers) {
        post(from, {Kind::Key, key_by_letter(key), action, modifiers});
    });
    glfwSetCharCallback(window, [](GLFWwindow* from, unsigned character) {
        post(from, {Kind::Character, static_cast<int>(character)});
    });
}

Input::~Input() {
    glfwSetWindowUserPointer(window_, nullptr);
    glfwSetCursorEnterCallback(window_, nullptr);
    ImGui_ImplGlfw_Shutdown();
}

void Input::post(GLFWwindow* window, const Event& event) {
    auto* const self = static_cast<Input*>(glfwGetWindowUserPointer(window));
    if (self != nullptr && (event.action != GLFW_REPEAT || self->events_.empty())) {
        self->events_.push_back(event);
    }
}

bool Input::ends_frame(const Event& event) {
    const bool is_command =
        (event.code >= GLFW_KEY_ESCAPE && event.code < GLFW_KEY_KP_0) ||
        event.code == GLFW_KEY_KP_ENTER ||
        ((event.modifiers & GLFW_MOD_CONTROL) != 0 && event.code < GLFW_KEY_ESCAPE);
    return event.kind == Kind::Button || (event.kind == Kind::Key && is_command);
}

std::span<const KeyPress> Input::begin_frame() {
    presses_.clear();
    const bool rests = rest_ > 0;
    rest_ -= rests ? 1 : 0;
    // Whatever came before a click or a command gets a frame of its own too.
    for (bool first = true; !rests && !events_.empty(); first = false) {
        const Event event = events_.front();
        if (ends_frame(event) && !first) {
            break;
        }
        events_.pop_front();
        deliver(event);
        if (ends_frame(event)) {
            const int takes_effect = event.kind == Kind::Key ? GLFW_PRESS : GLFW_RELEASE;
            rest_ = event.action == takes_effect ? kFramesToSettle : 0;
            break;
        }
    }
    ImGui_ImplGlfw_NewFrame();
#if IMGUI_VERSION_NUM < 18700
    // These versions ask GLFW for the mouse as it is now, which may be several events ahead.
    ImGuiIO& gui = ImGui::GetIO();
    gui.MousePos = {static_cast<float>(pointer_.x), static_cast<float>(pointer_.y)};
    for (int button = 0; button < ImGuiMouseButton_COUNT; ++button) {
        gui.MouseDown[button] = (buttons_ >> button & 1U) != 0;
    }
#endif
    return presses_;
}

void Input::deliver(const Event& event) {
    switch (event.kind) {
        case Kind::Move:
            pointer_ = event;
#if IMGUI_VERSION_NUM >= 18700
            ImGui_ImplGlfw_CursorPosCallback(window_, event.x, event.y);
#endif
            break;
        case Kind::Wheel:
            ImGui_ImplGlfw_ScrollCallback(window_, event.x, event.y);
            break;
        case Kind::Button:
            buttons_ &= ~(1U << event.code);
            buttons_ |= event.action == GLFW_PRESS ? 1U << event.code : 0U;
            ImGui_ImplGlfw_MouseButtonCallback(window_, event.code, event.action, event.modifiers);
            break;
        case Kind::Key:
            if (event.action != GLFW_RELEASE) {
                presses_.push_back({event.code, (event.modifiers & GLFW_MOD_CONTROL) != 0,
                                    (event.modifiers & GLFW_MOD_SHIFT) != 0,
                                    event.action == GLFW_REPEAT});
            }
            ImGui_ImplGlfw_KeyCallback(window_, event.code, 0, event.action, event.modifiers);
            break;
        case Kind::Character:
            ImGui_ImplGlfw_CharCallback(window_, static_cast<unsigned>(event.code));
            break;
    }
}

}  // namespace bulti::viewer
