// The payload of a pack, field by field, in order.
#pragma once

#include "effects/pack/archive.h"
#include "effects/pack/pack.h"

namespace bulti::effects {

template <>
inline constexpr bool kIsPlain<hlsl::EventSource> = true;
template <>
inline constexpr bool kIsPlain<hlsl::Material> = true;
template <>
inline constexpr bool kIsPlain<hlsl::MeshConstants> = true;
template <>
inline constexpr bool kIsPlain<AssetUse> = true;
template <>
inline constexpr bool kIsPlain<PoolSize> = true;

/// A PackedFile, where it lies.
struct StoredFile {
    std::string path;
    std::span<const std::byte> bytes;
};

/// This one is fixed for ever. A change to any other is a change of kProgramRevision.
template <typename Archive>
void transfer(Archive& archive, StoredFile& item) {
    transfer_all(archive, item.path, item.bytes);
}

template <typename Archive>
void transfer(Archive& archive, PropertyDesc& item) {
    transfer_all(archive, item.name, item.type, item.value, item.minimum, item.maximum);
    // Expressions are parsed with it before is_playable() has seen the pack.
    if constexpr (Archive::kReads) {
        if (item.type > ValueType::Color) {
            archive.fail();
        }
    }
}

template <typename Archive>
void transfer(Archive& archive, Burst& item) {
    transfer_all(archive, item.time, item.count, item.interval, item.cycles);
}

template <typename Archive>
void transfer(Archive& archive, PathKey& item) {
    transfer_all(archive, item.time, item.position);
}

template <typename Archive>
void transfer(Archive& archive, Timing& item) {
    transfer_all(archive, item.delay, item.prewarm, item.duration, item.loop);
}

template <typename Archive>
void transfer(Archive& archive, Asset& item) {
    transfer_all(archive, item.kind, item.key, item.size, item.width, item.height, item.own_mips,
                 item.grid.x, item.grid.y, item.encoding, item.is_grey, item.builtin, item.texels);
}

template <typename Archive>
void transfer(Archive& archive, Program& item) {
    transfer_all(archive, item.rows, item.assets, item.specialisation, item.needs_specialising,
                 item.loop_turns);
}

template <typename Archive>
void transfer(Archive& archive, BirthSchedule& item) {
    transfer_all(archive, item.rate.value, item.rate_per_metre, item.bursts, item.path, item.timing,
                 item.longest_life, item.prewarms_at_once);
}

template <typename Archive>
void transfer(Archive& archive, CompiledEvent& item) {
    transfer_all(archive, item.child, item.trigger, item.source);
}

template <typename Archive>
void transfer(Archive& archive, CompiledQuads& item) {
    transfer_all(archive, item.records_per_slot, item.texture, item.motion_texture, item.material);
}

template <typename Archive>
void transfer(Archive& archive, CompiledMesh& item) {
    transfer_all(archive, item.geometry, item.texture, item.vertex_count, item.index_count,
                 item.radius, item.constants);
}

template <typename Archive>
void transfer(Archive& archive, CompiledLook& item) {
    transfer_all(archive, item.blend, item.sort, item.lit, item.sprites, item.strips, item.mesh,
                 item.faces, item.light_budget, item.sprite_area);
}

template <typename Archive>
void transfer(Archive& archive, CompiledEmitter& item) {
    transfer_all(archive, item.name, item.program, item.schedule, item.size, item.events,
                 item.depth, item.surface, item.look);
}

template <typename Archive>
void transfer(Archive& archive, CompiledEffect& item) {
    transfer_all(archive, item.seed, item.tick_rate, item.properties, item.emitters, item.order,
                 item.assets);
}

template <typename Archive>
void transfer(Archive& archive, gpu::ShaderBinding& item) {
    transfer_all(archive, item.kind, item.slot, item.stride, item.dimension, item.loads);
}

template <typename Archive>
void transfer(Archive& archive, StoredShader& item) {
    transfer_all(archive, item.key, item.shader.stage, item.shader.bytecode, item.shader.bindings,
                 item.shader.needs_scalar_layout);
}

/// An expression that the CPU works out is stored as its text; empty text is none.
template <typename Archive>
void transfer_expression(Archive& archive, std::shared_ptr<const Expression>& expression,
                         ValueType type, Moment moment, std::span<const PropertyDesc> properties) {
    std::string text = expression ? expression->text : std::string();
    transfer(archive, text);
    if constexpr (Archive::kReads) {
        if (Result<Expression> parsed = parse_expression(text, type, moment, properties)) {
            expression = std::make_shared<const Expression>(std::move(*parsed));
        } else if (!text.empty()) {
            archive.fail();
        }
    }
}

template <typename Archive>
void transfer_with_expressions(Archive& archive, CompiledEffect& effect) {
    transfer(archive, effect);
    for (CompiledEmitter& emitter : effect.emitters) {
        BirthSchedule& schedule = emitter.schedule;
        transfer_expression(archive, schedule.rate.expression, ValueType::Number, Moment::Frame,
                            effect.properties);
        transfer_expression(archive, schedule.offset, ValueType::Vector, Moment::Spawn,
                            effect.properties);
    }
}

template <typename Archive>
void transfer(Archive& archive, Carrier& item) {
    transfer_all(archive, item.place[0], item.place[1], item.place[2], item.place[3], item.seed);
}

template <typename Archive>
void transfer(Archive& archive, CarriedEffect& item) {
    transfer_with_expressions(archive, item.effect);
    transfer(archive, item.carriers);
}

template <typename Archive>
void transfer(Archive& archive, Pack& pack) {
    transfer_with_expressions(archive, pack.effect);
    transfer_all(archive, pack.carried, pack.shaders);
}

}  // namespace bulti::effects
