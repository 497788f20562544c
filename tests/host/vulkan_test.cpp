// What only a Vulkan host has: classic passes, and a loader through which every call can be seen.
#include "host/game.h"
#include "host/vulkan_engine.h"
#include "support/images.h"

#include <atomic>
#include <map>

namespace bulti::testing {
namespace {

const std::string kFirework = R"(
    [[emitter]]
    name = "rocket"
    bursts = [{ count = 2 }]
    lifetime = 0.1
    trail = {}
    on_death = { emitter = "star", count = 4 }
    [[emitter]]
    name = "star"
    spread = 180
    speed = 8
    size = 1
    blend = "additive"
    light = {})";

TEST(VulkanHost, AClassicSubpassOnVersionOnePointOneDrawsAsDynamicRenderingDoes) {
    const auto shoot = [](Engine& host, std::uint32_t samples) {
        Game game({}, host);
        game.play(still_square("blend = 'opaque'"), translation(0, 2, 0));
        game.play(still_square("soft = 2"));
        game.step(0.1);
        // Version 1.1 cannot leave a read-only depth unstored, so the lent one is a copy.
        const std::unique_ptr<Canvas> copy = host.make_canvas({});
        game.draw(*copy, view_of(*copy), -1.0F);
        const std::unique_ptr<Canvas> canvas = host.make_canvas({.samples = samples});
        fx::View view = view_of(*canvas);
        view.depth = must(game.system.wrap(copy->depth()));
        return game.shoot(*canvas, view, -1.0F);
    };
    VulkanEngine classic(VulkanEngine::Passes::Classic);
    for (const std::uint32_t samples : {1U, 4U}) {
        const Image picture = shoot(classic, samples);
        EXPECT_EQ(picture.get(32, 16), glm::vec4(1));
        EXPECT_NEAR(picture.get(28, 32).r, 0.5, 0.001);
        EXPECT_TRUE(images_match(picture, shoot(engine(), samples), 0));
    }
}

/// Stands between Bulti and the driver.
struct Spy {
    static inline std::uint32_t dispatches = 0;
    static inline std::uint32_t draws = 0;
    static inline std::atomic<std::uint32_t> images_and_pipelines = 0;
    static inline std::uint64_t bytes_allocated = 0;
    static inline bool out_of_memory = false;  ///< For the Systems that attach while it is set.
    template <typename Function, int Tag>
    static inline Function real = nullptr;

    template <int Tag, typename... Arguments>
    static PFN_vkVoidFunction counted(void (*function)(Arguments...)) {
        real<void (*)(Arguments...), Tag> = function;
        return reinterpret_cast<PFN_vkVoidFunction>(+[](Arguments... arguments) {
            ++(Tag < 0 ? dispatches : draws);
            real<void (*)(Arguments...), Tag>(arguments...);
        });
    }

    template <int Tag, typename... Arguments>
    static PFN_vkVoidFunction counted(VkResult (*create)(Arguments...)) {
        real<VkResult (*)(Arguments...), Tag> = create;
        return reinterpret_cast<PFN_vkVoidFunction>(+[](Arguments... arguments) {
            ++images_and_pipelines;
            return real<VkResult (*)(Arguments...), Tag>(arguments...);
        });
    }

    static VkResult allocate(VkDevice device, const VkMemoryAllocateInfo* info,
                             const VkAllocationCallbacks* allocator, VkDeviceMemory* memory) {
        bytes_allocated += info->allocationSize;
        return vkAllocateMemory(device, info, allocator, memory);
    }

    static VkResult refuse_pipelines(VkDevice /*device*/, VkPipelineCache /*cache*/,
                                     std::uint32_t /*count*/,
                                     const VkComputePipelineCreateInfo* /*infos*/,
                                     const VkAllocationCallbacks* /*allocator*/,
                                     VkPipeline* /*pipelines*/) {
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }

    static PFN_vkVoidFunction of_device(VkDevice device, const char* name) {
        static const std::map<std::string, PFN_vkVoidFunction> kCounted{
            {"vkAllocateMemory", reinterpret_cast<PFN_vkVoidFunction>(allocate)},
            {"vkCreateImage", counted<0>(vkCreateImage)},
            {"vkCreateComputePipelines", counted<0>(vkCreateComputePipelines)},
            {"vkCreateGraphicsPipelines", counted<0>(vkCreateGraphicsPipelines)},
            {"vkCmdDispatch", counted<-1>(vkCmdDispatch)},
            {"vkCmdDispatchIndirect", counted<-2>(vkCmdDispatchIndirect)},
            {"vkCmdDraw", counted<1>(vkCmdDraw)},
            {"vkCmdDrawIndexed", counted<2>(vkCmdDrawIndexed)},
            {"vkCmdDrawIndirect", counted<3>(vkCmdDrawIndirect)},
            {"vkCmdDrawIndexedIndirect", counted<4>(vkCmdDrawIndexedIndirect)}};
        const std::string_view text = name;
        if (text == "vkCreateComputePipelines" && out_of_memory) {
            return reinterpret_cast<PFN_vkVoidFunction>(refuse_pipelines);
        }
        if (kCounted.contains(name)) {
            return kCounted.at(name);
        }
        if (text.starts_with("vkQueue") || text.find("Wait") != std::string_view::npos) {
            return +[] { ADD_FAILURE() << "Bulti submitted or waited"; };
        }
        return vkGetDeviceProcAddr(device, name);
    }

