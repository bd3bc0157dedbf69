//! The flags of `build` that choose a layout and shape it.

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use netatlas::{Options, Preference};

#[derive(Args)]
pub struct LayoutFlags {
    /// The kind of map
    #[arg(long, value_enum, default_value = "atlas")]
    layout: Layout,
    /// Another seed gives another map of the same network
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u32,
    #[command(flatten)]
    atlas: Atlas,
    #[command(flatten)]
    districts: Districts,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Layout {
    /// A road map of any network: important things first, and no crossings
    Atlas,
    /// A poster of a clustered network, with a district for each cluster
    Districts,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Atlas")]
struct Atlas {
    /// The number of levels [default: by the network's size, or as it gives them]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    levels: Option<u8>,
    /// Which way to lean when desired edge lengths and a small map conflict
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
    /// A node with more neighbours is unimportant, and gets a copy for each; 0 for no limit [default: by the network]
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

impl LayoutFlags {
    pub fn options(&self) -> Result<Options> {
        let given = [
            (Layout::Atlas, "atlas", self.atlas != Atlas::default()),
            (Layout::Districts, "districts", self.districts != Districts::default()),
        ];
        if let Some((_, name, _)) =
            given.iter().find(|&&(layout, _, is_given)| is_given && layout != self.layout)
        {
            bail!("some of these options are for `--layout {name}` alone: see `netatlas build --help`");
        }
        let mut options = Options::default();
        options.seed = self.seed;
        match self.layout {
            Layout::Atlas => self.atlas.fill(&mut options),
            Layout::Districts => self.districts.fill(&mut options),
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

/// Two positive numbers with one of the `separators` between them.
fn pair(text: &str, separators: &[char]) -> Option<[f64; 2]> {
    let number =
        |part: &str| part.trim().parse().ok().filter(|&number: &f64| number > 0.0 && number.is_finite());
    let (first, second) = text.split_once(separators)?;
    Some([number(first)?, number(second)?])
}

fn ratio(text: &str) -> Result<f64, &'static str> {
    pair(text, &[':']).map(|[width, height]| width / height).ok_or("give a width and a height, such as 16:9")
}
