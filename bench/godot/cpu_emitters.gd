# Makes CPUParticles nodes.
extends Reference

const Values = preload("res://values.gd")
const MESH_PROPERTY = "mesh"
const RING_POINTS = 128
# The tangential force turns about gravity, so there must be some.
const FAINT_GRAVITY = Vector3(0, -0.001, 0)


# How many times as fast the warm-up runs.
static func warmup_speed(_fountains: Array) -> float:
	return 3.0


# In the turned node's space, where +Z is up.
static func set_shape(node: CPUParticles, shape: Dictionary) -> void:
	match shape.type:
		"box":
			node.emission_shape = CPUParticles.EMISSION_SHAPE_BOX
			node.emission_box_extents = Vector3(shape.size[0], shape.size[2], shape.size[1]) / 2
		"sphere":
			node.emission_shape = CPUParticles.EMISSION_SHAPE_SPHERE
			node.emission_sphere_radius = shape.radius
		"ring":
			var points := PoolVector3Array()
			for at in RING_POINTS:
				points.append(Vector3(shape.radius, 0, 0).rotated(Vector3.BACK, TAU * at / RING_POINTS))
			node.emission_shape = CPUParticles.EMISSION_SHAPE_POINTS
			node.emission_points = points


static func make_curve(points: Array) -> Curve:
	var curve := Curve.new()
	for point in points:
		curve.add_point(Vector2(point[0], point[1]), 0, 0, Curve.TANGENT_LINEAR, Curve.TANGENT_LINEAR)
	return curve


# Its spread is a square of angles, which pinches about +Y. So it aims at +Z, and is turned.
func make(desc: Dictionary) -> CPUParticles:
	var node := CPUParticles.new()
	node.rotation_degrees = Vector3(-90, 0, 0)
	set_shape(node, desc.shape)
	node.direction = Vector3(0, 0, 1)
	node.spread = desc.spread * sqrt(PI) / 2  # As large as the round one.
	node.initial_velocity = desc.speed[1]
	node.initial_velocity_random = 1.0 - desc.speed[0] / desc.speed[1]
	var gravity := Values.vector(desc.gravity)
	if gravity == Vector3.ZERO and desc.tangential != 0:
		gravity = FAINT_GRAVITY
	node.gravity = node.transform.basis.xform_inv(gravity)
	node.radial_accel = desc.radial
	node.tangential_accel = desc.tangential
	if not desc.size_curve.empty():
		node.scale_amount_curve = make_curve(desc.size_curve)
	node.color_ramp = Gradient.new()
	node.color_ramp.colors = [Values.color(desc.first_color), Values.color(desc.last_color)]
	return node
