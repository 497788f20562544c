#include "io/schema/scene_links.h"

#include "io/assets/shader_file.h"
#include "scene/shader_names.h"

#include <algorithm>

namespace bulti::io::format {
namespace {

using BufferPointer = std::shared_ptr<const ShaderBuffer>;

ShaderValue value_of(const PropertyDesc& parameter) {
    if (parameter.type == ValueType::Color) {
        return parameter.value;
    }
    if (parameter.type == ValueType::Vector) {
        return glm::vec3(parameter.value);
    }
    return parameter.value.x;
}

bool are_alike(std::span<const ImagePointer> images) {
    return std::ranges::all_of(images, [&](const ImagePointer& image) {
        const ImagePointer& first = images.front();
        return !image || !first ||
               (image->width == first->width && image->height == first->height &&
                image->encoding == first->encoding);
    });
}

class Linker {
public:
    Linker(SceneDesc& scene, const Source& root, const LinkContext& context)
        : scene_(scene),
          root_(root),
          context_(context),
          material_names_(index_names(scene.materials, "material", root)),
          buffer_names_(index_names(scene.buffers, "buffer", root)) {}

    void link() {
        for (std::size_t index = 0; index < scene_.buffers.size(); ++index) {
            link_buffer(scene_.buffers[index], root_.element("buffer", index));
        }
        for (std::size_t index = 0; index < scene_.materials.size(); ++index) {
            link_material(scene_.materials[index], root_.element("material", index));
        }
        for (std::size_t index = 0; index < scene_.computes.size(); ++index) {
            link_compute(scene_.computes[index], root_.element("compute", index));
        }
        for (std::size_t index = 0; index < scene_.objects.size(); ++index) {
            link_object(scene_.objects[index], root_.element("object", index));
        }
        if (scene_.sky) {
            link_sky(*scene_.sky, root_.member("sky"));
        }
    }

private:
    template <typename Loaded>
    static Loaded loaded(Result<Loaded> result, std::string_view key, const Source& source) {
        if (result) {
            return std::move(*result);
        }
        for (const Diagnostic& fault : result.error()) {
            source.blame({key}, fault.code, fault_through(key, fault), fault.hint);
        }
        return {};
    }

    static std::optional<std::size_t> look_up(const NameIndex& names, const std::string& name,
                                              std::string_view kind, std::string_view key,
                                              const Source& source) {
        if (const auto found = names.find(name); found != names.end()) {
            return found->second;
        }
        std::vector<std::string_view> known;
        for (const auto& [other, index] : source.report.full() ? NameIndex{} : names) {
            known.push_back(other);
        }
        std::ranges::sort(known);
        source.blame({key}, Code::BadValue, fmt::format("no {} is called {}", kind, quote(name)),
                     known.empty() ? fmt::format("add a [[{}]] with that 'name'", kind)
                                   : fmt::format("did you mean {}?", quote(nearest(name, known))));
        return std::nullopt;
    }

    static void check_identifier(const std::string& name, std::string_view key,
                                 const Source& source) {
        if (const Result<void> fit = check_shader_name(name); !fit) {
            source.blame({key}, Code::BadValue, quote(name) + " cannot be a name in a shader",
                         fit.error().front().hint);
        }
    }

    [[nodiscard]] ImagePointer image(const std::string& file, bool data, std::string_view key,
                                     const Source& source) const {
        if (file.empty()) {
            return nullptr;
        }
        const Path path = resolve_path(context_.file, file);
        return loaded(data ? context_.assets.data_image(path) : context_.assets.texture(path), key,
                      source);
    }

    [[nodiscard]] std::vector<ImagePointer> like_images(const std::vector<std::string>& files,
                                                        std::string_view key,
                                                        const Source& source) const {
        std::vector<ImagePointer> images;
        images.reserve(files.size());
        for (const std::string& file : files) {
            images.push_back(image(file, false, key, source));
        }
        if (!are_alike(images)) {
            source.blame({key}, Code::BadValue, fmt::format("the '{}' differ in size or kind", key),
                         "save them all at one size, in one format");
        }
        return images;
    }

    [[nodiscard]] std::vector<BufferPointer> buffers(const std::vector<std::string>& names,
                                                     std::string_view key,
                                                     const Source& source) const {
        std::vector<BufferPointer> found;
        for (const std::string& name : names) {
            if (const auto index = look_up(buffer_names_, name, "buffer", key, source)) {
                found.push_back(buffers_[*index]);
            }
        }
        return found;
    }

    [[nodiscard]] std::shared_ptr<const ShaderSource> shader(const ShaderDesc& desc,
                                                             const Source& source) const {
        if (desc.file.empty()) {
            return nullptr;
        }
        return loaded(read_shader(context_.assets, resolve_path(context_.file, desc.file)),
                      "shader", source);
    }

