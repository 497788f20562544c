#include "doctor/sabotage.h"

#include "effects/runtime/built_in_shaders.h"
#include "support/forwarding_device.h"
#include "support/gpu_test.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace bulti::testing {
namespace {

using gpu::Owned;

class Saboteur final : public gpu::ShaderProvider {
public:
    explicit Saboteur(std::optional<Sabotage> sabotage) : sabotage_(sabotage) {}

    Result<gpu::ShaderPointer> get(const gpu::ShaderRequest& request) override {
        const gpu::ShaderPointer broken = break_shader(request);
        return broken ? broken : GpuTest::shaders().get(request);
    }

    /// A shader that is built into the library passes no provider, so it is known by its bytes.
    gpu::ShaderPointer swap_built_in(const gpu::ShaderPointer& shader) {
        for (const effects::BuiltInShader& built_in : effects::built_in_shaders()) {
            if (std::ranges::equal(std::as_bytes(built_in.bytecode), shader->bytecode)) {
                const gpu::ShaderPointer broken =
                    break_shader(effects::ShaderSource(built_in.variant).request());
                return broken ? broken : shader;
            }
        }
        return shader;
    }

    [[nodiscard]] bool has_struck() const { return has_struck_; }

private:
    /// Null if it is to stay as it is.
    gpu::ShaderPointer break_shader(gpu::ShaderRequest request) {
        if (!sabotage_ || request.path.find(sabotage_->shaders) == std::string_view::npos) {
            return nullptr;
        }
        const std::string name =
            fmt::format("{} {} {}", request.path, request.entry, request.defines);
        if (sabotage_->spares_first && seen_.insert(name).second) {
            return nullptr;
        }
        const bool empties = sabotage_->right.empty();
        std::vector<gpu::SourceFile> files(request.files.begin(), request.files.end());
        const auto file = std::ranges::find_if(files, [&](const gpu::SourceFile& each) {
            return empties ? each.path == request.path
                           : each.text.find(sabotage_->right) != std::string_view::npos;
        });
        if (file == files.end()) {
            return nullptr;
        }
        std::string text(file->text);
        if (empties) {
            text = fmt::format("[numthreads(1, 1, 1)] void {}() {{}}", request.entry);
        } else {
            text.replace(text.find(sabotage_->right), sabotage_->right.size(), sabotage_->wrong);
        }
        file->text = text;
        request.files = files;
        has_struck_ = true;
        return must(GpuTest::shaders().get(request));
    }

    std::optional<Sabotage> sabotage_;
    std::set<std::string> seen_;
    bool has_struck_ = false;
};

class SabotagedDevice final : public ForwardingDevice {
public:
    SabotagedDevice(Saboteur& saboteur, gpu::DeviceInfo claimed)
        : saboteur_(saboteur), info_(std::move(claimed)) {}

    Result<Owned<gpu::Pipeline>> create_pipeline(const gpu::GraphicsPipelineDesc& desc) override {
        std::vector<gpu::ShaderPointer> shaders;
        for (const gpu::ShaderPointer& shader : desc.shaders) {
            shaders.push_back(saboteur_.swap_built_in(shader));
        }
        gpu::GraphicsPipelineDesc swapped = desc;
        swapped.shaders = shaders;
        return ForwardingDevice::create_pipeline(swapped);
    }
    Result<Owned<gpu::Pipeline>> create_pipeline(const gpu::ComputePipelineDesc& desc) override {
        gpu::ComputePipelineDesc swapped = desc;
        swapped.shader = saboteur_.swap_built_in(desc.shader);
        return ForwardingDevice::create_pipeline(swapped);
    }
    const gpu::DeviceInfo& info() const override { return info_; }

private:
    Saboteur& saboteur_;
    gpu::DeviceInfo info_;
};

class SabotagedContext final : public gpu::Context {
public:
    SabotagedContext(Saboteur& saboteur, const gpu::DeviceInfo& info) : device_(saboteur, info) {}

    gpu::Device& device() override { return device_; }

    Result<gpu::CommandList*> begin_frame() override { return real_.begin_frame(); }
    Result<void> submit() override { return real_.submit(); }
    Result<void> wait_idle() override { return real_.wait_idle(); }
    std::span<const gpu::ScopeTiming> timings() const override { return real_.timings(); }
    Result<std::unique_ptr<gpu::SwapChain>> create_swap_chain(
        const gpu::NativeWindow& window) override {
        return real_.create_swap_chain(window);
    }

private:
    gpu::Context& real_ = GpuTest::context();
    SabotagedDevice device_;
};

doctor::Finding examine_with(std::string_view name, Saboteur& saboteur,
                             const gpu::DeviceInfo& info) {
    const std::span<const doctor::Check> checks = doctor::all_checks();
    const auto check = std::ranges::find(checks, name, &doctor::Check::name);
    if (check == checks.end()) {
        throw std::runtime_error(fmt::format("there is no check called {}", name));
    }
    SabotagedContext context(saboteur, info);
    return doctor::examine(*check, {context, saboteur});
}

}  // namespace

doctor::Finding examine_sabotaged(std::string_view check, const Sabotage& sabotage) {
    Saboteur saboteur(sabotage);
    doctor::Finding finding = examine_with(check, saboteur, GpuTest::device().info());
    EXPECT_TRUE(saboteur.has_struck()) << check << " uses no shader in '" << sabotage.shaders
                                       << "' with '" << sabotage.right << "'";
    return finding;
}

doctor::Finding examine_as(std::string_view check, const gpu::DeviceInfo& info) {
    Saboteur idle(std::nullopt);
    return examine_with(check, idle, info);
}

}  // namespace bulti::testing
