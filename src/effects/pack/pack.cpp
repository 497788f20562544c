#include "effects/pack/pack.h"

#include "core/hash.h"
#include "effects/pack/needed_shaders.h"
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

/// What every release can read of a pack.
struct Envelope {
    std::uint32_t api = 0;
    std::vector<PackedFile> sources;
    std::uint32_t revision = 0;
    PackReader rest;
};

Result<Envelope> open_envelope(std::span<const std::byte> bytes) {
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
    Envelope envelope{.api = header.api, .rest = reader};
    transfer_all(envelope.rest, envelope.revision, envelope.sources);
    if (envelope.rest.failed()) {
        return damaged("its contents do not fit together");
    }
    return envelope;
}

}  // namespace

bool is_pack(std::span<const std::byte> bytes) {
    return bytes.size() >= kMagic.size() &&
           std::memcmp(bytes.data(), kMagic.data(), kMagic.size()) == 0;
}

Result<std::vector<std::byte>> write_pack(CompiledEffect effect, gpu::Api api,
                                          gpu::ShaderProvider& compiler,
                                          std::vector<PackedFile> sources) {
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
    std::uint32_t revision = kKernelRevision;
    writer.raw(&header, sizeof(header));
    transfer_all(writer, revision, sources, pack);
    const std::span<const std::byte> payload = std::span(writer.bytes).subspan(sizeof(header));
    header.size = payload.size();
    header.checksum = checksum_of(payload);
    std::memcpy(writer.bytes.data(), &header, sizeof(header));
    return std::move(writer.bytes);
}

Result<Pack> read_pack(std::span<const std::byte> bytes, gpu::Api api) {
    BULTI_TRY_ASSIGN(Envelope envelope, open_envelope(bytes));
    const std::string remedy = fmt::format(
        "run `bulti compile --api {}` on the pack, or pass it to bulti::fx::recompile_pack()",
        api == gpu::Api::Vulkan ? "vulkan" : "d3d12");
    if (envelope.revision != kKernelRevision) {
        return fail(envelope.revision > kKernelRevision ? Code::NewerFormat : Code::Unsupported,
                    fmt::format("the effect pack's kernels are of revision {}, and this Bulti runs "
                                "revision {}",
                                envelope.revision, kKernelRevision),
                    remedy);
    }
    if (envelope.api != static_cast<std::uint32_t>(api)) {
        return fail(Code::Unsupported, "the effect pack was compiled for another graphics API",
                    remedy);
    }
    Pack pack;
    transfer(envelope.rest, pack);
    if (envelope.rest.failed() || envelope.rest.remaining() != 0 || !is_playable(pack)) {
        return damaged("its contents do not fit together");
    }
    return pack;
}

Result<std::vector<PackedFile>> read_pack_sources(std::span<const std::byte> bytes) {
    BULTI_TRY_ASSIGN(Envelope envelope, open_envelope(bytes));
    if (envelope.sources.empty()) {
        return damaged("it holds no scene file");
    }
    return std::move(envelope.sources);
}

}  // namespace bulti::effects
