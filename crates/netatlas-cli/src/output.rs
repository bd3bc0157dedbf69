//! Writes a map whole or not at all.

use std::{
    fmt, fs,
    io::{BufWriter, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use netatlas::{Format, Layout, Map, Picture, Presentation};

use crate::{html, site};

pub struct Output {
    path: PathBuf,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Page,
    Site,
    File(Format),
}

impl Output {
    /// The path's extension picks the format. A folder, or a path that ends in a slash, is for a site.
    pub fn new(path: PathBuf) -> Result<Self> {
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            html::ensure_available()?;
            site::ensure_room(&path)?;
            return Ok(Self { path, kind: Kind::Site });
        }
        let format = path.extension().and_then(|extension| Format::from_extension(extension.to_str()?));
        if format.is_none() {
            let endings = ".html for a page, / for a site, .json for a map file, or .svg, .png, .geojson, .graphml, .gexf or .csv";
            ensure!(
                has_extension(&path, "html") || has_extension(&path, "htm"),
                "{}: the name must end in {endings}",
                path.display()
            );
            html::ensure_available()?;
        }
        Ok(Self { path, kind: format.map_or(Kind::Page, Kind::File) })
    }

    /// Fails before the layout rather than after it.
    pub(crate) fn for_input(input: &Path, chosen: Option<&Path>) -> Result<Self> {
        let unpacked = if has_extension(input, "gz") { input.with_extension("") } else { input.to_owned() };
        let unpacked = if input == Path::new("-") { "map".into() } else { unpacked };
        let output = Self::new(chosen.map_or_else(|| unpacked.with_extension("html"), Path::to_owned))?;
        let is_input = fs::canonicalize(&output.path)
            .is_ok_and(|path| fs::canonicalize(input).is_ok_and(|input| input == path));
        ensure!(!is_input, "{output}: this is the input, which would be lost; give -o another name");
        ensure!(output.folder().is_dir(), "{output}: there is no folder {}", output.folder().display());
        Ok(output)
    }

    pub fn write(&self, map: &Map, picture: &Picture) -> Result<()> {
        match self.kind {
            Kind::Page => self.write_and_rename(|out| html::write(map, out)),
            Kind::Site => site::write(map, &self.path),
            Kind::File(format) => self.write_and_rename(|out| Ok(map.write(format, picture, out)?)),
        }
        .with_context(|| format!("{self}: cannot be written"))
    }

    /// What becomes of the map's filters and its set here, if it has any.
    pub(crate) fn note_on(&self, map: &Map) -> Option<String> {
        let Presentation { filters, link_filters, set, gather, .. } = map.presentation();
        if [filters, link_filters, set].iter().all(|list| list.is_empty()) && gather.is_none() {
            return None;
        }
        let (chosen, all) = (map.chosen().len(), map.network().node_count());
        Some(match self.kind {
            Kind::Site if map.options().layout == Layout::Atlas => {
                "a site shows no filter and no set (see --alone)".into()
            }
            Kind::File(Format::GeoJson) => {
                "GeoJSON has all nodes, whatever the filters and the set (see --alone)".into()
            }
            Kind::File(Format::Csv | Format::Gexf | Format::GraphMl) => {
                format!("only the chosen {chosen} of {all} nodes are written")
            }
            _ => format!("{chosen} of {all} nodes are chosen"),
        })
    }

    fn write_and_rename(&self, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        // An ordinary file, not one with the private permissions of a temporary one.
        let draft = tempfile::Builder::new()
            .prefix(".netatlas")
            .make_in(self.folder(), |path| fs::File::create_new(path))?;
        let mut out = BufWriter::with_capacity(1 << 16, draft.as_file());
        write(&mut out)?;
        out.flush()?;
        drop(out);
        draft.persist(&self.path).map_err(|failure| failure.error)?;
        Ok(())
    }

    fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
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
