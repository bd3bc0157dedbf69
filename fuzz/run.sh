#!/bin/sh
# Fuzzes each parser in turn: fuzz/run.sh [SECONDS [TARGET...]]
# It needs cargo-fuzz (`cargo install cargo-fuzz`) and a C++ compiler.
set -eu
cd "$(dirname "$0")/.."

seconds=${1:-40}
[ $# -eq 0 ] || shift

for target in ${*:-$(cargo fuzz list)}; do
    corpus=fuzz/corpus/$target
    mkdir -p "$corpus"
    if [ "$target" = map_file ]; then
        # Built afresh, so that the seed follows the map file's format.
        cargo run --quiet -p netatlas-cli -- build fuzz/seeds/dot/clusters -o "$corpus/seed.json"
    else
        cp fuzz/seeds/"$target"/* "$corpus"
    fi
    [ "$target" != table ] || cp fuzz/seeds/shapes/* "$corpus"
    # The crate forbids unsafe code, and without a sanitizer stable Rust will do.
    cargo fuzz run --features fuzz --sanitizer none --debug-assertions --codegen-units 16 "$target" -- \
        -dict=fuzz/words.dict -max_total_time="$seconds" -timeout=10 -print_final_stats=1
done
