// The fountain and nothing else, which is less work for Godot than its stock ParticlesMaterial.
shader_type particles;
render_mode disable_force, disable_velocity;

uniform float lowest_height;  // The cosine of the spread.
uniform vec2 speed;
uniform vec3 gravity;
uniform vec4 first_color;
uniform vec4 last_color;

float draw(inout uint state) {
	state = (state ^ (state >> uint(16))) * uint(73244475);
	state = (state ^ (state >> uint(16))) * uint(73244475);
	return float(state >> uint(8)) / 16777216.0;
}

void vertex() {
	if (RESTART) {
		uint state = NUMBER + RANDOM_SEED;
		float height = mix(lowest_height, 1.0, draw(state));
		float turn = 6.2831853 * draw(state);
		vec2 around = sqrt(1.0 - height * height) * vec2(cos(turn), sin(turn));
		VELOCITY = vec3(around.x, height, around.y) * mix(speed.x, speed.y, draw(state));
		TRANSFORM = EMISSION_TRANSFORM;
		CUSTOM.y = 0.0;
	}
	TRANSFORM[3].xyz += (VELOCITY + gravity * (0.5 * DELTA)) * DELTA;
	VELOCITY += gravity * DELTA;
	CUSTOM.y += DELTA / LIFETIME;
	COLOR = mix(first_color, last_color, CUSTOM.y);
}
