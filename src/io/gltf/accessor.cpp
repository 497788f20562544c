#include "io/gltf/accessor.h"

#include <algorithm>
#include <cstring>
#include <limits>

namespace bulti::io::gltf {
namespace {

template <typename Scalar>
double load(const char* bytes, bool normalized) {
    Scalar value{};
    std::memcpy(&value, bytes, sizeof(value));
    const auto number = static_cast<double>(value);
    return normalized ? std::max(number / std::numeric_limits<Scalar>::max(), -1.0) : number;
}

double load_component(const char* bytes, int type, bool normalized) {
    switch (type) {
        case TINYGLTF_COMPONENT_TYPE_BYTE:
            return load<std::int8_t>(bytes, normalized);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
            return load<std::uint8_t>(bytes, normalized);
        case TINYGLTF_COMPONENT_TYPE_SHORT:
            return load<std::int16_t>(bytes, normalized);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
            return load<std::uint16_t>(bytes, normalized);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT:
            return load<std::uint32_t>(bytes, normalized);
        default:
            return load<float>(bytes, false);
    }
}

bool is_index_type(int type) {
    return type == TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE ||
           type == TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT ||
           type == TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
}

bool is_component_type(int type) {
    return is_index_type(type) || type == TINYGLTF_COMPONENT_TYPE_BYTE ||
           type == TINYGLTF_COMPONENT_TYPE_SHORT || type == TINYGLTF_COMPONENT_TYPE_FLOAT;
}

std::size_t component_size(int type) {
    return tinygltf::GetComponentSizeInBytes(type);
}

/// A run of elements in a buffer view.
struct Run {
    int view = 0;
    std::size_t offset = 0;
    std::size_t count = 0;
    std::size_t size = 0;
    std::size_t stride = 0;
};

Result<const char*> find_run(const File& file, const Run& run) {
    BULTI_TRY_ASSIGN(const std::string_view bytes, view_bytes(file, run.view));
    const std::size_t extent = run.count == 0 ? 0 : (run.count - 1) * run.stride + run.size;
    if (run.stride < run.size || run.offset > bytes.size() || extent > bytes.size() - run.offset) {
        return damaged(fmt::format("an accessor does not fit in buffer view {}", run.view));
    }
    return bytes.data() + run.offset;
}

}  // namespace

Result<Accessor> Accessor::open(const File& file, int index, int fewest, int most) {
    BULTI_TRY_ASSIGN(const tinygltf::Accessor* source, item_at(file.accessors, index, "accessor"));
    Accessor accessor;
    accessor.size_ = source->count;
    accessor.type_ = source->componentType;
    accessor.components_ = tinygltf::GetNumComponentsInType(source->type);
    accessor.normalized_ = source->normalized;
    if (!is_component_type(accessor.type_) || accessor.components_ < fewest ||
        accessor.components_ > most) {
        return damaged(fmt::format("accessor {} has the wrong type for its use", index));
    }
    if (accessor.size_ > kMaxCorners) {
        return fail(Code::OverLimit,
                    fmt::format("accessor {} has {} elements, and the limit is {}", index,
                                accessor.size_, kMaxCorners),
                    "simplify the model");
    }
    // One with no buffer view is mostly zeros, and would let a tiny file ask for gigabytes.
    constexpr std::size_t kAlwaysAffordable = 65'536;
    if (accessor.size_ > std::max(file.stored_bytes, kAlwaysAffordable)) {
        return damaged(fmt::format("accessor {} has more elements than the file has bytes", index));
    }
    if (source->bufferView != -1) {
        BULTI_TRY_ASSIGN(const tinygltf::BufferView* view,
                         item_at(file.bufferViews, source->bufferView, "buffer view"));
        accessor.stride_ = view->byteStride == 0 ? accessor.element_size() : view->byteStride;
        BULTI_TRY_ASSIGN(accessor.dense_,
                         find_run(file, {source->bufferView, source->byteOffset, accessor.size_,
                                         accessor.element_size(), accessor.stride_}));
    }
    if (source->sparse.isSparse) {
        BULTI_TRY(accessor.open_sparse(file, *source));
    }
    return accessor;
}

Result<void> Accessor::open_sparse(const File& file, const tinygltf::Accessor& source) {
    const int index_type = source.sparse.indices.componentType;
    const auto count = static_cast<std::size_t>(source.sparse.count);
    if (!is_index_type(index_type) || count > size_) {
        return damaged("a sparse accessor has a wrong count or index type");
    }
    const std::size_t index_size = component_size(index_type);
    const auto index_offset = static_cast<std::size_t>(source.sparse.indices.byteOffset);
    const auto value_offset = static_cast<std::size_t>(source.sparse.values.byteOffset);
    BULTI_TRY_ASSIGN(const char* indices,
                     find_run(file, {source.sparse.indices.bufferView, index_offset, count,
                                     index_size, index_size}));
    BULTI_TRY_ASSIGN(sparse_values_, find_run(file, {source.sparse.values.bufferView, value_offset,
                                                     count, element_size(), element_size()}));
    for (std::size_t entry = 0; entry < count; ++entry) {
        const auto element = static_cast<std::uint32_t>(
            load_component(indices + entry * index_size, index_type, false));
        if (element >= size_ || (entry > 0 && element <= sparse_elements_.back())) {
            return damaged("a sparse accessor's indices are out of range or out of order");
        }
        sparse_elements_.push_back(element);
    }
    return {};
}

bool Accessor::holds_indices() const {
    return is_index_type(type_) && !normalized_;
}

std::size_t Accessor::element_size() const {
    return component_size(type_) * components_;
}

const char* Accessor::find(std::size_t element) const {
    const auto sparse = std::ranges::lower_bound(sparse_elements_, element);
    if (sparse != sparse_elements_.end() && *sparse == element) {
        return sparse_values_ + (sparse - sparse_elements_.begin()) * element_size();
    }
    return dense_ == nullptr ? nullptr : dense_ + element * stride_;
}

double Accessor::component(std::size_t element, int component) const {
    const char* bytes = find(element);
    return bytes == nullptr
               ? 0.0
               : load_component(bytes + component * component_size(type_), type_, normalized_);
}

glm::vec4 Accessor::vector(std::size_t element) const {
    glm::vec4 value(1.0F);
    for (int axis = 0; axis < std::min(components_, 4); ++axis) {
        value[axis] = static_cast<float>(component(element, axis));
    }
    return value;
}

}  // namespace bulti::io::gltf
