#include "support/gpu_test.h"

#include "cli/environment.h"
#include "gpu/shader_cache.h"
#include "session/disk_cache.h"

#include <cstdlib>

namespace bulti::testing {
namespace {

struct Shared {
    std::vector<std::string> messages;
    std::unique_ptr<gpu::Context> context;
    std::unique_ptr<gpu::BlobStore> store;
    std::unique_ptr<gpu::ShaderProvider> shaders;
};

/// Never destroyed: tests may keep objects in statics, and a driver unloads at exit in no set
/// order.
Shared& shared() {
    static Shared& instance = *new Shared;
    return instance;
}

}  // namespace

void GpuTest::TearDown() {
    if (shared().context) {
        const Result<void> idle = context().wait_idle();
        EXPECT_TRUE(idle.has_value()) << to_string(idle.error());
    }
    for (const std::string& message : take_validation_messages()) {
        ADD_FAILURE() << message;
    }
}

gpu::Api GpuTest::api() {
    const char* const name = std::getenv("BULTI_TEST_API");
    if (name == nullptr) {
        return gpu::kDefaultApi;
    }
    for (const gpu::ApiInfo& info : gpu::kApis) {
        if (info.name == name) {
            return info.api;
        }
    }
    throw std::runtime_error("BULTI_TEST_API must be a name from gpu/apis.h, such as vulkan");
}

gpu::Context& GpuTest::context() {
    if (!shared().context) {
        const auto keep = [](std::string_view message) { shared().messages.emplace_back(message); };
        shared().context =
            must(gpu::open_context({.api = api(), .on_validation_message = keep, .timings = true}));
    }
    return *shared().context;
}

gpu::Device& GpuTest::device() {
    return context().device();
}

gpu::ShaderProvider& GpuTest::shaders() {
    if (!shared().shaders) {
        if (const io::Path folder = tool::path_in_variable("BULTI_TEST_SHADERS"); !folder.empty()) {
            shared().store = std::make_unique<tool::DiskCache>(folder, 0);
        }
        shared().shaders = must(gpu::make_storing_compiler(api(), shared().store.get()));
    }
    return *shared().shaders;
}

void GpuTest::run_frame(const std::function<void(gpu::CommandList&)>& record) {
    record(*must(context().begin_frame()));
    must(context().submit());
    must(context().wait_idle());
}

std::vector<std::string> GpuTest::take_validation_messages() {
    return std::exchange(shared().messages, {});
}

}  // namespace bulti::testing
