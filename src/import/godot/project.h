// A Godot project on disk: finds and loads what its files refer to.
#pragma once

#include "import/godot/document.h"

#include <optional>

namespace bulti::io::importer::godot {

/// The most files and folders that are looked at in search of a uid.
constexpr std::size_t kMaxProjectEntries = 200'000;
/// How many folders above a scene that search may start, if there is no project.godot.
constexpr int kMaxProjectClimb = 4;

/// What a property refers to: an object, or a file that is not a text resource.
struct Resource {
    const Object* object = nullptr;
    Path file;
};

[[nodiscard]] Object object_of(const Section& section, const Document& document);

/// What it returns lives as long as it does.
class Project {
public:
    /// The project is the nearest folder above `file` that has a project.godot. Without one, the
    /// folders above `file` are tried in turn for each path.
    explicit Project(const Path& file);

    [[nodiscard]] Result<const Document*> load(const Path& path);

    /// The object of a .tres file.
    [[nodiscard]] Result<const Object*> main_object(const Document& document);

    /// The file that an ExtResource(...) names.
    [[nodiscard]] Result<Path> external_file(const Property& reference);

    /// Follows a SubResource(...) or an ExtResource(...).
    [[nodiscard]] Result<Resource> resolve(const Property& reference);

private:
    struct Loaded {
        Result<Document> document;
        std::map<std::string, const Section*, std::less<>> by_reference;
    };

    [[nodiscard]] Result<const Section*> declaration(const Property& reference) const;
    [[nodiscard]] std::optional<Path> find_by_path(std::string written, const Path& referrer) const;
    [[nodiscard]] std::optional<Path> find_by_uid(std::string_view uid);
    /// Of all below `folder`, but for what is indexed already.
    void index_uids(const Path& folder);
    const Object* object(const Section& section, const Document& document);

    Path root_;
    bool has_settings_ = false;
    std::map<Path, Loaded> files_;
    std::map<const Document*, const Loaded*> loaded_;
    std::map<const Section*, Object> objects_;
    std::map<std::string, Path, std::less<>> uids_;
    Path indexed_;  ///< The folder that `uids_` covers.
    int levels_climbed_ = 0;
    std::size_t entries_seen_ = 0;
};

}  // namespace bulti::io::importer::godot
