use std::io::{self, Write};

use super::Map;
use crate::{Format, Input, Picture, Result};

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

    /// Writes the map in a format. Give it a buffered writer. A `picture` that makes no sense is an error of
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
    pub fn write(&self, format: Format, picture: &Picture, mut out: impl Write) -> io::Result<()> {
        netatlas_draw::write(&self.model, format, picture, &mut out)
    }
}
