// The gallery's surfaces, all made from one noise.

float lattice_value(float3 cell) {
    uint3 whole = (uint3)(int3)cell * uint3(0x9E3779B1u, 0x7F4A7C15u, 0x632BE5ABu);
    uint mixed = whole.x ^ whole.y ^ whole.z;
    mixed = (mixed ^ (mixed >> 15)) * 0x2C1B3C6Du;
    return (mixed >> 8) / 16777216.0;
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
    const float3x3 turn = float3x3(2, -1, 2, 2, 2, -1, -1, 2, 2) / 3;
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

// Rounded setts in rows, with water standing between them and in the hollows.
void cobbles(SurfacePoint pixel, inout Look look) {
    float2 place = pixel.position.xz * float2(4, 5.5) + 0.12 * sloped_noise(pixel.position * 3).xz;
    place.x += 0.5 * floor(place.y);
    float2 within = 2 * frac(place) - 1;
    float2 edge = pow(abs(within), 5);
    float luck = lattice_value(float3(floor(place), 0));
    float4 fine = grain(pixel.position * 14);
    float height = 0.75 - edge.x - edge.y + 0.3 * luck + 0.2 * fine.w;
    float proud = smoothstep(0, 0.15, height - 0.45 - 1.7 * sloped_noise(pixel.position * 0.6).w);
    float2 slope = -0.7 * edge * sign(within);
    roughen(look, proud * (float3(slope.x, 0, slope.y) + 0.16 * fine.xyz));
    look.color *= lerp(0.25, 0.6 + 0.8 * luck, proud);
    look.roughness = lerp(0.14, 0.32, proud);
}

// Stained slabs or plates, 2 m square, with a groove between them.
void slabs(SurfacePoint pixel, inout Look look) {
    float3 place = pixel.position * 0.5 + 0.27;
    float3 from_joint = (0.5 - abs(frac(place) - 0.5)) + abs(look.normal);
    float joint = smoothstep(0.012, 0.004, min(from_joint.x, min(from_joint.y, from_joint.z)));
    float4 stains = grain(pixel.position * 1.6);
    float luck = lattice_value(floor(place));
    look.color *= (0.8 + 0.4 * luck + 0.7 * stains.w) * (1 - 0.85 * joint);
    look.roughness = saturate(look.roughness * (1 + 0.9 * stains.w) + joint);
    roughen(look, 0.03 * grain(pixel.position * 30).xyz);
}

// Strips of ripe and green crops.
void fields(SurfacePoint pixel, inout Look look) {
    float2 place = pixel.position.xz + pixel.position.zx * float2(0.35, -0.35);
    float luck = lattice_value(float3(floor(place / float2(45, 110)), 3));
    float furrows = sin(4 * place.x) * saturate(1 - fwidth(place.x));
    float3 crop = lerp(float3(0.12, 0.16, 0.03), float3(0.55, 0.38, 0.1), smoothstep(0.2, 0.5, luck));
    look.color *= crop * (1 + 0.15 * furrows + 0.8 * grain(pixel.position * 0.4).w);
}

// Glows by its vertex colours.
void lamplight(SurfacePoint pixel, inout Look look) {
    look.emission *= pixel.color.rgb;
    look.color = 0.02;
}

// Churned earth, with water standing in the ruts wherever it is level.
void mud(SurfacePoint pixel, inout Look look) {
    float4 lumps = grain(pixel.position * 0.8);
    float4 swell = sloped_noise(pixel.position * float3(0.13, 0.13, 0.17));
    float dry = smoothstep(-0.3, -0.25, swell.w + 0.35 * lumps.w + 3 * pixel.position.y);
    roughen(look, lerp(0.012, 0.6, dry) * (lumps.xyz + 0.4 * swell.xyz));
    look.color *= lerp(0.25, 1 + 1.1 * lumps.w + 0.6 * swell.w, dry);
    look.roughness = lerp(0.2, 0.8, dry);
}

// Paint or plaster, under soot and rust.
void scorched(SurfacePoint pixel, inout Look look) {
    float4 stains = grain(pixel.position * float3(1.4, 0.7, 1.4));
    look.color *= lerp(float3(0.45, 0.3, 0.22), 1.15, smoothstep(-0.3, 0.15, stains.w));
    roughen(look, 0.07 * stains.xyz);
}

// For a backdrop far along -Z: banks of cloud, lit from below by a sun that has just set.
void afterglow(SurfacePoint pixel, inout Look look) {
    float2 view = pixel.position.xy / -pixel.position.z;
    float up = max(view.y, 0);
    float4 clouds = grain(float3(float2(1.5 * view.x + 0.004 * scene_time(), 1.3) / (up + 0.13), 4.5));
    float sunward = exp(-7 * pow(abs(view.x - 0.17), 2));
    float3 clear = lerp(float3(0.03, 0.11, 0.18), float3(0.01, 0.035, 0.085), saturate(up * 2.8));
    clear *= 1 - sunward * exp(-5 * up);
    clear += float3(1.9, 0.46, 0.03) * (0.06 + sunward) * exp(-14 * up);
    clear += float3(1.2, 0.7, 0.15) * sunward * exp(-30 * up);
    float underside = saturate(0.25 - 0.9 * clouds.y - clouds.w);
    float3 cloud = float3(0.012, 0.02, 0.038) + float3(0.8, 0.16, 0.04) * (0.1 + sunward) * underside * exp(-10 * up);
    look.emission = lerp(clear, cloud, smoothstep(-0.14, 0.2, clouds.w) * smoothstep(0.01, 0.09, up));
    look.color = 0;
}
