//! The wasm module as the app holds it. xz leaves a third less of it than gzip does.

use std::{fs, io::Write, path::Path};

use anyhow::{Context, Result};
use lzma_rust2::{CheckType, XzOptions, XzWriter};

/// Writes `module` with `.xz` added to its name. `effort` is xz's preset, from 0 to 9.
pub fn pack(module: &Path, effort: u32) -> Result<()> {
    let bytes = fs::read(module).with_context(|| format!("cannot read {}", module.display()))?;
    let mut options = XzOptions::with_preset(effort);
    options.set_check_sum_type(CheckType::Crc32);
    let lzma = &mut options.lzma_options;
    // Instructions are not aligned, so a byte's position tells nothing, and the byte before it tells more.
    (lzma.pb, lzma.lc) = (0, 4);
    // The decoder sets aside all of this, and needs no more than the module's length.
    lzma.dict_size = lzma.dict_size.min(u32::try_from(bytes.len().next_power_of_two())?);
    let mut packed = XzWriter::new(Vec::new(), options)?;
    packed.write_all(&bytes)?;
    Ok(fs::write(module.with_extension("wasm.xz"), packed.finish()?)?)
}
