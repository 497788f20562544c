#include "gpu/d3d12/compiler/front_end.h"

#include "gpu/compiler/shader_sources.h"
#include "gpu/d3d12/com.h"

#include <d3dcompiler.h>
#include <fmt/format.h>

#include <array>
#include <charconv>
#include <deque>
#include <sstream>

namespace bulti::gpu::d3d12 {
namespace {

/// FXC makes a file's name absolute in its messages, unless a #line has given it.
std::string with_name(std::string_view path, std::string_view text) {
    return fmt::format("#line 1 \"{}\"\n{}\n", path, text);
}

/// Serves includes from the request, and never from the disk.
// NOLINTNEXTLINE(cppcoreguidelines-virtual-class-destructor): the interface has no destructor.
class RequestIncluder final : public ID3DInclude {
public:
    explicit RequestIncluder(const ShaderRequest& request) : request_(request) {}

    HRESULT STDMETHODCALLTYPE Open(D3D_INCLUDE_TYPE, const char* path, const void*,
                                   const void** data, UINT* size) noexcept override {
        const std::optional<std::string_view> text = find_source(request_, path);
        if (!text) {
            return E_FAIL;
        }
        const std::string& kept = texts_.emplace_back(with_name(path, *text));
        *data = kept.data();
        *size = count_of(kept);
        return S_OK;
    }

    HRESULT STDMETHODCALLTYPE Close(const void*) noexcept override { return S_OK; }

private:
    const ShaderRequest& request_;
    std::deque<std::string> texts_;
};

/// Reads "file(line,column-column)". Anything else is no place.
Location read_place(std::string_view place) {
    const std::size_t open = place.rfind('(');
    if (open == std::string_view::npos) {
        return {};
    }
    Location location{std::string(place.substr(0, open))};
    const char* const end = place.data() + place.size();
    const char* const comma = std::from_chars(place.data() + open + 1, end, location.line).ptr;
    if (comma != end && *comma == ',') {
        std::from_chars(comma + 1, end, location.column);
    }
    return location.line > 0 ? location : Location{};
}

/// FXC's errors, which read "place: error X3004: message", without its warnings.
Failure read_log(const std::string& log) {
    constexpr std::string_view kMark = "error X";
    Error error;
    std::istringstream lines(log);
    for (std::string line; std::getline(lines, line);) {
        if (const std::size_t mark = line.find(kMark); mark != std::string::npos) {
            error.push_back({.code = Code::ShaderCompile,
                             .message = line.substr(mark + kMark.size() - 1),
                             .location = read_place(std::string_view(line).substr(0, mark))});
            if (error.back().message.starts_with("X3531")) {
                error.back().hint =
                    "FXC says this too of a loop that holds more code than it can take";
            }
        }
    }
    return error.empty() ? fail(Code::ShaderCompile, log.empty() ? "FXC gave no reason" : log)
                         : Failure(std::move(error));
}

const char* profile_of(Stage stage) {
    constexpr std::array kProfiles{"vs_5_1", "hs_5_1", "ds_5_1", "gs_5_1", "ps_5_1", "cs_5_1"};
    return kProfiles.at(static_cast<std::size_t>(stage));
}

}  // namespace

Result<std::vector<std::byte>> translate_hlsl(const ShaderRequest& request) {
    const std::optional<std::string_view> text = find_source(request, request.path);
    if (!text) {
        return fail(Code::ShaderCompile, "there is no such shader file");
    }
    const std::string source =
        with_name("<defines>", request.defines) + with_name(request.path, *text);
    const std::string path(request.path);
    const std::string entry(request.entry);
    // Every register in use is always bound, which lets a driver leave out its checks.
    constexpr UINT kFlags = D3DCOMPILE_ENABLE_STRICTNESS | D3DCOMPILE_ALL_RESOURCES_BOUND |
                            D3DCOMPILE_OPTIMIZATION_LEVEL1;
    RequestIncluder includer(request);
    ComPtr<ID3DBlob> code;
    ComPtr<ID3DBlob> log;
    if (FAILED(D3DCompile(source.data(), source.size(), path.c_str(), nullptr, &includer,
                          entry.c_str(), profile_of(request.stage), kFlags, 0, code.GetAddressOf(),
                          log.GetAddressOf()))) {
        return read_log(log ? static_cast<const char*>(log->GetBufferPointer()) : "");
    }
    const auto* const first = static_cast<const std::byte*>(code->GetBufferPointer());
    return std::vector<std::byte>(first, first + code->GetBufferSize());
}

}  // namespace bulti::gpu::d3d12
