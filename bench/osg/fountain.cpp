#include "fountain.h"

#include <osg/BlendFunc>
#include <osg/PointSprite>
#include <osg/Program>
#include <osg/Texture2D>
#include <osgParticle/AccelOperator>
#include <osgParticle/ConstantRateCounter>
#include <osgParticle/ModularEmitter>
#include <osgParticle/ModularProgram>
#include <osgParticle/ParticleSystemUpdater>

#include <algorithm>
#include <cmath>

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

/// Shoots uniformly over a cap about +Y. The stock RadialShooter is uniform in angle, which crowds
/// the axis and so draws a different fountain.
class CapShooter : public osgParticle::Shooter {
public:
    CapShooter() = default;

    CapShooter(const Job& job, const osg::Vec3& origin)
        : origin_(origin),
          speed_(job.fountain.slowest, job.fountain.fastest),
          height_(std::cos(osg::DegreesToRadians(job.fountain.spread)), 1.0F),
          gravity_(job.fountain.gravity),
          step_(static_cast<float>(job.frame_seconds)) {}

    CapShooter(const CapShooter& other, const osg::CopyOp& depth = osg::CopyOp::SHALLOW_COPY)
        : Shooter(other, depth),
          origin_(other.origin_),
          speed_(other.speed_),
          height_(other.height_),
          gravity_(other.gravity_),
          step_(other.step_) {}

    META_Object(peer, CapShooter)

        void shoot(osgParticle::Particle* particle) const override {
        const float height = height_.get_random();
        const float radius = std::sqrt(1.0F - height * height);
        const float turn = osgParticle::rangef(0.0F, 2.0F * osg::PIf).get_random();
        const osg::Vec3 direction(radius * std::cos(turn), height, radius * std::sin(turn));
        const osg::Vec3 velocity = direction * speed_.get_random();
        // Births are spread over the step to come, so each starts rewound by its delay. Half a
        // step more of gravity is taken back, so that Euler steps land on the true parabola.
        const float delay = osgParticle::rangef(0.0F, step_).get_random();
        particle->setPosition(origin_ - velocity * delay);
        particle->setVelocity(velocity - gravity_ * (delay + step_ / 2.0F));
    }

private:
    osg::Vec3 origin_;
    osgParticle::rangef speed_;
    osgParticle::rangef height_;
    osg::Vec3 gravity_;
    float step_ = 0.0F;  ///< Seconds.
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

osg::ref_ptr<osgParticle::ParticleSystem> make_particles(const Job& job) {
    osg::ref_ptr<osgParticle::ParticleSystem> particles = new osgParticle::ParticleSystem;

    osgParticle::Particle& particle = particles->getDefaultParticleTemplate();
    // osgParticle tests the age from before the step, which would keep each particle for a frame
    // or two too long, and so give it more to draw than Bulti has.
    particle.setLifeTime(job.fountain.lifetime - job.frame_seconds / 2.0);
    const float half_width = job.fountain.size / 2.0F;
    particle.setSizeRange({half_width, half_width});
    particle.setAlphaRange({1.0F, 1.0F});
    particle.setColorRange({job.fountain.first_color, job.fountain.last_color});
    particles->setUseVertexArray(job.sprites == Sprites::Points);
    particles->setUseShaders(job.sprites == Sprites::Points);
    return particles;
}

void set_state(osg::StateSet& state, const Job& job) {
    state.setMode(GL_LIGHTING, osg::StateAttribute::OFF);
    state.setMode(GL_DEPTH_TEST, osg::StateAttribute::OFF);
    state.setTextureAttributeAndModes(0, make_dot());
    if (job.sprites == Sprites::Points) {
        use_point_sprites(state, job.view);
    }
}

osg::ref_ptr<osg::Node> make_emitter(const Job& job, const osg::Vec3& origin,
                                     osgParticle::ParticleSystem* particles) {
    const osg::ref_ptr<osgParticle::ConstantRateCounter> counter =
        new osgParticle::ConstantRateCounter;
    counter->setNumberOfParticlesPerSecondToCreate(job.fountain.particles / job.fountain.lifetime);

    const osg::ref_ptr<osgParticle::ModularEmitter> emitter = new osgParticle::ModularEmitter;
    emitter->setParticleSystem(particles);
    emitter->setReferenceFrame(osgParticle::ParticleProcessor::ABSOLUTE_RF);
    emitter->setCounter(counter.get());
    emitter->setShooter(new CapShooter(job, origin));
    return emitter;
}

osg::ref_ptr<osg::Node> make_gravity(const Job& job, osgParticle::ParticleSystem* particles) {
    const osg::ref_ptr<osgParticle::AccelOperator> gravity = new osgParticle::AccelOperator;
    gravity->setAcceleration(job.fountain.gravity);

    const osg::ref_ptr<osgParticle::ModularProgram> program = new osgParticle::ModularProgram;
    program->setParticleSystem(particles);
    program->setReferenceFrame(osgParticle::ParticleProcessor::ABSOLUTE_RF);
    program->addOperator(gravity.get());
    return program;
}

}  // namespace

Fountain::Fountain(const Job& job) : root_(new osg::Group), drawn_(new osg::Group) {
    const osg::ref_ptr<osgParticle::ParticleSystemUpdater> updater =
        new osgParticle::ParticleSystemUpdater;
    for (const osg::Vec3& origin : job.origins) {
        osgParticle::ParticleSystem* particles = instances_.emplace_back(make_particles(job)).get();
        updater->addParticleSystem(particles);
        root_->addChild(make_emitter(job, origin, particles));
        root_->addChild(make_gravity(job, particles));
        drawn_->addChild(particles);
    }
    root_->addChild(updater);
    set_state(*drawn_->getOrCreateStateSet(), job);
}

int Fountain::live_particles() const {
    int live = 0;
    for (const osg::ref_ptr<osgParticle::ParticleSystem>& particles : instances_) {
        live += particles->numParticles() - particles->numDeadParticles();
    }
    return live;
}

void Fountain::start_drawing(Drawing drawing) {
    const bool sorted = drawing == Drawing::SortedAlpha;
    drawn_->getOrCreateStateSet()->setAttributeAndModes(
        new osg::BlendFunc(GL_SRC_ALPHA, sorted ? GL_ONE_MINUS_SRC_ALPHA : GL_ONE));
    for (const osg::ref_ptr<osgParticle::ParticleSystem>& particles : instances_) {
        // The two modes have each other's names: this one draws the farthest particle first.
        particles->setSortMode(sorted ? osgParticle::ParticleSystem::SORT_FRONT_TO_BACK
                                      : osgParticle::ParticleSystem::NO_SORT);
    }
    root_->addChild(drawn_);
}

}  // namespace peer
