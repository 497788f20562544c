#include "io/gltf/json.h"

#include "io/gltf/file.h"
#include "io/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace bulti::io::gltf {
namespace {

enum class Holds : std::uint8_t { Index, Size, Number, Text, Truth, Object, List };

/// A path's steps are parted by '/'. A step is '*' for every item of a list, '+' for every member
/// of an object, or keys parted by '|'. A key that ends in '!' must be there.
struct TypeRule {
    std::string_view path;
    Holds holds = Holds::Index;
};

constexpr auto kTypeRules = std::to_array<TypeRule>({
    {"scene"},
    {"scenes/*/nodes/*"},
    {"nodes/*/mesh|skin|camera"},
    {"nodes/*/children/*"},
    {"nodes/*/matrix|rotation|scale|translation|weights/*", Holds::Number},
    {"nodes/*/extensions/KHR_lights_punctual/light!"},
    {"nodes/*/extensions/EXT_mesh_gpu_instancing/attributes!/+"},
    {"skins/*/inverseBindMatrices"},
    {"skins/*/joints!/*"},
    {"meshes/*/weights/*", Holds::Number},
    {"meshes/*/primitives!/*/indices|material|mode"},
    {"meshes/*/primitives/*/attributes!/+"},
    {"meshes/*/primitives/*/targets/*/+"},
    {"meshes/*/primitives/*/extensions/KHR_draco_mesh_compression/bufferView!"},
    {"meshes/*/primitives/*/extensions/KHR_draco_mesh_compression/attributes!/+"},
    {"accessors/*/bufferView|componentType!"},
    {"accessors/*/byteOffset|count!", Holds::Size},
    {"accessors/*/type!", Holds::Text},
    {"accessors/*/normalized", Holds::Truth},
    {"accessors/*/sparse/count!"},
    {"accessors/*/sparse/indices!|values!/bufferView!|byteOffset|componentType"},
    {"bufferViews/*/buffer!|byteStride"},
    {"bufferViews/*/byteOffset|byteLength!", Holds::Size},
    {"buffers/*/byteLength!", Holds::Size},
    {"buffers|images/*/uri", Holds::Text},
    {"images/*/bufferView"},
    {"textures/*/source|sampler"},
    {"samplers/*/magFilter|wrapS|wrapT"},
    {"materials/*/alphaMode", Holds::Text},
    {"materials/*/alphaCutoff", Holds::Number},
    {"materials/*/doubleSided", Holds::Truth},
    {"materials/*/emissiveFactor/*", Holds::Number},
    {"materials/*/normalTexture|occlusionTexture|emissiveTexture/index!|texCoord"},
    {"materials/*/normalTexture|occlusionTexture/scale|strength", Holds::Number},
    {"materials/*/pbrMetallicRoughness/baseColorFactor/*", Holds::Number},
    {"materials/*/pbrMetallicRoughness/metallicFactor|roughnessFactor", Holds::Number},
    {"materials/*/pbrMetallicRoughness/baseColorTexture|metallicRoughnessTexture/index!|texCoord"},
    {"cameras/*/perspective|orthographic/yfov|ymag|znear|zfar", Holds::Number},
    {"extensions/KHR_lights_punctual/lights/*/type!", Holds::Text},
    {"extensions/KHR_lights_punctual/lights/*/color/*", Holds::Number},
    {"extensions/KHR_lights_punctual/lights/*/intensity|range", Holds::Number},
    {"extensions/KHR_lights_punctual/lights/*/spot/innerConeAngle|outerConeAngle", Holds::Number},
    {"extensionsUsed|extensionsRequired/*", Holds::Text},
});

/// In the order of Holds.
constexpr std::array<std::string_view, 7> kHeldWords{"a whole number from 0 to 2147483647",
                                                     "a whole number, not negative or huge",
                                                     "a number",
                                                     "text",
                                                     "true or false",
                                                     "an object",
                                                     "a list"};

bool make_whole(Json& value, double highest) {
    const double number = value.is_number() ? value.get<double>() : -1.0;
    if (number < 0.0 || number > highest || number != std::floor(number)) {
        return false;
    }
    value = static_cast<std::uint64_t>(number);
    return true;
}

bool conform(Json& value, Holds holds) {
    constexpr double kLargestExactInteger = 9007199254740992.0;
    switch (holds) {
        case Holds::Index:
            return make_whole(value, std::numeric_limits<int>::max());
        case Holds::Size:
            return make_whole(value, kLargestExactInteger);
        case Holds::Number:
            return value.is_number();
        case Holds::Text:
            return value.is_string();
        case Holds::Truth:
            return value.is_boolean();
        case Holds::Object:
            return value.is_object();
        case Holds::List:
            return value.is_array();
    }
    return false;
}

class TypeChecker {
public:
    /// `place` names `value` for the user, and `path` is what is left of the rule's.
    void check(Json& value, const std::string& place, std::string_view path, Holds holds) {
        const std::string_view step = take_part(path, "/");
        const Holds wanted = step.empty() ? holds : (step == "*" ? Holds::List : Holds::Object);
        if (!conform(value, wanted)) {
            report(fmt::format("{} must be {}", place, kHeldWords[static_cast<int>(wanted)]));
        } else if (step == "*") {
            for (std::size_t index = 0; index < value.size(); ++index) {
                check(value[index], fmt::format("{}[{}]", place, index), path, holds);
            }
        } else if (step == "+") {
            for (const auto& member : value.items()) {
                check(member.value(), place + "." + printable(member.key()), path, holds);
            }
        } else {
            check_keys(value, place, step, path, holds);
        }
    }

