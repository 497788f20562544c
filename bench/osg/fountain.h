#pragma once

#include "job.h"

#include <osg/Group>
#include <osgParticle/ParticleSystem>

namespace peer {

/// The fountain as a scene graph. osgParticle simulates while the graph is culled, so the graph
/// must be given frames even when nothing is drawn.
class Fountain {
public:
    explicit Fountain(const Job& job);

    [[nodiscard]] osg::Node* root() const { return root_.get(); }
    [[nodiscard]] int live_particles() const;

    /// Until this is called, particles are only simulated.
    void start_drawing(Drawing drawing);

private:
    osg::ref_ptr<osg::Group> root_;
    osg::ref_ptr<osg::Group> drawn_;  ///< With the state that all instances share.
    std::vector<osg::ref_ptr<osgParticle::ParticleSystem>> instances_;
};

}  // namespace peer
