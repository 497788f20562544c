# Builds the fountain's nodes, on the GPU or on the CPU, from a job of driver/workloads.py.
extends Reference

const DOT_TEXELS = 128
const SPRITE_SHADER = """
shader_type spatial;
render_mode %s, unshaded, cull_disabled, depth_draw_never, depth_test_disable, skip_vertex_transform;
uniform sampler2D sprite;
void vertex() {
	VERTEX += MODELVIEW_MATRIX[3].xyz;
}
void fragment() {
	vec4 color = COLOR * texture(sprite, UV);
	ALBEDO = color.rgb;
	ALPHA = color.a;
}
"""

var job: Dictionary
var desc: Dictionary
var mesh: QuadMesh = null  # With none, particles are only simulated.
var process := ShaderMaterial.new()
var ramp := Gradient.new()


static func vector(numbers: Array) -> Vector3:
	return Vector3(numbers[0], numbers[1], numbers[2])


static func color(numbers: Array) -> Color:
	return Color(numbers[0], numbers[1], numbers[2], numbers[3])


# Bulti's builtin:dot: white, with an alpha of max(1 - r^2, 0)^2.
static func make_dot() -> ImageTexture:
	var image := Image.new()
	image.create(DOT_TEXELS, DOT_TEXELS, false, Image.FORMAT_RGBA8)
	image.lock()
	for y in DOT_TEXELS:
		for x in DOT_TEXELS:
			var point := Vector2(x + 0.5, y + 0.5) * (2.0 / DOT_TEXELS) - Vector2.ONE
			image.set_pixel(x, y, Color(1, 1, 1, pow(max(1.0 - point.length_squared(), 0.0), 2)))
	image.unlock()
	var texture := ImageTexture.new()
	texture.create_from_image(image, Texture.FLAG_MIPMAPS | Texture.FLAG_FILTER)
	return texture


func _init(given: Dictionary) -> void:
	job = given
	desc = job.fountain
	ramp.colors = PoolColorArray([color(desc.first_color), color(desc.last_color)])
	process.shader = load("res://process.shader")
	process.set_shader_param("lowest_height", cos(deg2rad(desc.spread)))
	process.set_shader_param("speed", Vector2(desc.speed[0], desc.speed[1]))
	process.set_shader_param("gravity", vector(desc.gravity))
	for key in ["first_color", "last_color"]:
		# A Color would be taken for sRGB.
		process.set_shader_param(key, Plane(desc[key][0], desc[key][1], desc[key][2], desc[key][3]))
	if job.drawing != "none":
		var material := ShaderMaterial.new()
		material.shader = Shader.new()
		material.shader.code = SPRITE_SHADER % ("blend_mix" if job.drawing == "alpha" else "blend_add")
		material.set_shader_param("sprite", make_dot())
		mesh = QuadMesh.new()
		mesh.size = Vector2(desc.size, desc.size)
		mesh.material = material


func make(origin: Vector3) -> GeometryInstance:
	var node = make_on_gpu() if job.processor == "gpu" else make_on_cpu()
	node.translation = origin
	node.amount = int(desc.particles)
	node.lifetime = desc.lifetime
	node.cast_shadow = GeometryInstance.SHADOW_CASTING_SETTING_OFF
	if job.drawing == "alpha":
		node.draw_order = Particles.DRAW_ORDER_VIEW_DEPTH
	return node


func start_drawing(node: GeometryInstance) -> void:
	node.set("draw_pass_1" if job.processor == "gpu" else "mesh", mesh)


func make_on_gpu() -> Particles:
	var node := Particles.new()
	node.process_material = process
	node.visibility_aabb = AABB(Vector3.ONE * -1000, Vector3.ONE * 2000)
	return node


# Its spread is a square of angles, which pinches about +Y. So it aims at +Z, and is turned.
func make_on_cpu() -> CPUParticles:
	var node := CPUParticles.new()
	node.rotation_degrees = Vector3(-90, 0, 0)
	node.direction = Vector3(0, 0, 1)
	node.spread = desc.spread * sqrt(PI) / 2  # As large as the round one.
	node.initial_velocity = desc.speed[1]
	node.initial_velocity_random = 1.0 - desc.speed[0] / desc.speed[1]
	node.gravity = node.transform.basis.xform_inv(vector(desc.gravity))
	node.color_ramp = ramp
	return node
