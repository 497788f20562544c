# The meshes and materials that particles are drawn with, shared as widely as they can be.
extends Reference

const DOT_TEXELS = 128
const SPRITE_SHADER = """
shader_type spatial;
render_mode {blend}, unshaded, cull_disabled, depth_draw_never, depth_test_disable, skip_vertex_transform;
uniform sampler2D sprite;
void vertex() {
	VERTEX = VERTEX{scale} + MODELVIEW_MATRIX[3].xyz;
}
void fragment() {
	vec4 color = COLOR * texture(sprite, UV);
	ALBEDO = color.rgb;
	ALPHA = color.a;
}
"""
const BLEND_MODES = {"alpha": "blend_mix", "additive": "blend_add"}

var dot := make_dot()
var scaled := false  # If any size varies, all pay for it, which saves changing shaders.
var materials := {}
var meshes := {}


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


func _init(fountains: Array) -> void:
	for desc in fountains:
		scaled = scaled or not desc.size_curve.empty()


func material_for(blend: String) -> ShaderMaterial:
	if not materials.has(blend):
		var material := ShaderMaterial.new()
		material.shader = Shader.new()
		material.shader.code = SPRITE_SHADER.format({
			"blend": BLEND_MODES[blend],
			"scale": " * length(MODELVIEW_MATRIX[0].xyz)" if scaled else "",
		})
		material.set_shader_param("sprite", dot)
		materials[blend] = material
	return materials[blend]


func mesh_for(desc: Dictionary) -> QuadMesh:
	var key: String = "%s %f" % [desc.blend, desc.size]
	if not meshes.has(key):
		meshes[key] = QuadMesh.new()
		meshes[key].size = Vector2(desc.size, desc.size)
		meshes[key].material = material_for(desc.blend)
	return meshes[key]
