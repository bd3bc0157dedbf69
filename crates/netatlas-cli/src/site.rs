//! Writes a static site into a folder, and leaves all else in it alone.

use std::{
    fs::{self, File},
    io::{self, Read},
    path::Path,
};

use anyhow::{Result, bail, ensure};
use netatlas_draw::{Site, write_tiles};
use netatlas_model::{Layout, Map};

use crate::{
    draft::{Batch, Draft},
    html,
};

pub const PAGE: &str = "index.html";
/// For other programs. The page has its own copy, in parts.
const TILES: &str = "map.pmtiles";
/// The sites of version 0.1 have this file, which may tell of nodes that the next site leaves out.
const OLD_GAZETTEER: &str = "gazetteer.bin";
/// Cloudflare Pages refuses a whole site that has a larger file.
const LARGEST_FILE: usize = 25 << 20;
/// Far more than any template has before its slot.
const LONGEST_TEMPLATE: u64 = 32 << 20;

/// A site's names must be free in the folder, or taken by an earlier site.
pub fn ensure_room(folder: &Path) -> Result<()> {
    // With its slash, the name of a file leads nowhere.
    let plain = folder.components().as_path();
    ensure!(plain.is_dir() || !plain.exists(), "{}: this is a file, not a folder", plain.display());
    let mut start = Vec::new();
    let page =
        File::open(folder.join(PAGE)).and_then(|page| page.take(LONGEST_TEMPLATE).read_to_end(&mut start));
    let has_site = page.is_ok() && html::is_ours(&start);
    for path in [PAGE, TILES, OLD_GAZETTEER].map(|name| folder.join(name)) {
        if path.symlink_metadata().is_ok_and(|found| !has_site || found.is_dir()) {
            bail!(
                "{}: this is not from a netatlas site, and would be lost; move it, or name another folder",
                path.display()
            );
        }
    }
    Ok(())
}

/// Returns what the user should know of the files, if anything.
pub fn write(map: &Map, folder: &Path) -> Result<Option<&'static str>> {
    let is_new = !folder.is_dir();
    if is_new {
        fs::create_dir(folder)?;
    }
    write_and_rename(map, folder).inspect_err(|_| {
        if is_new {
            // It is empty, and the first error is the one to tell.
            let _ = fs::remove_dir(folder);
        }
    })
}

/// Nothing gets its name until all is written, and the page last. Then nothing of an earlier site remains.
fn write_and_rename(map: &Map, folder: &Path) -> Result<Option<&'static str>> {
    let site = (map.options.layout == Layout::Atlas).then(|| Site::of(map)).transpose()?;
    let parts = site.as_ref().map(|site| draft_parts(site, folder)).transpose()?;
    let mut own_tiles = Vec::new();
    let tiles = match &site {
        Some(site) => site.tiles(),
        None => write_tiles(map, &mut own_tiles).map(|()| &own_tiles)?,
    };
    let has_tiles = tiles.len() <= LARGEST_FILE;
    let tiles =
        has_tiles.then(|| Draft::with(&folder.join(TILES), |out| Ok(out.write_all(tiles)?))).transpose()?;
    let page = Draft::with(&folder.join(PAGE), |out| match &site {
        Some(site) => html::write_tiled(site.manifest(), out),
        None => html::write(map, out),
    })?;

    parts.map_or(Ok(()), Batch::publish)?;
    tiles.into_iter().chain([page]).try_for_each(Draft::publish)?;
    for entry in fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()? {
        let is_stale = |name: &str| match name {
            TILES => !has_tiles,
            OLD_GAZETTEER => true,
            _ => Site::is_part(name) && !site.as_ref().is_some_and(|site| site.has_part(name)),
        };
        if entry.file_name().to_str().is_some_and(is_stale) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok((!has_tiles).then_some(
        "no map.pmtiles, which would be too large for some hosts: write to NAME.pmtiles if you need it",
    ))
}

fn draft_parts(site: &Site, folder: &Path) -> io::Result<Batch> {
    let batch = Batch::new(folder)?;
    site.parts().try_for_each(|(name, bytes)| batch.write(&name, bytes))?;
    Ok(batch)
}
