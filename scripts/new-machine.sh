# shellcheck shell=bash
# The parts of scripts/test that try the README's first command as on a new machine. Caches hide a missing step.

# Sets NEW to a folder with an empty CARGO_HOME. That keeps the user's settings, which may name a mirror.
make_new_machine() {
  local settings=${CARGO_HOME:-$HOME/.cargo}/config.toml
  NEW=$(mktemp -d)
  mkdir "$NEW/cargo"
  [ ! -e "$settings" ] || cp "$settings" "$NEW/cargo"
}

# The cheap form. It keeps the tools but has no crates, and a stand-in for the compiler stops the build at its first.
setup() (
  make_new_machine
  trap 'rm -rf "$NEW"' EXIT
  mkdir "$NEW/copy"
  cp -R Cargo.* Trunk.toml index.html package*.json .cargo benches crates data examples scripts src style "$NEW/copy"
  cat >"$NEW/rustc" <<END
#!/bin/sh
case "\$*" in *--emit=*) touch "$NEW/compiling" && exit 1 ;; esac
exec "\$@"
END
  chmod +x "$NEW/rustc"
  # Any tool that is missing is compiled here, with the real compiler.
  scripts/build
  CARGO_HOME=$NEW/cargo CARGO_TARGET_DIR=$NEW/target RUSTC_WRAPPER=$NEW/rustc NO_COLOR=1 \
    "$NEW/copy/scripts/build" >"$NEW/log" 2>&1 || true
  [ -e "$NEW/compiling" ] && return
  cat "$NEW/log"
  die "without the cached crates, the build stops before it compiles anything"
)

# The whole of it, on what is committed.
fresh() (
  need_node_modules
  need_chromium
  make_new_machine
  git clone --quiet . "$NEW/clone"
  local started=$SECONDS
  env -u CARGO_TARGET_DIR CARGO_HOME="$NEW/cargo" ROBUST_TREES_CACHE="$NEW/tools" \
    "$NEW/clone/scripts/serve" 0 >"$NEW/address" &
  SERVER=$!
  trap 'kill "$SERVER" 2>/dev/null; rm -rf "$NEW"' EXIT
  until SITE=$(grep -o 'http://127[^ ]*' "$NEW/address"); do
    kill -0 "$SERVER" 2>/dev/null || die "scripts/serve failed in a new clone"
    sleep 1
  done
  say "scripts/serve was ready after $((SECONDS - started)) s"
  # The tests compare the page's tree with the native one.
  cargo build --locked --profile test --example solve
  SITE=$SITE SOLVE=${CARGO_TARGET_DIR:-target}/debug/examples/solve playwright test --project tests --grep @first
)
