// An emitter's program: rows of four words that say all that its particles do. C++ writes it, and
// simulate/program.hlsli runs it. C++ and HLSL both compile this.
//
//     | header | numbers | the fixed modules | lists of modules | keys and instructions |
//
// A module is the values that one step needs, such as those of a force. Evaluating it fills the
// first registers: from its rows of constants, then by its keys (ranges and curves), and then by
// its instructions (expressions). Addresses count rows from the program's first.
//
//     module       | first key, keys, instructions, type | constants ... |
//     key          | register and kind, stream, start, slope | low | high - low |
//     instruction  | operation and result, operand, operand, operand |     after the module's keys
#ifndef BULTI_EFFECTS_COMPILE_PROGRAM_H
#define BULTI_EFFECTS_COMPILE_PROGRAM_H

#include "gpu/hlsl_types.h"

BULTI_SHARED_BEGIN

// What a program uses. A general kernel is compiled with a set of these, and runs any program that
// has no others.
static const uint kProgramLocalSpace = 1U << 0U;
static const uint kProgramSteps = 1U << 1U;  // Ticks move its particles; otherwise they coast.
static const uint kProgramStoresLastStep = 1U << 2U;
static const uint kProgramStoresBirthValues = 1U << 3U;
static const uint kProgramRangedLifetime = 1U << 4U;
static const uint kProgramComputedLifetime = 1U << 5U;
static const uint kProgramBornOnSurface = 1U << 6U;
static const uint kProgramFliesOutward = 1U << 7U;
static const uint kProgramInheritsVelocity = 1U << 8U;
static const uint kProgramMovingOffset = 1U << 9U;  // Its offset's velocity is needed.
static const uint kProgramLimitsSpeed = 1U << 10U;
static const uint kProgramHasForces = 1U << 11U;
static const uint kProgramCollides = 1U << 12U;
static const uint kProgramDiesOnContact = 1U << 13U;
static const uint kProgramHitsDepth = 1U << 14U;
static const uint kProgramHasKillVolumes = 1U << 15U;
static const uint kProgramHasEvents = 1U << 16U;
static const uint kProgramRibbon = 1U << 17U;
static const uint kProgramTrail = 1U << 18U;
static const uint kProgramMesh = 1U << 19U;
static const uint kProgramFadesNear = 1U << 20U;
static const uint kProgramGreyTexture = 1U << 21U;
static const uint kProgramBirthExpressions = 1U << 22U;
static const uint kProgramStepExpressions = 1U << 23U;
static const uint kProgramLookExpressions = 1U << 24U;
static const uint kProgramStoresTurn = 1U << 25U;
static const uint kProgramStoresHeading = 1U << 26U;
static const uint kProgramStretchesMesh = 1U << 27U;  // The size of its shape varies.
static const uint kProgramAllFeatures = (1U << 28U) - 1;
// Only the largest of the general kernels have these. FXC's time grows tenfold with each loop that
// is nested in another, so those have no loop over a thread's share or over the ticks of a prewarm.
static const uint kProgramHeavyFeatures = kProgramCollides | kProgramHasKillVolumes |
                                          kProgramHasEvents | kProgramTrail | kProgramRibbon |
                                          kProgramMovingOffset;

// What a particle stores beyond its position, velocity, age and id: whole rows, and only where the
// emitter needs them. plan/attributes.cpp has the table.
static const uint kAttributeLastStep =
    0;  // Its position when the tick began, and its age at death.
static const uint kAttributeBirthValues =
    1;                                   // Its lifetime, its parent's id, and what it inherited.
static const uint kAttributeLinks = 2;   // The slots of the next older and newer of a ribbon.
static const uint kAttributeTrail = 3;   // A ring of positions, each with its age.
static const uint kAttributeEvents = 4;  // kRowsPerEvent for each of the emitter's events.
// The sum of a spin that varies, its rate in the last step, and the age at the end of that step.
static const uint kAttributeTurn = 5;
static const uint kAttributeHeading = 6;  // Its velocity when it last moved.
static const uint kAttributeCount = 7;

// A trail has more points than segments, since the newest may lie ahead of the moment shown and the
// oldest is cut to length.
static const uint kSpareTrailPoints = 3;
static const uint kRowsPerEvent = 3;
static const uint kMaxSurfaceTries = 64;
static const uint kMaxEvents = 8;  // Of one emitter.

