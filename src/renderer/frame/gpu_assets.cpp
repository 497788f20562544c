#include "renderer/frame/gpu_assets.h"

#include "gpu/upload.h"
#include "renderer/frame/shader_types.h"
#include "scene/adjacency.h"
#include "scene/placement.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::renderer {
namespace {

static_assert(sizeof(GpuVertex) == hlsl::kVertexFloats * sizeof(float));

Result<void> check_mesh(const Mesh& mesh) {
    const std::size_t count = mesh.vertices.size();
    const std::size_t corners = static_cast<std::size_t>(mesh.primitive) + 1;
    const bool streams_fit = (mesh.tangents.empty() || mesh.tangents.size() == count) &&
                             (mesh.second_uvs.empty() || mesh.second_uvs.size() == count);
    if (mesh.indices.empty() || mesh.indices.size() % corners != 0 || !streams_fit ||
        std::ranges::max(mesh.indices) >= count) {
        return fail(Code::BadValue, "a mesh's indices, tangents or UVs do not fit its vertices",
                    "give it whole primitives, at least one, with every index in range");
    }
    return {};
}

Result<void> check_texels(const Image* image) {
    if (image == nullptr || !is_whole(*image)) {
        return fail(Code::BadValue, "a picture is missing, or its bytes do not fit its size",
                    "each of its mips, if it has any, is half as large as the level before");
    }
    return {};
}

Result<GpuMesh> upload_mesh(gpu::Device& device, gpu::CommandList& commands, const Mesh& mesh) {
    BULTI_TRY(check_mesh(mesh));
    std::vector<GpuVertex> vertices;
    vertices.reserve(mesh.vertices.size());
    for (const Vertex& vertex : mesh.vertices) {
        const std::size_t index = vertices.size();
        vertices.push_back({vertex.position, vertex.normal, vertex.uv, vertex.color,
                            mesh.tangents.empty() ? glm::vec4(0.0F) : mesh.tangents[index],
                            mesh.second_uvs.empty() ? vertex.uv : mesh.second_uvs[index]});
    }
    GpuMesh uploaded{.bounds = bounds_of(mesh)};
    BULTI_TRY_ASSIGN(uploaded.vertices,
                     gpu::upload_array<GpuVertex>(device, commands, "vertices", vertices));
    BULTI_TRY_ASSIGN(uploaded.indices,
                     gpu::upload_array<std::uint32_t>(device, commands, "indices", mesh.indices));
    return uploaded;
}

Result<GpuHeights> upload_heights(gpu::Device& device, gpu::CommandList& commands,
                                  const Image& map) {
    BULTI_TRY(check_texels(&map));
    const glm::uvec2 last(map.width - 1, map.height - 1);
    std::vector<float> heights;
    Image slopes = Image::blank(map.width, map.height, Encoding::Float32);
    for (std::uint32_t y = 0; y < map.height; ++y) {
        for (std::uint32_t x = 0; x < map.width; ++x) {
            const glm::uvec2 low = glm::max(glm::uvec2(x, y), 1U) - 1U;
            const glm::uvec2 high = glm::min(glm::uvec2(x, y) + 1U, last);
            const glm::vec2 rise(map.get(high.x, y).r - map.get(low.x, y).r,
                                 map.get(x, high.y).r - map.get(x, low.y).r);
            const glm::vec2 run(glm::max(high - low, 1U));
            slopes.set(x, y, glm::vec4(rise / run * glm::vec2(last), 0.0F, 1.0F));
            heights.push_back(map.get(x, y).r);
        }
    }
    GpuHeights uploaded{.lowest = std::ranges::min(heights), .highest = std::ranges::max(heights)};
    BULTI_TRY_ASSIGN(uploaded.heights, device.create_texture({.name = "heights",
                                                              .format = gpu::Format::R32Float,
                                                              .width = map.width,
                                                              .height = map.height}));
    commands.upload(gpu::Subresource{*uploaded.heights}, std::as_bytes(std::span(heights)));
    BULTI_TRY_ASSIGN(uploaded.slopes,
                     gpu::upload_image(device, commands, "slopes", std::move(slopes)));
    return uploaded;
}

Result<GpuPlants> upload_plants(gpu::Device& device, gpu::CommandList& commands,
                                std::span<const Plant> plants) {
    GpuPlants uploaded;
    std::vector<hlsl::GpuPlant> packed;
    std::vector<std::uint32_t> corners;
    for (const Plant& plant : plants) {
        const auto first = static_cast<std::uint32_t>(4 * packed.size());
        corners.insert(corners.end(),
                       {first, first + 1, first + 2, first + 2, first + 1, first + 3});
        packed.push_back({plant.position, plant.height, plant.picture});
        uploaded.feet.include(plant.position);
        uploaded.tallest = std::max(uploaded.tallest, plant.height);
    }
    BULTI_TRY_ASSIGN(uploaded.plants,
                     gpu::upload_array<hlsl::GpuPlant>(device, commands, "plants", packed));
    BULTI_TRY_ASSIGN(uploaded.corners,
                     gpu::upload_array<std::uint32_t>(device, commands, "plant corners", corners));
    return uploaded;
}

}  // namespace

template <typename Value, typename Asset, typename Make>
Result<Value*> GpuAssets::find_or_make(Shelf<Value>& shelf, const std::shared_ptr<Asset>& asset,
                                       const Make& make) {
    if (!asset) {
        return fail(Code::BadValue, "a mesh, a picture or a buffer is a null pointer");
    }
    auto found = shelf.find(asset.get());
    if (found == shelf.end()) {
        BULTI_TRY_ASSIGN(Value value, make());
        found = shelf.emplace(asset.get(), Entry<Value>{asset, std::move(value)}).first;
    }
    return &found->second.value;
}

