// bulti bake: an effect as a sheet of frames, with a description of it.
#include "bake/description.h"
#include "bake/studio.h"
#include "cli/console.h"
#include "commands/commands.h"
#include "io/assets/image_file.h"
#include "io/file_set.h"
#include "io/generated_scene.h"
#include "io/scene_file.h"
#include "output/guard.h"
#include "output/interruption.h"

#include <algorithm>
#include <bit>

namespace bulti::tool {
namespace {

struct BakeJob {
    SceneChoice scene;
    DeviceChoice device;
    renderer::RenderOptions drawing{.output = Output::Linear};
    std::string output;
    std::optional<glm::uvec2> grid;
    std::optional<glm::uvec2> frame_size;
    ScheduleChoice schedule;
    std::optional<AlphaMode> alpha;
    float intensity = 1.0F;
    bool keep_camera = false;
    std::string motion;
    std::string effect;

    [[nodiscard]] io::Path sheet_file() const { return io::path_from_utf8(output); }
    [[nodiscard]] io::Path json_file() const { return sheet_file().replace_extension(".json"); }
    [[nodiscard]] bool is_exr() const { return io::lower_case_extension(sheet_file()) == ".exr"; }
};

SheetLayout layout_of(const BakeJob& job) {
    constexpr std::uint32_t kUsualLargestSheet = 4096;
    SheetLayout layout;
    layout.grid = job.grid.value_or(layout.grid);
    const std::uint32_t room =
        std::bit_floor(kUsualLargestSheet / std::max(layout.grid.x, layout.grid.y));
    layout.frame_size = job.frame_size.value_or(glm::min(layout.frame_size, room));
    return layout;
}

void check_bake(const BakeJob& job) {
    if (!job.is_exr() && io::lower_case_extension(job.sheet_file()) != ".png") {
        refuse("--output", "a .png or .exr file", job.output);
    }
    if (!job.motion.empty() && io::lower_case_extension(io::path_from_utf8(job.motion)) != ".png") {
        refuse("--motion", "a .png file", job.motion);
    }
    if (job.is_exr() && job.alpha == AlphaMode::Straight) {
        throw UsageError("an EXR's alpha is premultiplied: for --alpha straight, write a PNG");
    }
    if (job.schedule.loop && job.schedule.start) {
        throw UsageError("--loop excludes --time: a loop has no beginning");
    }
    if (const glm::uvec2 size = layout_of(job).size();
        std::max(size.x, size.y) > io::kMaxImageSize) {
        throw UsageError(fmt::format(
            "--size is that of one frame, so the sheet would be {}x{}; a side can be at most {}",
            size.x, size.y, io::kMaxImageSize));
    }
}

Result<void> check_bake_outputs(const BakeJob& job, const SceneDesc& scene) {
    const auto resolved = [](const io::Path& path) {
        std::error_code ignored;
        return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
    };
    std::vector<io::Path> taken;
    for (const io::Path& output :
         {job.sheet_file(), job.json_file(), io::path_from_utf8(job.motion),
          io::path_from_utf8(job.effect)}) {
        if (output.empty()) {
            continue;
        }
        BULTI_TRY(check_output(output, scene.source_files));
        if (std::ranges::find(taken, resolved(output)) != taken.end()) {
            return fail(Code::CannotWrite, "this would replace another output", "name another file",
                        {io::utf8_from_path(output)});
        }
        taken.push_back(resolved(output));
    }
    const io::Path effect = io::path_from_utf8(job.effect);
    BULTI_TRY_ASSIGN(const std::string old_effect, io::read_file_start(effect, io::kMebibyte));
    // A player with no checksum may be just what this bake writes, which only write_bake() knows.
    if (!is_sheet_effect(old_effect) || io::has_checksum(old_effect)) {
        BULTI_TRY(io::check_scene_replaceable(effect));
    }
    // The user never named this one.
    const Result<std::string> json = io::read_file(job.json_file(), io::kMebibyte);
    if (json ? !is_sheet_json(*json) : json.error()[0].code == Code::OverLimit) {
        return fail(Code::CannotWrite,
                    "the sheet's description would replace this, which is not one",
                    "give the sheet another name", {io::utf8_from_path(job.json_file())});
    }
    return {};
}

/// The scene that plays a sheet brings its own surroundings and its own bloom.
void clear_surroundings(SceneDesc& scene) {
    scene.render.background = glm::vec4(0.0F);
    scene.render.bloom = 0.0F;
    scene.render.overlay = false;
    scene.render.fog.reset();
    scene.sky.reset();
    scene.cameras.resize(std::min<std::size_t>(scene.cameras.size(), 1));
    for (ObjectDesc& object : scene.objects) {
        object.camera.reset();
    }
}

void mention_lost_light(const Image& sheet, const SheetEncoding& encoding) {
    const std::uint32_t needed = needed_intensity(sheet);
    if (encoding.encoding == Encoding::Srgb8 && static_cast<float>(needed) > encoding.intensity) {
        write_message(fmt::format(
            "note: the effect is brighter than a PNG's white; to keep its glow, bake with "
            "--intensity {} or to an .exr\n",
            needed));
    }
}

Result<void> add_image(io::FileSet& files, const io::Path& path, const Image& image,
                       io::ImageFormat format) {
    BULTI_TRY_ASSIGN(const std::string bytes, io::in_file(path, io::encode_image(image, format)));
    return files.add(path, bytes);
}

Result<void> write_bake(const BakeJob& job, BakedSheet baked, const Footage& footage) {
    catch_interruptions();  // Ctrl-C must not come between two of the files.
    io::FileSet files;
    BULTI_TRY(add_image(files, baked.image, encode_sheet(footage.sheet, baked.encoding),
                        job.is_exr() ? io::ImageFormat::Exr : io::ImageFormat::Png));
    if (footage.motion) {
        baked.motion = io::path_from_utf8(job.motion);
        baked.motion_scale = footage.motion->scale;
        BULTI_TRY(add_image(files, *baked.motion, footage.motion->image, io::ImageFormat::Png));
    }
    if (const io::Path effect = io::path_from_utf8(job.effect); !effect.empty()) {
        const std::string player = sheet_effect(baked, effect);
        BULTI_TRY(io::check_scene_replaceable(effect, player));
        BULTI_TRY(files.add(effect, io::with_checksum(player)));
    }
    BULTI_TRY(files.add(job.json_file(), sheet_json(baked, job.json_file())));
    if (interrupted()) {
        return {};
    }
    BULTI_TRY(files.commit());
    mention_lost_light(footage.sheet, baked.encoding);
    return {};
}

Result<void> run(const BakeJob& job) {
    constexpr std::uint32_t kDefaultSamples = 4;
    BULTI_TRY_ASSIGN(SceneDesc scene, load_scene(job.scene));
    BULTI_TRY(check_bake_outputs(job, scene));
    if (job.keep_camera && scene.cameras.empty()) {
        return fail(Code::BadValue, "there is no camera to keep",
                    "add a [[camera]], or leave out --keep-camera", {job.scene.file});
    }
    clear_surroundings(scene);
    if (job.schedule.loop) {
        prepare_for_loop(scene);
    }
    const SheetLayout layout = layout_of(job);
    BULTI_TRY_ASSIGN(const Schedule schedule,
                     io::in_file(io::path_from_utf8(job.scene.file),
                                 plan_schedule(scene, job.schedule, layout.frames())));
    const std::uint32_t samples =
        job.scene.samples.value_or(std::max(scene.render.samples, kDefaultSamples));

    Camera camera = scene.cameras.empty() ? Camera{} : scene.cameras.front();
    Footage footage;
    const auto shoot = [&](Playback& playback) -> Result<void> {
        const Studio studio{playback, schedule, layout};
        if (!job.keep_camera) {
            BULTI_TRY_ASSIGN(camera, frame_effect(studio, camera));
        }
        BULTI_TRY_ASSIGN(footage, film(studio, camera, samples, !job.motion.empty()));
        return {};
    };
    BULTI_TRY(Playback::run(
        scene, {.device = job.device, .drawing = job.drawing, .frames_scene = job.keep_camera},
        shoot));
    if (!job.keep_camera) {
        fade_margins(footage.sheet, layout);
    }
    const SheetEncoding encoding{
        .alpha = job.alpha.value_or(job.is_exr() ? AlphaMode::Premultiplied : AlphaMode::Straight),
        .encoding = job.is_exr() ? Encoding::Float32 : Encoding::Srgb8,
        .intensity = job.intensity,
        .filmic = scene.render.tonemap != Tonemap::None};
    return write_bake(job,
                      {.image = job.sheet_file(),
                       .layout = layout,
                       .encoding = encoding,
                       .schedule = schedule,
                       .camera = camera},
                      footage);
}

}  // namespace

Command bake_command() {
    const auto job = std::make_shared<BakeJob>();
    Command command{
        .name = "bake",
        .summary = "Draw an effect as a flipbook, with transparency",
        .details = "It is framed for you. A .json file beside the sheet says how to play it.",
        .examples = {"bulti bake blast.toml -o blast.png --grid 8x8",
                     "bulti bake fire.toml -o fire.png --grid 8x4 --size 128x256 --loop",
                     "bulti bake smoke.toml -o smoke.png --alpha premultiplied --motion flow.png"},
        .check = [job] { check_bake(*job); },
        .run = [job] { return run(*job); }};
    add_output(command, "The sheet: a .png or .exr file", {"png", "exr"}, job->output);
    add_extent(command, {"--grid", "CxR", "Columns and rows of frames (default: 8x8)"}, job->grid,
               kMaxFlipbookSide, "8x8");
    add_extent(command, {"--size", "WxH", "Of one frame (default: 256x256)"}, job->frame_size,
               io::kMaxImageSize, "256x256");
    add_number(command,
               {"--time", "T", "Of the first frame (default: the start, or once it has settled)"},
               job->schedule.start, 0.0, io::kMaxTime);
    add_number(command,
               {"--duration", "SECONDS", "Of the sheet (default: to the effect's end, or 2)"},
               job->schedule.duration, 0.001, io::kMaxTime);
    add_flag(command, "--loop", "Make the last frame lead into the first", job->schedule.loop);
    add_choice(command, {"--alpha", "NAME", "How a PNG's colour and alpha go together"}, job->alpha,
               {{"straight", AlphaMode::Straight}, {"premultiplied", AlphaMode::Premultiplied}});
    add_number(command,
               {"--intensity", "N", "Store light divided by N, for the player to multiply"},
               job->intensity, 0.01F, kLargestHalf);
    add_text(command,
             {.name = "--motion",
              .value = "OUT",
              .help = "Write motion vectors to this .png",
              .extensions = {"png"}},
             job->motion);
    add_text(command,
             {.name = "--effect",
              .value = "OUT",
              .help = "Write a .toml that plays the sheet",
              .extensions = {"toml"}},
             job->effect);
    add_flag(command, "--keep-camera", "Use the file's camera as it is", job->keep_camera);
    add_samples(command, job->scene, "the file's, and 4 or more");
    add_methods(command, job->drawing);
    add_playback(command, job->scene, job->device);
    return command;
}

}  // namespace bulti::tool
