#include "stage.h"

#include <osgDB/WriteFile>

#include <cmath>
#include <span>
#include <stdexcept>

namespace peer {
namespace {

osg::ref_ptr<osg::GraphicsContext> make_context(const ViewDesc& view) {
    const osg::ref_ptr<osg::GraphicsContext::Traits> traits = new osg::GraphicsContext::Traits;
    traits->readDISPLAY();
    traits->setUndefinedScreenDetailsToDefaultScreen();
    traits->width = view.width;
    traits->height = view.height;
    traits->pbuffer = true;
    osg::ref_ptr<osg::GraphicsContext> context =
        osg::GraphicsContext::createGraphicsContext(traits.get());
    if (!context || !context->valid()) {
        throw std::runtime_error("cannot make an OpenGL context on this display");
    }
    return context;
}

unsigned char srgb_from_linear(unsigned char code) {
    const double linear = code / 255.0;
    const double encoded =
        linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1.0 / 2.4) - 0.055;
    return static_cast<unsigned char>(std::lround(encoded * 255.0));
}

}  // namespace

Stage::Stage(const ViewDesc& view, osg::Node* scene, double frame_seconds)
    : target_(new osg::Texture2D), frame_seconds_(frame_seconds) {
    target_->setTextureSize(view.width, view.height);
    target_->setInternalFormat(GL_RGBA8);
    target_->setFilter(osg::Texture::MIN_FILTER, osg::Texture::NEAREST);

    osg::Camera& camera = *viewer_.getCamera();
    camera.setGraphicsContext(make_context(view).get());
    camera.setRenderTargetImplementation(osg::Camera::FRAME_BUFFER_OBJECT);
    camera.setImplicitBufferAttachmentMask(0, 0);
    camera.attach(osg::Camera::COLOR_BUFFER, target_.get());
    camera.setViewport(0, 0, view.width, view.height);
    camera.setClearColor({0.0F, 0.0F, 0.0F, 1.0F});
    camera.setClearMask(0);
    camera.setComputeNearFarMode(osg::Camera::DO_NOT_COMPUTE_NEAR_FAR);
    camera.setCullingMode(osg::Camera::NO_CULLING);
    camera.setViewMatrixAsLookAt(view.position, view.look_at, osg::Y_AXIS);
    camera.setProjectionMatrixAsPerspective(view.fov, static_cast<double>(view.width) / view.height,
                                            view.near_plane, view.far_plane);

    // The threaded models gain by overlapping frames, and here each frame is waited for.
    viewer_.setThreadingModel(osgViewer::Viewer::SingleThreaded);
    viewer_.setReleaseContextAtEndOfFrameHint(false);
    viewer_.setSceneData(scene);
    viewer_.realize();

    // The first frame only starts osgParticle's clocks. It leaves the context current.
    run_frame();
    const GLubyte* renderer = glGetString(GL_RENDERER);
    if (renderer == nullptr) {
        throw std::runtime_error("cannot use the OpenGL context");
    }
    device_name_ = reinterpret_cast<const char*>(renderer);
}

void Stage::start_drawing() {
    viewer_.getCamera()->setClearMask(GL_COLOR_BUFFER_BIT);
}

void Stage::run_frame() {
    viewer_.frame(frames_run_ * frame_seconds_);
    glFinish();
    ++frames_run_;
}

void Stage::save_screenshot(const std::string& path) {
    osg::State& state = *viewer_.getCamera()->getGraphicsContext()->getState();
    state.applyTextureAttribute(0, target_.get());

    const osg::ref_ptr<osg::Image> image = new osg::Image;
    image->allocateImage(target_->getTextureWidth(), target_->getTextureHeight(), 1, GL_RGB,
                         GL_UNSIGNED_BYTE);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE, image->data());
    for (unsigned char& channel : std::span(image->data(), image->getTotalSizeInBytes())) {
        channel = srgb_from_linear(channel);
    }
    if (!osgDB::writeImageFile(*image, path)) {
        throw std::runtime_error("cannot write " + path);
    }
}

}  // namespace peer
