//! Development tasks that need Rust libraries. The npm scripts call them.

mod bindings;
mod pack;

use std::path::Path;

use anyhow::{Result, bail};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["bindings", module, folder] => bindings::generate(Path::new(module), Path::new(folder)),
        ["pack", module, effort] => pack::pack(Path::new(module), effort.parse()?),
        _ => bail!("usage: cargo run -p xtask -- (bindings MODULE.wasm FOLDER | pack MODULE.wasm EFFORT)"),
    }
}
