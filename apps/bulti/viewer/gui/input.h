// The keyboard and the mouse, from GLFW to Dear ImGui.
#pragma once

#include <deque>
#include <span>
#include <vector>

struct GLFWwindow;

namespace bulti::viewer {

struct KeyPress {
    int key = 0;  ///< GLFW's number. For a letter, that of the letter on the key.
    bool control = false;
    bool shift = false;
    bool repeated = false;
};

/// Keeps events in order, and hands them on no faster than an immediate-mode interface can tell
/// them apart. So a slow frame loses no click and no key.
class Input {
public:
    /// Dear ImGui's context must exist, and outlive this.
    explicit Input(GLFWwindow* window);
    ~Input();
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;

    [[nodiscard]] bool has_events() const { return !events_.empty(); }

    /// Comes before ImGui::NewFrame(). Returns the keys that go down in this frame.
    std::span<const KeyPress> begin_frame();

private:
    /// Dear ImGui takes this long to lay out a new panel or move the focus. What is typed or
    /// clicked meanwhile would be lost, so it waits.
    static constexpr int kFramesToSettle = 3;

    enum class Kind : unsigned char { Move, Wheel, Button, Key, Character };

    struct Event {
        Kind kind = Kind::Move;
        int code = 0;
        int action = 0;
        int modifiers = 0;
        double x = 0.0;
        double y = 0.0;
    };

    static void post(GLFWwindow* window, const Event& event);
    /// Whether a frame can hold nothing after it.
    static bool ends_frame(const Event& event);
    void deliver(const Event& event);

    GLFWwindow* window_;
    std::deque<Event> events_;
    int rest_ = kFramesToSettle;
    std::vector<KeyPress> presses_;
    // As of the last event delivered.
    Event pointer_{.x = -1.0, .y = -1.0};
    unsigned buttons_ = 0;
};

}  // namespace bulti::viewer
