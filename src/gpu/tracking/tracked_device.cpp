#include "gpu/tracking/tracked_device.h"

#include "core/assert.h"
#include "gpu/tracking/desc_checks.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::gpu {
namespace {

template <typename Key, typename Item>
Item& look_up(const HandlePool<Key, std::unique_ptr<Item>>& pool, Key key, std::string_view kind) {
    const std::unique_ptr<Item>* item = pool.find(key);
    BULTI_ASSERT(item != nullptr, fmt::format("a {} handle is {}", kind, key ? "stale" : "null"));
    return **item;
}

std::uint64_t bytes_in(const TextureDesc& desc) {
    std::uint64_t texels = 0;
    for (std::uint32_t mip = 0; mip < desc.mips; ++mip) {
        texels += std::uint64_t{mip_size(desc.width, mip)} * mip_size(desc.height, mip) *
                  mip_size(desc.depth, mip);
    }
    return texels * desc.layers * desc.samples * bytes_per_texel(desc.format);
}

Result<void> check_budget(const Account* account, std::string_view name, std::uint64_t bytes) {
    if (account == nullptr || bytes <= account->left()) {
        return {};
    }
    return fail(Code::OverLimit,
                fmt::format("'{}' needs {} bytes, and the memory budget has {} left", name, bytes,
                            account->left()),
                "raise the budget, unload effects, or play fewer instances at once");
}

void charge(Object& object, const std::shared_ptr<Account>& account, std::uint64_t bytes) {
    if (account) {
        object.account = account;
        object.charged = bytes;
        account->used += bytes;
    }
}

void refund_charge(Object& object) {
    if (object.account) {
        object.account->used -= std::exchange(object.charged, 0);
    }
}

bool has_been_used(const TrackedState& state) {
    return state.access != Access::Undefined;
}

/// Whether `count` items from `first` lie among `total`; a count of 0 reaches to the end.
bool lies_within(std::uint64_t first, std::uint64_t count, std::uint64_t total) {
    return first < total && count <= total - first;
}

}  // namespace

void TrackedDevice::set_frames(std::uint64_t current, std::uint64_t completed) {
    BULTI_ASSERT(current >= current_frame_ && completed >= completed_frame_ && completed < current,
                 fmt::format("frame {} with {} completed cannot follow frame {} with {} completed",
                             current, completed, current_frame_, completed_frame_));
    current_frame_ = current;
    completed_frame_ = completed;
    std::erase_if(retired_, [&](const Retired& retired) { return retired.frame <= completed; });
}

Result<Owned<Texture>> TrackedDevice::borrow(std::unique_ptr<TextureObject> texture,
                                             const TextureDesc& desc, Access home) {
    BULTI_TRY(check_desc(desc, info()));
    if (home == Access::Undefined || home == Access::HostRead) {
        return fail(
            Code::BadValue,
            fmt::format("texture '{}' is lent in no state that it can return to", desc.name));
    }
    borrowed_.push_back({texture.get(), home});
    return add(std::move(texture), desc, home);
}

void TrackedDevice::forget_destroyed_borrowings() {
    std::erase_if(borrowed_, [](const Borrowed& entry) { return entry.destroyed; });
}

BufferRange TrackedDevice::resolve(const BufferView& view) const {
    BufferObject& buffer = look_up(buffers_, view.buffer, "buffer");
    BULTI_ASSERT(lies_within(view.offset, view.size, buffer.desc.size),
                 fmt::format("a view of {} bytes at {} reaches past the {} bytes of '{}'",
                             view.size, view.offset, buffer.desc.size, buffer.name));
    return {&buffer, view.offset, view.size != 0 ? view.size : buffer.desc.size - view.offset,
            view.stride != 0 ? view.stride : buffer.desc.stride};
}

TextureRange TrackedDevice::resolve(const TextureView& view) const {
    TextureObject& texture = look_up(textures_, view.texture, "texture");
    const TextureDesc& desc = texture.desc;
    BULTI_ASSERT(lies_within(view.first_mip, view.mips, desc.mips) &&
                     lies_within(view.first_layer, view.layers, desc.layers),
                 fmt::format("a view reaches past the {} mips and {} layers of '{}'", desc.mips,
                             desc.layers, texture.name));
    return {&texture, view.first_mip, view.mips != 0 ? view.mips : desc.mips - view.first_mip,
            view.first_layer, view.layers != 0 ? view.layers : desc.layers - view.first_layer};
}