    [[nodiscard]] Result<void> outcome() const {
        return faults_.empty() ? Result<void>() : Failure(faults_);
    }

private:
    void check_keys(Json& object, const std::string& place, std::string_view keys,
                    std::string_view path, Holds holds) {
        while (!keys.empty()) {
            std::string_view marked = take_part(keys, "|");
            const bool is_needed = marked.ends_with('!');
            const std::string key(take_part(marked, "!"));
            Json::iterator member = object.find(key);
            if (member != object.end() && member->is_null()) {
                object.erase(member);
                member = object.end();
            }
            if (member != object.end()) {
                check(*member, place.empty() ? key : fmt::format("{}.{}", place, key), path, holds);
            } else if (is_needed) {
                report(fmt::format("{} has no '{}'", place, key));
            }
        }
    }

    /// Rules that share the start of a path meet the same faults in it.
    void report(std::string_view cause) {
        constexpr std::size_t kMaxFaults = 20;
        const Diagnostic fault = damaged(cause).value()[0];
        if (faults_.size() < kMaxFaults &&
            std::ranges::find(faults_, fault.message, &Diagnostic::message) == faults_.end()) {
            faults_.push_back(fault);
        }
    }

    Error faults_;
};

/// tinygltf recurses into nested values, and sets no limit of its own. A parsed value costs some
/// hundred bytes, so their number is bounded too.
Result<void> check_extent(std::string_view json) {
    constexpr int kMaxDepth = 128;
    constexpr std::size_t kMaxValues = 20'000'000;
    int depth = 0;
    std::size_t values = 0;
    bool in_string = false;
    for (std::size_t offset = 0; offset < json.size(); ++offset) {
        const char byte = json[offset];
        if (in_string) {
            offset += byte == '\\' ? 1 : 0;
            in_string = byte != '"';
        } else if (byte == '"') {
            in_string = true;
        } else if (byte == ']' || byte == '}') {
            --depth;
        } else if (byte == ',') {
            ++values;
        } else if (byte == '[' || byte == '{') {
            ++values;
            ++depth;
        }
        if (depth > kMaxDepth || values > kMaxValues) {
            return fail(
                Code::OverLimit,
                fmt::format("the model's JSON is nested over {} deep, or has over {} values",
                            kMaxDepth, kMaxValues),
                "export it without custom properties, or in several files");
        }
    }
    return {};
}

/// The library's message, less its own prefix and position.
std::string cause_of(const Json::exception& exception) {
    const std::string_view message = exception.what();
    const std::size_t dash = message.find(" - ");
    return printable(
        message.substr(dash == std::string_view::npos ? message.find(' ') + 1 : dash + 3));
}

}  // namespace

Result<Json> parse_json(std::string_view bytes) {
    BULTI_TRY_ASSIGN(const std::string text, decode_text(bytes, {}));
    BULTI_TRY(check_extent(text));
    Json root;
    try {
        root = Json::parse(text);
    } catch (const Json::parse_error& error) {
        Failure failure = damaged(cause_of(error));
        failure.value()[0].location = locate(text, std::max<std::size_t>(error.byte, 1) - 1, {});
        return failure;
    } catch (const Json::exception& error) {
        return damaged(cause_of(error));
    }
    if (!root.is_object()) {
        return damaged("its JSON is not an object");
    }
    return root;
}

Result<void> check_types(Json& root) {
    TypeChecker checker;
    for (const TypeRule& rule : kTypeRules) {
        checker.check(root, "", rule.path, rule.holds);
    }
    return checker.outcome();
}

}  // namespace bulti::io::gltf
