// Surfaces for open country: earth, stone, wood, embers, leaves, water and mountains.

float lattice_value(float3 cell) {
    float3 mixed = frac(cell * 0.1031);
    mixed += dot(mixed, mixed.zyx + 31.32);
    return frac((mixed.x + mixed.y) * mixed.z);
}

float4 lattice_square(float3 cell) {
    return float4(lattice_value(cell), lattice_value(cell + float3(1, 0, 0)), lattice_value(cell + float3(0, 1, 0)),
                  lattice_value(cell + float3(1, 1, 0)));
}

// Noise from -0.5 to 0.5 in w, and its slope in xyz.
float4 sloped_noise(float3 place) {
    float3 within = frac(place);
    float3 eased = within * within * (3 - 2 * within);
    float4 back = lattice_square(floor(place));
    float4 rise = lattice_square(floor(place) + float3(0, 0, 1)) - back;
    float4 corners = back + rise * eased.z;
    float2 rows = lerp(corners.xz, corners.yw, eased.x);
    float2 rises = lerp(rise.xz, rise.yw, eased.x);
    float3 slope = float3(lerp(corners.y - corners.x, corners.w - corners.z, eased.y), rows.y - rows.x,
                          lerp(rises.x, rises.y, eased.y));
    return float4(slope * 6 * within * (1 - within), lerp(rows.x, rows.y, eased.y) - 0.5);
}

// Four layers of it. Those finer than a pixel fade out, so that nothing sparkles.
float4 grain(float3 place) {
    const float3x3 turn = float3x3(0, 0.8, 0.6, -0.8, 0.36, -0.48, -0.6, -0.48, 0.64);
    float footprint = length(fwidth(place));
    float4 sum = 0;
    float strength = 1;
    [loop] for (int layer = 0; layer < 4; ++layer) {
        sum += sloped_noise(place) * float4(0.6, 0.6, 0.6, strength) * saturate(1.6 - footprint);
        place = mul(turn, place) * 2.3;
        sum.xyz = mul(turn, sum.xyz);
        footprint *= 2.3;
        strength *= 0.6;
    }
    [unroll] for (int undone = 0; undone < 4; ++undone) {
        sum.xyz = mul(sum.xyz, turn);
    }
    return sum;
}

void roughen(inout Look look, float3 slope) {
    look.normal = normalize(look.normal - slope + look.normal * dot(slope, look.normal));
}

// Earth and stone alike.
void stone(SurfacePoint pixel, inout Look look) {
    float4 fine = grain(pixel.position * 9);
    look.color *= (1 + 0.9 * fine.w) * (1 + 0.8 * sloped_noise(pixel.position * 1.7).w);
    roughen(look, 0.35 * fine.xyz);
}

// Furrows run along v.
void bark(SurfacePoint pixel, inout Look look) {
    float4 furrows = grain(float3(pixel.uv * float2(42, 5), 0.5));
    look.color *= 0.35 + 2.6 * min(abs(furrows.w), 0.45);
    roughen(look, 0.45 * furrows.xzy * sign(furrows.w));
}

// Charcoal that glows in its cracks, most of all near the origin, and breathes every 3 seconds.
void embers(SurfacePoint pixel, inout Look look) {
    float4 cracks = grain(pixel.position * 19);
    float patches = sloped_noise(pixel.position * 7).w;
    float breath = 0.08 * sin(2.0944 * scene_time() + 20 * patches);
    float heat = saturate(1.15 - 2.3 * length(pixel.position - float3(0, 0.12, 0)) + 0.9 * patches + breath);
    float open = smoothstep(0.13, 0, abs(cracks.w));
    look.color = lerp(look.color * 0.3, 0.008, saturate(5 * heat)) * (1 + cracks.w);
    look.emission = float3(5, 0.25 + 0.9 * heat * open, 0.03) * heat * heat * (0.08 + open);
    roughen(look, 0.4 * cracks.xyz);
}

// Thin leaves let light through, so both sides are lit as if they faced up. They glow by their own colour.
void leaves(SurfacePoint pixel, inout Look look) {
    look.normal = normalize(look.normal + float3(0, 0.9, 0));
    look.emission *= look.color * look.color;
}

void ripples(SurfacePoint pixel, inout Look look) {
    float phase = 2.0944 * scene_time();
    float3 place = pixel.position * float3(0.5, 1, 1.6) + 0.2 * float3(0, sin(phase), cos(phase));
    roughen(look, float3(0.01, 0, 0.02) * grain(place).xyz);
}

// Meadow, then crags where it is steep, and snow where it is high.
void mountain(SurfacePoint pixel, inout Look look) {
    float4 crags = grain(pixel.position * float3(0.02, 0.009, 0.02));
    float height = pixel.position.y + 130 * crags.w;
    float bare = saturate(smoothstep(0.8, 0.68, look.normal.y + 0.15 * crags.w) + smoothstep(300, 430, height));
    roughen(look, lerp(0.08, 0.42, bare) * crags.xyz);
    float snow = smoothstep(0, 30, height - 900 + 560 * look.normal.y);
    float3 meadow = lerp(float3(0.05, 0.09, 0.02), float3(0.2, 0.18, 0.04), saturate(0.3 + crags.w + height / 600));
    float3 rock = float3(0.19, 0.165, 0.15) * (1 + crags.w);
    look.color *= lerp(lerp(meadow, rock, bare), float3(0.85, 0.87, 0.92), snow);
}
