// Projects sprites for columns.hlsli, and makes the items of their sort.
#include "effects/draw/sprite_source.hlsli"
#include "effects/draw/projected.hlsli"
#include "effects/draw/tiles/bounds.hlsli"
#include "effects/draw/tiles/screen_sprite.hlsli"

RWTexture2D<float4> shapes : register(u3);
RWTexture2D<float2> extras : register(u4);

void project_sprite(SpriteJob job, Material material, uint number) {
    const uint index = job.first_item + number;
    const Sprite sprite = sprite_at(job, material, number);
    const Projected quad = project(sprite);
    const bool shows = sprite.visible && quad.in_front && quad.center.z >= 0 && quad.center.z <= 1 && all(quad.high > quad.low);
    if (shows) {
        const int2 texel = sprite_texel(index);
        shapes[int2(2 * texel.x, texel.y)] = float4(quad.center.xy, encode_color(sprite.color));
        shapes[int2(2 * texel.x + 1, texel.y)] = float4(quad.per_column, quad.per_row);
        if (COMPILED_WITH(kLookManyMaterials | kRasteriserTestsDepth | kRasteriserAddsFog)) {
            extras[texel] = float2(quad.center.z, encode_material(job.material, sprite.haze));
        }
    }
    note_sprite(index, shows, sprite.center.z, quad.low, quad.high, with_veil(sprite.color, view.fog_color * sprite.haze).rgb);
}

[numthreads(kGroupSize, 1, 1)]
void project_sprites(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const SpriteJob job = enter_job(work);
    const Material material = load_material(job.material);
    const uint2 share = slots_of(work, job.count);
    FOR_EACH_SLOT(share, project_sprite(job, material, slot))
}
