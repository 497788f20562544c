#include "look.h"

#include <osg/BlendFunc>
#include <osg/PointSprite>
#include <osg/Program>
#include <osg/Texture2D>

#include <algorithm>
#include <cmath>
#include <utility>

namespace peer {
namespace {

constexpr int kDotTexels = 128;

// osgParticle hands each point (alive, half width, alpha) as its texture coordinate. Its stock
// shader takes the size as pixels; this one takes metres, as the workload does.
constexpr const char* kPointVertexShader = R"(#version 120
uniform float pixels_per_metre;  // At a distance of one metre.
void main() {
    bool alive = gl_MultiTexCoord0.x > 0.0;
    gl_Position = alive ? gl_ModelViewProjectionMatrix * gl_Vertex : vec4(2.0, 2.0, 2.0, 1.0);
    gl_PointSize = 2.0 * gl_MultiTexCoord0.y * pixels_per_metre / gl_Position.w;
    gl_FrontColor = gl_Color;
})";

constexpr const char* kPointFragmentShader = R"(#version 120
uniform sampler2D sprite;
void main() {
    gl_FragColor = gl_Color * texture2D(sprite, gl_PointCoord);
})";

/// Follows a curve, where the stock interpolator has one straight line.
class CurveInterpolator : public osgParticle::Interpolator {
public:
    CurveInterpolator() = default;

    explicit CurveInterpolator(Curve curve) : curve_(std::move(curve)) {}

    CurveInterpolator(const CurveInterpolator& other, const osg::CopyOp& depth)
        : Interpolator(other, depth), curve_(other.curve_) {}

    using Interpolator::interpolate;

    float interpolate(float age, float low, float high) const override {
        std::size_t next = 1;
        while (next + 1 < curve_.size() && curve_[next].x() < age) {
            ++next;
        }
        const osg::Vec2& start = curve_[next - 1];
        const osg::Vec2 span = curve_[next] - start;
        return low + (high - low) * (start.y() + span.y() * (age - start.x()) / span.x());
    }

    META_Object(peer, CurveInterpolator);

private:
    Curve curve_;
};

/// Bulti's builtin:dot: white, with an alpha of max(1 - r^2, 0)^2.
osg::ref_ptr<osg::Texture2D> make_dot() {
    const osg::ref_ptr<osg::Image> image = new osg::Image;
    image->allocateImage(kDotTexels, kDotTexels, 1, GL_RGBA, GL_UNSIGNED_BYTE);
    for (int y = 0; y < kDotTexels; ++y) {
        for (int x = 0; x < kDotTexels; ++x) {
            const osg::Vec2 centre(static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F);
            const osg::Vec2 point = centre * (2.0F / kDotTexels) - osg::Vec2(1.0F, 1.0F);
            const float inside = std::max(1.0F - point.length2(), 0.0F);
            image->setColor({1.0F, 1.0F, 1.0F, inside * inside}, x, y);
        }
    }
    osg::ref_ptr<osg::Texture2D> texture = new osg::Texture2D(image);
    texture->setFilter(osg::Texture::MIN_FILTER, osg::Texture::LINEAR_MIPMAP_LINEAR);
    texture->setFilter(osg::Texture::MAG_FILTER, osg::Texture::LINEAR);
    texture->setWrap(osg::Texture::WRAP_S, osg::Texture::CLAMP_TO_EDGE);
    texture->setWrap(osg::Texture::WRAP_T, osg::Texture::CLAMP_TO_EDGE);
    return texture;
}

void use_point_sprites(osg::StateSet& state, const ViewDesc& view) {
    const osg::ref_ptr<osg::Program> program = new osg::Program;
    program->addShader(new osg::Shader(osg::Shader::VERTEX, kPointVertexShader));
    program->addShader(new osg::Shader(osg::Shader::FRAGMENT, kPointFragmentShader));
    const double metres_high = 2.0 * std::tan(osg::DegreesToRadians(view.fov) / 2.0);

    state.setAttribute(program);
    state.setTextureAttributeAndModes(0, new osg::PointSprite);
    state.setMode(GL_VERTEX_PROGRAM_POINT_SIZE, osg::StateAttribute::ON);
    state.addUniform(new osg::Uniform("sprite", 0));
    state.addUniform(
        new osg::Uniform("pixels_per_metre", static_cast<float>(view.height / metres_high)));
}

}  // namespace

osg::ref_ptr<osgParticle::ParticleSystem> make_particles(const Job& job,
                                                         const FountainDesc& fountain) {
    osg::ref_ptr<osgParticle::ParticleSystem> particles = new osgParticle::ParticleSystem;

    osgParticle::Particle& particle = particles->getDefaultParticleTemplate();
    // osgParticle tests the age from before the step, which would keep each particle for a frame
    // or two too long, and so give it more to draw than Bulti has.
    particle.setLifeTime(fountain.lifetime - job.frame_seconds / 2.0);
    const float half_width = fountain.size / 2.0F;
    if (fountain.size_curve.empty()) {
        particle.setSizeRange({half_width, half_width});
    } else {
        particle.setSizeRange({0.0F, half_width});
        particle.setSizeInterpolator(new CurveInterpolator(fountain.size_curve));
    }
    particle.setAlphaRange({1.0F, 1.0F});
    particle.setColorRange({fountain.first_color, fountain.last_color});
    particles->setUseVertexArray(job.sprites == Sprites::Points);
    particles->setUseShaders(job.sprites == Sprites::Points);
    return particles;
}

osg::ref_ptr<osg::StateSet> make_shared_state(const Job& job) {
    osg::ref_ptr<osg::StateSet> state = new osg::StateSet;
    state->setMode(GL_LIGHTING, osg::StateAttribute::OFF);
    state->setMode(GL_DEPTH_TEST, osg::StateAttribute::OFF);
    state->setTextureAttributeAndModes(0, make_dot());
    if (job.sprites == Sprites::Points) {
        use_point_sprites(*state, job.view);
    }
    // Whole emitters are drawn from far to near, unless all are additive.
    if (std::ranges::count(job.fountains, Blend::SortedAlpha, &FountainDesc::blend) > 0) {
        state->setRenderingHint(osg::StateSet::TRANSPARENT_BIN);
    }
    return state;
}

osg::ref_ptr<osg::StateSet> make_blending(Blend blend) {
    osg::ref_ptr<osg::StateSet> state = new osg::StateSet;
    state->setAttributeAndModes(new osg::BlendFunc(
        GL_SRC_ALPHA, blend == Blend::SortedAlpha ? GL_ONE_MINUS_SRC_ALPHA : GL_ONE));
    return state;
}

}  // namespace peer
