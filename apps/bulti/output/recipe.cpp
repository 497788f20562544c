#include "output/recipe.h"

#include "core/hash.h"
#include "io/assets/image_stamp.h"
#include "io/text.h"
#include "io/toml/toml_text.h"
#include "scene/build_scene.h"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>

namespace bulti::tool {
namespace {

using io::format::Node;

void drop_members(Node& table, std::initializer_list<std::string_view> keys) {
    std::erase_if(table.items, [keys](const Node& member) {
        return std::ranges::find(keys, member.key) != keys.end();
    });
}

/// Without comments and layout. The first file also loses the keys that an option can replace,
/// since the stamp has their values by themselves.
std::string scene_content(std::string bytes, bool is_first) {
    Result<Node> root = io::format::clean_text(bytes).and_then(
        [](const std::string& text) { return io::format::parse_document(text, {}); });
    if (!root) {
        return bytes;
    }
    if (is_first) {
        drop_members(*root, {"seed"});
        const auto render = std::ranges::find(root->items, "render", &Node::key);
        if (render != root->items.end()) {
            drop_members(*render, {"size", "samples", "overlay", "time"});
            if (render->items.empty()) {
                root->items.erase(render);
            }
        }
    }
    return io::format::to_toml(*root);
}

/// By content, so that it is the same on each machine of a farm.
std::uint64_t hash_sources(const std::vector<io::Path>& files) {
    constexpr std::uint64_t kMaxSourceBytes = 4096 * io::kMebibyte;
    std::uint64_t hash = kEmptyHash;
    for (const io::Path& file : files) {
        // The scene has loaded, so a file that cannot be read is one that it does without.
        std::string bytes = io::read_file(file, kMaxSourceBytes).value_or("");
        const bool is_first = &file == &files.front();
        if (is_first || io::lower_case_extension(file) == ".toml") {
            bytes = scene_content(std::move(bytes), is_first);
        }
        hash = stable_hash(bytes, stable_hash(std::to_string(bytes.size()), hash));
    }
    return hash;
}

/// A part of the stamp, with the values that --set has left. Empty if there are no properties.
std::string stamp_of_properties(const SceneDesc& scene) {
    std::string values;
    for (const EffectDesc* const effect : effects_of(scene)) {
        for (const PropertyDesc& property : effect->properties) {
            const glm::vec4& value = property.value;
            values += fmt::format("{},{},{},{};", value.x, value.y, value.z, value.w);
        }
    }
    return values.empty() ? values : fmt::format(" properties={:016x}", stable_hash(values));
}

}  // namespace

Recipe::Recipe(const SceneDesc& scene, const renderer::RenderOptions& drawing, double shutter)
    : settings_(
          fmt::format("size={}x{} seed={} samples={} shutter={} target={} overlay={} scene={:016x}",
                      scene.render.size.x, scene.render.size.y, scene.effect.seed,
                      scene.render.samples, shutter, static_cast<int>(drawing.target),
                      drawing.overlay || scene.render.overlay, hash_sources(scene.source_files)) +
          stamp_of_properties(scene)) {}

std::string Recipe::stamp(effects::Flicks time) const {
    return fmt::format("{} time={}", settings_, effects::seconds_from_flicks(time));
}

Result<void> Recipe::check(const io::Path& file, effects::Flicks time) const {
    BULTI_TRY_ASSIGN(const std::string found, io::read_image_stamp(file));
    const std::string wanted = stamp(time);
    if (found == wanted) {
        return {};
    }
    constexpr std::string_view kRedraw = "leave out --skip-existing to draw every frame again";
    if (found.empty()) {
        return fail(Code::BadValue,
                    "the frame does not say how it was drawn, so it may be of another run",
                    fmt::format("move it away, or {}", kRedraw), {io::utf8_from_path(file)});
    }
    std::string_view found_rest = found;
    std::string_view wanted_rest = wanted;
    std::string_view theirs;
    std::string_view ours;
    while (theirs == ours && !wanted_rest.empty()) {
        theirs = io::take_part(found_rest, " ");
        ours = io::take_part(wanted_rest, " ");
    }
    if (ours.starts_with("scene=")) {
        return fail(Code::BadValue,
                    "the frame is of another scene, or a file has changed since it was drawn",
                    fmt::format("write to another name, or {}", kRedraw),
                    {io::utf8_from_path(file)});
    }
    if (ours.starts_with("properties=")) {
        return fail(Code::BadValue, "the frame was drawn with other values of the properties",
                    fmt::format("give the --set that it was drawn with, or {}", kRedraw),
                    {io::utf8_from_path(file)});
    }
    return fail(Code::BadValue,
                fmt::format("the frame was drawn with {}, and this run has {}",
                            io::printable(theirs), ours),
                fmt::format("give the {} that it was drawn with, or {}",
                            ours.starts_with("time=") ? "--fps" : "options", kRedraw),
                {io::utf8_from_path(file)});
}

}  // namespace bulti::tool
