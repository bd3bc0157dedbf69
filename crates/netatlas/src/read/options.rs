use serde::{Deserialize, Serialize};

/// Settles what a file leaves open. Whatever is `None` is told from the content.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// For a file that is not Unicode, a name such as `windows-1250` or `shift_jis`.
    pub encoding: Option<String>,
    /// Overrides what the file says of its edges.
    pub directed: Option<bool>,
    /// The sheet of a workbook that holds the edges.
    pub sheet: Option<String>,
    /// An ASCII character. A space stands for any run of spaces and tabs.
    pub delimiter: Option<char>,
    /// The decimal mark in tables: `.` or `,`.
    pub decimal: Option<char>,
    /// Whether a table's first row names its columns.
    pub header: Option<bool>,
    /// Whether a table is an adjacency matrix.
    pub matrix: Option<bool>,
    /// The columns of an edge's ends, each by its name or by its number from 1.
    pub source: Option<String>,
    pub target: Option<String>,
    /// The column of a node table that the edges refer to, by its name or by its number from 1.
    pub id: Option<String>,
}
