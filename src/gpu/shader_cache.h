#pragma once

#include "gpu/blob_store.h"
#include "gpu/shader.h"

namespace bulti::gpu {

/// A compiler for `api` that keeps its results in `store`, which must outlive it, or may be null.
[[nodiscard]] Result<std::unique_ptr<ShaderProvider>> make_storing_compiler(Api api,
                                                                            BlobStore* store);

}  // namespace bulti::gpu
