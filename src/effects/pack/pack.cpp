#include "effects/pack/pack.h"

#include "core/hash.h"
#include "effects/pack/pack_checks.h"
#include "effects/pack/pack_layout.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::effects {
namespace {

constexpr std::array<char, 8> kMagic{'B', 'U', 'L', 'T', 'I', 'F', 'X', '\0'};

struct PackHeader {
    std::array<char, 8> magic = kMagic;
    std::uint32_t version = kPackVersion;
    std::uint32_t api = 0;
    std::uint64_t size = 0;
    std::uint64_t checksum = 0;
};

std::uint64_t checksum_of(std::span<const std::byte> bytes) {
    return stable_hash({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

Failure damaged(std::string_view cause) {
    return fail(Code::DamagedFile, fmt::format("the effect pack is damaged: {}", cause),
                "make it again with `bulti compile`");
}

}  // namespace

Result<std::vector<std::byte>> write_pack(CompiledEffect effect, gpu::Api api,
                                          gpu::ShaderProvider& compiler) {
    Pack pack{.effect = std::move(effect)};
    for (const ShaderSource& source : shaders_for(pack.effect)) {
        const std::uint64_t key = key_of(source.request());
        if (std::ranges::find(pack.shaders, key, &StoredShader::key) == pack.shaders.end()) {
            BULTI_TRY_ASSIGN(const gpu::ShaderPointer shader, compiler.get(source.request()));
            pack.shaders.push_back({key, *shader});
        }
    }
    PackWriter writer;
    PackHeader header{.api = static_cast<std::uint32_t>(api)};
    writer.raw(&header, sizeof(header));
    transfer(writer, pack);
    const std::span<const std::byte> payload = std::span(writer.bytes).subspan(sizeof(header));
    header.size = payload.size();
    header.checksum = checksum_of(payload);
    std::memcpy(writer.bytes.data(), &header, sizeof(header));
    return std::move(writer.bytes);
}

Result<Pack> read_pack(std::span<const std::byte> bytes, gpu::Api api) {
    PackReader reader(bytes);
    PackHeader header;
    reader.raw(&header, sizeof(header));
    if (reader.failed() || header.magic != kMagic || header.version == 0) {
        return fail(Code::DamagedFile, "this is not an effect pack",
                    "make one from the effect's file with `bulti compile`");
    }
    if (header.version > kPackVersion) {
        return fail(Code::NewerFormat,
                    fmt::format("the effect pack has format {}, and this Bulti reads up to {}",
                                header.version, kPackVersion),
                    "update Bulti, or compile the effect with this version");
    }
    const std::span<const std::byte> payload = bytes.subspan(sizeof(header));
    if (header.size != payload.size()) {
        return damaged(fmt::format("it has {} bytes of contents where it should have {}",
                                   payload.size(), header.size));
    }
    if (header.checksum != checksum_of(payload)) {
        return damaged("its checksum is wrong");
    }
    if (header.api != static_cast<std::uint32_t>(api)) {
        return fail(Code::Unsupported, "the effect pack was compiled for another graphics API",
                    fmt::format("make it with `bulti compile --api {}`",
                                api == gpu::Api::Vulkan ? "vulkan" : "d3d12"));
    }
    Pack pack;
    transfer(reader, pack);
    if (reader.failed() || reader.remaining() != 0 || !is_playable(pack)) {
        return damaged("its contents do not fit together");
    }
    return pack;
}

}  // namespace bulti::effects