// ShapeType, Alignment, BlendMode, ForceType and Trigger, as kernels know them.
static const uint kBirthShapeSphere = 1;
static const uint kBirthShapeBox = 2;
static const uint kBirthShapeDisc = 3;
static const uint kBirthShapeCone = 4;
static const uint kBirthShapeLine = 5;
static const uint kBirthShapeRing = 6;
static const uint kBirthShapeTorus = 7;
static const uint kBirthShapeMesh = 8;

static const uint kAlignCamera = 0;
static const uint kAlignVelocity = 1;
static const uint kAlignAxis = 2;

static const uint kBlendAlpha = 0;
static const uint kBlendAdditive = 1;
static const uint kBlendPremultiplied = 2;
static const uint kBlendOpaque = 3;

static const uint kForceAttractor = 0;
static const uint kForceVortex = 1;
static const uint kForceWind = 2;
static const uint kForceRadial = 3;
static const uint kForceTangential = 4;
static const uint kForceCurl = 5;
static const uint kForceField = 6;

static const uint kTriggerBirth = 0;
static const uint kTriggerDeath = 1;
static const uint kTriggerCollision = 2;
static const uint kTriggerInterval = 3;

// Where a sprite's frame comes from.
static const uint kFrameNone = 0;
static const uint kFrameByLife = 1;
static const uint kFrameByValue = 2;
static const uint kFrameRipples = 3;  // The phase of a distortion's noise.

// Each list is its first address and its length.
struct ProgramHeader {
    uint features;
    uint shape;
    uint2 attribute_offsets;  // A byte for each attribute: the rows that a slot has before it.
    uint align;
    uint blend;
    uint frame_source;
    uint trail_segments;
    uint2 forces;
    uint2 events;  // A row for each: its trigger, and its interval in ticks.
    uint2 still_colliders;
    uint2 colliders;
    uint2 kill_volumes;
    uint events_per_tick;  // The most of one kind that one particle can have.
    uint unused;
};

static const uint kTimingRow = 5;  // Tick rate, least lifetime, its range, and depth's thickness.
static const uint kLookRow = 6;    // A trail's ticks a segment, its ticks, frames, and frame steps.

// Every module has these. The offset is the emitter's own, from its path.
static const uint kOffset = 0;
static const uint kSpeedScale = 3;

// For each module: its address, its rows of constants, which feature its instructions count as, and
// the registers of its values.
static const uint kSpawnModule = 7;
static const uint kSpawnRows = 4;
static const uint kSpawnFeature = kProgramBirthExpressions;
static const uint kSpawnLifetime = 4;
static const uint kSpawnInheritVelocity = 5;
static const uint kSpawnRadius = 6;
static const uint kSpawnExtent = 7;  // A height, a length, an inner radius or a tube's radius.
static const uint kSpawnSize = 8;
static const uint kSpawnRotation = 12;

static const uint kLaunchModule = kSpawnModule + 1 + kSpawnRows;
static const uint kLaunchRows = 3;
static const uint kLaunchFeature = kProgramBirthExpressions;
static const uint kLaunchDirection = 4;
static const uint kLaunchSpread = 7;
static const uint kLaunchSpeed = 8;

// At the start of a step, and wherever it meets a surface.
static const uint kContactModule = kLaunchModule + 1 + kLaunchRows;
static const uint kContactRows = 2;
static const uint kContactFeature = kProgramStepExpressions;
static const uint kContactBounce = 4;
static const uint kContactFriction = 5;
static const uint kContactRadius = 6;

// In the middle of a step.
static const uint kMotionModule = kContactModule + 1 + kContactRows;
static const uint kMotionRows = 3;
static const uint kMotionFeature = kProgramStepExpressions;
static const uint kMotionGravity = 4;
static const uint kMotionDrag = 7;
static const uint kMotionSpeedLimit = 8;
static const uint kMotionSpin = 9;

// Every module from here to the Trail module has a colour and a size.
static const uint kColor = 4;
static const uint kSize = 8;

// What an event hands to its children.
static const uint kInheritModule = kMotionModule + 1 + kMotionRows;
static const uint kInheritRows = 3;
static const uint kInheritFeature = kProgramStepExpressions;

