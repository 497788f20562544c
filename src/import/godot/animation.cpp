#include "import/godot/animation.h"

#include "import/common/expression_text.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::io::importer::godot {
namespace {

constexpr std::size_t kMaxTrackKeys = 10;  ///< For an expression of readable length.

enum class Looping : std::uint8_t { Once, Repeat, PingPong };

/// Godot's one-number easing: above 1 in, below 1 out, negative both, and 0 a hold.
std::string eased(const std::string& clock, const PositionKey& from, double to) {
    const auto gone = [&](double start, double end) {
        const std::string passed = sum_of({clock, text_of(-start)});
        return fmt::format("saturate({})", product_of({passed, text_of(1.0 / (end - start))}));
    };
    const double power = from.transition;
    if (power == 0.0 || to - from.t < 1e-5) {
        return fmt::format("step({}, {})", text_of(to), clock);
    }
    if (power < 0.0) {
        const double middle = 0.5 * (from.t + to);
        return fmt::format("(1 + pow({0}, {2}) - pow(1 - {1}, {2})) / 2", gone(from.t, middle),
                           gone(middle, to), text_of(-power));
    }
    if (power < 1.0) {
        return fmt::format("1 - pow(1 - {}, {})", gone(from.t, to), text_of(1.0 / power));
    }
    return power == 1.0 ? gone(from.t, to)
                        : fmt::format("pow({}, {})", gone(from.t, to), text_of(power));
}

/// From a value track, or the flat list of a position_3d track. Empty if damaged or too long.
std::vector<PositionKey> position_keys(const Value& saved, double length) {
    constexpr std::size_t kStride = 5;
    std::vector<double> flat = saved.numbers;
    const std::vector<double>& times = saved.at("times").numbers;
    const std::vector<double>& transitions = saved.at("transitions").numbers;
    const std::vector<Value>& values = saved.at("values").items;
    for (std::size_t index = 0; index < std::min(times.size(), values.size()); ++index) {
        flat.insert(flat.end(),
                    {times[index], index < transitions.size() ? transitions[index] : 1.0});
        flat.insert(flat.end(), values[index].numbers.begin(), values[index].numbers.end());
    }
    if (flat.size() % kStride != 0 || flat.size() > kStride * kMaxTrackKeys ||
        !std::ranges::all_of(flat, [](double part) { return std::abs(part) <= kLargestNumber; })) {
        return {};
    }
    std::vector<PositionKey> keys;
    for (std::size_t first = 0; first < flat.size(); first += kStride) {
        keys.push_back({flat[first] / length,
                        flat[first + 1],
                        {flat[first + 2], flat[first + 3], flat[first + 4]}});
    }
    return std::ranges::is_sorted(keys, {}, &PositionKey::t) ? keys : std::vector<PositionKey>{};
}

/// In a loop, the last key leads on to the first.
void wrap_round(std::vector<PositionKey>& keys) {
    PositionKey before = keys.back();
    PositionKey after = keys.front();
    if (before.t < 1.0) {
        after.t += 1.0;
        keys.push_back(after);
    }
    if (keys.front().t > 0.0) {
        before.t -= 1.0;
        keys.insert(keys.begin(), before);
    }
}

std::string clock_text(Looping looping, double seconds) {
    const std::string runs = fmt::format("time / {}", text_of(seconds));
    if (looping == Looping::PingPong) {
        return fmt::format("1 - abs(1 - {} % 2)", runs);
    }
    return looping == Looping::Repeat ? fmt::format("fract({})", runs) : runs;
}

/// A player's animations, by the names that it plays them by.
std::map<std::string, const Object*> animations_of(const Node& player, Project& project) {
    std::map<std::string, const Object*> found;
    const auto object_at = [&](const Value& value, const Document* document) {
        return project.resolve({&value, document}).value_or(Resource{}).object;
    };
    const auto add_library = [&](const std::string& name, const Object* library) {
        if (library == nullptr || !library->properties.contains("_data")) {
            return;
        }
        const Property& data = library->properties.at("_data");
        const std::vector<Value>& items = data.value->items;
        for (std::size_t index = 0; index + 1 < items.size(); index += 2) {
            found[(name.empty() ? "" : name + "/") + items[index].text] =
                object_at(items[index + 1], data.document);
        }
    };
    // Newer versions save each library under a key of its own, and older ones a dictionary.
    constexpr std::string_view kPrefix = "libraries/";
    for (const auto& [key, property] : player.object.properties) {
        const std::vector<Value>& items = property.value->items;
        if (key.starts_with(kPrefix)) {
            add_library(key.substr(kPrefix.size()), object_at(*property.value, property.document));
        }
        for (std::size_t index = 0; key == "libraries" && index + 1 < items.size(); index += 2) {
            add_library(items[index].text, object_at(items[index + 1], property.document));
        }
    }
    found.erase("RESET");
    return found;
}

}  // namespace

std::string Placement::text() const {
    return setup.empty() ? value : expr_text(setup + value);
}

