# Reads files, and a job's lists of numbers, as Godot's types.
extends Reference


static func vector(numbers: Array) -> Vector3:
	return Vector3(numbers[0], numbers[1], numbers[2])


static func color(numbers: Array) -> Color:
	return Color(numbers[0], numbers[1], numbers[2], numbers[3])


static func read_text(path: String) -> String:
	var file := File.new()
	if file.open(path, File.READ) != OK:
		push_error("cannot read " + path)
	return file.get_as_text()