static const uint kLookModule = kInheritModule + 1 + kInheritRows;
static const uint kLookRows = 5;
static const uint kLookFeature = kProgramLookExpressions;
static const uint kLookAspect = 9;
static const uint kLookRotation = 10;
static const uint kLookSpin = 11;
static const uint kLookAxis = 12;
static const uint kLookStretch = 15;
static const uint kLookEmission = 16;
static const uint kLookFrame = 16;  // A sprite has no emission, and a mesh no frame.

static const uint kLightModule = kLookModule + 1 + kLookRows;
static const uint kLightRows = 3;
static const uint kLightFeature = kProgramLookExpressions;
static const uint kLightIntensity = 9;
static const uint kLightRange = 10;

static const uint kTrailModule = kLightModule + 1 + kLightRows;
static const uint kTrailRows = 3;
static const uint kTrailFeature = kProgramLookExpressions;

static const uint kFixedProgramRows = kTrailModule + 1 + kTrailRows;

// A force's type has its ForceType in the low byte. compile/motion_modules.cpp says which of its
// values each register holds.
static const uint kForceRows = 4;
static const uint kForceFeature = kProgramStepExpressions;
static const uint kForceFirstVector = 4;
static const uint kForceStrength = 7;
static const uint kForceSecondVector = 8;
static const uint kForceNumber = 11;
static const uint kForceRange = 12;
static const uint kForceFieldRow = 1 + kForceRows;  // Its cells on each axis, and its first word.
static const uint kRowsPerForceModule = kForceFieldRow + 1;
static const uint kForceHasRange = 1U << 8U;
static const uint kForceOctavesShift = 9;

static const uint kRowsPerCollider = 5;

// A collider that moves or is a grid, or a kill volume.
static const uint kColliderRows = 3;
static const uint kColliderFeature = kProgramStepExpressions;
static const uint kColliderPosition = 4;
static const uint kColliderRadius = 7;
static const uint kColliderHalfHeight = 8;
static const uint kColliderShapeRow = 1 + kColliderRows;
static const uint kColliderGridRow = kColliderShapeRow + kRowsPerCollider;  // As kForceFieldRow.
static const uint kRowsPerColliderModule = kColliderGridRow + 1;
static const uint kColliderIsGrid = 1;
static const uint kColliderKeepsHeight = 2;  // A capsule whose radius varies.
static const uint kColliderKillsOutside = 4;

// The variables of expressions follow the modules' values, and then come the temporaries.
static const uint kMaxModuleRows = 5;
static const uint kVariableTime = 4 * kMaxModuleRows;
static const uint kVariableId = kVariableTime + 1;
static const uint kVariableLifetime = kVariableTime + 2;
static const uint kVariableAge = kVariableTime + 3;
static const uint kVariableLife = kVariableTime + 4;
static const uint kVariableSpeed = kVariableTime + 5;
static const uint kVariableVelocity = kVariableTime + 6;
static const uint kFirstTemporary = kVariableTime + 9;
static const uint kGeneralRegisters = 96;

// The first word of a key has its register in the low byte, and then these.
static const uint kRowsPerKey = 3;
static const uint kKeyWidthShift = 8;  // 1, 3 or 4 registers.
static const uint kKeyIsRange = 1U << 12U;
static const uint kKeyIsFirst = 1U << 13U;  // It sets the value, and does not blend into it.

// The first word of an instruction: the operation in the low byte, and then these.
static const uint kInstructionComponentShift = 8;
static const uint kInstructionLiteralsShift = 10;  // A bit for each operand that is no register.
static const uint kInstructionResultShift = 16;

// Which of a particle's random numbers decides what. Four in a row come from one hash. Other values
// take theirs from far up, by their names.
static const uint kRandomLifetime = 0;
static const uint kRandomSize = 1;
static const uint kRandomColor = 2;
static const uint kRandomRotation = 3;
static const uint kRandomSpeedScale = 4;
static const uint kRandomSpeed = 5;
static const uint kRandomSpread = 6;            // And 7.
static const uint kRandomShape = 8;             // To 11.
static const uint kRandomTumble = 12;           // To 15.
static const uint kRandomRetries = 0xFFFF0000;  // Four for each further try at a point on a mesh.
static const uint kRandomShared = 100;          // An expression's random(0), and so on.

BULTI_SHARED_END

#endif
