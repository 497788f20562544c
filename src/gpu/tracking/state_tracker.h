// Works out barriers from how each command uses buffers and textures.
#pragma once

#include "gpu/tracking/backend.h"

namespace bulti::gpu {

[[nodiscard]] bool is_write(Access access);

/// Words that complete "it is ...".
[[nodiscard]] std::string_view to_string(Access access);

/// `wanted` if the whole range has that access, or else the first that differs.
[[nodiscard]] Access first_other_access(const TextureRange& range, Access wanted);

/// States live in the objects and follow the order of recording, so commands must run in that
/// order too. A barrier stands wherever the access changes, and between any two writes.
class StateTracker {
public:
    /// Declares a use by the next command. Asserts if the command also uses it in another way.
    void use(BufferObject& buffer, Access access);
    void use(const TextureRange& range, Access access);

    /// Asks for an access that no command needs yet. Its barrier joins those of the next command,
    /// or gives way if that command wants something else.
    void settle(BufferObject& buffer, Access access);
    void settle(const TextureRange& range, Access access);

    /// The barriers that must precede the next command, with neighbouring mips and layers joined.
    /// They last until the next flush.
    [[nodiscard]] std::span<const Barrier> flush();

private:
    struct Queued {
        TrackedState* state = nullptr;
        Barrier barrier;
    };

    void claim(TrackedState& state, const Object& object, Access access) const;
    void queue(TrackedState& state, const Barrier& barrier);

    std::uint64_t command_ = 1;
    std::vector<Queued> queued_;
    std::vector<Barrier> barriers_;
};

}  // namespace bulti::gpu
