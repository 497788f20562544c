// Apart from window.cpp, because a window system's headers define common words as macros.
#include "viewer/gui/window.h"

#ifdef _WIN32
#define GLFW_EXPOSE_NATIVE_WIN32
#else
#define GLFW_EXPOSE_NATIVE_X11
#endif
#include <GLFW/glfw3.h>
#include <GLFW/glfw3native.h>

namespace bulti::viewer {

gpu::NativeWindow Window::native() const {
#ifdef _WIN32
    return {gpu::WindowSystem::Win32, GetModuleHandleW(nullptr),
            reinterpret_cast<std::uintptr_t>(glfwGetWin32Window(window_))};
#else
    return {gpu::WindowSystem::Xlib, glfwGetX11Display(), glfwGetX11Window(window_)};
#endif
}

}  // namespace bulti::viewer
