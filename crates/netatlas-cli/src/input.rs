//! The files to read, and the options that say how.

use std::{
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum, builder::BoolishValueParser};
use netatlas::{MAX_FILE_SIZE, ReadOptions, Roles};

use crate::Content;

const READING: &str = "Reading (all told from the content by default)";
const ROLES: &str = "Roles (each names an attribute, or '' for none)";

#[derive(Args)]
pub struct Input {
    /// A network or a map file, perhaps gzipped, or - for standard input
    #[arg(value_name = "INPUT")]
    pub path: PathBuf,
    /// A table of the nodes' attributes
    #[arg(long, value_name = "TABLE")]
    pub nodes: Option<PathBuf>,

    /// The code page of a file that is not Unicode, such as windows-1250
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,
    /// Whether edges have a direction
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true, help_heading = READING)]
    directed: Option<bool>,
    /// The sheet of a workbook that holds the edges
    #[arg(long, value_name = "NAME", help_heading = READING)]
    sheet: Option<String>,
    /// What sets a table's cells apart: a character, tab or space
    #[arg(long, value_name = "CHAR", value_parser = delimiter, help_heading = READING)]
    delimiter: Option<char>,
    /// The decimal mark in tables
    #[arg(long, value_enum, help_heading = READING)]
    decimal: Option<Decimal>,
    /// Whether a table's first row names its columns
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true, help_heading = READING)]
    header: Option<bool>,
    /// Whether a table is an adjacency matrix
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true, help_heading = READING)]
    matrix: Option<bool>,
    /// The column where edges start, by name or by number from 1
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    source: Option<String>,
    /// The column where edges end
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    target: Option<String>,
    /// The column of the table of nodes that edges refer to
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    id: Option<String>,

    /// A node's text [default: label, name, or else the id]
    #[arg(long, value_name = "NAME", help_heading = ROLES)]
    label: Option<String>,
    /// A node's kind [default: type]
    #[arg(long = "type", value_name = "NAME", help_heading = ROLES)]
    kind: Option<String>,
    /// A node's importance [default: weight, or else the strength of its edges]
    #[arg(long, value_name = "NAME", help_heading = ROLES)]
    weight: Option<String>,
    /// The level by which a node shows [default: level]
    #[arg(long, value_name = "NAME", help_heading = ROLES)]
    level: Option<String>,
    /// A node's country, district or cluster [default: cluster, or else its community]
    #[arg(long, value_name = "NAME", help_heading = ROLES)]
    cluster: Option<String>,
    /// The group around a node [default: parent, or else its clusters, the outermost first]
    #[arg(long, value_name = "NAME", help_heading = ROLES)]
    parent: Option<String>,
    /// A node's position in a figure; '' ignores the file's [default: x]
    #[arg(long, value_name = "NAME", help_heading = ROLES)]
    x: Option<String>,
    /// The same, downwards [default: y]
    #[arg(long, value_name = "NAME", help_heading = ROLES)]
    y: Option<String>,
    /// An edge's strength [default: weight]
    #[arg(long, value_name = "NAME", help_heading = ROLES)]
    edge_weight: Option<String>,
    /// An edge's distance, in place of a strength [default: distance, where there is no weight]
    #[arg(long, value_name = "NAME", help_heading = ROLES)]
    distance: Option<String>,
    /// An edge's desired length [default: length, its distance, or else by its level]
    #[arg(long, value_name = "NAME", help_heading = ROLES)]
    length: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Decimal {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

impl Input {
    pub fn read(&self) -> Result<Content> {
        let files =
            [&self.path].into_iter().chain(&self.nodes).map(|path| load(path)).collect::<Result<Vec<_>>>()?;
        let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
        Content::read(&files, &self.reading())
    }

    pub fn roles(&self) -> Roles {
        let mut roles = Roles::default();
        roles.label.clone_from(&self.label);
        roles.kind.clone_from(&self.kind);
        roles.weight.clone_from(&self.weight);
        roles.level.clone_from(&self.level);
        roles.cluster.clone_from(&self.cluster);
        roles.parent.clone_from(&self.parent);
        roles.x.clone_from(&self.x);
        roles.y.clone_from(&self.y);
        roles.edge_weight.clone_from(&self.edge_weight);
        roles.distance.clone_from(&self.distance);
        roles.length.clone_from(&self.length);
        roles
    }

    fn reading(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.encoding.clone_from(&self.encoding);
        options.sheet.clone_from(&self.sheet);
        options.source.clone_from(&self.source);
        options.target.clone_from(&self.target);
        options.id.clone_from(&self.id);
        (options.directed, options.header, options.matrix) = (self.directed, self.header, self.matrix);
        options.delimiter = self.delimiter;
        options.decimal = self.decimal.map(|mark| if matches!(mark, Decimal::Comma) { ',' } else { '.' });
        options
    }
}

fn delimiter(text: &str) -> Result<char> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().context("expected one character, tab or space"),
    }
}

/// The file's name, without its folders, which a shared map should not give away, and its bytes.
pub fn load(path: &Path) -> Result<(String, Vec<u8>)> {
    let is_piped = path == Path::new("-");
    let name = if is_piped {
        "standard input".into()
    } else {
        path.file_name().unwrap_or_default().to_string_lossy()
    };
    let is_too_large = |size: u64| size > MAX_FILE_SIZE as u64;
    let mut bytes = Vec::new();
    let mut read = || -> io::Result<u64> {
        let size = if is_piped { 0 } else { fs::metadata(path)?.len() };
        if is_too_large(size) {
            return Ok(size);
        }
        bytes.reserve(size as usize);
        let source: Box<dyn Read> =
            if is_piped { Box::new(io::stdin()) } else { Box::new(fs::File::open(path)?) };
        Ok(source.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)? as u64)
    };
    if is_too_large(read().with_context(|| format!("{}: cannot be read", path.display()))?) {
        bail!("{name}: the file holds more than the limit of {} MiB", MAX_FILE_SIZE >> 20);
    }
    Ok((name.into_owned(), bytes))
}
