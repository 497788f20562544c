#include "io/assets/vector_field.h"

#include "io/text.h"

#include <fmt/format.h>
#include <glm/gtc/type_precision.hpp>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>

namespace bulti::io {
namespace {

constexpr std::uint64_t kMaxVectorFieldBytes = 1024 * kMebibyte;
/// Fields are held as half floats on the GPU.
constexpr double kLargestComponent = kLargestHalf;
constexpr std::string_view kFieldHint = "export it again";

/// In the file's own space, with X running fastest, then Y, then Z.
struct StoredField {
    glm::uvec3 size{1};
    std::vector<glm::vec3> vectors;
};

Result<glm::uvec3> grid_size(const glm::dvec3& size) {
    for (const double side : {size.x, size.y, size.z}) {
        if (side < 1.0 || side > kMaxVectorFieldSide || side != std::floor(side)) {
            return fail(
                Code::OverLimit,
                fmt::format(
                    "the field is {} x {} x {}, and a side must be a whole number from 1 to {}",
                    size.x, size.y, size.z, kMaxVectorFieldSide),
                "export it at a lower resolution");
        }
    }
    return glm::uvec3(size);
}

Result<void> add_vector(const glm::dvec3& vector, StoredField& field) {
    if (!glm::all(glm::lessThanEqual(glm::abs(vector), glm::dvec3(kLargestComponent)))) {
        return fail(
            Code::BadValue,
            fmt::format("vector {} is [{}, {}, {}], and its components must be within ±{}",
                        field.vectors.size() + 1, vector.x, vector.y, vector.z, kLargestComponent),
            "scale the field down, and raise the force's 'strength'");
    }
    field.vectors.emplace_back(vector);
    return {};
}

/// Numbers with commas or white space between them.
class NumberList {
public:
    explicit NumberList(std::string_view text) : text_(text) { skip_separators(); }

    [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }

    Result<glm::dvec3> next_three() {
        glm::dvec3 numbers(0.0);
        for (glm::length_t axis = 0; axis < 3; ++axis) {
            const std::string_view word =
                text_.substr(offset_, text_.find_first_of(kSeparators, offset_) - offset_);
            const std::from_chars_result parsed =
                std::from_chars(word.data(), word.data() + word.size(), numbers[axis]);
            if (parsed.ec != std::errc() || parsed.ptr != word.data() + word.size()) {
                return fault(at_end() ? "the file is cut short" : quote(word) + " is not a number");
            }
            offset_ += word.size();
            skip_separators();
        }
        return numbers;
    }

    [[nodiscard]] Failure fault(std::string message) const {
        return fail(Code::DamagedFile, std::move(message), std::string(kFieldHint),
                    locate(text_, offset_, {}));
    }

private:
    static constexpr std::string_view kSeparators = ", \t\r\n";

    void skip_separators() {
        offset_ = std::min(text_.find_first_not_of(kSeparators, offset_), text_.size());
    }

    std::string_view text_;
    std::size_t offset_ = 0;
};

/// The size, the two corners of the bounds, and then the vectors.
Result<StoredField> parse_fga(std::string_view bytes) {
    BULTI_TRY_ASSIGN(const std::string text, decode_text(bytes, {}));
    NumberList numbers(text);
    StoredField field;
    BULTI_TRY_ASSIGN(field.size, numbers.next_three().and_then(grid_size));
    BULTI_TRY(numbers.next_three());
    BULTI_TRY(numbers.next_three());
    for (std::uint32_t left = field.size.x * field.size.y * field.size.z; left > 0; --left) {
        BULTI_TRY_ASSIGN(const glm::dvec3 vector, numbers.next_three());
        BULTI_TRY(add_vector(vector, field));
    }
    if (!numbers.at_end()) {
        return numbers.fault(
            fmt::format("the file goes on after its {} vectors", field.vectors.size()));
    }
    return field;
}

/// "VF_V", three 16-bit sizes, and then the vectors as 32-bit floats.
Result<StoredField> parse_vf(std::string_view bytes) {
    static_assert(std::endian::native == std::endian::little);
    constexpr std::string_view kSignature = "VF_V";
    constexpr std::size_t kHeaderBytes = kSignature.size() + sizeof(glm::u16vec3);
    if (!bytes.starts_with(kSignature) || bytes.size() < kHeaderBytes) {
        return fail(Code::Unsupported,
                    bytes.starts_with("VF_F")
                        ? "the file holds single numbers, not vectors"
                        : "the file does not start as a version 1 vector field does",
                    "export it as vectors, in the format that begins with VF_V");
    }
    glm::u16vec3 size(0);
    std::memcpy(&size, bytes.data() + kSignature.size(), sizeof(size));
    StoredField field;
    BULTI_TRY_ASSIGN(field.size, grid_size(size));
    const std::size_t expected =
        kHeaderBytes + sizeof(glm::vec3) * field.size.x * field.size.y * field.size.z;
    if (bytes.size() != expected) {
        return fail(Code::DamagedFile,
                    fmt::format("the file has {} bytes, and its header calls for {}", bytes.size(),
                                expected),
                    std::string(kFieldHint));
    }
    for (std::size_t offset = kHeaderBytes; offset < expected; offset += sizeof(glm::vec3)) {
        glm::vec3 vector(0.0F);
        std::memcpy(&vector, bytes.data() + offset, sizeof(vector));
        BULTI_TRY(add_vector(vector, field));
    }
    return field;
}

VectorField in_our_space(const StoredField& stored, bool z_is_up) {
    const glm::uvec3 size =
        z_is_up ? glm::uvec3(stored.size.x, stored.size.z, stored.size.y) : stored.size;
    Image slices = Image::blank(size.x, size.y * size.z, Encoding::Float32);
    auto vector = stored.vectors.begin();
    for (std::uint32_t z = 0; z < stored.size.z; ++z) {
        for (std::uint32_t y = 0; y < stored.size.y; ++y) {
            const std::uint32_t row = z_is_up ? y * size.y + z : (size.z - 1 - z) * size.y + y;
            for (std::uint32_t x = 0; x < size.x; ++x, ++vector) {
                slices.set(x, row,
                           z_is_up ? glm::vec4(vector->x, vector->z, vector->y, 0.0F)
                                   : glm::vec4(vector->x, vector->y, -vector->z, 0.0F));
            }
        }
    }
    return {.slices = std::make_shared<const Image>(std::move(slices)), .depth = size.z};
}

}  // namespace

Result<VectorField> read_vector_field(const Path& path) {
    const std::string extension = lower_case_extension(path);
    const bool is_fga = extension == ".fga";
    if (!is_fga && extension != ".vf") {
        return fail(Code::Unsupported, "a vector field must be an .fga or a .vf file",
                    "export it as one of those", {utf8_from_path(path)});
    }
    BULTI_TRY_ASSIGN(const std::string bytes, read_file(path, kMaxVectorFieldBytes));
    BULTI_TRY_ASSIGN(const StoredField stored,
                     in_file(path, is_fga ? parse_fga(bytes) : parse_vf(bytes)));
    return in_our_space(stored, is_fga);
}

}  // namespace bulti::io
