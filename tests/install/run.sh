#!/usr/bin/env bash
# Installs netatlas into empty folders, in each way that a user can, and makes a map with each.
# Usage: tests/install/run.sh [WAY]...
#   wheel sdist binary app npm    the files that `npm run release` has left in release/. These are the default
#   pip-git cargo-git npm-git     the last commit
# Some ways take a release build, so this is no part of CI. Set CARGO_TARGET_DIR to keep the builds between runs.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
commit=$(git -C "$root" rev-parse HEAD)
version=$(cd "$root" && node -p 'require("./package.json").version')
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$scratch/target}

try_command() {
  printf 'from,to\nOslo,Bergen\nBergen,Hull\n' > trips.csv
  "$1" build trips.csv -o trips.html
  node "$here/open-page.js" trips.html Bergen
}

try_package() {
  python3 -m venv venv
  venv/bin/pip install --quiet "$1"
  try_command venv/bin/netatlas
  venv/bin/python "$here/use_package.py"
  node "$here/open-page.js" from-python.html Bergen
}

# The one file of the release that matches a pattern.
released() {
  compgen -G "$root/release/$1" || {
    echo "release/$1 is missing: run \`npm run release\`" >&2
    return 1
  }
}

install_wheel() {
  file=$(released 'netatlas-*-abi3-*.whl')
  try_package "$file"
}

install_sdist() {
  file=$(released "netatlas-$version.tar.gz")
  # It must not need Node, so the build finds one that fails.
  mkdir no-node
  ln -s "$(type -P false)" no-node/node
  PATH=$PWD/no-node:$PATH python3 -m pip wheel --quiet --no-deps --no-cache-dir "$file"
  try_package ./netatlas-*.whl
}

install_binary() {
  file=$(released "netatlas-$version-*-*.tar.gz")
  tar -xzf "$file" --strip-components=1
  try_command ./netatlas
  if [[ $(uname) == Linux ]]; then
    newest=$(objdump -T netatlas | grep -o 'GLIBC_[0-9.]*' | sort -V | tail -1)
    [[ $(printf '%s\n' "$newest" GLIBC_2.28 | sort -V | tail -1) == GLIBC_2.28 ]] || {
      echo "the command needs $newest" >&2
      return 1
    }
  fi
}

install_app() {
  file=$(released "netatlas-$version-app.tar.gz")
  tar -xzf "$file" --strip-components=1
  node "$here/open-page.js" . violin
}

install_npm() {
  file=$(released "netatlas-$version.tgz")
  node "$here/npm.js" "$file"
}

install_pip_git() {
  try_package "git+file://$root@$commit"
}

install_cargo_git() {
  # Cargo assumes that its own checkouts never change, and would take an earlier build of our crates for this one.
  cargo clean --quiet --release --manifest-path "$root/Cargo.toml" -p netatlas -p netatlas-cli
  cargo install --quiet --locked --root . --git "file://$root" --rev "$commit" netatlas-cli
  try_command bin/netatlas
}

install_npm_git() {
  node "$here/npm.js" "git+file://$root#$commit"
}

[[ $# -gt 0 ]] || set -- wheel sdist binary app npm
for way in "$@"; do
  mkdir "$scratch/$way"
  cd "$scratch/$way"
  "install_${way//-/_}"
  echo "$way: works"
done
