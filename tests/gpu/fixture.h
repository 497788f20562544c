// Short ways to make shaders, pipelines and resources in the device layer's tests.
#pragma once

#include "gpu/readback.h"
#include "support/gpu_test.h"
#include "support/images.h"

#include <gmock/gmock.h>

#include <cstring>
#include <ostream>

namespace glm {

// NOLINTNEXTLINE(readability-identifier-naming): GoogleTest finds it by this name.
inline void PrintTo(const vec4& value, std::ostream* out) {
    *out << '(' << value.x << ", " << value.y << ", " << value.z << ", " << value.w << ')';
}

}  // namespace glm

namespace bulti::gpu {

using testing::mean_color;
using testing::must;

constexpr std::uint32_t kSize = 16;  ///< Pixels along each side of a target.

/// `vertex` makes one triangle over the whole viewport, and gives its pixels a `uv`.
constexpr std::string_view kFullScreen = R"(
struct Varyings { float4 position : SV_Position; float2 uv : TEXCOORD0; };
Varyings vertex(uint id : SV_VertexID) {
    Varyings result;
    result.uv = float2(id & 2, (id << 1) & 2);
    result.position = float4(result.uv * float2(2, -2) + float2(-1, 1), 0.5, 1);
    return result;
}
)";

/// The error of a result that must have one, as text that starts with its place or its code.
template <typename Value>
std::string error_of(const Result<Value>& result) {
    return result ? "no error" : to_string(result.error());
}

template <typename Element>
std::span<const std::byte> bytes_of(const std::vector<Element>& elements) {
    return std::as_bytes(std::span(elements));
}

[[nodiscard]] ::testing::Matcher<glm::vec4> is_near(const glm::vec4& wanted, float tolerance);

/// How many pixels have any red.
[[nodiscard]] std::uint32_t covered(const Image& image);

class DeviceTest : public testing::GpuTest {
public:
    /// A stage's entry point is `vertex`, `hull`, `domain`, `geometry`, `pixel` or `compute`.
    static Result<ShaderPointer> compile(std::string_view source, Stage stage);

    static Owned<Pipeline> compute_pipeline(std::string_view source, Device& on = device());

    /// With no targets in `desc`, it draws to one made by color_target().
    static Owned<Pipeline> graphics_pipeline(std::string_view source,
                                             GraphicsPipelineDesc desc = {},
                                             std::initializer_list<Stage> more_stages = {},
                                             Device& on = device());

    static Owned<Texture> color_target(Format format = Format::Rgba32Float);
    static Owned<Texture> depth_target(Format format = Format::Depth32Float);

    /// Clears a colour target, runs `record` in a pass on it, and returns the picture.
    static Image render(const std::function<void(CommandList&)>& record, RenderPass pass = {});

    template <typename Element>
    static Owned<Buffer> writable_buffer(std::size_t count, std::string_view name = "output") {
        return must(device().create_buffer({.name = name,
                                            .size = count * sizeof(Element),
                                            .stride = sizeof(Element),
                                            .shader_writable = true}));
    }

    template <typename Element>
    static std::vector<Element> read(Buffer buffer, std::size_t count) {
        const auto bytes = must(read_buffer(context(), {buffer, 0, count * sizeof(Element)}));
        std::vector<Element> elements(count);
        std::memcpy(static_cast<void*>(elements.data()), bytes.data(), bytes.size());
        return elements;
    }

    static Image read(const Subresource& source) { return must(read_texture(context(), source)); }

    /// Dispatches one group of `source`, and returns what it wrote to a buffer at u0.
    template <typename Element>
    static std::vector<Element> compute(std::string_view source, std::size_t count,
                                        Bindings bindings = {}) {
        const auto pipeline = compute_pipeline(source);
        const auto output = writable_buffer<Element>(count);
        bindings.writes[0] = *output;
        run_frame([&](CommandList& commands) {
            commands.clear({*output});
            commands.dispatch({*pipeline}, bindings);
        });
        return read<Element>(*output, count);
    }

    template <typename Element>
    static Owned<Buffer> buffer_of(const std::vector<Element>& elements) {
        auto buffer = writable_buffer<Element>(elements.size(), "input");
        run_frame([&](CommandList& commands) {
            commands.upload(BufferView{*buffer}, bytes_of(elements));
        });
        return buffer;
    }
};

}  // namespace bulti::gpu
