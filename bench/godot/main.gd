# Plays the fountain in Godot 3. Reads a job as JSON from the variable BENCH_JOB, and prints what it
# measured as JSON.
extends SceneTree

const Fountain = preload("res://fountain.gd")
const SETTLING_FRAMES = 2  # Drawn but not timed: they compile shaders.
# How many times as fast the warm-up runs. The GPU's steps are exact at any length.
const WARMUP_SPEED = {"gpu": 15.0, "cpu": 3.0}


func _initialize() -> void:
	measure(parse_json(OS.get_environment("BENCH_JOB")))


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
	camera.translation = Fountain.vector(view.position)
	camera.transform = camera.transform.looking_at(Fountain.vector(view.look_at), Vector3.UP)
	viewport.add_child(camera)
	return viewport


func measure(job: Dictionary) -> void:
	var viewport := make_viewport(job.view)
	var fountain := Fountain.new(job)
	var nodes := []
	var live := 0
	for origin in job.origins:
		nodes.append(fountain.make(Fountain.vector(origin)))
		nodes.back().speed_scale = WARMUP_SPEED[job.processor]
		viewport.add_child(nodes.back())
		live += nodes.back().amount  # Godot counts nothing, but each slot is reborn as it dies.
	root.add_child(viewport)
	for _frame in int(ceil(job.warmup_seconds / job.frame_seconds / WARMUP_SPEED[job.processor])) + 1:
		yield(self, "idle_frame")

	for node in nodes:
		node.speed_scale = 1.0
		fountain.start_drawing(node)
	if job.drawing != "none":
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
