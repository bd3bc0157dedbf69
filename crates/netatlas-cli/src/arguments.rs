use std::{collections::BTreeSet, ffi::OsString, path::PathBuf};

use clap::{Arg, Args, CommandFactory, FromArgMatches, Id, Parser, parser::ValueSource};
use netatlas::{Contents, Key, Layout, Options, Picture, Presentation, Request, RouteOptions};

use crate::input::Input;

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
    /// Where to write: a self-contained page (.html), a static site with vector tiles (FOLDER/), a map file (.json), a picture (.svg, .png, .pdf) or data (.geojson, .pmtiles, .graphml, .gexf, .csv) [default: INPUT's name with .html]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// How many threads to use; 0 for one on each core. The map is the same
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub threads: u8,
    /// The map file of an earlier atlas, whose geography, names, options and style to keep
    #[arg(long, value_name = "EARLIER.json")]
    pub like: Option<PathBuf>,
    /// Start from the default options, not from those of a map file or of --like. A map file is then laid out anew
    #[arg(long)]
    reset: bool,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    pub input: Input,
    /// More bibliographies, to be read together with the first
    #[arg(value_name = "MORE", help_heading = None::<&str>)]
    pub more: Vec<PathBuf>,
    #[command(
        flatten,
        next_help_heading = "Style, filters and sets (each NAME is an attribute or a measure)"
    )]
    presentation: Presentation,
    /// Lay the set, or else the filters' matches, out alone
    #[arg(long)]
    alone: bool,
    #[command(flatten, next_help_heading = "What the file holds (by default, only what the filters keep)")]
    pub contents: Contents,
    #[command(flatten, next_help_heading = "SVG, PNG and PDF")]
    pub picture: Picture,
    /// The options that are on the command line, even with their default values.
    #[arg(skip)]
    given: BTreeSet<Key>,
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

impl Command {
    /// It exits on a usage error, and after the help.
    pub fn of(command_line: impl IntoIterator<Item = OsString>) -> Self {
        let parser = Self::command().mut_subcommand("build", |build| build.mut_args(under_its_layout));
        let matches = parser.get_matches_from(command_line);
        let mut command = Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        if let (Self::Build(build), Some((_, flags))) = (&mut command, matches.subcommand()) {
            let ids = flags.ids().map(Id::as_str);
            let given = ids.filter(|id| flags.value_source(id) == Some(ValueSource::CommandLine));
            build.given = given.filter_map(Key::named).collect();
        }
        command
    }
}

fn under_its_layout(flag: Arg) -> Arg {
    let heading = match Key::named(flag.get_id().as_str()).and_then(Key::layout) {
        None => return flag,
        Some(Layout::Atlas) => "Atlas",
        Some(Layout::Districts) => "Districts",
        Some(Layout::Labelled) => "Labelled, and the drawing that split starts from",
        Some(Layout::Split) => "Split",
        Some(Layout::Compound) => "Compound",
    };
    flag.help_heading(heading)
}

impl Build {
    pub fn request(&self) -> Request {
        let mut request = self.input.request();
        (request.options, request.presentation) = (self.options.clone(), self.presentation.clone());
        request.options.roles = self.input.roles.clone();
        (request.given, request.reset, request.alone) = (self.given.clone(), self.reset, self.alone);
        request
    }
}
