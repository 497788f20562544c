# shellcheck shell=bash disable=SC2034  # The scripts that source this file use the lists.
# Every Debian or Ubuntu package that Bulti uses, by purpose. Each appears once.

# To build the libraries and the tool.
readonly BUILD_PACKAGES=(
    cmake
    g++
    ninja-build
    glslang-dev
    glslang-tools  # glslang's CMake package refuses to load without its programs.
    libcli11-dev
    libdraco-dev  # Optional: for compressed glTF models.
    libexpected-dev
    libfmt-dev
    libglm-dev
    liblcms2-dev
    libstb-dev
    libtinyexr-dev
    libtinygltf-dev
    libtinyobjloader-dev
    libtomlplusplus-dev
    liburiparser-dev
    libutf8proc-dev
    libutfcpp-dev
    libvulkan-dev
    libwebp-dev
    libzstd-dev
    nlohmann-json3-dev
    spirv-tools
    zlib1g-dev
)

# To build and run the window of `bulti view`. The tool builds without them.
readonly VIEWER_PACKAGES=(
    fonts-dejavu-core
    fonts-inter
    libglfw3-dev
    libimgui-dev
    libxrandr-dev
)

# To run them. Mesa's drivers include lavapipe, which needs no GPU.
readonly RUN_PACKAGES=(
    ffmpeg  # Only for video.
    libvulkan1
    mesa-vulkan-drivers
)

readonly TEST_PACKAGES=(
    fish  # With zsh and groff-base, to try the completions and the man page.
    groff-base
    imagemagick  # With xdotool and xvfb, to work the viewer and look at it.
    libgmock-dev
    libgtest-dev
    librapidcheck-dev
    parallel
    python3-jsonschema
    vulkan-validationlayers
    xdotool
    zsh
)

# CPack runs these to find what the .deb depends on.
readonly PACKAGING_PACKAGES=(
    dpkg-dev
    file
)

# A display with OpenGL, and the language of the scripts that run programs on it.
readonly DISPLAY_PACKAGES=(
    libgl1
    libgl1-mesa-dri
    python3
    xauth
    xvfb
)

# The peers that bench/run measures.
readonly BENCH_PACKAGES=(
    "${DISPLAY_PACKAGES[@]}"
    godot3
    libopenscenegraph-dev
)

readonly CLANG_PACKAGES=(clang-19 lld-19)

# To build for Windows and test under Wine.
readonly WINDOWS_PACKAGES=(
    "${DISPLAY_PACKAGES[@]}"
    "${CLANG_PACKAGES[@]}"
    g++-mingw-w64-x86-64-posix
    libz-mingw-w64-dev
    lld  # With the ar of llvm, for the preset that uses GCC.
    llvm
    wine
    wine64
)

# To fetch Microsoft's HLSL compiler, if there is no npm yet.
readonly FXC_PACKAGES=(npm)

# Unpacked from Debian 12's backports into the build folder, and not installed.
readonly WINE_DRIVER_PACKAGES=(libdrm2 mesa-vulkan-drivers)

# For the sanitizers and for libFuzzer.
readonly SANITIZER_PACKAGES=(
    "${CLANG_PACKAGES[@]}"
    libclang-rt-19-dev
    llvm-19  # Its symbolizer puts names in stack traces.
)

readonly LINT_PACKAGES=(
    clang-format-19
    clang-tidy-22  # From 21 on it passes over system headers, which halves its time.
    git
    mypy
    shellcheck
)
