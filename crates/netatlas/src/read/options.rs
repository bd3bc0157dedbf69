use serde::{Deserialize, Serialize};

/// Settles what a file leaves open. Whatever is `None` is told from the content.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// For a file that is not Unicode, a name such as `windows-1250` or `shift_jis`.
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub encoding: Option<String>,
    /// Overrides what the file says of its edges.
    #[cfg_attr(feature = "cli", arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true))]
    pub directed: Option<bool>,
    /// The sheet of a workbook that holds the edges.
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub sheet: Option<String>,
    /// What sets a table's cells apart: an ASCII character. A space stands for any run of spaces and tabs.
    #[cfg_attr(feature = "cli", arg(long, value_name = "CHAR|tab|space", value_parser = crate::flags::delimiter))]
    pub delimiter: Option<char>,
    /// The decimal mark in tables: `.` or `,`.
    #[cfg_attr(feature = "cli", arg(long, value_name = "point|comma", value_parser = crate::flags::decimal_mark))]
    pub decimal: Option<char>,
    /// Whether a table's first row names its columns.
    #[cfg_attr(feature = "cli", arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true))]
    pub header: Option<bool>,
    /// Whether a table is an adjacency matrix.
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
