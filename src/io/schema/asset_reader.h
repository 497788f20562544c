// Reads a field that names a file, or something built in.
#pragma once

#include "io/schema/read_context.h"
#include "io/schema/value_reader.h"

namespace bulti::io::format {

/// A file's faults are reported at the place that names it, and a stand-in is returned.
class AssetReader {
public:
    AssetReader(const Node& node, const Field& field, const ReadContext& context)
        : node_(node), field_(field), context_(context), values_(field, context.report) {}

    [[nodiscard]] TextureSource texture() const;
    [[nodiscard]] ImagePointer data_image() const;
    [[nodiscard]] MeshSource model() const;
    [[nodiscard]] MergedMesh merged_mesh() const;
    [[nodiscard]] VectorField vector_field() const;

private:
    /// False, once reported, if the node is no text that could name anything.
    [[nodiscard]] bool has_name() const;
    [[nodiscard]] Path named_file() const;
    [[nodiscard]] bool names_model() const;
    void expect_builtin(std::span<const std::string_view> names, std::string_view other) const;

    template <typename Asset>
    [[nodiscard]] Asset loaded(const Result<Asset>& asset) const;

    const Node& node_;
    const Field& field_;
    const ReadContext& context_;
    ValueReader values_;
};

}  // namespace bulti::io::format
