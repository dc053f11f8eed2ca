# shellcheck shell=bash
# Finds or installs what the scripts need. Sourcing it moves to the project's root.
# Written for bash 3.2, which macOS ships.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TRUNK_VERSION=0.21.14
NODE_MAJOR=20
WASM=wasm32-unknown-unknown
TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/vass-playground"
PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { printf '==> %s\n' "$*" >&2; }
stop() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# Prints the comment at the top of the calling script.
usage() { sed -n '2,/^$/s/^# \{0,1\}//p' "scripts/$(basename "$0")"; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"
    elif ! has sudo; then return 1
    elif [ -t 0 ]; then sudo "$@"
    else sudo -n "$@"
    fi
}

# --no-remove: never at the cost of a package that the user has.
apt_install() {
    has apt-get || return 1
    say "Installing with apt-get: $*"
    if [ -z "${apt_updated:-}" ]; then
        as_root apt-get update -qq >&2 || true
        apt_updated=yes
    fi
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-remove --no-install-recommends "$@" >&2
}

brew_install() {
    has brew || return 1
    say "Installing with Homebrew: $*"
    brew install "$@" >&2
}

# need CHECK NAME APT_PACKAGES BREW_PACKAGES: installs NAME unless the command CHECK succeeds.
# shellcheck disable=SC2086 # The check and the lists are split into words on purpose.
need() {
    $1 && return
    { apt_install $3 || brew_install $4; } && $1 && return
    stop "$2 is needed and could not be installed. Install it and run this again.
  Debian, Ubuntu: sudo apt-get install $3
  macOS:          brew install $4"
}

need_cargo() {
    has cargo || stop "Rust is needed. Install it from https://rustup.rs and run this again."
    need "has cc" "A C compiler, which Rust links with," build-essential gcc
}

has_node() { has node && has npm; }

need_node() {
    need has_node "Node.js" "nodejs npm" node
    [ "$(node -p 'parseInt(process.versions.node)')" -ge "$NODE_MAJOR" ] ||
        stop "Node.js $NODE_MAJOR or newer is needed, not $(node --version). Get it from https://nodejs.org."
    if ! cmp -s package-lock.json node_modules/.installed-lock; then
        say "Installing the packages of package.json into node_modules"
        npm ci --include=dev --no-audit --no-fund >&2
        cp package-lock.json node_modules/.installed-lock
    fi
}

# cargo_tool COMMAND CRATE VERSION [FLAGS]. Unoptimised, because that installs in half the time.
cargo_tool() {
    local command=$1 crate=$2 version=$3
    shift 3
    [ "$("$command" --version 2>/dev/null)" = "$command $version" ] && return
    say "Installing $crate $version into $TOOLS (once; it takes some minutes)"
    CARGO_PROFILE_DEV_DEBUG=false cargo install --debug --force --root "$TOOLS" \
        "$crate" --version "$version" --bin "$command" "$@" ||
        stop "$crate $version did not build. Put that version of $command on PATH and run this again."
    hash -r
}

need_bundler() {
    cargo_tool trunk trunk "$TRUNK_VERSION" --locked --no-default-features
    cargo_tool wasm-bindgen wasm-bindgen-cli \
        "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
}

has_wasm_target() { [ -d "$(rustc --print target-libdir --target "$WASM")" ]; }

# Debian's rustc-web comes with the library's sources, so it can build the target itself.
has_debian_compiler() {
    [ -x /usr/bin/cargo ] && [ -x /usr/bin/rust-lld ] &&
        dpkg-query -W -f '${Status}' rust-web-src 2>/dev/null | grep -q 'ok installed'
}

install_debian_compiler() {
    # rust-lld is a link to a versioned lld, which no package pulls in.
    apt_install rustc-web cargo-web rust-web-src rust-web-llvm &&
        apt_install "$(basename "$(readlink /usr/bin/rust-lld)")"
}

add_wasm_target() {
    has rustup || return 1
    say "Adding the target $WASM with rustup"
    rustup target add "$WASM" >&2 && has_wasm_target
}

# Makes cargo build for WebAssembly for the rest of this shell.
use_wasm_compiler() {
    export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/target}/wasm"
    has_wasm_target && return
    if ! has_debian_compiler; then
        add_wasm_target && return
        install_debian_compiler ||
            stop "Rust cannot build for WebAssembly here. Install Rust from https://rustup.rs, then run:
  rustup target add $WASM"
    fi
    mkdir -p "$TOOLS/debian"
    for tool in cargo rustc; do
        [ -e "$TOOLS/debian/$tool" ] || ln -sf "/usr/bin/$tool" "$TOOLS/debian/$tool"
    done
    export PATH="$TOOLS/debian:$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort
}

has_browser() { node tests/browser/support/find-browser.js; }
has_tikz() { has pdflatex && kpsewhich tikz.sty geometry.sty lmodern.sty >/dev/null; }

need_test_tools() {
    need has_browser "Chromium or Chrome (set CHROMIUM to its path if you have one)" \
        "chromium fonts-dejavu-core" "--cask google-chrome"
    need "has dot" Graphviz graphviz graphviz
    need has_tikz "pdflatex with TikZ" "texlive-latex-base texlive-latex-recommended texlive-pictures lmodern" texlive
    need "has pdftotext" Poppler poppler-utils poppler
}
