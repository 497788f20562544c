// Plays effects inside your own renderer. Attach with <bulti/vulkan.h> or <bulti/d3d12.h>.
//
// Bulti records into your command buffers. It never submits, waits, starts a thread or opens a
// file. Each frame:
//
//     simulate()           once, outside any render pass
//     draw_opaque(view)    for each view, inside your pass that writes depth
//     prepare(view)        for each view, outside any render pass
//     draw(prepared)       for each view, inside your pass that blends
//
// Submit those commands in the order of their recording, on one graphics queue, even if a call
// failed. Every call that records may change the bound pipeline, descriptors, index buffer,
// viewport and scissor. Use a System from one thread at a time, but for warm_up(). See
// docs/embedding.md.
#pragma once

#include <bulti/result.h>
#include <bulti/types.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

// NOLINTBEGIN(readability-identifier-naming, cppcoreguidelines-virtual-class-destructor)
struct VkCommandBuffer_T;
struct ID3D12GraphicsCommandList;
// NOLINTEND(readability-identifier-naming, cppcoreguidelines-virtual-class-destructor)

namespace bulti::fx {

/// A handle, for the System that made it alone: in another it may find something unrelated. One
/// that is empty, or whose object has gone, gives Code::StaleHandle.
template <typename Tag>
struct Id {
    std::uint32_t index = 0;
    std::uint32_t generation = 0;

    explicit operator bool() const { return generation != 0; }
    bool operator==(const Id&) const = default;
};

using Effect = Id<struct HostEffectTag>;
using Instance = Id<struct HostInstanceTag>;
using Texture = Id<struct HostTextureTag>;
using PreparedView = Id<struct HostPreparedViewTag>;

/// A command buffer that you have begun.
struct Commands {
    // NOLINTBEGIN(google-explicit-constructor): so that calls take the API's own handle.
    Commands(VkCommandBuffer_T* buffer) : vulkan(buffer) {}
    Commands(ID3D12GraphicsCommandList* list) : d3d12(list) {}
    // NOLINTEND(google-explicit-constructor)

