#include "fountain.h"

#include "look.h"
#include "motion.h"

#include <osgParticle/ParticleSystemUpdater>

namespace peer {

Fountains::Fountains(const Job& job) : root_(new osg::Group), drawn_(new osg::Group) {
    const osg::ref_ptr<osg::StateSet> additive = make_blending(Blend::Additive);
    const osg::ref_ptr<osg::StateSet> alpha = make_blending(Blend::SortedAlpha);
    const osg::ref_ptr<osgParticle::ParticleSystemUpdater> updater =
        new osgParticle::ParticleSystemUpdater;
    for (const EmitterDesc& emitter : job.emitters) {
        const FountainDesc& fountain = job.fountains.at(emitter.fountain);
        osgParticle::ParticleSystem* particles =
            systems_.emplace_back(make_particles(job, fountain)).get();
        updater->addParticleSystem(particles);
        root_->addChild(make_births(job, emitter, particles));
        if (const osg::ref_ptr<osg::Node> forces = make_forces(job, emitter, particles)) {
            root_->addChild(forces);
        }
        const bool sorted = fountain.blend == Blend::SortedAlpha;
        particles->setStateSet(sorted ? alpha : additive);
        if (sorted) {
            sorted_.push_back(particles);
        }
        drawn_->addChild(particles);
    }
    root_->addChild(updater);
    drawn_->setStateSet(make_shared_state(job));
}

int Fountains::live_particles() const {
    int live = 0;
    for (const osg::ref_ptr<osgParticle::ParticleSystem>& particles : systems_) {
        live += particles->numParticles() - particles->numDeadParticles();
    }
    return live;
}

void Fountains::start_drawing() {
    for (osgParticle::ParticleSystem* particles : sorted_) {
        // The two modes have each other's names: this one draws the farthest particle first.
        particles->setSortMode(osgParticle::ParticleSystem::SORT_FRONT_TO_BACK);
    }
    root_->addChild(drawn_);
}

}  // namespace peer
