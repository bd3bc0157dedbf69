//! Writes a map whole or not at all.

use std::{
    fmt,
    io::Write,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use netatlas::{
    Contents, Format, Map, Picture,
    engine::{Outlet, holdings, shared, write_file},
};
use same_file::Handle;

use crate::{
    draft::{Draft, folder_of},
    html, site,
};

pub struct Output {
    path: PathBuf,
    outlet: Outlet,
    /// Otherwise a site is only its tiles.
    is_folder: bool,
}

impl Output {
    /// The path's extension picks the format. A folder, or a path that ends in a slash, is for a site.
    pub fn new(path: PathBuf) -> Result<Self> {
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            html::ensure_available()?;
            site::ensure_room(&path)?;
            return Ok(Self { path, outlet: Outlet::Site, is_folder: true });
        }
        if has_extension(&path, "pmtiles") {
            return Ok(Self { path, outlet: Outlet::Site, is_folder: false });
        }
        let format = path.extension().and_then(|extension| Format::from_extension(extension.to_str()?));
        if format.is_none() {
            let endings = ".html for a page, / for a site, .json for a map file, or .svg, .png, .pdf, .geojson, .pmtiles, .graphml, .gexf or .csv";
            ensure!(
                has_extension(&path, "html") || has_extension(&path, "htm"),
                "{}: the name must end in {endings}",
                path.display()
            );
            html::ensure_available()?;
        }
        Ok(Self { path, outlet: format.map_or(Outlet::Page, Outlet::File), is_folder: false })
    }

    /// Fails before the layout rather than after it.
    pub(crate) fn for_input(input: &Path, chosen: Option<&Path>) -> Result<Self> {
        let unpacked = if has_extension(input, "gz") { input.with_extension("") } else { input.to_owned() };
        let unpacked = if input == Path::new("-") { "map".into() } else { unpacked };
        let output = Self::new(chosen.map_or_else(|| unpacked.with_extension("html"), Path::to_owned))?;
        let folder = folder_of(&output.path);
        ensure!(folder.is_dir(), "{output}: there is no folder {}", folder.display());
        Ok(output)
    }

    /// Fails if it is one of these files under any name. `-` is standard input.
    pub fn spare<'a>(&self, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
        // Opening a pipe would wait for its other end.
        let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok())?;
        let input = |path: &PathBuf| if path == Path::new("-") { Handle::stdin().ok() } else { handle(path) };
        let is_input = handle(&self.path)
            .is_some_and(|own| inputs.into_iter().filter_map(input).any(|input| input == own));
        ensure!(!is_input, "{self}: this is an input, which would be lost; write to another name");
        Ok(())
    }

    pub(crate) fn is_map_file(&self) -> bool {
        self.outlet == Outlet::File(Format::Json)
    }

    /// It returns a line on what the file holds.
    pub fn write(&self, map: &Map, picture: &Picture, contents: &Contents) -> Result<String> {
        let shared = shared(map.model(), self.outlet, contents)?;
        let mut remark = None;
        match self.outlet {
            Outlet::Page => self.write_whole(|out| html::write(&shared, out)),
            Outlet::Site if self.is_folder => site::write(&shared, &self.path).map(|said| remark = said),
            Outlet::Site => self.write_whole(|out| Ok(netatlas_draw::write_tiles(&shared, out)?)),
            Outlet::File(format) => {
                self.write_whole(|out| Ok(write_file(&shared, format, picture, contents, out)?))
            }
        }
        .with_context(|| format!("{self}: cannot be written"))?;
        let holdings = holdings(map.model(), &shared, self.outlet, contents.rows);
        Ok(Vec::from_iter([&*holdings].into_iter().chain(remark)).join("; "))
    }

    fn write_whole(&self, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        Ok(Draft::with(&self.path, write)?.publish()?)
    }
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.display().fmt(f)
    }
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
