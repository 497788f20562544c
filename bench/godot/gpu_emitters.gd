# Makes Particles nodes. Each structure gets a shader with only its own motion, which is less work
# for Godot than its stock ParticlesMaterial.
extends Reference

const Values = preload("res://values.gd")
const MESH_PROPERTY = "draw_pass_1"
const BIRTHS = {
	"point": "",
	"box": "TRANSFORM[3].xyz += (vec3(draw(state), draw(state), draw(state)) - 0.5) * box_size;",
	"sphere": "TRANSFORM[3].xyz += direction_at(2.0 * draw(state) - 1.0, draw(state)) * radius;",
	"ring": "TRANSFORM[3].xyz += direction_at(0.0, draw(state)) * radius;",
}
const FORCES = {
	"radial": " + along(TRANSFORM[3].xyz, radial)",
	"tangential": " + along(vec3(TRANSFORM[3].z, 0.0, -TRANSFORM[3].x), tangential)",
}

var template: String = Values.read_text("res://process.shader.in")
var shaders := {}  # By their code.
var materials := {}  # By their shader's code and their values.


static func sizing(curve: Array) -> String:
	if curve.empty():
		return ""
	var share: String = "%f" % curve[0][1]
	for at in range(1, curve.size()):
		var span: float = curve[at][0] - curve[at - 1][0]
		var slope: float = (curve[at][1] - curve[at - 1][1]) / span
		share += " + (%f) * clamp(CUSTOM.y - %f, 0.0, %f)" % [slope, curve[at - 1][0], span]
	return "TRANSFORM[0].x = %s;" % share  # The sprite takes its scale from this axis.


# How many times as fast the warm-up runs. Under gravity alone, steps are exact at any length.
static func warmup_speed(fountains: Array) -> float:
	for desc in fountains:
		if desc.radial != 0 or desc.tangential != 0:
			return 2.0
	return 15.0


func shader_for(desc: Dictionary) -> Shader:
	var forces := ""
	for force in FORCES:
		if desc[force] != 0:
			forces += FORCES[force]
	var code: String = template.format({
		"birth": BIRTHS[desc.shape.type], "forces": forces, "sizing": sizing(desc.size_curve)
	})
	if not shaders.has(code):
		shaders[code] = Shader.new()
		shaders[code].code = code
	return shaders[code]


func material_for(desc: Dictionary) -> ShaderMaterial:
	var shader := shader_for(desc)
	var values := {
		"lowest_height": cos(deg2rad(desc.spread)),
		"speed": Vector2(desc.speed[0], desc.speed[1]),
		"box_size": Values.vector(desc.shape.size),
		"radius": desc.shape.radius,
		"gravity": Values.vector(desc.gravity),
		"radial": desc.radial,
		"tangential": desc.tangential,
	}
	for name in ["first_color", "last_color"]:
		# A Color would be taken for sRGB.
		values[name] = Plane(desc[name][0], desc[name][1], desc[name][2], desc[name][3])
	var key: String = shader.code + str(values)
	if not materials.has(key):
		materials[key] = ShaderMaterial.new()
		materials[key].shader = shader
		for name in values:
			materials[key].set_shader_param(name, values[name])
	return materials[key]


func make(desc: Dictionary) -> Particles:
	var node := Particles.new()
	node.process_material = material_for(desc)
	node.visibility_aabb = AABB(Vector3.ONE * -1000, Vector3.ONE * 2000)
	return node
