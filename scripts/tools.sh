# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` function makes one tool usable, installing it first if
# it is missing. Tools live in ROBUST_TREES_CACHE, outside the checkout.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

CACHE=${ROBUST_TREES_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/robust-trees}
WASM=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
TRUNK_RELEASES=${TRUNK_RELEASES:-https://github.com/trunk-rs/trunk/releases/download}
NO_DOWNLOADS=$CACHE/trunk-cannot-download
LEPTOSFMT_VERSION=0.1.33
BINDGEN_VERSION=$(sed -n '/^name = "wasm-bindgen"$/{n;s/[^0-9.]//g;p;}' Cargo.lock)
# Playwright and ESLint need at least this Node.
LEAST_NODE=20.19
NODE_VERSION=22.20.0
mkdir -p "$CACHE"

# By convention any value of NO_COLOR turns colour off, but Trunk takes only `true` and `false`.
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

# shellcheck source=scripts/steps.sh
source scripts/steps.sh

has() { command -v "$1" >/dev/null 2>&1; }
checksum() { cksum | cut -d' ' -f1; }

# Installs those of the named Debian packages that are missing.
need_packages() {
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  has apt-get || die "please install ${missing[*]} with your package manager, then run this again"
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  say "Installing Debian packages: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# need_command COMMAND PACKAGE
need_command() { has "$1" || need_packages "$2"; }

# Whether a tool is there in the right version, in the cache or on PATH. Usage: have_crate CRATE VERSION BINARY
have_crate() {
  [ ! -d "$CACHE/$1-$2/bin" ] || PATH=$CACHE/$1-$2/bin:$PATH
  "$3" --version 2>/dev/null | grep -qF "$2"
}

# The same, after asking cargo-binstall for a prebuilt one if the user has that.
have_prebuilt_crate() {
  have_crate "$@" && return
  has cargo-binstall && cargo binstall --no-confirm --disable-strategies compile --root "$CACHE/$1-$2" "$1@$2" &&
    have_crate "$@"
}

# compile_crate ROOT CRATE VERSION BINARY [cargo install flags]
# A tool runs for seconds, so it is compiled in the way that compiles fastest, and without its optional features.
compile_crate() {
  say "Compiling $2 $3 into $CACHE, once"
  CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false \
    CARGO_INCREMENTAL=0 \
    cargo install "$2" --version "$3" --bin "$4" --root "$1" --debug --no-default-features --force "${@:5}"
}

# need_crate CRATE VERSION BINARY [cargo install flags]
need_crate() {
  have_prebuilt_crate "$1" "$2" "$3" && return
  compile_crate "$CACHE/$1-$2" "$@"
  have_crate "$1" "$2" "$3"
}

have_new_node() {
  [ ! -d "$CACHE/node-$NODE_VERSION" ] || PATH=$CACHE/node-$NODE_VERSION/node_modules/.bin:$PATH
  [ "$(printf '%s\n' "v$LEAST_NODE" "$(node --version)" | sort -V | head -n 1)" = "v$LEAST_NODE" ]
}

# An older Node, such as Debian 12's, is used only to fetch a newer one from npm.
need_node() {
  need_command node nodejs
  need_command npm npm
  have_new_node && return
  say "Node $(node --version) is too old, so Node $NODE_VERSION is installed into $CACHE"
  npm install --prefix "$CACHE/node-$NODE_VERSION" --no-audit --no-fund "node@$NODE_VERSION"
  have_new_node || die "please install Node $LEAST_NODE or later, then run this again"
}

# The packages in package-lock.json, reached through a link named node_modules.
need_node_modules() {
  need_node
  local root
  root=$CACHE/npm-$(checksum <package-lock.json)
  if [ ! -e "$root/installed" ]; then
    say "Installing npm packages into $root"
    mkdir -p "$root"
    cp package.json package-lock.json "$root"
    (cd "$root" && npm ci --no-audit --no-fund --ignore-scripts && touch installed)
  fi
  # A real node_modules folder is a developer's own, and is left alone.
  if [ -L node_modules ] || [ ! -e node_modules ]; then ln -sfn "$root/node_modules" node_modules; fi
  PATH=$PWD/node_modules/.bin:$PATH
}

# HiGHS for the benchmark, and the linters for the script that drives it.
# Usage: need_python [REQUIREMENTS]
# shellcheck disable=SC2120 # Most callers want the default.
need_python() {
  local root requirements=${1:-benches/requirements.txt}
  root=$CACHE/python-$(checksum <"$requirements")
  if [ ! -e "$root/installed" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
    say "Installing Python packages into $root"
    python3 -m venv "$root"
    "$root/bin/pip" install --quiet --disable-pip-version-check -r "$requirements"
    touch "$root/installed"
  fi
  PATH=$root/bin:$PATH
}

need_rust_linters() {
  need_crate leptosfmt $LEPTOSFMT_VERSION leptosfmt --locked
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  say "Adding rustup's clippy and rustfmt"
  rustup component add clippy rustfmt || use_debian_rust
}

need_chromium() {
  local name
  for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    if CHROMIUM=$(command -v "$name"); then export CHROMIUM && return; fi
  done
  need_packages chromium
  CHROMIUM=$(command -v chromium)
  export CHROMIUM
}

# Sets FIREFOX and WEBKIT to those two browsers, or to nothing where one cannot be had.
need_other_engines() {
  if grep -qsx 'ID=debian' /etc/os-release; then
    need_packages firefox-esr webkit2gtk-driver xvfb xauth
  fi
  FIREFOX=${FIREFOX:-$(command -v firefox-esr firefox | head -n 1 || true)}
  if has WebKitWebDriver && has xvfb-run; then
    WEBKIT=${WEBKIT:-$(find /usr/lib /usr/libexec -path '*webkit2gtk-4.1/MiniBrowser' 2>/dev/null | head -n 1 || true)}
  fi
  [ -n "$FIREFOX" ] || say "Firefox is not installed, so its tests are skipped"
  [ -n "${WEBKIT:-}" ] || say "WebKitGTK and its driver are not installed, so their tests are skipped"
  export FIREFOX WEBKIT
}

# Debian's compiler, with a standard library for WebAssembly built from Debian's sources.
use_debian_rust() {
  has apt-get || die "this Rust lacks the $WASM target or its linters: install Rust with rustup (https://rustup.rs), then run this again"
  need_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web
  local tool llvm sysroot work
  mkdir -p "$CACHE/debian-rust"
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver cargo-fmt rustfmt; do
    ln -sf "/usr/bin/$tool" "$CACHE/debian-rust/$tool"
  done
  PATH=$CACHE/debian-rust:$PATH
  llvm=$(rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  need_packages "lld-$llvm"
  sysroot=$CACHE/sysroot-$(rustc -V | cut -d' ' -f2)-$(rustc -vV | checksum)
  if [ ! -d "$sysroot" ]; then
    say "Building Rust's standard library for WebAssembly into $sysroot (once)"
    work=$(mktemp -d "$CACHE/std.XXXXXX")
    (
      cd "$work"
      cargo init --quiet --lib --vcs none --name empty
      RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
        cargo build --release --target $WASM --target-dir target -Zbuild-std=std,panic_abort,test
      rm target/$WASM/release/deps/libempty-*
      mkdir -p "sysroot/lib/rustlib/$WASM/lib"
      cp target/$WASM/release/deps/lib*.{rlib,rmeta} "sysroot/lib/rustlib/$WASM/lib"
      mv sysroot "$sysroot"
    )
    rm -rf "$work"
  fi
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-$llvm
  export TRUNK_OFFLINE=true
}

# A compiler that can build for WebAssembly: the one on PATH, through rustup, or Debian's.
need_wasm_target() {
  has cargo || die "Rust is needed first: see https://www.rust-lang.org/tools/install"
  [ ! -d "$(rustc --print target-libdir --target $WASM)" ] || return 0
  if [ ! -d "$CACHE/debian-rust" ] && has rustup; then
    say "Adding rustup's $WASM target"
    rustup target add $WASM && return
    say "rustup cannot add it, so Debian's Rust is used instead"
  fi
  use_debian_rust
}

# Trunk's own release for this system. It is kept only if it runs here.
download_trunk() {
  local bin=$CACHE/trunk-$TRUNK_VERSION/bin system
  system=$(rustc -vV | sed -n 's/^host: //p')
  mkdir -p "$bin"
  curl --fail --location --silent --show-error --connect-timeout 10 \
    "$TRUNK_RELEASES/v$TRUNK_VERSION/trunk-$system.tar.gz" | tar -xz -C "$bin" trunk &&
    have_crate trunk $TRUNK_VERSION trunk && return
  rm -f "$bin/trunk"
  return 1
}

need_trunk() {
  have_prebuilt_crate trunk $TRUNK_VERSION trunk || download_trunk || {
    need_crate trunk $TRUNK_VERSION trunk --locked
    # Without its optional features it cannot download, and the download just tried has failed anyway.
    touch "$NO_DOWNLOADS"
  }
}

# Trunk downloads wasm-bindgen itself if it can, and otherwise it comes from the registry.
need_bindgen() {
  export TRUNK_SKIP_VERSION_CHECK=true RUST_BACKTRACE=0
  [ -n "${TRUNK_OFFLINE:-}" ] || [ -e "$NO_DOWNLOADS" ] || return 0
  need_crate wasm-bindgen-cli "$BINDGEN_VERSION" wasm-bindgen
  export TRUNK_OFFLINE=true
}

# For scripts/watch, which runs wasm-bindgen on a large program after each edit. If it has to be compiled, the crates
# that do its work are optimised.
need_quick_bindgen() {
  [ -n "${TRUNK_OFFLINE:-}" ] || return 0
  local crate flags=() root=$CACHE/wasm-bindgen-quick-$BINDGEN_VERSION
  for crate in walrus wasmparser wasm-encoder wasm-bindgen-cli-support; do
    flags+=(--config "profile.dev.package.$crate.opt-level=1")
  done
  [ -d "$root/bin" ] || compile_crate "$root" wasm-bindgen-cli "$BINDGEN_VERSION" wasm-bindgen "${flags[@]}"
  PATH=$root/bin:$PATH
}

# The first four steps of any build. A Trunk that is offline runs cargo offline too, so the crates are fetched for it.
prepare_trunk() {
  step "Getting Rust's WebAssembly target" need_wasm_target
  step "Getting Trunk" need_trunk
  step "Getting wasm-bindgen" need_bindgen
  step "Getting the crates" cargo fetch --locked
}

# trunk_build [flags], as a step. If Trunk's downloads fail after all, it goes on without them.
trunk_build() {
  trunk build "$@" && return
  grep -q 'failed downloading' "$LOG" || return 1
  say "Trunk cannot download wasm-bindgen, so it is compiled instead"
  touch "$NO_DOWNLOADS"
  need_bindgen
  trunk build "$@"
}

# Sets HOST to the static file server of scripts/host.rs.
need_host() {
  HOST=$CACHE/host-$(checksum <scripts/host.rs)
  [ -x "$HOST" ] || rustc --edition 2024 -O scripts/host.rs -o "$HOST"
  export HOST
}
