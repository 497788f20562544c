#include "gpu/fixture.h"

namespace bulti::gpu {

::testing::Matcher<glm::vec4> is_near(const glm::vec4& wanted, float tolerance) {
    const auto channel = [&](int index) {
        return ::testing::ResultOf([index](const glm::vec4& value) { return value[index]; },
                                   ::testing::FloatNear(wanted[index], tolerance));
    };
    return ::testing::AllOf(channel(0), channel(1), channel(2), channel(3));
}

std::uint32_t covered(const Image& image) {
    std::uint32_t count = 0;
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            count += image.get(x, y).r > 0.0F ? 1 : 0;
        }
    }
    return count;
}

Result<ShaderPointer> DeviceTest::compile(std::string_view source, Stage stage) {
    constexpr std::array kEntries{"vertex", "hull", "domain", "geometry", "pixel", "compute"};
    const SourceFile file{"test.hlsl", source};
    return shaders().get({.files = {&file, 1},
                          .path = file.path,
                          .entry = kEntries.at(static_cast<std::size_t>(stage)),
                          .stage = stage});
}

Owned<Pipeline> DeviceTest::compute_pipeline(std::string_view source, Device& on) {
    return must(
        on.create_pipeline(ComputePipelineDesc{"kernel", must(compile(source, Stage::Compute))}));
}

Owned<Pipeline> DeviceTest::graphics_pipeline(std::string_view source, GraphicsPipelineDesc desc,
                                              std::initializer_list<Stage> more_stages,
                                              Device& on) {
    std::vector stages{must(compile(source, Stage::Pixel)), must(compile(source, Stage::Vertex))};
    for (const Stage stage : more_stages) {
        stages.push_back(must(compile(source, stage)));
    }
    desc.name = "painter";
    desc.shaders = stages;
    if (desc.targets.colors[0] == Format::None) {
        desc.targets.colors[0] = Format::Rgba32Float;
    }
    return must(on.create_pipeline(desc));
}

Owned<Texture> DeviceTest::color_target(Format format) {
    return must(device().create_texture({.name = is_depth(format) ? "depth" : "colour",
                                         .format = format,
                                         .width = kSize,
                                         .height = kSize,
                                         .render_target = true}));
}

Owned<Texture> DeviceTest::depth_target(Format format) {
    return color_target(format);
}

Image DeviceTest::render(const std::function<void(CommandList&)>& record, RenderPass pass) {
    const auto target = color_target();
    pass.name = "paint";
    pass.colors[0].view = {*target};
    pass.colors[0].load = Load::Clear;
    run_frame([&](CommandList& commands) {
        commands.begin_render_pass(pass);
        record(commands);
        commands.end_render_pass();
    });
    return read({*target});
}

}  // namespace bulti::gpu
