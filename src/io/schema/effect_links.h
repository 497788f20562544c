// Gives objects the effects that they name, and those that these name in turn.
#pragma once

#include "io/files.h"
#include "io/schema/source.h"
#include "scene/scene_desc.h"

#include <functional>
#include <map>

namespace bulti::io::format {

constexpr std::size_t kMaxEffectNesting = 32;

/// Reads each file once, so that objects which name it share its effect.
class EffectLinker {
public:
    /// Reads a scene file. With a linker, it calls that linker's link() for the file's objects.
    using Reader = std::function<Result<SceneDesc>(const Path& file, EffectLinker* linker)>;

    explicit EffectLinker(Reader read) : read_(std::move(read)) {}

    /// `scene` was read from `file`. Each fault is reported at the key that names the effect.
    void link(SceneDesc& scene, const Source& root, const Path& file);

    /// Of all the files that it has read.
    [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

private:
    struct Linked {
        std::shared_ptr<const EffectDesc> effect;
        std::shared_ptr<const std::vector<ObjectDesc>> carriers;
    };

    /// Of a list of carriers, with all that is below them.
    struct Extent {
        double objects = 0.0;
        std::size_t depth = 0;
    };

    [[nodiscard]] Result<Linked> find(const Path& file);
    [[nodiscard]] Extent extent_of(const ObjectDesc& object) const;

    Reader read_;
    std::vector<Path> open_;  ///< The files that are being linked, outermost first.
    /// By file, and by whether it was reached from within itself.
    std::map<std::pair<Path, bool>, Result<Linked>> files_;
    std::map<const std::vector<ObjectDesc>*, Extent> extents_;
    std::vector<std::string> notes_;
};

}  // namespace bulti::io::format
