# shellcheck shell=bash
# Finds or installs what the scripts need. Sourcing it moves to the project's root.
# Written for bash 3.2, which macOS ships.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TRUNK_VERSION=0.21.14
CMARK_VERSION=0.13.6
SPLIT_VERSION=0.2.4
NODE_MAJOR=20
# What is fetched where the system's Node.js is older.
OWN_NODE=22.23.3
OWN_NPM=10.9.11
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

# Without a terminal, nobody can agree.
agrees() {
    local answer
    [ -t 0 ] && read -r -p "$1 [y/N] " answer && [[ $answer == [yY]* ]]
}

# Homebrew needs no password, so nothing else would stop a download of gigabytes.
brew_install() {
    has brew && agrees "Run 'brew install $*'?" || return 1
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
    # Every Mac has a `cc`, but without the tools it only opens a dialog.
    [ "$(uname -s)" != Darwin ] || xcode-select -p >/dev/null 2>&1 ||
        stop "Rust links with Apple's Command Line Tools. Run 'xcode-select --install', then this again."
    need "has cc" "A C compiler, which Rust links with," build-essential gcc
}

has_node() { has node && has npm; }
is_node_recent() { [ "$(node -p 'parseInt(process.versions.node)')" -ge "$NODE_MAJOR" ]; }

# Debian 12 has Node.js 18, but its npm can fetch a newer one, which npm's registry has as a
# package. Debian's npm runs only on Debian's Node.js, so a matching npm comes along.
use_own_node() {
    local home="$TOOLS/node-$OWN_NODE" platform
    if [ ! -x "$home/node_modules/.bin/node" ]; then
        platform=$(node -p 'process.platform + "-" + process.arch')
        [ "$platform" != darwin-arm64 ] || platform=bin-$platform
        say "Node.js $(node --version) is too old. Installing $OWN_NODE into $home"
        npm install --prefix "$home" --no-audit --no-fund "node-$platform@$OWN_NODE" "npm@$OWN_NPM" >&2 || return 1
    fi
    PATH="$home/node_modules/.bin:$PATH"
    is_node_recent
}

need_recent_node() {
    need has_node "Node.js" "nodejs npm" node
    is_node_recent || use_own_node ||
        stop "Node.js $NODE_MAJOR or newer is needed, not $(node --version). Get it from https://nodejs.org."
}

need_node() {
    need_recent_node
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
    # It cannot tell its version, and any will do for the manual.
    has pulldown-cmark || cargo_tool pulldown-cmark pulldown-cmark "$CMARK_VERSION"
}

# It cannot tell its version either, but cargo keeps a list of what it has installed.
need_splitter() {
    { has wasm-split-cli && grep -qs "^\"wasm_split_cli_support $SPLIT_VERSION " "$TOOLS/.crates.toml"; } ||
        cargo_tool wasm-split-cli wasm_split_cli_support "$SPLIT_VERSION" --locked --features build-binary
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
    # Debian has it, and the tests do without it.
    if [ -z "${CHROMIUM:-}" ] && ! has chromium-headless-shell && apt-cache show chromium-headless-shell >/dev/null 2>&1; then
        apt_install chromium-headless-shell || true
    fi
    need "has dot" Graphviz graphviz graphviz
    need has_tikz "pdflatex with TikZ" "texlive-latex-base texlive-latex-recommended texlive-pictures lmodern" texlive
    need "has pdftotext" Poppler poppler-utils poppler
}

has_firefox() { has firefox-esr || has firefox || [ -d /Applications/Firefox.app ]; }
has_webkit() { has WebKitWebDriver && has xvfb-run && has xauth; }

need_other_browsers() {
    need has_firefox Firefox firefox-esr "--cask firefox"
    # WebKitGTK and its driver are for Linux.
    [ "$(uname -s)" != Linux ] || has_webkit || apt_install webkit2gtk-driver xvfb xauth ||
        stop "WebKitWebDriver and xvfb-run are needed. Debian, Ubuntu: sudo apt-get install webkit2gtk-driver xvfb xauth"
}
