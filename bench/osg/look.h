// How particles are drawn.
#pragma once

#include "job.h"

#include <osg/StateSet>
#include <osgParticle/ParticleSystem>

namespace peer {

/// With the fountain's life, size and colour, and not yet sorted.
osg::ref_ptr<osgParticle::ParticleSystem> make_particles(const Job& job,
                                                         const FountainDesc& fountain);

/// All but the blending.
osg::ref_ptr<osg::StateSet> make_shared_state(const Job& job);

osg::ref_ptr<osg::StateSet> make_blending(Blend blend);

}  // namespace peer
