#include "effects/pack/pack.h"

#include "core/hash.h"
#include "effects/pack/compression.h"
#include "effects/pack/pack_checks.h"
#include "effects/pack/pack_layout.h"
#include "effects/runtime/specialisations.h"
#include "gpu/apis.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace bulti::effects {
namespace {

struct PackHeader {
    std::array<char, 8> magic = kPackMagic;
    std::uint32_t version = kPackVersion;
    std::uint32_t api = 0;
    std::uint64_t size = 0;
    std::uint64_t checksum = 0;
};

Failure damaged(std::string_view cause) {
    return fail(Code::DamagedFile, fmt::format("the effect pack is damaged: {}", cause),
                "make it again with `bulti compile`");
}

/// What every release can read of a pack.
struct Envelope {
    PackHeader header;
    std::uint32_t revision = 0;
    std::vector<StoredFile> sources;
    std::span<const std::byte> source_bytes;  ///< Their whole list, as it is stored.
    /// For each asset of each effect, from compress_asset(). It is empty for a built-in texture,
    /// and for an asset that an earlier effect has.
    std::vector<std::span<const std::byte>> assets;
    std::uint32_t sources_crc = 0;
    std::uint64_t checksum = 0;  ///< What the header should have.
    PackReader rest;
};

Envelope split_payload(const PackHeader& header, std::span<const std::byte> payload) {
    Envelope envelope{.header = header, .rest = PackReader(payload)};
    PackReader& reader = envelope.rest;
    transfer(reader, envelope.revision);
    const std::span<const std::byte> from_sources = payload.last(reader.remaining());
    transfer(reader, envelope.sources);
    envelope.source_bytes = from_sources.first(from_sources.size() - reader.remaining());
    if (header.version == 1) {
        envelope.checksum =
            stable_hash({reinterpret_cast<const char*>(payload.data()), payload.size()});
        return envelope;
    }
    transfer(reader, envelope.assets);
    envelope.checksum = crc_of(payload.last(reader.remaining()),
                               crc_of(std::as_bytes(std::span(&envelope.revision, 1))));
    transfer(reader, envelope.sources_crc);
    return envelope;
}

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
    Envelope envelope = split_payload(header, payload);
    if (header.checksum != envelope.checksum) {
        return damaged("its checksum is wrong");
    }
    if (envelope.rest.failed()) {
        return damaged("its contents do not fit together");
    }
    return envelope;
}

std::vector<CompiledEffect*> effects_in(Pack& pack) {
    std::vector<CompiledEffect*> effects{&pack.effect};
    for (CarriedEffect& carried : pack.carried) {
        effects.push_back(&carried.effect);
    }
    return effects;
}

Result<void> add_specialised(const CompiledEffect& effect, gpu::Api api,
                             gpu::ShaderProvider* compiler, std::vector<StoredShader>& shaders) {
    for (const CompiledEmitter& emitter : effect.emitters) {
        if (compiler == nullptr && emitter.program.needs_specialising) {
            return fail(Code::Unsupported,
                        fmt::format("emitter '{}' needs kernels of its own, and this build cannot "
                                    "make them for that API",
                                    emitter.name),
                        "define fewer names in its expressions, or compile it with a build that "
                        "has the API");
        }
        if (compiler == nullptr) {
            continue;
        }
        for (const ShaderVariant& variant : specialised_shaders(emitter, api)) {
            const ShaderSource source(variant, emitter.program.specialisation);
            const std::uint64_t key = key_of(source.request());
            if (std::ranges::find(shaders, key, &StoredShader::key) == shaders.end()) {
                BULTI_TRY_ASSIGN(const gpu::ShaderPointer shader, compiler->get(source.request()));
                shaders.push_back({key, *shader});
            }
        }
    }
    return {};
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
                                          std::span<const PackedFile> sources,
                                          std::vector<CarriedEffect> carried) {
    Pack pack{.effect = std::move(effect), .carried = std::move(carried)};
    std::vector<std::vector<std::byte>> compressed;
    std::set<std::uint64_t> keys;
    for (const CompiledEffect* const each : effects_in(pack)) {
        BULTI_TRY(add_specialised(*each, api, compiler, pack.shaders));
        for (const Asset& asset : each->assets) {
            const bool is_stored = asset.builtin.empty() && keys.insert(asset.key).second;
            BULTI_TRY_ASSIGN(compressed.emplace_back(),
                             is_stored ? compress_asset(asset) : std::vector<std::byte>());
        }
    }
    std::vector<StoredFile> files;
    for (const PackedFile& file : sources) {
        files.push_back({file.path, std::as_bytes(std::span(file.bytes))});
    }
    PackWriter writer;
    // With no bytecode, a pack is the same bytes wherever it is made.
    PackHeader header{.api = pack.shaders.empty() ? 0 : static_cast<std::uint32_t>(api)};
    std::uint32_t revision = kProgramRevision;
    writer.raw(&header, sizeof(header));
    transfer(writer, revision);
    const std::size_t sources_start = writer.bytes.size();
    transfer(writer, files);
    std::uint32_t sources_crc = crc_of(std::span(writer.bytes).subspan(sources_start));
    transfer_all(writer, compressed, sources_crc, pack);
    seal_pack(writer.bytes);
    return std::move(writer.bytes);
}

void seal_pack(std::span<std::byte> bytes) {
    PackHeader header;
    if (bytes.size() >= sizeof(header)) {
        PackReader(bytes).raw(&header, sizeof(header));
        header.size = bytes.size() - sizeof(header);
        header.checksum = split_payload(header, bytes.subspan(sizeof(header))).checksum;
        std::memcpy(bytes.data(), &header, sizeof(header));
    }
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
    Pack pack;
    transfer(envelope.rest, pack);
    std::vector<Asset*> assets;
    for (CompiledEffect* const effect : effects_in(pack)) {
        for (Asset& asset : effect->assets) {
            assets.push_back(&asset);
        }
    }
    if (envelope.rest.failed() || envelope.rest.remaining() != 0 ||
        envelope.assets.size() != assets.size()) {
        return damaged("its contents do not fit together");
    }
    std::map<std::uint64_t, std::span<const std::byte>> stored;
    for (std::size_t index = 0; index < assets.size(); ++index) {
        const auto first = stored.try_emplace(assets[index]->key, envelope.assets[index]).first;
        BULTI_TRY(attach_bytes(*assets[index], first->second, baker));
    }
    if (!is_playable(pack)) {
        return damaged("its contents do not fit together");
    }
    if (envelope.header.api != static_cast<std::uint32_t>(api)) {
        pack.shaders.clear();
    }
    return pack;
}

Result<std::vector<PackedFile>> read_pack_sources(std::span<const std::byte> bytes) {
    BULTI_TRY_ASSIGN(Envelope envelope, open_envelope(bytes));
    if (envelope.sources.empty()) {
        return damaged("it holds no scene file");
    }
    if (envelope.header.version > 1 && envelope.sources_crc != crc_of(envelope.source_bytes)) {
        return damaged("the checksum of its source files is wrong");
    }
    std::vector<PackedFile> files;
    files.reserve(envelope.sources.size());
    for (const auto& [path, stored] : envelope.sources) {
        files.push_back({path, {reinterpret_cast<const char*>(stored.data()), stored.size()}});
    }
    return files;
}

}  // namespace bulti::effects
