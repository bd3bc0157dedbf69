use std::path::PathBuf;

use clap::{Args, Parser};
use netatlas::{Layout, Options, Picture, Presentation, RouteOptions};

use crate::{input::Input, layout_flags::LayoutFlags};

/// Turns a network file into a map that reads like a road map.
#[derive(Parser)]
#[command(name = "netatlas", version)]
pub enum Command {
    /// Lay a network out and write the map
    Build(Box<Build>),
    /// Tell what a network file holds and how it is understood
    Info(Box<Info>),
    /// Find a route between two nodes of a map file
    Route(Route),
    /// Preview a site, to this machine only
    Serve(Serve),
}

#[derive(Args)]
pub struct Build {
    /// Where to write: a self-contained page (.html), a static site with vector tiles (FOLDER/), a map file (.json), a picture (.svg, .png) or data (.geojson, .graphml, .gexf, .csv) [default: INPUT's name with .html]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// How many threads to use; 0 for one on each core. The map is the same
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub threads: u8,
    /// The map file of an earlier atlas, whose geography, names, options and style to keep
    #[arg(long, value_name = "EARLIER.json")]
    pub like: Option<PathBuf>,
    #[command(flatten)]
    layout: LayoutFlags,
    #[command(flatten)]
    pub input: Input,
    #[command(
        flatten,
        next_help_heading = "Style, filters and sets (each NAME is an attribute or a measure)"
    )]
    pub presentation: Presentation,
    /// Lay the set, or else the filters' matches, out alone
    #[arg(long)]
    pub alone: bool,
    #[command(flatten, next_help_heading = "SVG and PNG")]
    pub picture: Picture,
}

#[derive(Args)]
pub struct Info {
    /// Answer in JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Route {
    /// A map file, as `build -o NAME.json` writes it
    pub map: PathBuf,
    /// The id or the label of the first node
    pub from: String,
    /// The id or the label of the last node
    pub to: String,
    #[command(flatten)]
    pub options: RouteOptions,
    /// Answer in JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Serve {
    /// As `build -o FOLDER/` writes it
    #[arg(default_value = "site")]
    pub folder: PathBuf,
    /// 0 for any that is free [default: 8000, or any if that is taken]
    #[arg(long, value_name = "N")]
    pub port: Option<u16>,
}

impl Build {
    pub fn options(&self, usual: Layout) -> anyhow::Result<Options> {
        let mut options = self.layout.options(usual)?;
        options.roles = self.input.roles.clone();
        Ok(options)
    }
}