    static PFN_vkVoidFunction of_instance(VkInstance instance, const char* name) {
        return std::string_view(name) == "vkGetDeviceProcAddr"
                   ? reinterpret_cast<PFN_vkVoidFunction>(of_device)
                   : vkGetInstanceProcAddr(instance, name);
    }
};

void spy_on(Game& game) {
    fx::VulkanHost host = dynamic_cast<VulkanEngine&>(game.engine).host();
    host.get_instance_proc_addr = Spy::of_instance;
    game.system = must(fx::attach(host));
}

TEST(VulkanHost, AnEmptySystemTakesUnderEightMebibytes) {
    Game game;
    Spy::bytes_allocated = 0;
    spy_on(game);
    const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    game.step(0.1);
    game.draw(*canvas, view_of(*canvas));
    EXPECT_GT(Spy::bytes_allocated, 0U);
    EXPECT_LT(Spy::bytes_allocated, 8U << 20U);
}

TEST(VulkanHost, AfterAWarmUpNoFrameMakesAPipelineOrAnImage) {
    Game game;
    spy_on(game);
    const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    Spy::images_and_pipelines = 0;
    must(game.system.warm_up(passes_of(*canvas)));
    EXPECT_GT(Spy::images_and_pipelines, 30U);
    fx::View view = view_of(*canvas);
    view.depth = must(game.system.wrap(canvas->depth()));
    for (const std::string& scene : every_kind_of_effect()) {
        game.play(scene);
        Spy::images_and_pipelines = 0;
        for (int frame = 0; frame < 3; ++frame) {
            game.step(0.07);
            game.draw(*canvas, frame % 2 == 0 ? view : view_of(*canvas));
            game.lights();
        }
        EXPECT_EQ(Spy::images_and_pipelines, 0U) << scene;
    }
}

TEST(VulkanHost, AThousandInstancesTakeTheDispatchesAndDrawsOfOneAndNothingWaits) {
    Game game;
    spy_on(game);
    const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    const auto commands_for = [&](std::uint32_t instances) {
        const fx::Effect effect = must(game.system.load(pack_of(kFirework)));
        for (std::uint32_t index = 0; index < instances; ++index) {
            must(game.system.play(effect, translation(0.002F * static_cast<float>(index), 0, 0)));
        }
        Spy::dispatches = 0;
        Spy::draws = 0;
        for (int frame = 0; frame < 4; ++frame) {
            game.step(0.05);
            game.draw(*canvas, view_of(*canvas));
        }
        EXPECT_EQ(game.lights().size(), 8 * instances);
        must(game.system.unload(effect));
        return glm::uvec2(Spy::dispatches, Spy::draws);
    };
    const glm::uvec2 one = commands_for(1);
    const glm::uvec2 thousand = commands_for(1000);
    EXPECT_GT(one.x, 0U);
    EXPECT_GT(one.y, 0U);
    EXPECT_LE(thousand.x, one.x);
    EXPECT_LE(thousand.y, one.y);
}

TEST(VulkanHost, ASimulationThatTheDeviceFailsIsNeverDrawnOrContinued) {
    Game game;
    Spy::out_of_memory = true;
    spy_on(game);
    Spy::out_of_memory = false;
    const fx::Instance square = game.play(still_square());
    const fx::Commands commands = game.engine.commands();
    const auto out_of_memory = fails_with(Code::OutOfMemory, "pipeline");
    EXPECT_THAT(game.system.simulate(commands, {1, 0, 0.1}), out_of_memory);
    EXPECT_THAT(game.system.prepare(commands, view_of(*game.engine.make_canvas({}))),
                out_of_memory);
    EXPECT_TRUE(game.system.destroy(square));
    EXPECT_THAT(game.system.simulate(commands, {2, 0, 0.1}), out_of_memory);
}

TEST(VulkanHost, AMissingDeviceOrFeatureAndAnOldVersionAreNamed) {
    EXPECT_THAT(fx::attach(fx::VulkanHost{}), fails_with(Code::BadValue, "not fully described"));
    fx::VulkanHost host = dynamic_cast<VulkanEngine&>(engine()).host();
    host.features = {};
    EXPECT_THAT(fx::attach(host), fails_with(Code::NoDevice, "WriteWithoutFormat"));
    host.api_version = VK_API_VERSION_1_0;
    EXPECT_THAT(fx::attach(host), fails_with(Code::NoDevice, "1.1"));
}

}  // namespace
}  // namespace bulti::testing