    [[nodiscard]] ShaderInputs inputs(const ShaderDesc& desc, const Source& source) const {
        ShaderInputs made{.buffers = buffers(desc.reads, "reads", source)};
        for (const PropertyDesc& parameter : desc.parameters) {
            check_identifier(parameter.name, "parameters", source);
            made.parameters[parameter.name] = value_of(parameter);
        }
        for (std::size_t index = 0; index < desc.textures.size(); ++index) {
            const NamedTextureDesc& texture = desc.textures[index];
            const Source entry = source.element("textures", index);
            check_identifier(texture.name, "name", entry);
            if (texture.file.empty() || made.textures.contains(texture.name)) {
                entry.blame({"file"}, Code::BadValue, "a texture needs a 'file' and its own 'name'",
                            R"(such as { name = "noise", file = "noise.png" })");
            }
            made.textures[texture.name] = image(texture.file, texture.data, "file", entry);
        }
        return made;
    }

    void link_buffer(const ShaderBuffer& buffer, const Source& source) {
        if (buffer.stride % sizeof(float) != 0) {
            source.blame({"stride"}, Code::BadValue, "'stride' must be a multiple of 4",
                         "a float takes 4 bytes, and a float4 takes 16");
        }
        buffers_.push_back(std::make_shared<const ShaderBuffer>(buffer));
    }

    void link_material(MaterialDesc& desc, const Source& source) const {
        const auto map = [&](const std::string& file, bool data, std::string_view key) {
            return MaterialTexture{.image = image(file, data, key, source),
                                   .transform = glm::mat3x2(desc.tiling)};
        };
        Material material = desc.material;
        material.base_color_texture = map(desc.texture, false, "texture");
        material.emission_texture = map(desc.emission_map, false, "emission_map");
        material.metallic_roughness_texture = map(desc.roughness_map, true, "roughness_map");
        material.normal_texture = map(desc.normal_map, true, "normal_map");
        material.occlusion_texture = map(desc.occlusion_map, true, "occlusion_map");
        material.shader.source = shader(desc.shader, source);
        material.shader.inputs = inputs(desc.shader, source);
        desc.shared = std::make_shared<const Material>(std::move(material));
    }

    void link_compute(ComputeDesc& desc, const Source& source) const {
        if (desc.shader.file.empty()) {
            source.blame({"shader"}, Code::BadValue, "a [[compute]] needs a 'shader'",
                         R"(such as shader = "step.hlsl")");
        }
        for (const std::string& name : desc.writes) {
            if (std::ranges::count(desc.shader.reads, name) +
                    std::ranges::count(desc.writes, name) >
                1) {
                source.blame({"writes"}, Code::BadValue, quote(name) + " is named twice",
                             "a shader can read what it writes, so name it once, in 'writes'");
            }
        }
        check_identifier(desc.compute.entry, "entry", source);
        desc.compute.source = shader(desc.shader, source);
        desc.compute.groups = desc.groups;
        desc.compute.inputs = inputs(desc.shader, source);
        desc.compute.outputs = buffers(desc.writes, "writes", source);
    }

    void link_object(ObjectDesc& object, const Source& source) {
        if (!object.material_name.empty()) {
            if (const auto index = look_up(material_names_, object.material_name, "material",
                                           "material", source)) {
                object.material = scene_.materials[*index].shared;
            }
        }
        for (std::size_t index = 0; index < object.foliage.size(); ++index) {
            FoliageDesc& foliage = object.foliage[index];
            const Source entry = source.element("foliage", index);
            if (foliage.files.empty()) {
                entry.blame({"pictures"}, Code::BadValue, "foliage needs 'pictures'",
                            R"(such as pictures = ["fir.png", "oak.png"])");
            }
            foliage.pictures = like_images(foliage.files, "pictures", entry);
        }
    }

    void link_sky(SkyDesc& desc, const Source& source) const {
        if (desc.type == SkyType::Panorama) {
            if (desc.image.empty()) {
                source.blame({"image", "type"}, Code::BadValue, "a panorama needs an 'image'",
                             R"(such as image = "sky.hdr")");
            }
            desc.sky.panorama = image(desc.image, false, "image", source);
        }
        if (desc.type != SkyType::Box) {
            return;
        }
        const std::vector<ImagePointer> faces = like_images(desc.faces, "faces", source);
        if (faces.size() != desc.sky.faces.size() ||
            (faces.front() && faces.front()->width != faces.front()->height)) {
            source.blame({"faces", "type"}, Code::BadValue, "a box needs six square 'faces'",
                         "list right, left, top, bottom, front and back");
            return;
        }
        std::ranges::copy(faces, desc.sky.faces.begin());
    }

    SceneDesc& scene_;
    const Source& root_;
    const LinkContext& context_;
    NameIndex material_names_;
    NameIndex buffer_names_;
    std::vector<BufferPointer> buffers_;
};

}  // namespace

void link_scene(SceneDesc& scene, const Source& root, const LinkContext& context) {
    Linker(scene, root, context).link();
}

}  // namespace bulti::io::format
