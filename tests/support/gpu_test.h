// The fixture of every test that uses a device.
#pragma once

#include "gpu/context.h"
#include "support/results.h"

#include <gtest/gtest.h>

namespace bulti::testing {

/// The tests of one program share a device with validation on, synchronisation included. Any
/// message from it fails the running test.
class GpuTest : public ::testing::Test {
protected:
    void TearDown() override;

public:
    static gpu::Context& context();
    static gpu::Device& device();
    static gpu::ShaderProvider& shaders();

    /// Records one frame, submits it and waits for it.
    static void run_frame(const std::function<void(gpu::CommandList&)>& record);
};

}  // namespace bulti::testing
