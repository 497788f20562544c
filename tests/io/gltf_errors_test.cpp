// glTF files that are damaged, or ask for too much.
#include "io/gltf_builder.h"

#include <cmath>

namespace bulti::testing {
namespace {

using ::testing::HasSubstr;

TEST_F(Gltf, EachFaultIsNamed) {
    model.add(bytes_of<std::uint16_t>({0, 1, 3}),
              R"("componentType": 5123, "type": "SCALAR", "count": 3)");
    model.primitive += R"(, "indices": 1)";
    const auto fault = [this](std::string Builder::* member, const std::string& from,
                              const std::string& to) {
        Builder broken = model;
        (broken.*member).replace((broken.*member).find(from), from.size(), to);
        return complaint(load(broken.glb()));
    };
    const auto accessors = &Builder::accessors;
    const auto primitive = &Builder::primitive;
    const auto nodes = &Builder::nodes;
    const auto more = &Builder::more;
    const std::vector<std::pair<std::string, std::string>> cases{
        {fault(more, "", ""), "no error"},
        {fault(accessors, ": 4", ": 3"), "index 3 is out of range"},
        {fault(accessors, ": 4", ": 5"), "does not fit"},
        {fault(accessors, ": 4", R"(: 4, "byteOffset": 9007199254740988)"), "does not fit"},
        {fault(accessors, ": 4", ": 4611686018427387"), "the limit is"},
        {fault(accessors, "VEC3", "VEC2"), "wrong type"},
        {fault(accessors, "5123", "5122"), "does not hold indices"},
        {fault(&Builder::views, "48", "480"), "past the end"},
        {fault(&Builder::buffer, bytes_of({1.0F}), bytes_of({NAN})), "not finite"},
        {fault(primitive, ": 0", ": 7"), "no accessor 7"},
        {fault(primitive, "attributes", "attribute"), "attributes"},
        {fault(primitive, "POSITION", "_OTHER"), "nothing to draw"},
        {fault(primitive, "", R"("mode": 7, )"), "no primitive mode 7"},
        {fault(primitive, "", R"("material": 2, )"), "no material 2"},
        {fault(nodes, "0", "3"), "no mesh 3"},
        {fault(nodes, "0", R"(0, "children": [-4])"), "nodes[0].children[0] must be a whole"},
        {fault(nodes, "0", R"("0")"), "nodes[0].mesh must be a whole number"},
        {fault(nodes, "0", "4294967296"), "nodes[0].mesh must be a whole number"},
        {fault(nodes, "0", R"(0, "scale": [1, null, 1])"), "scale[1] must be a number"},
        {fault(nodes, "0", R"(0, "scale": [1, 1e999, 1])"), "overflow"},
        {fault(nodes, "0", R"(0, "scale": [1, NaN, 1])"), "model.gltf:3:"},
        {fault(nodes, "0", R"(0, "camera": 1)"), "no camera 1"},
        {fault(nodes, "0", R"(0, "extensions": {"KHR_lights_punctual": {"light": 2}})"),
         "no light 2"},
        {fault(nodes, "0}", R"(0, "camera": 0}], "cameras": [{"type": "perspective",
            "perspective": {"yfov": 1, "znear": -1}})"),
         "camera 0 has an impossible"},
        {fault(nodes, "0}", R"(0, "extensions": {"KHR_lights_punctual": {"light": 0}}}],
            "extensions": {"KHR_lights_punctual": {"lights": [{"type": "point", "range": -1}]}},
            "skins": [)"),
         "light 0 has a negative"},
        {fault(accessors, R"("bufferView": 1, "componentType": 5123, "type": "SCALAR", "count": 3)",
               R"("componentType": 5123, "type": "SCALAR", "count": 90000000)"),
         "more elements than the file has bytes"},
        {fault(nodes, "0", R"(0, "scale": [1])"), "has 1 numbers"},
        {fault(nodes, "0}", R"(0, "children": [0]}, {"children": [0]})"), "own ancestor"},
        {fault(more, "", R"(, "extensionsRequired": ["EXT_meshopt_compression"])"),
         "'EXT_meshopt_compression'"},
        {fault(more, "", R"(, "extras": )" + std::string(100'000, '[')), "nested"},
    };
    for (const auto& [message, words] : cases) {
        EXPECT_THAT(message, HasSubstr(words));
    }
}

TEST_F(Gltf, WrongTypesAreReportedTogether) {
    model.nodes = R"({"mesh": 0.5}, 7)";
    model.more = R"(, "materials": [{"doubleSided": 1}])";
    const Result<io::ModelPointer> read = load(model.glb());
    ASSERT_FALSE(read);
    EXPECT_EQ(read.error().size(), 3U) << complaint(read);
    EXPECT_THAT(complaint(read), HasSubstr("materials[0].doubleSided must be true or false"));
}

TEST_F(Gltf, ASmallFileThatMultipliesOutIsRefusedBeforeItIsRead) {
    // Reading would fail on the first vertex, so the limit's message shows that none was read.
    model.add(std::string(std::size_t{12} * 50'000, '\xFF'),
              R"("componentType": 5126, "type": "VEC3", "count": 50000)");
    const Builder plain = model;
    for (int copy = 0; copy < 400; ++copy) {
        model.primitive +=
            fmt::format(R"(}}, {{"attributes": {{"POSITION": 1, "_{}": 0}}, "mode": 5)", copy);
    }
    EXPECT_THAT(complaint(load(model.glb())), HasSubstr("over 50000000 vertices"));

    model = plain;
    for (int copy = 0; copy < 21; ++copy) {
        model.nodes += R"(, {"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing":
            {"attributes": {"TRANSLATION": 1}}}})";
    }
    EXPECT_THAT(complaint(load(model.glb())), HasSubstr("over 1000000 parts"));
}

TEST_F(Gltf, EveryTruncationIsAnError) {
    const std::string bytes = model.glb();
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        EXPECT_FALSE(load(bytes.substr(0, size))) << size;
    }
}

}  // namespace
}  // namespace bulti::testing