Result<const GpuMesh*> GpuAssets::mesh(gpu::CommandList& commands,
                                       const std::shared_ptr<const Mesh>& mesh,
                                       bool with_adjacency) {
    BULTI_TRY_ASSIGN(GpuMesh* const found, find_or_make(meshes_, mesh, [&] {
                         return upload_mesh(device_, commands, *mesh);
                     }));
    if (with_adjacency && !found->adjacency) {
        BULTI_TRY_ASSIGN(found->adjacency,
                         gpu::upload_array<std::uint32_t>(device_, commands, "adjacency",
                                                          indices_with_adjacency(*mesh)));
    }
    return found;
}

Result<gpu::Texture> GpuAssets::texture(gpu::CommandList& commands, const ImagePointer& image) {
    BULTI_TRY(check_texels(image.get()));
    BULTI_TRY_ASSIGN(const gpu::Owned<gpu::Texture>* found, find_or_make(textures_, image, [&] {
                         return gpu::upload_image(device_, commands, "picture", *image);
                     }));
    return **found;
}

Result<gpu::Texture> GpuAssets::layers(gpu::CommandList& commands, gpu::TextureKind kind,
                                       std::span<const ImagePointer> images) {
    for (const Stack& stack : stacks_) {
        if (stack.kind == kind &&
            std::ranges::equal(stack.images, images, {}, &std::weak_ptr<const Image>::lock)) {
            return *stack.texture;
        }
    }
    std::vector<Image> copies;
    for (const ImagePointer& image : images) {
        BULTI_TRY(check_texels(image.get()));
        copies.push_back(*image);
        if (kind != gpu::TextureKind::Cube) {
            premultiply(copies.back());
        }
    }
    BULTI_TRY_ASSIGN(gpu::Owned<gpu::Texture> texture,
                     gpu::upload_layers(device_, commands, "pictures", kind, std::move(copies)));
    stacks_.push_back({kind, {images.begin(), images.end()}, std::move(texture)});
    return *stacks_.back().texture;
}

Result<const GpuHeights*> GpuAssets::heights(gpu::CommandList& commands,
                                             const ImagePointer& image) {
    if (!image && !level_ground_) {
        level_ground_ = std::make_shared<const Image>(Image::blank(1, 1, Encoding::Linear8));
    }
    const ImagePointer& map = image ? image : level_ground_;
    return find_or_make(heights_, map, [&] { return upload_heights(device_, commands, *map); });
}

Result<const GpuPlants*> GpuAssets::plants(
    gpu::CommandList& commands, const std::shared_ptr<const std::vector<Plant>>& plants) {
    return find_or_make(plants_, plants, [&] { return upload_plants(device_, commands, *plants); });
}

Result<gpu::BufferView> GpuAssets::buffer(gpu::CommandList& commands,
                                          const std::shared_ptr<const ShaderBuffer>& buffer) {
    const std::uint64_t size = buffer ? std::uint64_t{buffer->count} * buffer->stride : 0;
    const auto make = [&]() -> Result<gpu::Owned<gpu::Buffer>> {
        const std::uint64_t most = device_.info().max_binding_size;
        if (size == 0 || size > most || buffer->stride % sizeof(float) != 0 ||
            buffer->contents.size() > size) {
            return fail(Code::BadValue,
                        fmt::format("buffer '{}' cannot have {} elements of {} bytes", buffer->name,
                                    buffer->count, buffer->stride),
                        fmt::format("its stride is a multiple of 4, it holds its contents, and on "
                                    "this device it has up to {} bytes",
                                    most));
        }
        BULTI_TRY_ASSIGN(gpu::Owned<gpu::Buffer> made,
                         device_.create_buffer({.name = buffer->name,
                                                .size = size,
                                                .stride = buffer->stride,
                                                .shader_writable = true}));
        commands.clear({*made});
        if (!buffer->contents.empty()) {
            commands.upload(gpu::BufferView{*made}, buffer->contents);
        }
        return made;
    };
    BULTI_TRY_ASSIGN(const gpu::Owned<gpu::Buffer>* found, find_or_make(buffers_, buffer, make));
    return gpu::BufferView{.buffer = **found, .size = size, .stride = buffer->stride};
}

Result<gpu::Buffer> GpuAssets::patch_indices(gpu::CommandList& commands) {
    if (!patch_indices_) {
        std::vector<std::uint32_t> indices;
        for (std::uint32_t cell = 0; cell < hlsl::kPatchCells * hlsl::kPatchCells; ++cell) {
            const std::uint32_t top = cell + cell / hlsl::kPatchCells;
            const std::uint32_t bottom = top + hlsl::kPatchCells + 1;
            indices.insert(indices.end(), {top, bottom, top + 1, top + 1, bottom, bottom + 1});
        }
        BULTI_TRY_ASSIGN(patch_indices_,
                         gpu::upload_array<std::uint32_t>(device_, commands, "patch", indices));
    }
    return *patch_indices_;
}

void GpuAssets::forget_unused() {
    const auto is_unused = [](const auto& entry) { return entry.second.owner.expired(); };
    std::erase_if(meshes_, is_unused);
    std::erase_if(textures_, is_unused);
    std::erase_if(heights_, is_unused);
    std::erase_if(plants_, is_unused);
    std::erase_if(buffers_, is_unused);
    std::erase_if(stacks_, [](const Stack& stack) {
        return std::ranges::any_of(stack.images, &std::weak_ptr<const Image>::expired);
    });
}

}  // namespace bulti::renderer
