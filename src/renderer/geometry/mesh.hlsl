// Places a mesh's vertices, and draws them into several views at once. A user's own stages are
// compiled from here too.
//
// VIEW_SLOT: the semantic that chooses a layer or a viewport. VIEW_INSTANCES: the geometry shader
// runs that many times, once for each view.
#include "renderer/geometry/surface_point.hlsli"

SurfacePoint place_mesh(MeshVertex mesh_vertex, uint instance : SV_InstanceID) {
    return place_vertex(mesh_vertex, instance);
}

#ifdef VIEW_SLOT

struct SharedPoint {
    SurfacePoint surface_point;
    uint slot : VIEW_SLOT;
};

SharedPoint in_this_view(SurfacePoint corner) {
    SharedPoint result;
    result.surface_point = move_point(corner, corner.position);
    result.surface_point.finish.w = view_index;
    result.slot = view_index;
    return result;
}

[instance(VIEW_INSTANCES)]
[maxvertexcount(3)]
void share_triangle(triangle SurfacePoint corners[3], uint index : SV_GSInstanceID,
                    inout TriangleStream<SharedPoint> stream) {
    view_index = index;
    if ((uint(corners[0].finish.w + 0.5) & (1u << index)) != 0) {
        stream.Append(in_this_view(corners[0]));
        stream.Append(in_this_view(corners[1]));
        stream.Append(in_this_view(corners[2]));
        stream.RestartStrip();
    }
}

#endif