Animations::Animations(const SceneTree& tree, Project& project) {
    std::vector<Note> unwanted;  // A player matters only through the nodes that are converted.
    for (const Node& node : tree.nodes()) {
        if (node.object.type != "AnimationPlayer") {
            continue;
        }
        Ledger ledger(project, node.path, unwanted);
        const Properties player(&node.object, ledger);
        const Node* const root = tree.follow(
            node, player.has("root_node") ? player.value("root_node").inner_text() : "..");
        const double speed = player.number("speed_scale", 1.0, {1e-3, 1e3});
        const std::map<std::string, const Object*> animations = animations_of(node, project);
        for (const auto& [name, animation] : animations) {
            const bool plays = name == player.value("autoplay").text;
            if (root != nullptr) {
                read_animation(tree, *root, Properties(animation, ledger, name), name, speed, plays,
                               plays || animations.size() == 1);
            }
        }
    }
}

void Animations::read_animation(const SceneTree& tree, const Node& root,
                                const Properties& animation, const std::string& name, double speed,
                                bool plays, bool starts) {
    const double length = animation.number("length", 1.0, {1e-3, kLargestNumber});
    const auto looping = static_cast<Looping>(animation.choice("loop_mode", 0, 2));
    for (int index = 0; animation.has(fmt::format("tracks/{}/type", index)); ++index) {
        const auto key = [index](std::string_view part) {
            return fmt::format("tracks/{}/{}", index, part);
        };
        const std::string_view path = animation.value(key("path")).inner_text();
        const std::size_t colon = path.find(':');
        const Node* const target = tree.follow(root, path.substr(0, colon));
        if (target == nullptr || !animation.flag(key("enabled"), true)) {
            continue;
        }
        const std::string& type = animation.value(key("type")).text;
        const std::string property(colon == std::string_view::npos ? type : path.substr(colon + 1));
        const Value& saved = animation.value(key("keys"));
        Tracks& tracks = tracks_[target];
        std::vector<PositionKey> keys =
            plays && (property == "position" || property == "position_3d")
                ? position_keys(saved, length)
                : std::vector<PositionKey>{};
        if (!keys.empty()) {
            tracks.clock = clock_text(looping, length / speed);
            const bool holds =
                animation.number(key("interp"), 1) == 0 || saved.at("update").number == 1;
            for (PositionKey& each : keys) {
                each.transition = holds ? 0.0 : each.transition;
            }
            if (looping == Looping::Repeat && animation.flag(key("loop_wrap"), true)) {
                wrap_round(keys);
            }
            tracks.positions = std::move(keys);
            continue;
        }
        if (starts && property == "emitting") {
            const std::vector<Value>& values = saved.at("values").items;
            const std::vector<double>& times = saved.at("times").numbers;
            const std::size_t first =
                std::ranges::find(values, 1.0, &Value::number) - values.begin();
            if (first < std::min(values.size(), times.size()) && times[first] >= 0.0) {
                tracks.start = std::min(times[first] / speed, kLargestNumber);
                if (first + 1 == values.size() && looping == Looping::Once) {
                    continue;
                }
            }
        }
        tracks.others[property] = name;
    }
}

Placement Animations::place(const Node& node, Ledger& ledger, const glm::dvec3& offset) const {
    Placement placement;
    glm::dvec3 start = node.origin() + offset;
    int clocks = 0;
    std::vector<std::string> moves;
    for (const Node* link = &node; link != nullptr;
         link = link->follows_parent ? link->parent : nullptr) {
        const auto found = tracks_.find(link);
        if (found == tracks_.end()) {
            continue;
        }
        const Tracks& tracks = found->second;
        for (const auto& [property, animation] : tracks.others) {
            ledger.note(
                link == &node ? property : fmt::format("({}) {}", link->label(), property),
                fmt::format("its track in the animation {} is not carried over{}", quote(animation),
                            property == "emitting" && tracks.start ? ", but for its start" : ""));
        }
        const std::string clock = clocks == 0 ? "t" : fmt::format("t{}", clocks + 1);
        const std::size_t known = moves.size();
        glm::dvec3 before(0.0);
        glm::dvec3 farthest(0.0);
        for (std::size_t index = 0; index < tracks.positions.size(); ++index) {
            const PositionKey& key = tracks.positions[index];
            const glm::dvec3 moved =
                link->world_from_parent * glm::dvec4(key.position, 1.0) - link->world_from_node[3];
            if (index == 0) {
                start += moved;
            } else if (const std::string stride = text_of(moved - before); stride != "[0, 0, 0]") {
                moves.push_back(
                    product_of({stride, eased(clock, tracks.positions[index - 1], key.t)}));
            }
            farthest = glm::max(farthest, glm::abs(moved));
            before = moved;
        }
        placement.reach += farthest;
        if (moves.size() > known) {
            placement.setup += fmt::format("{} = {}; ", clock, tracks.clock);
            ++clocks;
        }
    }
    moves.insert(moves.begin(), text_of(start));
    placement.value = moves.size() == 1 ? moves.front() : sum_of(moves);
    return placement;
}

std::optional<double> Animations::start_of(const Node& node) const {
    const auto found = tracks_.find(&node);
    return found == tracks_.end() ? std::nullopt : found->second.start;
}

}  // namespace bulti::io::importer::godot
