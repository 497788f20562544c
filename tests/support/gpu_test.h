// The fixture of every test that uses a device.
#pragma once

#include "gpu/context.h"
#include "support/results.h"

#include <gtest/gtest.h>

namespace bulti::testing {

/// The tests of one program share a device with validation on, synchronisation included. Any
/// message from it fails the running test. In a build with both APIs, BULTI_TEST_API=vulkan in
/// the environment chooses that one.
class GpuTest : public ::testing::Test {
protected:
    void TearDown() override;

public:
    static gpu::Api api();
    static gpu::Context& context();
    static gpu::Device& device();
    static gpu::ShaderProvider& shaders();

    /// Records one frame, submits it and waits for it.
    static void run_frame(const std::function<void(gpu::CommandList&)>& record);

    /// The validation messages so far, which then no longer fail the test.
    static std::vector<std::string> take_validation_messages();
};

}  // namespace bulti::testing
