#include "motion.h"

#include <osgParticle/AccelOperator>
#include <osgParticle/BoxPlacer>
#include <osgParticle/ConstantRateCounter>
#include <osgParticle/ModularEmitter>
#include <osgParticle/ModularProgram>
#include <osgParticle/PointPlacer>

#include <cmath>

namespace peer {
namespace {

/// Uniform over the band of the unit sphere between two heights.
osg::Vec3 random_direction(const osgParticle::rangef& heights) {
    const float height = heights.get_random();
    const float radius = std::sqrt(1.0F - height * height);
    const float turn = osgParticle::rangef(0.0F, 2.0F * osg::PIf).get_random();
    return {radius * std::cos(turn), height, radius * std::sin(turn)};
}

/// Places on a sphere, or on its equator. osgParticle has no sphere, and its ring lies in XY.
class RoundPlacer : public osgParticle::CenteredPlacer {
public:
    RoundPlacer() = default;

    explicit RoundPlacer(const ShapeDesc& shape)
        : radius_(shape.radius), highest_(shape.type == ShapeType::Sphere ? 1.0F : 0.0F) {}

    RoundPlacer(const RoundPlacer& other, const osg::CopyOp& depth)
        : CenteredPlacer(other, depth), radius_(other.radius_), highest_(other.highest_) {}

    void place(osgParticle::Particle* particle) const override {
        particle->setPosition(getCenter() + random_direction({-highest_, highest_}) * radius_);
    }

    osg::Vec3 getControlPosition() const override { return getCenter(); }

    META_Object(peer, RoundPlacer);

private:
    float radius_ = 0.0F;
    float highest_ = 0.0F;
};

/// Shoots uniformly over a cap about +Y. The stock RadialShooter is uniform in angle, which crowds
/// the axis and so draws a different fountain.
class CapShooter : public osgParticle::Shooter {
public:
    CapShooter() = default;

    CapShooter(const FountainDesc& fountain, double step)
        : speed_(fountain.slowest, fountain.fastest),
          height_(std::cos(osg::DegreesToRadians(fountain.spread)), 1.0F),
          gravity_(fountain.gravity),
          step_(static_cast<float>(step)) {}

    CapShooter(const CapShooter& other, const osg::CopyOp& depth = osg::CopyOp::SHALLOW_COPY)
        : Shooter(other, depth),
          speed_(other.speed_),
          height_(other.height_),
          gravity_(other.gravity_),
          step_(other.step_) {}

    void shoot(osgParticle::Particle* particle) const override {
        const osg::Vec3 velocity = random_direction(height_) * speed_.get_random();
        // Births are spread over the step to come, so each starts rewound by its delay. Half a
        // step more of gravity is taken back, so that Euler steps land on the true parabola.
        const float delay = osgParticle::rangef(0.0F, step_).get_random();
        particle->setPosition(particle->getPosition() - velocity * delay);
        particle->setVelocity(velocity - gravity_ * (delay + step_ / 2.0F));
    }

    META_Object(peer, CapShooter);

private:
    osgParticle::rangef speed_;
    osgParticle::rangef height_;
    osg::Vec3 gravity_;
    float step_ = 0.0F;  ///< Seconds.
};

/// The radial and the tangential force, for which osgParticle has no operator.
class SwirlOperator : public osgParticle::Operator {
public:
    SwirlOperator() = default;

    SwirlOperator(const FountainDesc& fountain, const osg::Vec3& origin)
        : origin_(origin), radial_(fountain.radial), tangential_(fountain.tangential) {}

    SwirlOperator(const SwirlOperator& other, const osg::CopyOp& depth)
        : Operator(other, depth),
          origin_(other.origin_),
          radial_(other.radial_),
          tangential_(other.tangential_) {}

    void operate(osgParticle::Particle* particle, double seconds) override {
        const auto push = [&](osg::Vec3 direction, float strength) {
            if (strength != 0.0F) {
                direction.normalize();
                particle->addVelocity(direction * (strength * static_cast<float>(seconds)));
            }
        };
        const osg::Vec3 offset = particle->getPosition() - origin_;
        push(offset, radial_);
        push({offset.z(), 0.0F, -offset.x()}, tangential_);
    }

    META_Object(peer, SwirlOperator);

private:
    osg::Vec3 origin_;
    float radial_ = 0.0F;
    float tangential_ = 0.0F;
};

osg::ref_ptr<osgParticle::CenteredPlacer> make_placer(const ShapeDesc& shape) {
    if (shape.type == ShapeType::Point) {
        return new osgParticle::PointPlacer;
    }
    if (shape.type != ShapeType::Box) {
        return new RoundPlacer(shape);
    }
    const osg::Vec3 half = shape.size / 2.0F;
    const osg::ref_ptr<osgParticle::BoxPlacer> box = new osgParticle::BoxPlacer;
    box->setXRange(-half.x(), half.x());
    box->setYRange(-half.y(), half.y());
    box->setZRange(-half.z(), half.z());
    return box;
}

}  // namespace

osg::ref_ptr<osg::Node> make_births(const Job& job, const EmitterDesc& emitter,
                                    osgParticle::ParticleSystem* particles) {
    const FountainDesc& fountain = job.fountains.at(emitter.fountain);
    const osg::ref_ptr<osgParticle::ConstantRateCounter> counter =
        new osgParticle::ConstantRateCounter;
    counter->setNumberOfParticlesPerSecondToCreate(fountain.particles / fountain.lifetime);
    const osg::ref_ptr<osgParticle::CenteredPlacer> placer = make_placer(fountain.shape);
    placer->setCenter(emitter.origin);

    const osg::ref_ptr<osgParticle::ModularEmitter> births = new osgParticle::ModularEmitter;
    births->setParticleSystem(particles);
    births->setReferenceFrame(osgParticle::ParticleProcessor::ABSOLUTE_RF);
    births->setCounter(counter.get());
    births->setPlacer(placer.get());
    births->setShooter(new CapShooter(fountain, job.frame_seconds));
    return births;
}

osg::ref_ptr<osg::Node> make_forces(const Job& job, const EmitterDesc& emitter,
                                    osgParticle::ParticleSystem* particles) {
    const FountainDesc& fountain = job.fountains.at(emitter.fountain);
    const osg::ref_ptr<osgParticle::ModularProgram> program = new osgParticle::ModularProgram;
    program->setParticleSystem(particles);
    program->setReferenceFrame(osgParticle::ParticleProcessor::ABSOLUTE_RF);
    if (fountain.gravity != osg::Vec3()) {
        const osg::ref_ptr<osgParticle::AccelOperator> gravity = new osgParticle::AccelOperator;
        gravity->setAcceleration(fountain.gravity);
        program->addOperator(gravity.get());
    }
    if (fountain.radial != 0.0F || fountain.tangential != 0.0F) {
        program->addOperator(new SwirlOperator(fountain, emitter.origin));
    }
    return program->numOperators() > 0 ? program.get() : nullptr;
}

}  // namespace peer
