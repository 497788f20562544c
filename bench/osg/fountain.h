#pragma once

#include "job.h"

#include <osg/Group>
#include <osgParticle/ParticleSystem>

namespace peer {

/// A job's emitters as a scene graph. osgParticle simulates while the graph is culled, so the graph
/// must be given frames even when nothing is drawn.
class Fountains {
public:
    explicit Fountains(const Job& job);

    [[nodiscard]] osg::Node* root() const { return root_.get(); }
    [[nodiscard]] int live_particles() const;

    /// Until this is called, particles are only simulated.
    void start_drawing();

private:
    osg::ref_ptr<osg::Group> root_;
    osg::ref_ptr<osg::Group> drawn_;  ///< With the state that all emitters share.
    std::vector<osg::ref_ptr<osgParticle::ParticleSystem>> systems_;
    std::vector<osgParticle::ParticleSystem*> sorted_;  ///< Among those.
};

}  // namespace peer
