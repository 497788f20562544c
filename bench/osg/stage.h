#pragma once

#include "job.h"

#include <osg/Texture2D>
#include <osgViewer/Viewer>

#include <string>

namespace peer {

/// Draws a scene off screen, at the least cost that OpenGL allows: into 8 bits a channel, with no
/// depth buffer, no tone mapping and nothing presented. Failures throw std::runtime_error.
class Stage {
public:
    Stage(const ViewDesc& view, osg::Node* scene, double frame_seconds);

    /// Until this is called, a frame does not even clear the target.
    void start_drawing();

    /// Steps the scene, draws it, and waits for the device to finish.
    void run_frame();

    /// Saves the last frame, encoded as sRGB as Bulti's pictures are.
    void save_screenshot(const std::string& path);

    [[nodiscard]] std::string device_name() const { return device_name_; }

private:
    osgViewer::Viewer viewer_;
    osg::ref_ptr<osg::Texture2D> target_;
    std::string device_name_;
    double frame_seconds_;
    int frames_run_ = 0;
};

}  // namespace peer