    VkCommandBuffer_T* vulkan = nullptr;
    ID3D12GraphicsCommandList* d3d12 = nullptr;
};

/// The budgets are bytes of GPU memory. A call that would pass one fails with Code::OverLimit.
struct Options {
    /// For particles, textures and meshes. It limits load(), play() and retrigger(), and how far
    /// emitters with no `capacity` can grow. What is playing always plays on.
    std::uint64_t effect_budget = std::uint64_t{1} << 30U;
    /// For sorting and rasterising, over all views. It limits the calls that draw, prepare()
    /// and gather_lights().
    std::uint64_t drawing_budget = std::uint64_t{1} << 30U;
    /// Effects are mirrored and turned to suit these two, so that they look as they were made.
    bool left_handed = false;  ///< Your world is, and your cameras look along their +Z.
    bool z_up = false;         ///< Up is +Z in your world, not +Y.
};

/// What your render pass draws to. Formats are VkFormat or DXGI_FORMAT values; 0 is none.
struct Targets {
    std::array<std::uint32_t, 8> colors{};  ///< Just one, except where OpaquePass says otherwise.
    std::uint32_t depth = 0;
    std::uint32_t samples = 1;
    /// A VkRenderPass that outlives the System; 0 for dynamic rendering, and on Direct3D.
    std::uint64_t render_pass = 0;
    std::uint32_t subpass = 0;
};

/// One of your textures, which Bulti only reads. Whenever a call is given it, it must be readable
/// by pixel and compute shaders, with your writes made visible to them.
struct TextureInfo {
    std::uint64_t image = 0;  ///< A VkImage or an ID3D12Resource*.
    std::uint32_t format = 0;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint32_t slices = 0;  ///< Of a 3D texture; 0 for a 2D one.
    /// Its VkImageLayout or D3D12_RESOURCE_STATES; 0 for the usual one that shaders read, which for
    /// a depth format is also that of a read-only depth target. So COMMON cannot be named.
    std::uint32_t state = 0;
};

/// Pixels, from the top left.
struct Viewport {
    std::uint32_t x = 0;
    std::uint32_t y = 0;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
};

/// What lights particles that ask to be lit. The parts add up.
struct Lighting {
    Float3 ambient{1, 1, 1};         ///< Multiplies their colour.
    Float3 sun_color{};              ///< Lux.
    Float3 sun_direction{0, -1, 0};  ///< The way the light travels. Any length but zero.
    /// Optional 3D textures over the frustum, for your own lights and shadows; see
    /// docs/embedding.md.
    Texture volume;
    Texture directions;
    float volume_near = 0.1F;
    float volume_far = 100.0F;
};

struct View {
    Matrix view_from_world = kIdentity;
    Matrix clip_from_view = kIdentity;  ///< Perspective or orthographic, with depth from 0 to 1.
    bool clip_y_down = false;           ///< As in Vulkan with a viewport of positive height.
    bool reversed_depth = false;        ///< Nearer is greater.
    Viewport viewport;
    Targets targets;
    /// Optional: the pass's depth buffer, or a copy with one sample. It gives soft edges and the
    /// fastest way of drawing. It must hold all that is opaque by prepare(), and be read-only in
    /// draw(). draw_opaque() does not use it.
    Texture depth;
    Lighting lighting;
};

struct Frame {
    std::uint64_t number = 1;     ///< Counts your frames from 1, and never falls.
    std::uint64_t completed = 0;  ///< The last frame that the GPU has finished.
    double seconds = 0.0;         ///< Since the last frame.
    /// For depth colliders: a view whose `depth` holds what it saw, usually in the last frame.
    const View* collision_view = nullptr;
};

enum class OpaquePass : std::uint8_t {
    Forward,       ///< All opaque particles, into one colour target.
    GBuffer,       ///< Lit meshes, into the three targets that docs/embedding.md describes.
    AfterGBuffer,  ///< The others, into one colour target.
    Shadow,        ///< Meshes, into depth alone.
};

/// Your passes, by the call that draws in each.
enum class Pass : std::uint8_t {
    Blending,    ///< draw()
    Opaque,      ///< draw_opaque() with OpaquePass::Forward or OpaquePass::AfterGBuffer
    GBuffer,     ///< draw_opaque() with OpaquePass::GBuffer
    Shadow,      ///< draw_opaque() with OpaquePass::Shadow
    Distortion,  ///< draw_distortion()
};

/// A pass that you will draw in, with what its views will say of it.
struct PassInfo {
    Pass pass = Pass::Blending;
    Targets targets;
    bool reversed_depth = false;
};

struct Collider {
    enum class Shape : std::uint8_t { Plane, Sphere, Box, Capsule };

    Shape shape = Shape::Plane;
    /// Without scale. A plane faces along its own +Y, and a capsule lies along it.
    Matrix world_from_collider = kIdentity;
    Float3 size{1, 1, 1};  ///< A sphere is size[0] across; a capsule is that, and size[1] long.
};

/// An element of Lights::buffer: a point light, in world space.
struct ParticleLight {
    Float3 position;
    float range;
    Float3 candela;
    std::uint32_t unused;
};

/// Each buffer is a VkBuffer or an ID3D12Resource*, readable by shaders and copies until the frame
/// ends. On Direct3D it is in the COMMON state, and must be so again for the next call.
struct Lights {
    std::uint64_t buffer = 0;
    std::uint64_t count_buffer = 0;  ///< Its first 32 bits say how many there are,
    std::uint32_t capacity = 0;      ///< which is at most this. If it is 0, there are no buffers.
};

/// What the loaded effects could use, so that you can leave out the passes that none does.
struct Needs {
    bool opaque = false;            ///< draw_opaque()
    bool g_buffer = false;          ///< draw_opaque() with OpaquePass::GBuffer
    bool distortion = false;        ///< draw_distortion()
    bool lights = false;            ///< gather_lights()
    bool lighting = false;          ///< View::lighting, for more than those G-buffer meshes
    bool depth_collisions = false;  ///< Frame::collision_view
};

/// The counts are those of the last completed frame.
struct Statistics {
    std::uint64_t live_particles = 0;
    std::uint64_t dropped_particles = 0;  ///< Births that found their emitter full.
    std::uint64_t effect_memory = 0;      ///< Bytes that count towards Options::effect_budget,
    std::uint64_t drawing_memory = 0;     ///< and towards Options::drawing_budget.
};

/// An emitter that has had to drop births: at its `capacity`, or when the budget ran out.
struct Drop {
    Effect effect;
    const char* emitter = nullptr;  ///< Its name, good until the effect is unloaded.
    std::uint64_t particles = 0;    ///< Since the effect was loaded.
};

/// The GPU must have finished with a System's commands before it is destroyed.
class System {
public:
    System(System&& other) noexcept;
    System& operator=(System&& other) noexcept;
    ~System();

