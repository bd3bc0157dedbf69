#!/usr/bin/env bash
# Installs the last commit into empty folders, in each way that a user can, and makes a map with each.
# Usage: tests/install/run.sh [wheel] [pip-git] [cargo-git] [npm]    (all by default)
# It takes several release builds, so it is no part of CI. Set CARGO_TARGET_DIR to keep them between runs.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
commit=$(git -C "$root" rev-parse HEAD)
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

install_wheel() {
  git clone --quiet "$root" source
  python3 -m pip wheel --quiet --no-deps ./source
  rm -rf source
  try_package ./netatlas-*.whl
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

install_npm() {
  node "$here/npm.js"
}

[[ $# -gt 0 ]] || set -- wheel pip-git cargo-git npm
for way in "$@"; do
  mkdir "$scratch/$way"
  cd "$scratch/$way"
  "install_${way//-/_}"
  echo "$way: works"
done
