#include "import/godot/project.h"

#include "io/file_search.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

namespace bulti::io::importer::godot {
namespace {

namespace fs = std::filesystem;

Path real_path(const Path& path) {
    std::error_code error;
    const Path real = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? path : real;
}

/// Projects made on Windows and macOS often spell a name in another case than the disk does.
std::optional<Path> existing_file(const Path& folder, const Path& relative) {
    const Path found = find_file(folder / relative);
    std::error_code absent;
    return fs::is_regular_file(found, absent) ? std::optional(found) : std::nullopt;
}

/// A scene or resource has its uid in its first line, and a .import file near its top.
std::string uid_of_file(const Path& path, bool first_line_only) {
    std::string head(1024, '\0');
    std::ifstream(path, std::ios::binary).read(head.data(), std::ssize(head));
    std::erase(head, '\0');  // This reduces UTF-16 to its ASCII.
    head.resize(std::min(head.size(), first_line_only ? head.find(']') : head.size()));
    const std::size_t start = head.find("uid://");
    return start == std::string::npos ? "" : head.substr(start, head.find('"', start) - start);
}

std::string id_text(const Value& id) {
    if (id.kind == Kind::Number || !id.numbers.empty()) {
        return fmt::format("{}", id.numbers.empty() ? id.number : id.numbers.front());
    }
    return std::string(id.inner_text());
}

}  // namespace

Object object_of(const Section& section, const Document& document) {
    Object object{.type = section.attributes.at("type").text};
    for (const auto& [name, value] : section.values) {
        object.properties[name] = {&value, &document};
    }
    return object;
}

Project::Project(const Path& file) : root_(real_path(file).parent_path()) {
    std::error_code error;
    for (Path folder = root_; !has_settings_; folder = folder.parent_path()) {
        has_settings_ = fs::exists(folder / "project.godot", error);
        root_ = has_settings_ ? folder : root_;
        if (!folder.has_relative_path()) {
            break;
        }
    }
}

Result<const Document*> Project::load(const Path& path) {
    const Path key = real_path(path);
    auto found = files_.find(key);
    if (found == files_.end()) {
        found = files_.emplace(key, Loaded{read_resource_document(path), {}}).first;
        Loaded& loaded = found->second;
        if (loaded.document) {
            loaded_[&*loaded.document] = &loaded;
            for (const Section& section : loaded.document->sections) {
                loaded.by_reference[section.tag + id_text(section.attributes.at("id"))] = &section;
            }
        }
    }
    const Result<Document>& document = found->second.document;
    return document ? Result<const Document*>(&*document) : Failure(document.error());
}

const Object* Project::object(const Section& section, const Document& document) {
    const auto [entry, is_new] = objects_.try_emplace(&section);
    if (is_new) {
        entry->second = object_of(section, document);
        if (section.tag == "resource") {
            entry->second.type = document.sections.front().attributes.at("type").text;
        }
    }
    return &entry->second;
}

Result<const Object*> Project::main_object(const Document& document) {
    const auto found = std::ranges::find(document.sections, "resource", &Section::tag);
    if (found == document.sections.end()) {
        return fail(Code::DamagedFile, "the file has no [resource] section",
                    "save it again from Godot", {utf8_from_path(document.path)});
    }
    return object(*found, document);
}

Result<const Section*> Project::declaration(const Property& reference) const {
    const Value& value = *reference.value;
    if (value.kind != Kind::Call || (value.text != "SubResource" && value.text != "ExtResource")) {
        return fail(Code::BadValue, "it is not a resource");
    }
    const std::string tag = value.text == "SubResource" ? "sub_resource" : "ext_resource";
    const auto& known = loaded_.at(reference.document)->by_reference;
    const auto found = known.find(tag + id_text(value));
    if (found == known.end()) {
        return fail(Code::DamagedFile,
                    fmt::format("the file has no {} with the id {}", tag, quote(id_text(value))));
    }
    return found->second;
}

std::optional<Path> Project::find_by_path(std::string written, const Path& referrer) const {
    constexpr std::string_view kPrefix = "res://";
    std::ranges::replace(written, '\\', '/');
    if (!written.starts_with(kPrefix)) {
        return existing_file(real_path(referrer).parent_path(), path_from_utf8(written));
    }
    const Path relative = path_from_utf8(written.substr(kPrefix.size())).relative_path();
    std::optional<Path> found = existing_file(root_, relative);
    if (has_settings_) {
        return found;
    }
    for (Path folder = root_; !found && folder.has_relative_path();) {
        folder = folder.parent_path();
        found = existing_file(folder, relative);
    }
    // A folder that was copied out of its project has lost the start of its paths.
    for (Path tail = relative; !found && tail.has_parent_path();) {
        tail = tail.lexically_relative(*tail.begin());
        found = existing_file(root_, tail);
    }
    return found;
}

void Project::index_uids(const Path& folder) {
    std::error_code error;
    fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                           error);
    for (; !error && entry != fs::end(entry) && ++entries_seen_ <= kMaxProjectEntries;
         entry.increment(error)) {
        Path path = entry->path();
        const std::string extension = lower_case_extension(path);
        const bool is_sidecar = extension == ".import";
        if (utf8_from_path(path.filename()).starts_with('.') || path == indexed_) {
            entry.disable_recursion_pending();
        }
        if (std::error_code ignored; (is_sidecar || extension == ".tscn" || extension == ".tres") &&
                                     entry->is_regular_file(ignored)) {
            const std::string own = uid_of_file(path, !is_sidecar);
            uids_.emplace(own, is_sidecar ? path.replace_extension() : path);
        }
    }
    indexed_ = folder;
}

std::optional<Path> Project::find_by_uid(std::string_view uid) {
    if (indexed_.empty()) {
        index_uids(root_);
    }
    // Without settings the project may start further up, but hardly as high as /home or /tmp.
    while (!has_settings_ && !uids_.contains(uid) && levels_climbed_ < kMaxProjectClimb &&
           indexed_.parent_path().relative_path().has_parent_path()) {
        ++levels_climbed_;
        index_uids(indexed_.parent_path());
    }
    const auto found = uids_.find(uid);
    return found == uids_.end() ? std::nullopt : std::optional(found->second);
}

Result<Path> Project::external_file(const Property& reference) {
    BULTI_TRY_ASSIGN(const Section* const section, declaration(reference));
    const std::string& written = section->attributes.at("path").text;
    const std::string& uid =
        written.starts_with("uid://") ? written : section->attributes.at("uid").text;
    std::optional<Path> found = find_by_path(written, reference.document->path);
    if (!found && !uid.empty()) {
        found = find_by_uid(uid);
    }
    if (!found) {
        return fail(Code::CannotRead,
                    fmt::format("{} is missing", quote(written.empty() ? uid : written)));
    }
    return real_path(*found);
}

Result<Resource> Project::resolve(const Property& reference) {
    BULTI_TRY_ASSIGN(const Section* const section, declaration(reference));
    if (section->tag == "sub_resource") {
        return Resource{.object = object(*section, *reference.document)};
    }
    BULTI_TRY_ASSIGN(const Path file, external_file(reference));
    const std::string extension = lower_case_extension(file);
    if (extension != ".tres" && extension != ".res" && extension != ".material" &&
        extension != ".mesh") {
        return Resource{.file = file};
    }
    BULTI_TRY_ASSIGN(const Document* const document, load(file));
    BULTI_TRY_ASSIGN(const Object* const main, main_object(*document));
    return Resource{.object = main};
}

}  // namespace bulti::io::importer::godot
