//! Writes a static site into a folder, and leaves all else in it alone.

use std::{
    fs::{self, File},
    io::{Read, Write},
    path::Path,
};

use anyhow::{Result, bail, ensure};
use netatlas_model::Map;

use crate::{draft::Draft, html};

pub const PAGE: &str = "index.html";
const DATA: [&str; 2] = ["map.pmtiles", "gazetteer.bin"];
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
    for path in [PAGE].iter().chain(&DATA).map(|name| folder.join(name)) {
        if path.symlink_metadata().is_ok_and(|found| !has_site || found.is_dir()) {
            bail!(
                "{}: this is not from a netatlas site, and would be lost; move it, or name another folder",
                path.display()
            );
        }
    }
    Ok(())
}

pub fn write(map: &Map, folder: &Path) -> Result<()> {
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

/// Nothing gets its name until all is written.
fn write_and_rename(map: &Map, folder: &Path) -> Result<()> {
    let mut drafts = Vec::new();
    let mut create = |name: &str| {
        let (draft, out) = Draft::new(&folder.join(name))?;
        drafts.push(draft);
        Ok(out)
    };
    let manifest = netatlas_draw::write_site(map, &mut create)?;
    let mut page = create(PAGE)?;
    match manifest {
        Some(manifest) => html::write_tiled(&manifest, &mut page)?,
        None => html::write(map, &mut page)?,
    }
    page.flush()?;
    drop(page);
    Ok(drafts.into_iter().try_for_each(Draft::publish)?)
}
