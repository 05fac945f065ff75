# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` function makes one tool usable, installing it first if
# it is missing. Tools live in ROBUST_TREES_CACHE, outside the checkout.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

CACHE=${ROBUST_TREES_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/robust-trees}
WASM=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
BINDGEN_VERSION=$(sed -n '/^name = "wasm-bindgen"$/{n;s/[^0-9.]//g;p;}' Cargo.lock)
mkdir -p "$CACHE"

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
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

# need_crate CRATE VERSION BINARY [cargo install flags]
need_crate() {
  local crate=$1 version=$2 binary=$3 root=$CACHE/$1-$2
  shift 3
  if [ ! -x "$root/bin/$binary" ]; then
    "$binary" --version 2>/dev/null | grep -qF "$version" && return
    say "Installing $crate $version into $root (a few minutes, once)"
    CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_LTO=off \
      cargo install "$crate" --version "$version" --bin "$binary" --root "$root" "$@"
  fi
  PATH=$root/bin:$PATH
}

# The packages in package-lock.json, reached through a link named node_modules.
need_node_modules() {
  need_command node nodejs
  need_command npm npm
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
need_python() {
  local root
  root=$CACHE/python-$(checksum <benches/requirements.txt)
  if [ ! -e "$root/installed" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
    say "Installing Python packages into $root"
    python3 -m venv "$root"
    "$root/bin/pip" install --quiet --disable-pip-version-check -r benches/requirements.txt
    touch "$root/installed"
  fi
  PATH=$root/bin:$PATH
}

need_rust_linters() {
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

# Debian's compiler, with a standard library for WebAssembly built from Debian's sources.
use_debian_rust() {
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

# The two tools that Trunk calls, from the package registries, for where Trunk cannot download them.
need_trunk_tools() {
  need_crate wasm-bindgen-cli "$BINDGEN_VERSION" wasm-bindgen
  need_node_modules
  export TRUNK_OFFLINE=true
}

# Runs Trunk. It downloads its own tools if it can, and gets them from the registries if not.
run_trunk() {
  local log=$CACHE/trunk.log
  export TRUNK_SKIP_VERSION_CHECK=true RUST_BACKTRACE=0
  need_wasm_target
  need_crate trunk $TRUNK_VERSION trunk --locked
  if [ -z "${TRUNK_OFFLINE:-}" ] && [ ! -d "$CACHE/wasm-bindgen-cli-$BINDGEN_VERSION" ]; then
    trunk "$@" 2>&1 | tee "$log" && return
    grep -q 'failed downloading' "$log" || return 1
    say "Trunk cannot download its tools, so they are installed from the registries instead"
  fi
  need_trunk_tools
  trunk "$@"
}

# Sets HOST to the static file server of scripts/host.rs.
need_host() {
  HOST=$CACHE/host-$(checksum <scripts/host.rs)
  [ -x "$HOST" ] || rustc --edition 2024 -O scripts/host.rs -o "$HOST"
  export HOST
}
