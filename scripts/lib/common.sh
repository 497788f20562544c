# shellcheck shell=bash
# What the scripts share: messages, installing packages, and building. Source it; do not run it.

ROOT=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." && pwd)
readonly ROOT
readonly BUILD=$ROOT/build
readonly TOOL=$BUILD/bin/bulti
# shellcheck disable=SC2034  # The scripts that source this file use it.
readonly WINDOWS_BUILD=$ROOT/build-windows
readonly APT_LOCK_WAIT_SECONDS=300  # A machine that has just started is often updating itself.

# shellcheck source=scripts/lib/packages.sh
source "$ROOT/scripts/lib/packages.sh"

# One job a core: Ninja's own default starts more compilers than a small machine has memory for.
JOBS=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}
readonly JOBS

say() {
    printf '==> %s\n' "$*" >&2
}

# fail LINE...
fail() {
    printf 'error: %s\n' "$1" >&2
    shift
    if (($# > 0)); then
        printf '  %s\n' "$@" >&2
    fi
    exit 1
}

has_command() {
    command -v "$1" >/dev/null
}

is_installed() {
    local states
    states=$(dpkg-query --show --showformat='${Architecture} ${db:Status-Status}\n' "$1" \
        2>/dev/null) || return 1
    # A library of another architecture, such as one installed for Wine, does not count.
    grep --quiet --line-regexp --extended-regexp \
        "(all|$(dpkg --print-architecture)) installed" <<<"$states"
}

apt_get() {
    local command=(env DEBIAN_FRONTEND=noninteractive apt-get --quiet --yes
        --option "DPkg::Lock::Timeout=$APT_LOCK_WAIT_SECONDS" "$@")
    if ((EUID != 0)); then
        command=(sudo "${command[@]}")
    fi
    "${command[@]}" </dev/null >&2
}

# need_packages PACKAGE... installs those that are missing. Without apt, it only names them.
need_packages() {
    if ! has_command apt-get || ! has_command dpkg-query; then
        say "This system has no apt, so nothing is installed for you."
        say "You need its equivalents of these Debian packages: $*"
        return
    fi

    local package
    local missing=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    if ((${#missing[@]} == 0)); then
        return
    fi

    local by_hand="apt-get update && apt-get install --no-install-recommends ${missing[*]}"
    if ((EUID == 0)); then
        say "Installing with apt-get: ${missing[*]}"
    elif has_command sudo; then
        say "Installing with sudo apt-get: ${missing[*]}"
        sudo true || fail "sudo was refused. Run this as root, then try again:" "$by_hand"
    else
        fail "packages are missing and there is no sudo. Run this as root, then try again:" \
            "$by_hand"
    fi

    # One broken third-party source fails the update, though the packages may well be reachable.
    apt_get update || say "apt-get update failed; going on with the package lists at hand."
    apt_get install --no-install-recommends "${missing[@]}" ||
        fail "apt-get could not install: ${missing[*]}" \
            "Its own message is above. Bulti needs Debian 12, Ubuntu 24.04, or a later release."
}

# configure CMAKE_ARGUMENT... uses ccache in a new build folder, if the machine has it.
configure() {
    has_command cmake || fail "cmake is not installed. Install the packages named above."
    if has_command ccache; then
        export CMAKE_C_COMPILER_LAUNCHER=${CMAKE_C_COMPILER_LAUNCHER-ccache}
        export CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER-ccache}
    fi
    cmake --log-level=WARNING "$@" >/dev/null || fail "CMake could not set up the build."
}

# build FOLDER [CMAKE_ARGUMENT...]
build() {
    cmake --build "$@" --parallel "$JOBS" >&2 || fail "the build failed."
}

# Builds $TOOL alone. A new build folder leaves the tests out, so that their packages are not
# needed; one that is set up already keeps its settings.
build_tool() {
    say "Building $TOOL"
    if [[ ! -f $BUILD/build.ninja ]]; then
        configure -S "$ROOT" --preset default -DBULTI_BUILD_TESTS=OFF
    fi
    build "$BUILD" --target bulti
}

# The peers are a project of their own, so that Bulti's build never looks for another engine.
readonly PEERS_BUILD=$BUILD/peers

# build_peers [CMAKE_ARGUMENT...]
# shellcheck disable=SC2120
build_peers() {
    say "Building the benchmark's peers"
    configure -S "$ROOT/bench" -B "$PEERS_BUILD" -G Ninja -DCMAKE_BUILD_TYPE=Release "$@"
    build "$PEERS_BUILD"
}
