#include "viewer/viewer.h"

#include "gpu/shader_cache.h"
#include "viewer/gui/gui_renderer.h"
#include "viewer/gui/interface.h"
#include "viewer/gui/window.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::viewer {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

constexpr Seconds kPollInterval{0.1};
/// A layout takes a few frames to follow a change.
constexpr int kFramesAfterChange = 3;
/// While all is still, for a text cursor, and for a window that has been uncovered.
constexpr Seconds kIdleRedraw{0.5};

class Viewer {
public:
    Viewer(Workspace& workspace, const ViewerOptions& options, Window& window,
           gpu::SwapChain& swap_chain, GuiRenderer& gui, Stage& stage)
        : workspace_(workspace),
          options_(options),
          window_(window),
          swap_chain_(swap_chain),
          gui_(gui),
          stage_(stage) {}

    Result<void> run() {
        while (workspace_.leaving != Leaving::Yes) {
            window_.wait(is_busy() && window_.pixels().x > 0 ? 0.0 : kPollInterval.count());
            if (window_.take_close_request()) {
                workspace_.leaving = Leaving::Asking;
                frames_due_ = kFramesAfterChange;
            }
            follow_files();
            if (window_.input().has_events() || window_.pixels() != pixels_) {
                pixels_ = window_.pixels();
                frames_due_ = kFramesAfterChange;
            }
            if (pixels_.x == 0 || pixels_.y == 0) {
                (void)window_.input().begin_frame();
                workspace_.settle();
            } else if (is_busy() || Clock::now() - last_frame_ > kIdleRedraw) {
                BULTI_TRY(frame());
            }
        }
        return {};
    }

private:
    [[nodiscard]] bool is_busy() const {
        return frames_due_ > 0 || !stage_.at_rest() ||
               (workspace_.timeline.playing() && stage_.has_scene());
    }

    void follow_files() {
        Document& document = workspace_.document;
        if (Clock::now() - last_poll_ >= kPollInterval) {
            last_poll_ = Clock::now();
            document.poll();
        }
        if (std::exchange(revision_, document.revision()) == document.revision()) {
            return;
        }
        frames_due_ = kFramesAfterChange;
        if (document.faults().empty()) {
            SceneDesc scene = document.draft()->file.scene;
            options_.adjust(scene);
            stage_.offer(std::move(scene));
        }
    }

    Result<void> follow_scale() {
        const float density = window_.density();
        const float wanted = options_.scale.value_or(window_.content_scale() / density);
        const glm::vec2 scale(std::clamp(wanted, kLeastScale, kGreatestScale), density);
        if (std::exchange(scale_, scale) == scale) {
            return {};
        }
        apply_theme(scale.x, density);
        return gui_.load_fonts();
    }

    [[nodiscard]] std::string title() const {
        const Document& document = workspace_.document;
        const bool broken = !document.faults().empty() || !stage_.faults().empty();
        return fmt::format("{}{}{}{} - Bulti", io::utf8_from_path(document.path().filename()),
                           document.modified() ? "*" : "", broken ? " (error)" : "",
                           document.in_conflict() ? " (changed on disk)" : "");
    }

    Result<void> frame() {
        const Clock::time_point now = Clock::now();
        const Seconds elapsed = now - std::exchange(last_frame_, now);
        if (stage_.has_scene() && stage_.caught_up()) {
            workspace_.timeline.advance(elapsed.count(), stage_.ended());
        }
        BULTI_TRY(follow_scale());
        const std::span<const KeyPress> keys = window_.input().begin_frame();
        ImGui::NewFrame();
        interface_.show(workspace_, stage_, keys);
        ImGui::Render();
        workspace_.settle();
        if (!ImGui::IsAnyItemActive()) {
            workspace_.document.end_gesture();
        }
        follow_files();
        frames_due_ = std::max(frames_due_ - 1, 0);

        const Stage::Presenter present = [this](gpu::CommandList& commands,
                                                gpu::Texture picture) -> Result<void> {
            BULTI_TRY_ASSIGN(const gpu::Texture target, swap_chain_.acquire(pixels_));
            if (target) {
                gui_.draw(commands, target, picture);
            }
            return {};
        };
        // Typing and clicks that have queued up do not each wait for a slow scene.
        BULTI_TRY(window_.input().has_events()
                      ? stage_.repeat_frame(present)
                      : stage_.frame(workspace_.timeline.time(), workspace_.shot, present));
        window_.set_title(title());
        return {};
    }

    Workspace& workspace_;
    const ViewerOptions& options_;
    Window& window_;
    gpu::SwapChain& swap_chain_;
    GuiRenderer& gui_;
    Stage& stage_;
    Interface interface_;

    std::uint64_t revision_ = 0;  ///< Of the document, when it was last looked at.
    glm::uvec2 pixels_{0};
    glm::vec2 scale_{0.0F};  ///< And density.
    int frames_due_ = kFramesAfterChange;
    Clock::time_point last_frame_ = Clock::now();
    Clock::time_point last_poll_ = Clock::now();
};

}  // namespace

Result<void> run_viewer(Workspace& workspace, const ViewerOptions& options) {
    gpu::ContextOptions wanted = options.device;
    wanted.timings = true;
    wanted.presents = true;
    BULTI_TRY_ASSIGN(const std::unique_ptr<Window> window, Window::open(options.size));
    BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::Context> context, gpu::open_context(wanted));
    BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::ShaderProvider> shaders,
                     gpu::make_storing_compiler(wanted.api, wanted.pipeline_store));
    BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::SwapChain> swap_chain,
                     context->create_swap_chain(window->native()));
    swap_chain->set_vsync(options.vsync);
    BULTI_TRY_ASSIGN(GuiRenderer gui,
                     GuiRenderer::create(context->device(), *shaders, swap_chain->format()));
    Stage stage(*context, *shaders);
    return Viewer(workspace, options, *window, *swap_chain, gui, stage).run();
}

}  // namespace bulti::viewer
