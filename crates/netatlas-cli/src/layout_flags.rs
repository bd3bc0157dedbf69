//! The flags of `build` that choose a layout and shape it.

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use netatlas::{Options, Preference, SplitRule};

#[derive(Args)]
pub struct LayoutFlags {
    /// The kind of map [default: atlas, or a map file's own]
    #[arg(long, value_enum)]
    layout: Option<Layout>,
    /// Another seed gives another map of the same network
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u32,
    #[command(flatten)]
    atlas: Atlas,
    #[command(flatten)]
    districts: Districts,
    #[command(flatten)]
    labelled: Labelled,
    #[command(flatten)]
    split: Split,
    #[command(flatten)]
    compound: Compound,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Layout {
    /// A road map of any network: important things first, and no crossings
    Atlas,
    /// A poster of a clustered network, with a district for each cluster
    Districts,
    /// A figure of a small network, with all edges and all labels on a fixed canvas
    Labelled,
    /// A figure of a small network, with the nodes that cause most crossings split in two
    Split,
    /// Nested groups, each of which opens as a frame beside the one that it is in
    Compound,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Atlas")]
struct Atlas {
    /// The number of levels [default: by the network's size, or as it gives them]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    levels: Option<u8>,
    /// Which way to lean when nearness, desired edge lengths and a small map conflict
    #[arg(long, value_enum, default_value_t)]
    prefer: Prefer,
    /// The most roads at a node, wherever another edge can serve; 0 for no limit [default: 24]
    #[arg(long, value_name = "N")]
    max_degree: Option<u32>,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Prefer {
    #[default]
    Balanced,
    Lengths,
    Compact,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Districts")]
struct Districts {
    /// The shape of the page [default: 4:3]
    #[arg(long, value_name = "W:H", value_parser = ratio)]
    aspect: Option<f64>,
    /// A node with more neighbours is unimportant, and gets a copy for each; with 0, only those of --unimportant are [default: by the network]
    #[arg(long, value_name = "DEGREE")]
    duplicate_above: Option<u32>,
    /// The id or the label of a node that is unimportant whatever its degree; repeat it for more
    #[arg(long, value_name = "NODE")]
    unimportant: Vec<String>,
    /// Leave the unimportant nodes off the map
    #[arg(long)]
    hide_unimportant: bool,
    /// The shape of the borders
    #[arg(long, value_enum, default_value_t)]
    corners: Corners,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Corners {
    #[default]
    Round,
    Sharp,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Labelled, and the drawing that split starts from")]
struct Labelled {
    /// The size of the figure in pixels [default: as the labels need]
    #[arg(long, value_name = "WxH", value_parser = size)]
    canvas: Option<[f64; 2]>,
    /// Keep clusters together: the network's own, or else its communities
    #[arg(long)]
    clustered: bool,
    /// The id or the label of a node to draw as a dot; repeat it for more
    #[arg(long, value_name = "NODE")]
    unlabelled: Vec<String>,
    /// How the call for room spreads from label to label
    #[arg(long, value_enum, default_value_t)]
    blend: Blend,
    /// The shape of the labels' cells
    #[arg(long, value_enum, default_value_t)]
    metric: Metric,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Blend {
    #[default]
    Taubin,
    Laplacian,
    Uniform,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Metric {
    #[default]
    Chebyshev,
    Euclidean,
    Manhattan,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Split")]
struct Split {
    /// The most splits
    #[arg(long, value_name = "N")]
    splits: Option<u32>,
    /// The share of the crossings to resolve, from 0 to 1 [default: 0.5, or 1 with --splits]
    #[arg(long, value_name = "SHARE")]
    resolve: Option<f64>,
    /// The id or the label of a node to split first; repeat it for more
    #[arg(id = "split_nodes", long = "split", value_name = "NODE")]
    nodes: Vec<String>,
    /// The id or the label of a node to leave whole; repeat it for more
    #[arg(long, value_name = "NODE")]
    keep_whole: Vec<String>,
    /// What makes a pair of spots best
    #[arg(long, value_enum, default_value_t)]
    rule: Rule,
    /// Lay everything out afresh after the splits
    #[arg(long)]
    relayout: bool,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Rule {
    /// The fewest crossings in all, with good angles and short edges
    #[default]
    Crossings,
    /// The most edges without any crossing, as in the paper
    Sight,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Compound")]
struct Compound {
    /// How many levels of groups are open [default: 1]
    #[arg(long, value_name = "DEPTH|all", value_parser = depth)]
    expand: Option<u32>,
    /// How identical groups in one frame open
    #[arg(long, value_enum, default_value_t)]
    duplicates: Duplicates,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Duplicates {
    /// A frame for each
    #[default]
    Separate,
    /// One frame for all of them
    Shared,
}

impl LayoutFlags {
    pub fn options(&self, usual: netatlas::Layout) -> Result<Options> {
        let chosen = self.layout.unwrap_or(match usual {
            netatlas::Layout::Districts => Layout::Districts,
            netatlas::Layout::Labelled => Layout::Labelled,
            netatlas::Layout::Split => Layout::Split,
            netatlas::Layout::Compound => Layout::Compound,
            _ => Layout::Atlas,
        });
        let given = [
            (Layout::Atlas, "atlas", self.atlas != Atlas::default()),
            (Layout::Districts, "districts", self.districts != Districts::default()),
            (Layout::Labelled, "labelled", self.labelled != Labelled::default() && chosen != Layout::Split),
            (Layout::Split, "split", self.split != Split::default()),
            (Layout::Compound, "compound", self.compound != Compound::default()),
        ];
        if let Some((_, name, _)) = given.iter().find(|&&(layout, _, is_given)| is_given && layout != chosen)
        {
            bail!("some of these options are for `--layout {name}` alone: see `netatlas build --help`");
        }
        let mut options = Options::default();
        options.seed = self.seed;
        match chosen {
            Layout::Atlas => self.atlas.fill(&mut options),
            Layout::Districts => self.districts.fill(&mut options),
            Layout::Labelled => self.labelled.fill(&mut options),
            Layout::Compound => self.compound.fill(&mut options),
            Layout::Split => {
                self.labelled.fill(&mut options);
                self.split.fill(&mut options);
            }
        }
        Ok(options)
    }
}

impl Atlas {
    fn fill(&self, options: &mut Options) {
        options.levels = self.levels;
        options.max_degree = self.max_degree;
        options.prefer = match self.prefer {
            Prefer::Balanced => Preference::Balanced,
            Prefer::Lengths => Preference::Lengths,
            Prefer::Compact => Preference::Compact,
        };
    }
}

impl Districts {
    fn fill(&self, options: &mut Options) {
        options.layout = netatlas::Layout::Districts;
        options.aspect = self.aspect;
        options.duplicate_above = self.duplicate_above;
        options.unimportant.clone_from(&self.unimportant);
        options.hide_unimportant = self.hide_unimportant;
        options.corners = match self.corners {
            Corners::Round => netatlas::Corners::Round,
            Corners::Sharp => netatlas::Corners::Sharp,
        };
    }
}

impl Labelled {
    fn fill(&self, options: &mut Options) {
        options.layout = netatlas::Layout::Labelled;
        options.canvas = self.canvas;
        options.clustered = self.clustered;
        options.unlabelled.clone_from(&self.unlabelled);
        options.blend = match self.blend {
            Blend::Taubin => netatlas::Blend::Taubin,
            Blend::Laplacian => netatlas::Blend::Laplacian,
            Blend::Uniform => netatlas::Blend::Uniform,
        };
        options.metric = match self.metric {
            Metric::Chebyshev => netatlas::Metric::Chebyshev,
            Metric::Euclidean => netatlas::Metric::Euclidean,
            Metric::Manhattan => netatlas::Metric::Manhattan,
        };
    }
}

impl Split {
    fn fill(&self, options: &mut Options) {
        options.layout = netatlas::Layout::Split;
        (options.splits, options.resolve, options.relayout) = (self.splits, self.resolve, self.relayout);
        options.split.clone_from(&self.nodes);
        options.keep_whole.clone_from(&self.keep_whole);
        options.rule = match self.rule {
            Rule::Crossings => SplitRule::Crossings,
            Rule::Sight => SplitRule::Sight,
        };
    }
}

impl Compound {
    fn fill(&self, options: &mut Options) {
        options.layout = netatlas::Layout::Compound;
        options.expand = self.expand;
        options.duplicates = match self.duplicates {
            Duplicates::Shared => netatlas::Duplicates::Shared,
            Duplicates::Separate => netatlas::Duplicates::Separate,
        };
    }
}

fn depth(text: &str) -> Result<u32, &'static str> {
    if text == "all" { Ok(u32::MAX) } else { text.parse().or(Err("give a whole number, or all")) }
}

/// Two positive numbers with one of the `separators` between them.
fn pair(text: &str, separators: &[char]) -> Option<[f64; 2]> {
    let number =
        |part: &str| part.trim().parse().ok().filter(|&number: &f64| number > 0.0 && number.is_finite());
    let (first, second) = text.split_once(separators)?;
    Some([number(first)?, number(second)?])
}

fn size(text: &str) -> Result<[f64; 2], &'static str> {
    pair(text, &['x', 'X', '×']).ok_or("give a width and a height, such as 1024x768")
}

fn ratio(text: &str) -> Result<f64, &'static str> {
    pair(text, &[':']).map(|[width, height]| width / height).ok_or("give a width and a height, such as 16:9")
}