    /// `pack` is a file from `bulti compile`, and need not outlive the call.
    [[nodiscard]] Result<Effect> load(std::span<const std::byte> pack);
    /// Destroys its instances too.
    Result<void> unload(Effect effect);
    [[nodiscard]] Needs needs();

    /// Makes every pipeline that any effect can need in these passes, so that no later frame makes
    /// a pipeline or an image, whatever is loaded and played. Unlike the other calls, it may run on
    /// a worker thread while they go on.
    Result<void> warm_up(std::span<const PassInfo> passes);

    /// Without a seed, an effect's instances take 0, 1, 2 and so on.
    [[nodiscard]] Result<Instance> play(Effect effect, const Matrix& world_from_effect = kIdentity,
                                        std::optional<std::uint32_t> seed = std::nullopt);
    /// Starts again, while the particles already born play out.
    Result<void> retrigger(Instance instance);
    /// Ends births; the particles already born play out.
    Result<void> stop(Instance instance);
    /// The next frame's births are spread along the way there. Those after teleport() are not.
    Result<void> move(Instance instance, const Matrix& world_from_effect);
    Result<void> teleport(Instance instance, const Matrix& world_from_effect);
    Result<void> set_paused(Instance instance, bool paused);
    /// Replays from the start, so it costs as much as playing there does; see is_catching_up().
    Result<void> seek(Instance instance, double seconds);
    /// One of the effect's `[properties]`: a number, or the three or four of a vector or a colour.
    Result<void> set(Instance instance, std::string_view property, float value);
    Result<void> set(Instance instance, std::string_view property, std::span<const float> values);
    /// Removes its particles, and frees their memory. Until this it keeps it, finished or not.
    Result<void> destroy(Instance instance);

    /// What emitters that collide meet in your world, in place of the last such list.
    Result<void> set_colliders(std::span<const Collider> colliders);

    /// If the device fails it, as by running out of memory, every later call that records gives the
    /// same error: destroy the System and attach again.
    [[nodiscard]] Result<void> simulate(Commands commands, const Frame& frame);
    /// The instances that ended in the last simulate(). Each end is reported once. The span is good
    /// until the next simulate(); destroy() leaves it alone.
    [[nodiscard]] std::span<const Instance> finished() const;
    /// The work of one simulate() is bounded. This is true if the last left ticks for later frames,
    /// as after a long seek, prewarm or frame. The particles come out the same in the end.
    [[nodiscard]] bool is_catching_up() const;

    /// The handle is good until the next simulate(), unload() or release().
    [[nodiscard]] Result<PreparedView> prepare(Commands commands, const View& view);
    /// Blends the particles that are not opaque over the colour target, in linear light.
    [[nodiscard]] Result<void> draw(Commands commands, PreparedView view);

    /// Inside a pass that writes depth. It needs no prepare().
    [[nodiscard]] Result<void> draw_opaque(Commands commands, const View& view,
                                           OpaquePass pass = OpaquePass::Forward);
    /// Inside a pass whose target has float red and green, cleared to 0: adds how far to shift your
    /// finished picture, in widths and heights of the viewport. Alpha gets a weight, and blue that
    /// times the haze's depth.
    [[nodiscard]] Result<void> draw_distortion(Commands commands, const View& view);
    /// After simulate(), outside any render pass.
    [[nodiscard]] Result<Lights> gather_lights(Commands commands);

    /// The texture must outlive the frames that use it. Wrap it once, and again after a resize.
    [[nodiscard]] Result<Texture> wrap(const TextureInfo& texture);
    Result<void> release(Texture texture);

    [[nodiscard]] Statistics statistics();
    /// The emitters behind Statistics::dropped_particles. The span is good until the next drops().
    [[nodiscard]] std::span<const Drop> drops();

private:
    friend class Host;
    class State;
    explicit System(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

}  // namespace bulti::fx
