#include "c/boundary.h"

namespace bulti::c {
namespace {

static_assert(BULTI_UNKNOWN_KEY == static_cast<int>(Code::UnknownKey));
static_assert(BULTI_STALE_HANDLE == static_cast<int>(Code::StaleHandle));
static_assert(BULTI_DEVICE_ERROR == static_cast<int>(Code::DeviceError));
static_assert(BULTI_PASS_SHADOW == static_cast<int>(fx::OpaquePass::Shadow));
static_assert(BULTI_COLLIDER_CAPSULE == static_cast<int>(fx::Collider::Shape::Capsule));

thread_local std::string last_message;
thread_local const char* last_error = "";

template <typename Value>
Value or_default(const Value& value, const Value& fallback) {
    return value == Value{} ? fallback : value;
}

fx::Lighting lighting_of(const BultiLighting& lighting) {
    const fx::Lighting usual;
    return {.ambient = std::to_array(lighting.ambient),
            .sun_color = std::to_array(lighting.sun_color),
            .sun_direction = or_default(std::to_array(lighting.sun_direction), usual.sun_direction),
            .volume = handle_of<fx::Texture>(lighting.volume),
            .directions = handle_of<fx::Texture>(lighting.directions),
            .volume_near = or_default(lighting.volume_near, usual.volume_near),
            .volume_far = or_default(lighting.volume_far, usual.volume_far)};
}

}  // namespace

BultiCode code_of(const Result<void>& result) {
    if (result) {
        return BULTI_OK;
    }
    last_message = to_string(result.error());
    last_error = last_message.c_str();
    return static_cast<BultiCode>(result.error().front().code);
}

BultiCode out_of_memory() noexcept {
    last_error = "error[out-of-memory]: there is not enough main memory\n";
    return BULTI_OUT_OF_MEMORY;
}

BultiCode unexpected_fault() noexcept {
    last_error = "error[device-error]: an unexpected exception ended the call\n";
    return BULTI_DEVICE_ERROR;
}

Matrix matrix_of(const float* numbers) {
    Matrix matrix{};
    if (numbers != nullptr) {
        std::copy_n(numbers, matrix.size(), matrix.begin());
    }
    return or_default(matrix, kIdentity);
}

fx::View view_of(const BultiView& view) {
    return {.view_from_world = matrix_of(view.view_from_world),
            .clip_from_view = matrix_of(view.clip_from_view),
            .clip_y_down = view.clip_y_down,
            .reversed_depth = view.reversed_depth,
            .viewport = {view.viewport[0], view.viewport[1], view.viewport[2], view.viewport[3]},
            .targets = {.colors = std::to_array(view.color_formats),
                        .depth = view.depth_format,
                        .samples = std::max(view.samples, 1U),
                        .render_pass = view.render_pass,
                        .subpass = view.subpass},
            .depth = handle_of<fx::Texture>(view.depth),
            .lighting = view.lighting != nullptr ? lighting_of(*view.lighting) : fx::Lighting()};
}

fx::Collider collider_of(const BultiCollider& collider) {
    return {.shape = choice_of<fx::Collider::Shape>(collider.shape),
            .world_from_collider = matrix_of(collider.world_from_collider),
            .size = std::to_array(collider.size)};
}

}  // namespace bulti::c

const char* bulti_last_error() {
    return bulti::c::last_error;
}