TextureRange TrackedDevice::resolve(const Subresource& subresource) const {
    return resolve(TextureView{subresource.texture, subresource.mip, 1, subresource.layer, 1});
}

const PipelineObject& TrackedDevice::resolve(Pipeline pipeline) const {
    return look_up(pipelines_, pipeline, "pipeline");
}

const SamplerObject& TrackedDevice::resolve(Sampler sampler) const {
    return look_up(samplers_, sampler, "sampler");
}

Result<Owned<Buffer>> TrackedDevice::create_buffer(const BufferDesc& desc) {
    BULTI_TRY(check_desc(desc));
    BufferDesc sized = desc;
    sized.size = std::max<std::uint64_t>(desc.size, desc.stride);
    BULTI_TRY(check_budget(desc.account.get(), desc.name, sized.size));
    BULTI_TRY_ASSIGN(std::unique_ptr<BufferObject> buffer, backend_.create_buffer(sized));
    buffer->name = desc.name;
    buffer->desc = sized;
    buffer->desc.name = buffer->name;
    buffer->state.access = desc.memory == Memory::Staging ? Access::Readable : Access::Undefined;
    memory_counter(sized) += sized.size;
    charge(*buffer, desc.account, sized.size);
    return Owned<Buffer>(*this, buffers_.insert(std::move(buffer)));
}

Result<Owned<Texture>> TrackedDevice::create_texture(const TextureDesc& desc) {
    BULTI_TRY(check_desc(desc, info()));
    BULTI_TRY(check_budget(desc.account.get(), desc.name, bytes_in(desc)));
    BULTI_TRY_ASSIGN(std::unique_ptr<TextureObject> texture, backend_.create_texture(desc));
    memory_use_.textures += bytes_in(desc);
    charge(*texture, desc.account, bytes_in(desc));
    ++creation_counts_.textures;
    return add(std::move(texture), desc, Access::Undefined);
}

template <typename Desc>
Result<Owned<Pipeline>> TrackedDevice::reuse_or_build(const Desc& desc) {
    std::string content = content_of(desc);
    if (std::unique_ptr<PipelineObject> spare = spares_.take(content)) {
        spare->name = desc.name;
        return Owned<Pipeline>(*this, pipelines_.insert(std::move(spare)));
    }
    BULTI_TRY_ASSIGN(std::unique_ptr<PipelineObject> pipeline, build_pipeline(desc));
    pipeline->content = std::move(content);
    return adopt(std::move(pipeline));
}

Result<Owned<Pipeline>> TrackedDevice::create_pipeline(const GraphicsPipelineDesc& desc) {
    BULTI_TRY(check_desc(desc, info()));
    return reuse_or_build(desc);
}

Result<Owned<Pipeline>> TrackedDevice::create_pipeline(const ComputePipelineDesc& desc) {
    BULTI_TRY(check_desc(desc));
    return reuse_or_build(desc);
}

Result<std::unique_ptr<PipelineObject>> TrackedDevice::build_pipeline(
    const GraphicsPipelineDesc& desc) {
    BULTI_TRY(check_desc(desc, info()));
    BULTI_TRY_ASSIGN(std::vector<ShaderBinding> bindings, merge_bindings(desc));
    BULTI_TRY_ASSIGN(std::unique_ptr<PipelineObject> pipeline,
                     backend_.create_pipeline(desc, bindings));
    pipeline->name = desc.name;
    pipeline->bindings = std::move(bindings);
    pipeline->targets = desc.targets;
    pipeline->stream_output = desc.stream_output;
    pipeline->viewports = desc.viewports;
    pipeline->writes_depth = desc.depth.write;
    pipeline->reads_vertices = !desc.attributes.empty();
    return pipeline;
}

