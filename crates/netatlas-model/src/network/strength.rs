//! Finds the attribute that is plainly an edge's strength, where none is called `weight`.

use super::{
    Report,
    column::{Column, Rows, is_missing, number},
};
use crate::{Key, Note};

/// In order of precedence. A name may also end in one, as `edge_weight` and `TotalScore` do.
const STRENGTHS: [&str; 25] = [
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
    "cnt",
    "occurrences",
    "quantity",
    "qty",
];
/// These count only as whole names.
const SHORT_STRENGTHS: [&str; 2] = ["n", "w"];
const SHORT_CORRELATIONS: [&str; 6] = ["r", "cor", "corr", "rho", "pearson", "spearman"];
/// The smaller these are, the stronger the link, or they are no strength at all.
const OTHERS: [&str; 6] = ["pvalue", "qvalue", "evalue", "zscore", "timevalue", "datevalue"];
/// Those strengths that say how often a row occurs.
const COUNTS: [&str; 8] = ["weight", "count", "counts", "cnt", "frequency", "freq", "occurrences", "n"];
/// Numbers whose names end so are not offered as a weight.
const NO_AMOUNTS: &str = "id code key no number index time timestamp date year month day hour lat latitude lon lng longitude x y type level length start end";

fn simplified(name: &str) -> String {
    // A unit may follow in brackets.
    let name = name.split(['(', '（', '[']).next().unwrap_or_default();
    name.chars().filter(char::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase()).collect()
}

/// The name from each of its words on, simplified.
fn endings(name: &str) -> Vec<String> {
    let name = name.split(['(', '（', '[']).next().unwrap_or_default();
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

pub fn names_a_count(name: &str) -> bool {
    COUNTS.contains(&&*simplified(name))
}

/// Whether a negative one is as strong as a positive one.
pub fn names_a_correlation(name: &str) -> bool {
    let name = simplified(name);
    name.ends_with("correlation") || SHORT_CORRELATIONS.contains(&&*name)
}

fn may_be_an_amount(name: &str) -> bool {
    let is_other = |ending: &String| NO_AMOUNTS.split(' ').chain(OTHERS).any(|word| word == ending);
    !name.starts_with("column ") && !name.starts_with("Unnamed") && !endings(name).iter().any(is_other)
}

/// Of several that are equally plain, it takes none. Either way it tells the user.
pub fn guess<'a>(rows: Rows<'a>, names: &[&'a str], report: &mut Report<Note>) -> Option<Column<'a>> {
    let is_of_a_table = matches!(rows, Rows::Edges(network) if network.is_edge_list);
    // In a table, text among the numbers is a slip, which becomes an error at its row.
    let holds_numbers = |column: &Column| {
        let values = column.values().flatten().filter(|value| !is_missing(value));
        let (numbers, all) = values
            .fold((0, 0), |(numbers, all), value| (numbers + usize::from(number(value).is_some()), all + 1));
        2 * numbers > all && (is_of_a_table || numbers == all)
    };
    let with_numbers = |fits: fn(&str) -> bool| {
        let named =
            names.iter().filter(|name| fits(name)).map(|&name| Column { rows, name, is_chosen: false });
        Vec::from_iter(named.filter(holds_numbers))
    };
    let in_words = |columns: &[Column]| {
        Vec::from_iter(columns.iter().take(4).map(|column| format!("{:?}", column.name))).join(" or ")
    };
    let mut columns = with_numbers(names_a_strength);
    let Some(best) = columns.iter().map(|column| rank(column.name)).min() else {
        let others = if is_of_a_table { with_numbers(may_be_an_amount) } else { Vec::new() };
        let text =
            format!("all edges weigh the same, though {} may be a weight or a distance", in_words(&others));
        report
            .notes
            .extend((!others.is_empty()).then(|| Note::guess(text, [Key::EdgeWeight, Key::Distance])));
        return None;
    };
    columns.retain(|column| rank(column.name) == best);
    // Rows that are compared have nothing else, and a note on that already.
    if names == ["similarity"] {
        return columns.pop();
    }
    let names = in_words(&columns);
    let done =
        if columns.len() == 1 { "is taken as the weight" } else { "may be the weight, but none is taken" };
    report.notes.push(Note::guess(format!("the edge attribute {names} {done}"), [Key::EdgeWeight]));
    columns.pop().filter(|_| columns.is_empty())
}
