// Showing a Context's frames in a window that someone else has opened.
#pragma once

#include "core/math.h"
#include "core/result.h"
#include "gpu/resources.h"

namespace bulti::gpu {

enum class WindowSystem : std::uint8_t { Xlib, Win32 };

struct NativeWindow {
    WindowSystem system = WindowSystem::Xlib;
    void* connection = nullptr;  ///< Display* or HINSTANCE.
    std::uintptr_t window = 0;   ///< Window or HWND.
};

/// It must be destroyed between frames, and before its window and its Context.
class SwapChain {
public:
    virtual ~SwapChain() = default;

    /// Format::Bgra8 or Format::Rgba8, shown as sRGB: shaders write values that are encoded
    /// already. It never changes.
    [[nodiscard]] virtual Format format() const = 0;

    /// With vsync, which is the default, acquire() keeps frames to the display's pace.
    virtual void set_vsync(bool vsync) = 0;

    /// The colour target that this frame's Context::submit() will show. Call it at most once a
    /// frame, after begin_frame(), with the window's size in pixels, and draw every pixel: the
    /// target's contents are undefined, and shaders and copies cannot read it.
    ///
    /// The window system has the last word on the size, so ask Device::describe(). The handle
    /// is null when nothing can be shown, as while the window is minimised.
    [[nodiscard]] virtual Result<Texture> acquire(const glm::uvec2& size) = 0;
};

}  // namespace bulti::gpu
