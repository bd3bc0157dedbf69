use netatlas_model::{
    Key,
    message::{Literal, Setting},
};
use serde::{Deserialize, Serialize};

/// Settles what a file leaves open. Whatever is `None` is told from the content.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReadOptions {
    /// For a file that is not UTF-8 and has no byte order mark: a name such as `windows-1250`, `shift_jis` or `utf-16le`.
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub encoding: Option<String>,
    /// Overrides what the file says of its edges.
    #[cfg_attr(feature = "cli", arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true))]
    pub directed: Option<bool>,
    /// The sheet of a workbook that holds the edges.
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub sheet: Option<String>,
    /// What sets a table's cells apart: an ASCII character. A space stands for any run of spaces and tabs.
    #[cfg_attr(feature = "cli", arg(long, value_name = "CHAR|tab|space", value_parser = netatlas_model::request::flags::delimiter))]
    pub delimiter: Option<char>,
    /// The decimal mark in tables: `.` or `,`.
    #[cfg_attr(feature = "cli", arg(long, value_name = "point|comma", value_parser = netatlas_model::request::flags::decimal_mark))]
    pub decimal: Option<char>,
    /// Whether a date such as 3/4/2014 has its day or its month first, where no other date in its column tells.
    #[cfg_attr(feature = "cli", arg(long, value_enum))]
    pub dates: Option<DateOrder>,
    /// Whether a table's first row names its columns.
    #[cfg_attr(feature = "cli", arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true))]
    pub header: Option<bool>,
    /// What a table's rows are.
    #[cfg_attr(feature = "cli", arg(long, value_enum))]
    pub shape: Option<Shape>,
    /// The network to make of a bibliography. By default it is that of the co-authors, if the works have authors.
    #[cfg_attr(feature = "cli", arg(long, value_enum))]
    pub relate: Option<Relation>,
    /// Links each row to those most like it in this column: by its words, its vector or its number. Repeat it for more.
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub similar_by: Vec<String>,
    /// What sets apart several nodes in one cell. If it is empty, each cell names one.
    #[cfg_attr(feature = "cli", arg(long, value_name = "TEXT"))]
    pub separator: Option<String>,
    /// Whether a table's sources and targets are two kinds of node, such as people and films, whose ids stay apart.
    #[cfg_attr(feature = "cli", arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true))]
    pub two_mode: Option<bool>,
    /// Whether a table is a matrix of any kind.
    #[cfg_attr(feature = "cli", arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true))]
    pub matrix: Option<bool>,
    /// The column where edges start, by its name or by its number from 1.
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub source: Option<String>,
    /// The column where edges end.
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub target: Option<String>,
    /// The column of a node table that the edges refer to, by its name or by its number from 1.
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub id: Option<String>,
}

/// What the nodes of a bibliography are, and what links them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Relation {
    /// Authors, by the works that they share.
    Authors,
    /// Keywords, by the works that they share.
    Keywords,
    /// The works, each to those among them that it cites.
    Citations,
    /// The works, by the references that they share.
    References,
}

/// How dates are written that end in their year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum DateOrder {
    /// 13.01.2014
    DayFirst,
    /// 1/13/2014
    MonthFirst,
}

/// What the rows of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Shape {
    /// An edge each, from the source to the target.
    Edges,
    /// A node each: its id in the source, and in the target its parent or other nodes.
    Records,
    /// A node and then its neighbours.
    Lists,
    /// Nodes that are all linked to each other: those in the source, or in the columns from there to the target.
    Groups,
    /// A matrix of strengths, in which zero is no edge.
    Matrix,
    /// A matrix of distances, in which zero is the shortest.
    Distances,
    /// A matrix of correlations, in which negative ones are as strong as positive ones.
    Correlations,
    /// A node each, linked to the rows most like it: by their numbers, or else by their positions or their texts.
    Vectors,
    /// A node each, without edges.
    Nodes,
}

impl Shape {
    /// The option that asks for it, for a message.
    pub(crate) fn setting(self) -> Setting {
        Key::Shape.set_to(Literal::Choice(format!("{self:?}").to_lowercase()))
    }
}
