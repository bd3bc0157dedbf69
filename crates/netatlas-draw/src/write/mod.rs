//! Writers of the formats that other programs read. They know only the [`Map`] and its scene.

mod csv;
mod geojson;
mod gexf;
mod graphml;
mod map_file;
mod node_link;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "png")]
mod png;
mod site;
mod svg;
mod table;
mod xml;

use std::io;

use netatlas_model::Map;
use serde::{Deserialize, Serialize};

pub use self::{
    csv::write_table,
    map_file::{write_json, write_json_for_page, write_json_without_scene},
    node_link::write_node_link,
    site::{Site, write_tiles},
};

/// What a map can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// The map file, which `Map::from_json` opens again.
    Json,
    /// A picture with real text, in named layers.
    Svg,
    /// The same picture in pixels. It takes the crate's feature `png`.
    Png,
    /// The same picture on a page, with real text and embedded fonts. It takes the crate's feature `pdf`.
    Pdf,
    /// Nodes, edges and clusters by RFC 7946, placed so that a web map shows them undistorted.
    GeoJson,
    /// The network with its positions, levels and countries.
    GraphMl,
    /// The same, as Gephi has it.
    Gexf,
    /// A table of the nodes.
    Csv,
}

impl Format {
    /// By a file's extension, in any letter case and without its dot.
    pub fn from_extension(extension: &str) -> Option<Self> {
        serde_json::from_value(extension.to_ascii_lowercase().into()).ok()
    }
}

/// What an SVG, a PNG or a PDF shows. By default it is the whole map, with every label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Picture {
    /// The part to show: `[x0, y0, x1, y1]` in the map's units.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "X0,Y0,X1,Y1", value_parser = netatlas_model::request::flags::view, allow_hyphen_values = true))]
    pub view: Option<[f64; 4]>,
    /// In pixels. By default there is one for each unit, but a PNG is at most 4,096 on its longer side.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "PIXELS", value_parser = clap::value_parser!(u32).range(1..)))]
    pub width: Option<u32>,
    /// The zoom of an atlas, which decides what is labelled and how large: 1 shows every label. By default
    /// it is the one at which the view is `width` wide, up to 1. Set both for a sharp print of a coarse map.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "SCALE"))]
    pub scale: Option<f64>,
    /// Its width over its height, title and legend included, as for a slide. The view grows to fill that.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "W:H", value_parser = netatlas_model::request::flags::ratio))]
    pub ratio: Option<f64>,
    /// Whether places have their labels, as they do by default. Areas and a route's stops are always named.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "yes|no", hide_possible_values = true, value_parser = clap::builder::BoolishValueParser::new()))]
    pub labels: Option<bool>,
}

/// Writes the map in a format. Give it a buffered writer. A `picture` that makes no sense is an error of
/// the kind [`InvalidInput`](io::ErrorKind::InvalidInput), before anything is written.
pub fn write(map: &Map, format: Format, picture: &Picture, out: &mut dyn io::Write) -> io::Result<()> {
    match format {
        Format::Json => write_json(map, out),
        Format::Svg => svg::Svg::new(map, picture, f64::INFINITY)?.write(out),
        #[cfg(feature = "png")]
        Format::Png => png::write(map, picture, out),
        #[cfg(not(feature = "png"))]
        Format::Png => {
            Err(io::Error::new(io::ErrorKind::Unsupported, "this build of netatlas cannot write PNG"))
        }
        #[cfg(feature = "pdf")]
        Format::Pdf => pdf::write(map, picture, out),
        #[cfg(not(feature = "pdf"))]
        Format::Pdf => {
            Err(io::Error::new(io::ErrorKind::Unsupported, "this build of netatlas cannot write PDF"))
        }
        Format::GeoJson => geojson::write(map, out),
        Format::GraphMl => graphml::write(map, out),
        Format::Gexf => gexf::write(map, out),
        Format::Csv => csv::write(map, out),
    }
}

fn invalid(cause: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, cause.into())
}
