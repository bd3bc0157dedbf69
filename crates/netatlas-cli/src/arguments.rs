use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};
use netatlas::{Layout, Measure, Options, Picture, RouteOptions};

use crate::{input::Input, layout_flags::LayoutFlags};

const PICTURES: &str = "SVG and PNG";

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
    /// The picture's width in pixels. An atlas then has the labels that fit [default: as large as the map; a PNG up to 4096]
    #[arg(long, value_name = "PIXELS", value_parser = clap::value_parser!(u32).range(1..), help_heading = PICTURES)]
    width: Option<u32>,
    /// The zoom of an atlas, whatever the width; 1 shows every label
    #[arg(long, value_name = "SCALE", help_heading = PICTURES)]
    scale: Option<f64>,
    /// The part to show, in the map's units [default: all of it]
    #[arg(long, value_name = "X0,Y0,X1,Y1", value_parser = view, allow_hyphen_values = true, help_heading = PICTURES)]
    view: Option<[f64; 4]>,
    #[command(flatten)]
    layout: LayoutFlags,
    #[command(flatten)]
    pub input: Input,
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
    /// Which links to take
    #[arg(long, value_enum, default_value = "graph")]
    via: Via,
    /// What makes a route short
    #[arg(long, value_enum, default_value = "cost")]
    by: By,
    /// Take the edges of a directed network only forwards
    #[arg(long)]
    directed: bool,
    /// Pass through none of a districts map's unimportant nodes
    #[arg(long)]
    avoid_unimportant: bool,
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

#[derive(Clone, Copy, ValueEnum)]
enum Via {
    /// The roads on the map
    Tree,
    /// Any link of the network
    Graph,
    /// To the nearest place of the top level, along its roads, and off again
    Top,
}

#[derive(Clone, Copy, ValueEnum)]
enum By {
    /// The sum of 1 / weight
    Cost,
    /// The number of steps
    Hops,
}

impl Route {
    pub fn options(&self) -> RouteOptions {
        let mut options = RouteOptions::default();
        options.directed = self.directed;
        options.avoid_unimportant = self.avoid_unimportant;
        options.via = match self.via {
            Via::Tree => netatlas::Via::Tree,
            Via::Graph => netatlas::Via::Graph,
            Via::Top => netatlas::Via::Top,
        };
        options.by = match self.by {
            By::Cost => Measure::Cost,
            By::Hops => Measure::Hops,
        };
        options
    }
}

fn view(text: &str) -> Result<[f64; 4], &'static str> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|number| number.trim().parse().ok()).collect();
    numbers.and_then(|numbers| numbers.try_into().ok()).ok_or("give four numbers, such as 0,0,800,600")
}

impl Build {
    pub fn picture(&self) -> Picture {
        let mut picture = Picture::default();
        (picture.view, picture.width, picture.scale) = (self.view, self.width, self.scale);
        picture
    }

    pub fn options(&self, usual: Layout) -> anyhow::Result<Options> {
        let mut options = self.layout.options(usual)?;
        options.roles = self.input.roles();
        Ok(options)
    }
}