Result<std::unique_ptr<PipelineObject>> TrackedDevice::build_pipeline(
    const ComputePipelineDesc& desc) {
    BULTI_TRY(check_desc(desc));
    BULTI_TRY_ASSIGN(std::unique_ptr<PipelineObject> pipeline, backend_.create_pipeline(desc));
    pipeline->name = desc.name;
    pipeline->compute = true;
    pipeline->bindings = desc.shader->bindings;
    return pipeline;
}

Owned<Pipeline> TrackedDevice::adopt(std::unique_ptr<PipelineObject> pipeline) {
    ++creation_counts_.pipelines;
    return {*this, pipelines_.insert(std::move(pipeline))};
}

Result<Sampler> TrackedDevice::sampler(const SamplerDesc& desc) {
    Sampler known;
    samplers_.for_each([&](Sampler handle, const std::unique_ptr<SamplerObject>& object) {
        known = object->desc == desc ? handle : known;
    });
    if (known) {
        return known;
    }
    BULTI_TRY_ASSIGN(std::unique_ptr<SamplerObject> created, backend_.create_sampler(desc));
    created->desc = desc;
    return samplers_.insert(std::move(created));
}

TextureDesc TrackedDevice::describe(Texture texture) const {
    return look_up(textures_, texture, "texture").desc;
}

std::span<const std::byte> TrackedDevice::contents(Buffer buffer) const {
    const BufferObject& object = look_up(buffers_, buffer, "buffer");
    BULTI_ASSERT(object.desc.memory == Memory::Readback,
                 fmt::format("'{}' is not a readback buffer", object.name));
    object.refresh_mapping();
    return {object.mapped, static_cast<std::size_t>(object.desc.size)};
}

void TrackedDevice::refund(Buffer buffer) {
    refund_charge(*resolve(BufferView{buffer}).buffer);
}

void TrackedDevice::refund(Texture texture) {
    refund_charge(*resolve(TextureView{texture}).texture);
}

void TrackedDevice::destroy(Buffer buffer) {
    const BufferObject& object = look_up(buffers_, buffer, "buffer");
    memory_counter(object.desc) -= object.desc.size;
    retire(buffers_, buffer, has_been_used(object.state));
}

void TrackedDevice::destroy(Texture texture) {
    const TextureObject& object = look_up(textures_, texture, "texture");
    const auto loan = std::ranges::find_if(borrowed_, [&](const Borrowed& entry) {
        return !entry.destroyed && entry.texture == &object;
    });
    if (loan != borrowed_.end()) {
        loan->destroyed = true;
    } else {
        memory_use_.textures -= bytes_in(object.desc);
    }
    retire(textures_, texture, std::ranges::any_of(object.states, has_been_used));
}

void TrackedDevice::destroy(Pipeline pipeline) {
    std::unique_ptr<PipelineObject> object = pipelines_.remove(pipeline).value_or(nullptr);
    BULTI_ASSERT(object != nullptr, "a pipeline is destroyed twice");
    if (std::unique_ptr<PipelineObject> unwanted = spares_.keep(std::move(object))) {
        retired_.push_back({current_frame_, std::move(unwanted)});
    }
}

Owned<Texture> TrackedDevice::add(std::unique_ptr<TextureObject> texture, const TextureDesc& desc,
                                  Access access) {
    texture->name = desc.name;
    texture->desc = desc;
    texture->desc.name = texture->name;
    texture->states.assign(std::size_t{desc.layers} * desc.mips, {.access = access});
    return {*this, textures_.insert(std::move(texture))};
}

std::uint64_t& TrackedDevice::memory_counter(const BufferDesc& desc) {
    return desc.memory == Memory::Device ? memory_use_.buffers : memory_use_.staging;
}

template <typename Key, typename Item>
void TrackedDevice::retire(Pool<Key, Item>& pool, Key key, bool is_in_use) {
    std::unique_ptr<Item> object = pool.remove(key).value_or(nullptr);
    BULTI_ASSERT(object != nullptr, "an object is destroyed twice");
    if (is_in_use) {
        retired_.push_back({current_frame_, std::move(object)});
    }
}

}  // namespace bulti::gpu
