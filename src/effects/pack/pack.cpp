#include "effects/pack/pack.h"

#include "core/hash.h"
#include "effects/pack/compression.h"
#include "effects/pack/pack_checks.h"
#include "effects/pack/pack_layout.h"
#include "effects/runtime/specialisations.h"
#include "gpu/apis.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::effects {
namespace {

struct PackHeader {
    std::array<char, 8> magic = kPackMagic;
    std::uint32_t version = kPackVersion;
    std::uint32_t api = 0;
    std::uint64_t size = 0;
    std::uint64_t checksum = 0;
};

std::uint64_t checksum_of(std::span<const std::byte> bytes, std::uint32_t version) {
    return version == 1 ? stable_hash({reinterpret_cast<const char*>(bytes.data()), bytes.size()})
                        : crc_of(bytes);
}

Failure damaged(std::string_view cause) {
    return fail(Code::DamagedFile, fmt::format("the effect pack is damaged: {}", cause),
                "make it again with `bulti compile`");
}

/// What every release can read of a pack.
struct Envelope {
    std::uint32_t api = 0;
    std::vector<StoredFile> sources;
    std::uint32_t revision = 0;
    PackReader rest;
};

Result<Envelope> open_envelope(std::span<const std::byte> bytes) {
    PackReader reader(bytes);
    PackHeader header;
    reader.raw(&header, sizeof(header));
    if (reader.failed() || header.magic != kPackMagic || header.version == 0) {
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
    if (header.api >= gpu::kApis.size()) {
        return damaged("it names no API that there is");
    }
    if (header.checksum != checksum_of(payload, header.version)) {
        return damaged("its checksum is wrong");
    }
    Envelope envelope{.api = header.api, .rest = reader};
    transfer_all(envelope.rest, envelope.revision, envelope.sources);
    if (envelope.rest.failed()) {
        return damaged("its contents do not fit together");
    }
    return envelope;
}

Result<std::vector<StoredShader>> compile_specialised(const CompiledEffect& effect, gpu::Api api,
                                                      gpu::ShaderProvider& compiler) {
    std::vector<StoredShader> shaders;
    for (const CompiledEmitter& emitter : effect.emitters) {
        for (const ShaderVariant& variant : specialised_shaders(emitter, api)) {
            const ShaderSource source(variant, emitter.program.specialisation);
            const std::uint64_t key = key_of(source.request());
            if (std::ranges::find(shaders, key, &StoredShader::key) == shaders.end()) {
                BULTI_TRY_ASSIGN(const gpu::ShaderPointer shader, compiler.get(source.request()));
                shaders.push_back({key, *shader});
            }
        }
    }
    return shaders;
}

/// Gives an asset that has been read the way to make its bytes.
Result<void> attach_bytes(Asset& asset, std::span<const std::byte> stored, AssetBaker& baker) {
    if (!asset.builtin.empty()) {
        Result<Asset> painted =
            baker.texture({asset.builtin}, asset.texels, asset.kind, asset.grid);
        if (!painted) {
            return damaged("it names a built-in texture that there is not");
        }
        asset = std::move(*painted);
        return {};
    }
    if (!could_hold(stored.size(), asset.size)) {
        return damaged("its contents do not fit together");
    }
    asset.make_bytes = [described = asset, stored]() -> Result<std::vector<std::byte>> {
        std::optional<std::vector<std::byte>> bytes = decompress_asset(described, stored);
        return bytes ? Result<std::vector<std::byte>>(std::move(*bytes))
                     : damaged("an asset cannot be decompressed");
    };
    return {};
}

}  // namespace

bool is_pack(std::span<const std::byte> bytes) {
    return bytes.size() >= kPackMagic.size() &&
           std::memcmp(bytes.data(), kPackMagic.data(), kPackMagic.size()) == 0;
}

Result<std::vector<std::byte>> write_pack(CompiledEffect effect, gpu::Api api,
                                          gpu::ShaderProvider* compiler,
                                          std::span<const PackedFile> sources) {
    StoredEffect stored{.pack = {.effect = std::move(effect)}};
    for (const CompiledEmitter& emitter : stored.pack.effect.emitters) {
        if (compiler == nullptr && emitter.program.needs_specialising) {
            return fail(Code::Unsupported,
                        fmt::format("emitter '{}' needs kernels of its own, and this build cannot "
                                    "make them for that API",
                                    emitter.name),
                        "define fewer names in its expressions, or compile it with a build that "
                        "has the API");
        }
    }
    if (compiler != nullptr) {
        BULTI_TRY_ASSIGN(stored.pack.shaders,
                         compile_specialised(stored.pack.effect, api, *compiler));
    }
    std::vector<std::vector<std::byte>> compressed;
    for (const Asset& asset : stored.pack.effect.assets) {
        BULTI_TRY_ASSIGN(compressed.emplace_back(),
                         asset.builtin.empty() ? compress_asset(asset) : std::vector<std::byte>());
        stored.assets.emplace_back(compressed.back());
    }
    std::vector<StoredFile> files;
    for (const PackedFile& file : sources) {
        files.push_back({file.path, std::as_bytes(std::span(file.bytes))});
    }
    PackWriter writer;
    // With no bytecode, a pack is the same bytes wherever it is made.
    PackHeader header{.api = stored.pack.shaders.empty() ? 0 : static_cast<std::uint32_t>(api)};
    std::uint32_t revision = kProgramRevision;
    writer.raw(&header, sizeof(header));
    transfer_all(writer, revision, files, stored);
    const std::span<const std::byte> payload = std::span(writer.bytes).subspan(sizeof(header));
    header.size = payload.size();
    header.checksum = checksum_of(payload, header.version);
    std::memcpy(writer.bytes.data(), &header, sizeof(header));
    return std::move(writer.bytes);
}

Result<Pack> read_pack(std::span<const std::byte> bytes, gpu::Api api, AssetBaker& baker) {
    BULTI_TRY_ASSIGN(Envelope envelope, open_envelope(bytes));
    if (envelope.revision != kProgramRevision) {
        return fail(
            envelope.revision > kProgramRevision ? Code::NewerFormat : Code::Unsupported,
            fmt::format(
                "the effect pack's programs are of revision {}, and this Bulti runs revision {}",
                envelope.revision, kProgramRevision),
            "run `bulti compile` on the pack, or pass it to bulti::fx::recompile_pack()");
    }
    StoredEffect stored;
    transfer(envelope.rest, stored);
    std::vector<Asset>& assets = stored.pack.effect.assets;
    if (envelope.rest.failed() || envelope.rest.remaining() != 0 ||
        stored.assets.size() != assets.size()) {
        return damaged("its contents do not fit together");
    }
    for (std::size_t index = 0; index < assets.size(); ++index) {
        BULTI_TRY(attach_bytes(assets[index], stored.assets[index], baker));
    }
    if (!is_playable(stored.pack)) {
        return damaged("its contents do not fit together");
    }
    if (envelope.api != static_cast<std::uint32_t>(api)) {
        stored.pack.shaders.clear();
    }
    return std::move(stored.pack);
}

Result<std::vector<PackedFile>> read_pack_sources(std::span<const std::byte> bytes) {
    BULTI_TRY_ASSIGN(Envelope envelope, open_envelope(bytes));
    if (envelope.sources.empty()) {
        return damaged("it holds no scene file");
    }
    std::vector<PackedFile> files;
    files.reserve(envelope.sources.size());
    for (const auto& [path, stored] : envelope.sources) {
        files.push_back({path, {reinterpret_cast<const char*>(stored.data()), stored.size()}});
    }
    return files;
}

}  // namespace bulti::effects
