//! Finds the attribute that is plainly an edge's strength, where none is called `weight`.

use super::{
    Report,
    column::{Column, Rows, is_missing, number},
};
use crate::{Key, Note};

/// In order of precedence. A name may also end in one, as `edge_weight` and `TotalScore` do.
const STRENGTHS: [&str; 21] = [
    "weight",
    "weights",
    "edgeweight",
    "combinedscore",
    "strength",
    "value",
    "count",
    "score",
    "similarity",
    "correlation",
    "frequency",
    "freq",
    "cooccurrences",
    "amount",
    "flow",
    "volume",
    "confidence",
    "rating",
    "total",
    "trips",
    "counts",
];
/// These count only as whole names.
const SHORT_STRENGTHS: [&str; 2] = ["n", "w"];
const SHORT_CORRELATIONS: [&str; 6] = ["r", "cor", "corr", "rho", "pearson", "spearman"];
/// The smaller these are, the stronger the link, or they are no strength at all.
const OTHERS: [&str; 6] = ["pvalue", "qvalue", "evalue", "zscore", "timevalue", "datevalue"];

fn simplified(name: &str) -> String {
    // A unit may follow in brackets.
    let name = name.split(['(', '[']).next().unwrap_or_default();
    name.chars().filter(char::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase()).collect()
}

/// The name from each of its words on, simplified.
fn endings(name: &str) -> Vec<String> {
    let name = name.split(['(', '[']).next().unwrap_or_default();
    let letters = name.char_indices().skip(1).zip(name.chars()).take(200);
    let starts = letters.filter(|((_, letter), before)| {
        !before.is_alphanumeric() || (before.is_lowercase() && letter.is_uppercase())
    });
    starts.map(|((at, _), _)| at).chain([0]).map(|at| simplified(&name[at..])).collect()
}

/// Lower is plainer.
fn rank(name: &str) -> Option<(bool, usize)> {
    let (whole, endings) = (simplified(name), endings(name));
    let is_ending = |word: &&str| endings.iter().any(|ending| ending == word);
    let mut known = STRENGTHS.iter().chain(&SHORT_STRENGTHS).chain(&SHORT_CORRELATIONS);
    let ending = || STRENGTHS.iter().position(is_ending).filter(|_| !OTHERS.iter().any(is_ending));
    known.position(|word| whole == *word).map(|rank| (false, rank)).or_else(|| Some((true, ending()?)))
}

pub fn names_a_strength(name: &str) -> bool {
    rank(name).is_some()
}

/// Whether a negative one is as strong as a positive one.
pub fn names_a_correlation(name: &str) -> bool {
    let name = simplified(name);
    name.ends_with("correlation") || SHORT_CORRELATIONS.contains(&&*name)
}

/// Of several that are equally plain, it takes none. Either way it tells the user.
pub fn guess<'a>(rows: Rows<'a>, names: &[&'a str], report: &mut Report<Note>) -> Option<Column<'a>> {
    let holds_numbers = |column: &Column| {
        let mut values = column.values().flatten().filter(|value| !is_missing(value)).peekable();
        values.peek().is_some() && values.all(|value| number(value).is_some())
    };
    let named = names.iter().filter(|name| names_a_strength(name)).map(|&name| Column {
        rows,
        name,
        is_chosen: false,
    });
    let mut columns: Vec<Column> = named.filter(holds_numbers).collect();
    let best = columns.iter().map(|column| rank(column.name)).min()?;
    columns.retain(|column| rank(column.name) == best);
    let names = Vec::from_iter(columns.iter().map(|column| format!("{:?}", column.name))).join(" or ");
    let done =
        if columns.len() == 1 { "is taken as the weight" } else { "may be the weight, but none is taken" };
    report.notes.push(Note::guess(format!("the edge attribute {names} {done}"), [Key::EdgeWeight]));
    columns.pop().filter(|_| columns.is_empty())
}
