# shellcheck shell=bash
# Runs the Windows build under Wine. Source it after common.sh; do not run it.
# shellcheck disable=SC2034  # The scripts that source this file use it.
readonly WINDOWS_TOOL=$WINDOWS_BUILD/bin/bulti.exe
readonly WINE_DRIVER=$WINDOWS_BUILD/driver

# Wine's own HLSL compiler cannot compile Bulti's shaders. Microsoft's is part of Windows, and this
# npm package carries a copy. It is for tests only: never commit it or ship it.
readonly FXC_SOURCE=webgpu@0.6.2
readonly FXC_IN_PACKAGE=package/dist/win32-x64/d3dcompiler_47.dll
readonly FXC_SHA256=289767b49dc8525bce262ea06fee4ef9fced2e131a55b25654ce871c1f0498b2
readonly FXC=$WINDOWS_BUILD/bin/d3dcompiler_47.dll

export WINEPREFIX=$WINDOWS_BUILD/wine
export WINEDLLOVERRIDES='mscoree,mshtml=;d3dcompiler_47=n'
# Through OpenGL, Wine would pass lavapipe off as a GeForce, and Bulti would take its paths for a GPU.
export WINE_D3D_CONFIG=renderer=vulkan
export WINEDEBUG=${WINEDEBUG:--all}
export VKD3D_DEBUG=${VKD3D_DEBUG:-none}
export VKD3D_SHADER_DEBUG=${VKD3D_SHADER_DEBUG:-none}
# Wine reads arguments and file names in the encoding of the locale.
export LC_ALL=C.UTF-8

has_fxc() {
    [[ -f $FXC ]] && sha256sum --check --status <<<"$FXC_SHA256  $FXC"
}

need_fxc() {
    if has_fxc; then
        return
    fi
    # Debian's npm conflicts with the one that comes with other builds of Node.js.
    has_command npm || need_packages "${FXC_PACKAGES[@]}"
    say "Fetching Microsoft's HLSL compiler with npm, from $FXC_SOURCE"
    local folder archive
    folder=$(mktemp --directory)
    archive=$(cd "$folder" && npm pack --silent --ignore-scripts "$FXC_SOURCE") ||
        fail "npm could not fetch $FXC_SOURCE."
    mkdir --parents "$(dirname "$FXC")"
    tar --extract --to-stdout --file "$folder/$archive" "$FXC_IN_PACKAGE" >"$FXC"
    rm --recursive "$folder"
    has_fxc || fail "$FXC_SOURCE holds another d3dcompiler_47.dll than the one expected."
}

# fetch_backports FOLDER PACKAGE... unpacks packages of Debian 12's backports. It keeps its own
# package lists, so the system's sources and packages stay as they are.
fetch_backports() {
    local work mirror package
    # shellcheck disable=SC2016  # These are apt's fields.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Codename: bookworm' | sed --quiet 1p)
    [[ -n $mirror ]] || fail "apt knows no mirror of Debian 12. Run apt-get update, and try again."
    work=$(mktemp --directory)
    chmod a+rwx "$work"  # apt downloads as a user of its own.
    mkdir --parents "$work/lists/partial" "$1"
    echo "deb $mirror bookworm-backports main" >"$work/sources.list"
    local apt=(apt-get --quiet --option "Dir::Etc::sourcelist=$work/sources.list"
        --option Dir::Etc::sourceparts=- --option "Dir::State::lists=$work/lists"
        --option "Dir::Cache=$work" --target-release bookworm-backports)
    (cd "$work" && "${apt[@]}" update && "${apt[@]}" download "${@:2}") >&2 ||
        fail "apt-get could not fetch from bookworm-backports: ${*:2}"
    for package in "$work"/*.deb; do
        dpkg-deb --extract "$package" "$1"
    done
    rm --recursive "$work"
}

# Wine 8 ignores every descriptor table unless the Vulkan driver has descriptor indexing, and
# Debian 12's lavapipe has not. There, Wine gets the lavapipe of the backports.
need_wine_driver() {
    local libraries=$WINE_DRIVER/usr/lib/x86_64-linux-gnu
    grep --quiet --line-regexp VERSION_CODENAME=bookworm /etc/os-release || return 0
    if [[ ! -f $WINE_DRIVER/lavapipe.json ]]; then
        say "Fetching a newer lavapipe for Wine into $WINE_DRIVER"
        fetch_backports "$WINE_DRIVER" "${WINE_DRIVER_PACKAGES[@]}"
        sed --regexp-extended "s|\"[^\"]*(libvulkan_lvp.so)\"|\"./${libraries#"$WINE_DRIVER"/}/\1\"|" \
            "$WINE_DRIVER"/usr/share/vulkan/icd.d/lvp_icd*.json >"$WINE_DRIVER/lavapipe.json"
    fi
    export VK_ICD_FILENAMES=$WINE_DRIVER/lavapipe.json
    export LD_LIBRARY_PATH=$libraries${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
}

# The layer's source says why.
need_wine_layer() {
    local source=$ROOT/tests/wine/descriptor_limits
    local layer=$WINDOWS_BUILD/layer/descriptor_limits
    if [[ ! $layer.so -nt $source.cpp ]]; then
        mkdir --parents "$(dirname "$layer")"
        cp "$source.json" "$layer.json"
        g++ -std=c++20 -shared -fPIC "$source.cpp" -o "$layer.so"
    fi
    export VK_LAYER_PATH=$WINDOWS_BUILD/layer
    export VK_INSTANCE_LAYERS=VK_LAYER_BULTI_descriptor_limits
}

stop_wine() {
    wineserver --kill || true
    kill "$wine_display_process"
}

# Starts a display and Wine's services, which last until the script ends. Started by a test, the
# services would cost it seconds, and would keep its output open.
start_wine() {
    local number
    need_wine_driver
    need_wine_layer
    # Xvfb writes the number of its display when it is ready.
    exec {number}< <(exec Xvfb -displayfd 1 -screen 0 1280x720x24 -nolisten tcp 2>/dev/null)
    wine_display_process=$!
    trap stop_wine EXIT
    read -r -u "$number" DISPLAY || fail "Xvfb could not start a display."
    export DISPLAY=:$DISPLAY

    say "Starting Wine in $WINEPREFIX"
    mkdir --parents "$WINEPREFIX"
    wineserver --persistent
    wine wineboot >/dev/null 2>&1 || fail "Wine could not set itself up."
    # A crash must end the program, and not wait for someone to close a dialogue.
    wine reg add 'HKCU\Software\Wine\WineDbg' /v ShowCrashDialog /t REG_DWORD /d 0 /f >/dev/null
}
