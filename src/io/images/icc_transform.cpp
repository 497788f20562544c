#include "io/images/icc_transform.h"

#include <cstdint>
#include <memory>

#ifdef BULTI_HAS_LCMS

#define CMS_NO_REGISTER_KEYWORD
#include <lcms2.h>

namespace bulti::io {

IccTransform make_icc_transform(std::string_view profile, bool is_grey, std::size_t sample_bytes) {
    using Profile = std::unique_ptr<void, decltype(&cmsCloseProfile)>;
    const Profile source(
        cmsOpenProfileFromMem(profile.data(), static_cast<cmsUInt32Number>(profile.size())),
        cmsCloseProfile);
    const Profile srgb(cmsCreate_sRGBProfile(), cmsCloseProfile);
    if (!source || !srgb) {
        return nullptr;
    }
    const cmsUInt32Number rgba = sample_bytes == 1 ? TYPE_RGBA_8 : TYPE_RGBA_16;
    const cmsUInt32Number grey = COLORSPACE_SH(PT_GRAY) | CHANNELS_SH(1) | EXTRA_SH(3) |
                                 BYTES_SH(static_cast<cmsUInt32Number>(sample_bytes));
    // But for 8-bit colour, the optimiser resamples to a coarse grid, which bends dark tones.
    const cmsUInt32Number flags = sample_bytes == 1 && !is_grey ? 0 : cmsFLAGS_NOOPTIMIZE;
    cmsHTRANSFORM made = cmsCreateTransform(source.get(), is_grey ? grey : rgba, srgb.get(), rgba,
                                            INTENT_RELATIVE_COLORIMETRIC, flags);
    if (made == nullptr) {
        return nullptr;
    }
    return [transform = std::shared_ptr<void>(made, cmsDeleteTransform)](void* texels,
                                                                         std::size_t count) {
        cmsDoTransform(transform.get(), texels, texels, static_cast<cmsUInt32Number>(count));
    };
}

}  // namespace bulti::io

#else

#include <windows.h>
// After windows.h, which it needs.
#include <icm.h>

#include <array>
#include <limits>
#include <string>
#include <vector>

namespace bulti::io {
namespace {

using WindowsProfile = std::unique_ptr<void, decltype(&CloseColorProfile)>;

WindowsProfile open_profile(DWORD type, void* data, std::size_t size) {
    PROFILE profile{type, data, static_cast<DWORD>(size)};
    return {OpenColorProfileW(&profile, PROFILE_READ, FILE_SHARE_READ, OPEN_EXISTING),
            CloseColorProfile};
}

template <typename Sample>
void translate_colors(HTRANSFORM transform, bool is_grey, Sample* texels, std::size_t count) {
    constexpr unsigned kStep = 0xFFFFU / std::numeric_limits<Sample>::max();
    const auto widen = [](Sample sample) { return static_cast<WORD>(sample * kStep); };
    const auto narrow = [](WORD word) { return static_cast<Sample>((word + kStep / 2) / kStep); };
    std::vector<COLOR> stored(count);
    std::vector<COLOR> shown(count);
    for (std::size_t index = 0; index < count; ++index) {
        const Sample* texel = texels + 4 * index;
        stored[index].rgb = {widen(texel[0]), widen(texel[1]), widen(texel[2])};
    }
    if (TranslateColors(transform, stored.data(), static_cast<DWORD>(count),
                        is_grey ? COLOR_GRAY : COLOR_RGB, shown.data(), COLOR_RGB) == FALSE) {
        return;
    }
    for (std::size_t index = 0; index < count; ++index) {
        texels[4 * index] = narrow(shown[index].rgb.red);
        texels[4 * index + 1] = narrow(shown[index].rgb.green);
        texels[4 * index + 2] = narrow(shown[index].rgb.blue);
    }
}

}  // namespace

IccTransform make_icc_transform(std::string_view profile, bool is_grey, std::size_t sample_bytes) {
    constexpr DWORD kSrgbSpace = 0x73524742;  // "sRGB"
    std::array<wchar_t, MAX_PATH> srgb_file{};
    DWORD size = sizeof(srgb_file);
    if (GetStandardColorSpaceProfileW(nullptr, kSrgbSpace, srgb_file.data(), &size) == FALSE) {
        return nullptr;
    }
    std::string bytes(profile);
    const WindowsProfile source = open_profile(PROFILE_MEMBUFFER, bytes.data(), bytes.size());
    const WindowsProfile srgb = open_profile(PROFILE_FILENAME, srgb_file.data(), sizeof(srgb_file));
    if (!source || !srgb) {
        return nullptr;
    }
    std::array<HPROFILE, 2> profiles{source.get(), srgb.get()};
    DWORD intent = INTENT_RELATIVE_COLORIMETRIC;
    HTRANSFORM made =
        CreateMultiProfileTransform(profiles.data(), 2, &intent, 1, BEST_MODE, INDEX_DONT_CARE);
    if (made == nullptr) {
        return nullptr;
    }
    return [transform = std::shared_ptr<void>(made, DeleteColorTransform), is_grey, sample_bytes](
               void* texels, std::size_t count) {
        if (sample_bytes == 1) {
            translate_colors(transform.get(), is_grey, static_cast<std::uint8_t*>(texels), count);
        } else {
            translate_colors(transform.get(), is_grey, static_cast<std::uint16_t*>(texels), count);
        }
    };
}

}  // namespace bulti::io

#endif
