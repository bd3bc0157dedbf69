//! The JavaScript side of the wasm module.

use std::path::Path;

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

/// Writes `netatlas.js`, its declarations and `netatlas_bg.wasm` into `folder`.
///
/// This does the work of the `wasm-bindgen` command, which would have to be installed at exactly
/// the library's version.
pub fn generate(module: &Path, folder: &Path) -> Result<()> {
    Bindgen::new()
        .input_path(module)
        .out_name("netatlas")
        .web(true)?
        .typescript(true)
        // The page hands the module over: a worker made from a blob cannot resolve a relative URL.
        .omit_default_module_path(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)
        .with_context(|| format!("cannot generate bindings for {}", module.display()))
}
