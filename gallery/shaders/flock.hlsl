// Steers a school of fish, each toward a place of its own on a turning ring.

struct Fish {
    float4 position;
    float4 velocity;
};

RWStructuredBuffer<Fish> school : register(u0);

float3 place_of(uint index, float time) {
    float3 luck = frac(index * float3(0.8191725, 0.6710436, 0.5497005));
    float turn = 6.2832 * luck.x + (0.35 + 0.15 * luck.y) * time;
    float radius = parameters.radius + 0.8 * luck.y;
    return float3(radius * cos(turn), 2.3 + 0.7 * luck.z - 0.7 * sin(turn + 0.6) + 0.2 * sin(3 * turn),
                  0.7 * radius * sin(turn));
}

[numthreads(64, 1, 1)]
void gather(uint3 id : SV_DispatchThreadID) {
    school[id.x].position = float4(place_of(id.x, 0), 1);
    school[id.x].velocity = float4(10 * (place_of(id.x, 0.1) - place_of(id.x, 0)), 0);
}

[numthreads(64, 1, 1)]
void swim(uint3 id : SV_DispatchThreadID) {
    Fish fish = school[id.x];
    float3 wanted = place_of(id.x, scene_time() + 1) - fish.position.xyz;
    fish.velocity.xyz += 2 * (wanted - fish.velocity.xyz) * tick_length();
    fish.position += fish.velocity * tick_length();
    school[id.x] = fish;
}
