use std::io::{self, Write};

use super::Map;
use crate::{
    Contents, Format, Input, Picture, Result,
    sharing::{Outlet, shared, write_file},
};

/// Files.
impl Map {
    /// Whether the bytes claim to be a map file, sound or not, rather than a network.
    pub fn is_map_file(bytes: &[u8]) -> bool {
        Input::is_map_file(bytes)
    }

    /// Opens a map file, gzipped or not. `name` appears in error messages.
    pub fn from_json(name: &str, bytes: &[u8]) -> Result<Self> {
        Input::open(name, bytes).map(Self::from)
    }

    /// Writes the map file, which also holds the whole network. Give it a buffered writer.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        netatlas_draw::write_json(&self.model, &mut out)
    }

    /// Writes the map in a format. Any but a map file holds nothing that the map's filters hide. Give it a buffered
    /// writer. A `picture` that makes no sense is an error of
    /// the kind [`InvalidInput`](io::ErrorKind::InvalidInput), before anything is written.
    ///
    /// ```
    /// use netatlas::{Format, Options, Picture};
    ///
    /// let network = netatlas::read("trade.csv", b"source,target\nOslo,Bergen\n")?;
    /// let map = netatlas::build(network, &Options::default(), |_| {})?;
    /// let mut svg = Vec::new();
    /// map.write(Format::Svg, &Picture::default(), &mut svg)?;
    /// assert!(String::from_utf8(svg)?.contains(">Bergen</text>"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write(&self, format: Format, picture: &Picture, out: impl Write) -> io::Result<()> {
        self.write_with(format, picture, &Contents::default(), out)
    }

    /// The same, with more or less in the file.
    pub fn write_with(
        &self,
        format: Format,
        picture: &Picture,
        contents: &Contents,
        mut out: impl Write,
    ) -> io::Result<()> {
        let shared = shared(&self.model, Outlet::File(format), contents);
        let shared = shared.map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        write_file(&shared, format, picture, contents, &mut out)
    }
}
