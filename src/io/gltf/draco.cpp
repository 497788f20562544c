#include "io/gltf/draco.h"

#include "io/gltf/accessor.h"
#include "io/text.h"

#ifdef BULTI_HAS_DRACO
#include <draco/compression/decode.h>
#endif

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>

namespace bulti::io::gltf {
namespace {

constexpr const char* kDracoExtension = "KHR_draco_mesh_compression";

#ifdef BULTI_HAS_DRACO

/// Returns its index. `accessor` describes `bytes`.
int add_accessor(File& file, tinygltf::Accessor accessor, std::string bytes) {
    tinygltf::BufferView& view = file.bufferViews.emplace_back();
    view.buffer = static_cast<int>(file.buffer_bytes.size());
    view.byteLength = bytes.size();
    file.stored_bytes += bytes.size();
    file.buffer_bytes.push_back(std::move(bytes));
    accessor.bufferView = static_cast<int>(file.bufferViews.size() - 1);
    file.accessors.push_back(std::move(accessor));
    return static_cast<int>(file.accessors.size() - 1);
}

/// 0, which no accessor accepts, for a type that glTF lacks.
int component_type_of(draco::DataType type) {
    switch (type) {
        case draco::DT_INT8:
            return TINYGLTF_COMPONENT_TYPE_BYTE;
        case draco::DT_UINT8:
            return TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE;
        case draco::DT_INT16:
            return TINYGLTF_COMPONENT_TYPE_SHORT;
        case draco::DT_UINT16:
            return TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT;
        case draco::DT_UINT32:
            return TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
        case draco::DT_FLOAT32:
            return TINYGLTF_COMPONENT_TYPE_FLOAT;
        default:
            return 0;
    }
}

/// `declared` is the accessor that the file gives for the attribute.
Result<int> add_attribute(File& file, const draco::Mesh& mesh, int id, int declared) {
    BULTI_TRY_ASSIGN(const tinygltf::Accessor* source,
                     item_at(file.accessors, declared, "accessor"));
    const draco::PointAttribute* attribute = mesh.GetAttributeByUniqueId(id);
    if (attribute == nullptr ||
        attribute->num_components() != tinygltf::GetNumComponentsInType(source->type)) {
        return damaged(fmt::format("the Draco data has nothing that fits accessor {}", declared));
    }
    tinygltf::Accessor accessor;
    accessor.type = source->type;
    accessor.normalized = source->normalized;
    accessor.componentType = component_type_of(attribute->data_type());
    accessor.count = mesh.num_points();
    const auto size = static_cast<std::size_t>(attribute->byte_stride());
    std::string bytes(accessor.count * size, '\0');
    for (std::uint32_t point = 0; point < mesh.num_points(); ++point) {
        const draco::AttributeValueIndex value = attribute->mapped_index(draco::PointIndex(point));
        if (value.value() >= attribute->size()) {
            return damaged("the Draco data has a vertex with no value");
        }
        attribute->GetValue(value, &bytes[point * size]);
    }
    return add_accessor(file, std::move(accessor), std::move(bytes));
}

int add_faces(File& file, const draco::Mesh& mesh) {
    tinygltf::Accessor accessor;
    accessor.type = TINYGLTF_TYPE_SCALAR;
    accessor.componentType = TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
    accessor.count = std::size_t{3} * mesh.num_faces();
    std::string bytes(accessor.count * sizeof(std::uint32_t), '\0');
    for (std::uint32_t index = 0; index < mesh.num_faces(); ++index) {
        const draco::Mesh::Face& face = mesh.face(draco::FaceIndex(index));
        const std::array<std::uint32_t, 3> corners{face[0].value(), face[1].value(),
                                                   face[2].value()};
        std::memcpy(&bytes[index * sizeof(corners)], corners.data(), sizeof(corners));
    }
    return add_accessor(file, std::move(accessor), std::move(bytes));
}

Result<std::unique_ptr<draco::Mesh>> decode_draco(std::string_view bytes) {
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    try {
        draco::StatusOr<std::unique_ptr<draco::Mesh>> mesh =
            draco::Decoder().DecodeMeshFromBuffer(&buffer);
        if (!mesh.ok()) {
            return damaged("its Draco data is damaged: " + printable(mesh.status().error_msg()));
        }
        return std::move(mesh).value();
    } catch (const std::exception&) {
        // Draco allocates whatever a damaged header asks for.
        return damaged("its Draco data is damaged, or too large for memory");
    }
}

Result<void> expand(File& file, tinygltf::Primitive& primitive, const tinygltf::Value& extension) {
    BULTI_TRY_ASSIGN(const std::string_view bytes,
                     view_bytes(file, extension.Get("bufferView").GetNumberAsInt()));
    BULTI_TRY_ASSIGN(const std::unique_ptr<draco::Mesh> mesh, decode_draco(bytes));
    const tinygltf::Value& ids = extension.Get("attributes");
    for (auto& [name, accessor] : primitive.attributes) {
        if (ids.Has(name)) {
            BULTI_TRY_ASSIGN(accessor,
                             add_attribute(file, *mesh, ids.Get(name).GetNumberAsInt(), accessor));
        }
    }
    primitive.indices = add_faces(file, *mesh);
    primitive.mode = TINYGLTF_MODE_TRIANGLES;
    if (file.stored_bytes > kMaxModelFileBytes) {
        return fail(Code::OverLimit,
                    fmt::format("the model has over {} MiB once it is decompressed",
                                kMaxModelFileBytes / kMebibyte),
                    "simplify the model");
    }
    return {};
}

#else

Result<void> expand(File& /*file*/, tinygltf::Primitive& /*primitive*/,
                    const tinygltf::Value& /*extension*/) {
    return fail(Code::Unsupported,
                fmt::format("the model requires the extension {}, and this build of Bulti has no "
                            "Draco library",
                            quote(kDracoExtension)),
                "export it without compression, or install Draco and build Bulti again");
}

#endif

bool has_plain_positions(const File& file, const tinygltf::Primitive& primitive) {
    const auto position = primitive.attributes.find("POSITION");
    if (position == primitive.attributes.end()) {
        return false;
    }
    const Result<const tinygltf::Accessor*> accessor =
        item_at(file.accessors, position->second, "accessor");
    return accessor && (*accessor)->bufferView != -1;
}

}  // namespace

Result<void> expand_draco(File& file) {
    const bool is_required = std::ranges::find(file.extensionsRequired, kDracoExtension) !=
                             file.extensionsRequired.end();
    for (tinygltf::Mesh& mesh : file.meshes) {
        for (tinygltf::Primitive& primitive : mesh.primitives) {
            const tinygltf::Value* extension =
                find_extension(primitive.extensions, kDracoExtension);
            if (extension != nullptr && (is_required || !has_plain_positions(file, primitive))) {
                BULTI_TRY(expand(file, primitive, *extension));
            }
        }
    }
    return {};
}

}  // namespace bulti::io::gltf
