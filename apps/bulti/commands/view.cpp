// bulti view: the scene in a window, which follows its files and can edit it.
#include "cli/console.h"
#include "commands/commands.h"
#include "io/scene_file.h"
#include "session/playback.h"
#include "viewer/viewer.h"

#include <algorithm>
#include <atomic>

namespace bulti::tool {
namespace {

struct ViewJob {
    SceneChoice scene;
    DeviceChoice device;
    renderer::RenderOptions drawing;
    std::optional<double> time;
    std::optional<float> scale;
    bool no_vsync = false;
};

Result<void> open_window([[maybe_unused]] viewer::Workspace& workspace,
                         [[maybe_unused]] const viewer::ViewerOptions& options) {
#ifdef BULTI_HAS_VIEWER
    return viewer::run_viewer(workspace, options);
#else
    return fail(Code::NoDevice, "this build of Bulti has no window: it lacks GLFW and Dear ImGui",
                viewer::kWithoutWindowHint);
#endif
}

/// A lost device closes the window with no chance to ask.
void rescue_edits(const viewer::Document& document) {
    if (const std::optional<io::Path> copy = document.save_copy()) {
        write_message(fmt::format("your unsaved edits are in {}\n", io::utf8_from_path(*copy)));
    }
}

Result<void> run(const ViewJob& job) {
    viewer::Workspace workspace;
    BULTI_TRY_ASSIGN(workspace.document,
                     viewer::Document::open(io::path_from_utf8(job.scene.file)));
    // The size is that of the window.
    const SceneChoice choice{.seed = job.scene.seed, .properties = job.scene.properties};
    if (workspace.document.faults().empty()) {
        SceneDesc scene = workspace.document.draft()->file.scene;
        scene.notes.clear();
        BULTI_TRY(apply_choice(scene, choice));
        write_notes(scene.notes);
    }
    // An edit may take a property away, which must not close the window.
    const auto adjust = [&choice, said = std::string()](SceneDesc& scene) mutable {
        const Result<void> applied = apply_choice(scene, choice);
        const std::string fault = applied ? std::string() : to_string(applied.error());
        if (std::exchange(said, fault) != fault) {
            write_message(fault);
        }
    };
    workspace.shot.drawing = job.drawing;
    workspace.selection = {"emitter", std::size_t{0}};
    if (job.time) {
        workspace.timeline.pause();
        workspace.timeline.seek(effects::flicks_from_seconds(*job.time));
    }
    std::atomic<std::uint32_t> complaints = 0;
    viewer::ViewerOptions options{.device = context_options(job.device, complaints),
                                  .adjust = adjust,
                                  .size = job.scene.size,
                                  .scale = job.scale,
                                  .vsync = !job.no_vsync};
    const Result<void> shown = open_window(workspace, options);
    if (!shown) {
        rescue_edits(workspace.document);
    }
    BULTI_TRY(shown);
    return check_complaints(complaints);
}

}  // namespace

Command view_command() {
    const auto job = std::make_shared<ViewJob>();
    Command command{.name = "view",
                    .summary = "Play and edit a scene in a window, which follows its files",
                    .details = "Space plays and pauses, and H hides the panels. Drag to orbit.",
                    .examples = {"bulti view fire.toml", "bulti view fire.toml --time 2.5"},
                    .run = [job] { return run(*job); }};
    add_number(command, {"--time", "T", "Start paused, so many seconds in"}, job->time, 0.0,
               io::kMaxTime);
    add_number(command, {"--scale", "N", "Enlarges the panels (default: as the display asks)"},
               job->scale, viewer::kLeastScale, viewer::kGreatestScale);
    add_flag(command, "--no-vsync", "Do not wait for the display", job->no_vsync);
    add_drawing(command, job->scene, job->drawing);
    std::ranges::find(command.options, "--size", &Option::name)->help =
        "Of the window (default: most of the screen)";
    add_playback(command, job->scene, job->device);
    return command;
}

}  // namespace bulti::tool
