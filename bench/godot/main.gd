# Plays fountains in Godot 3. Reads a job as JSON from the file that the variable BENCH_JOB names,
# and prints what it measured as JSON.
extends SceneTree

const Sprites = preload("res://sprites.gd")
const Values = preload("res://values.gd")
const MAKERS = {"gpu": preload("res://gpu_emitters.gd"), "cpu": preload("res://cpu_emitters.gd")}
const SETTLING_FRAMES = 2  # Drawn but not timed: they compile shaders.


func _initialize() -> void:
	measure(parse_json(Values.read_text(OS.get_environment("BENCH_JOB"))))


# Off screen, at the least cost that Godot allows: 8 bits a channel, and no effects.
func make_viewport(view: Dictionary) -> Viewport:
	var viewport := Viewport.new()
	viewport.size = Vector2(16, 9)
	viewport.own_world = true
	viewport.hdr = false
	viewport.usage = Viewport.USAGE_3D_NO_EFFECTS
	viewport.render_target_v_flip = true
	viewport.render_target_update_mode = Viewport.UPDATE_ALWAYS
	var camera := Camera.new()
	camera.set_perspective(view.fov, view.near, view.far)
	camera.translation = Values.vector(view.position)
	camera.transform = camera.transform.looking_at(Values.vector(view.look_at), Vector3.UP)
	viewport.add_child(camera)
	return viewport


func make_emitter(maker: Reference, desc: Dictionary, origin: Vector3) -> GeometryInstance:
	var node = maker.make(desc)
	node.translation = origin
	node.amount = int(desc.particles)
	node.lifetime = desc.lifetime
	node.cast_shadow = GeometryInstance.SHADOW_CASTING_SETTING_OFF
	if desc.blend == "alpha":
		node.draw_order = Particles.DRAW_ORDER_VIEW_DEPTH
	return node


func measure(job: Dictionary) -> void:
	var viewport := make_viewport(job.view)
	var maker = MAKERS[job.processor].new()
	var warmup_speed: float = maker.warmup_speed(job.fountains)
	var nodes := []
	var live := 0
	for emitter in job.emitters:
		nodes.append(make_emitter(maker, job.fountains[emitter.fountain], Values.vector(emitter.origin)))
		nodes.back().speed_scale = warmup_speed
		viewport.add_child(nodes.back())
		live += nodes.back().amount  # Godot counts nothing, but each slot is reborn as it dies.
	root.add_child(viewport)
	for _frame in int(ceil(job.warmup_seconds / job.frame_seconds / warmup_speed)) + 1:
		yield(self, "idle_frame")

	for node in nodes:
		node.speed_scale = 1.0
	if job.drawn:
		var sprites := Sprites.new(job.fountains)
		for at in nodes.size():
			nodes[at].set(maker.MESH_PROPERTY, sprites.mesh_for(job.fountains[job.emitters[at].fountain]))
		viewport.size = Vector2(job.view.size[0], job.view.size[1])
	var frames_ms := []
	for frame in SETTLING_FRAMES + int(job.frames):
		var start := OS.get_ticks_usec()
		yield(self, "idle_frame")
		# The window is drawn last, so reading its few pixels waits for the whole frame.
		root.get_texture().get_data()
		if frame >= SETTLING_FRAMES:
			frames_ms.append((OS.get_ticks_usec() - start) / 1000.0)

	if job.screenshot != "":
		var image := viewport.get_texture().get_data()
		image.convert(Image.FORMAT_RGB8)
		image.save_png(job.screenshot)
	print(to_json({
		"frames_ms": frames_ms,
		"live_particles": live,
		"device": VisualServer.get_video_adapter_name(),
		"version": "{major}.{minor}.{patch}".format(Engine.get_version_info()),
	}))
	quit()
