// Effects play in a right-handed world with +Y up. What is handed to a host goes into its own axes.
#include "effects/draw/types.h"

float3 to_host_axes(float3 value, uint axes) {
    const float z = (axes & kHostLeftHanded) != 0 ? -value.z : value.z;
    return (axes & kHostZUp) != 0 ? float3(value.x, -z, value.y) : float3(value.xy, z);
}
