//! What the cells that name nodes mean: which spellings are one id, which mean no node, and which list several.

use std::borrow::Cow;

/// They stand for no value wherever they are.
const NULLS: [&str; 6] = ["NULL", "\\N", "#N/A", "<NA>", "NaN", "(null)"];
/// These may also be names, such as Namibia's code.
const MAYBE_NULLS: [&str; 8] = ["NA", "N/A", "n/a", "None", "none", "null", "nan", "-"];
/// What a bibliography has in place of a name or a text.
const PLACEHOLDERS: [&str; 6] = [
    "[no author name available]",
    "[no author id available]",
    "[no abstract available]",
    "[anonymous]",
    "others",
    "et al.",
];
/// They look like a space, or like nothing.
const SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];
const INVISIBLE: [char; 3] = ['\u{200b}', '\u{2060}', '\u{feff}'];

pub fn is_null(id: &str) -> bool {
    id.is_empty() || NULLS.contains(&id)
}

pub fn may_be_null(id: &str) -> bool {
    is_null(id) || MAYBE_NULLS.contains(&id)
}

pub fn is_placeholder(text: &str) -> bool {
    PLACEHOLDERS.iter().any(|none| none.eq_ignore_ascii_case(text))
}

/// The one spelling of an id. `2.0` is `2`, since a column with a gap makes pandas and Excel write that, but `007`
/// stays, since nothing adds those zeros.
pub fn canonical(id: Cow<'_, str>) -> Cow<'_, str> {
    if !id.is_ascii() && (id.contains(SPACES) || id.contains(INVISIBLE)) {
        return id.replace(SPACES, " ").replace(INVISIBLE, "").trim().to_owned().into();
    }
    let Some((whole, zeros)) = id.split_once('.') else { return id };
    if !is_whole(whole) || zeros.is_empty() || zeros.bytes().any(|byte| byte != b'0') {
        return id;
    }
    whole.to_owned().into()
}

/// A whole number as a program would write it.
pub fn is_whole(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty()
        && digits.bytes().all(|byte| byte.is_ascii_digit())
        && (digits == "0" || !digits.starts_with('0'))
}

/// The names in a cell, between `separator`s, or in a list as Python and JSON write it.
pub fn names_in<'a>(cell: &Cow<'a, str>, separator: Option<&str>) -> Vec<Cow<'a, str>> {
    let Some(separator) = separator else { return vec![cell.clone()] };
    match cell {
        Cow::Borrowed(cell) => split(cell, separator).into_iter().map(Into::into).collect(),
        Cow::Owned(cell) => split(cell, separator).into_iter().map(|name| name.to_owned().into()).collect(),
    }
}

pub fn is_bracketed(cell: &str) -> bool {
    cell.starts_with('[') && cell.ends_with(']')
}

pub fn split<'a>(cell: &'a str, separator: &str) -> Vec<&'a str> {
    if separator != "," || !is_bracketed(cell) || is_placeholder(cell) {
        return cell.split(separator).map(str::trim).filter(|name| !name.is_empty()).collect();
    }
    let (mut rest, mut names) = (&cell[1..cell.len() - 1], Vec::new());
    loop {
        rest = rest.trim_start_matches([',', ' ']);
        let Some(first) = rest.chars().next() else { return names };
        let quoted = rest.strip_prefix(['"', '\'']).and_then(|inside| inside.split_once(first));
        let (name, after) = quoted.or_else(|| rest.split_once(',')).unwrap_or((rest, ""));
        names.extend(Some(name.trim()).filter(|name| !name.is_empty()));
        rest = after;
    }
}

/// The two names of `a (binds) b`, which is all that Cytoscape's table of edges says of their ends.
pub fn interaction(cell: &str) -> Option<[&str; 2]> {
    let (source, rest) = cell.split_once(" (")?;
    Some([source, rest.split_once(") ")?.1])
}

/// Without the apostrophe that keeps a spreadsheet from running a cell as a formula.
pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|rest| rest.trim_start_matches(' ').starts_with(['=', '+', '-', '@']))
        .unwrap_or(cell)
}
