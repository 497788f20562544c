// Where particles are born, and how they move.
#pragma once

#include "job.h"

#include <osg/Node>
#include <osgParticle/ParticleSystem>

namespace peer {

osg::ref_ptr<osg::Node> make_births(const Job& job, const EmitterDesc& emitter,
                                    osgParticle::ParticleSystem* particles);

/// Null for a fountain with no forces.
osg::ref_ptr<osg::Node> make_forces(const Job& job, const EmitterDesc& emitter,
                                    osgParticle::ParticleSystem* particles);

}  // namespace peer
