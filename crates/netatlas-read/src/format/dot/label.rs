//! Turns labels into plain text: <https://graphviz.org/docs/attr-types/escString/>.

use super::{html, lexer::Id};

/// What a label belongs to, for the escapes that stand for names.
#[derive(Default)]
pub struct Subject<'s> {
    pub graph: &'s str,
    pub node: Option<&'s str>,
    pub ends: Option<(&'s str, &'s str)>,
    pub directed: bool,
    /// Whether ranks run across, so that a record's outermost fields stand one above the other.
    pub is_sideways: bool,
}

impl Subject<'_> {
    /// A bound on the bytes that one escape stands for.
    pub fn longest_expansion(&self) -> usize {
        let ends = self.ends.map_or(0, |(tail, head)| tail.len() + 2 + head.len());
        self.graph.len() + self.node.map_or(0, str::len) + ends
    }
}

pub fn text(label: &Id, subject: &Subject) -> String {
    let text = if label.is_html {
        unescape(&html::text(&label.text), subject, Backslash::OnlyNames)
    } else {
        unescape(&html::decode_entities(&label.text), subject, Backslash::Always)
    };
    tidy_lines(&text, label.text.contains(r"\l"))
}

/// One line for each field of a record, without braces and `<port>` names.
pub fn record_text(label: &Id, subject: &Subject) -> String {
    if label.is_html {
        return text(label, subject);
    }
    let mut fields = String::new();
    let mut chars = label.text.chars();
    while let Some(c) = chars.next() {
        match c {
            '\\' => fields.extend([c].into_iter().chain(chars.next())),
            '{' | '|' | '}' => fields.push('\n'),
            '<' => _ = chars.find(|&c| c == '>'),
            '\n' => fields.push(' '),
            _ => fields.push(c),
        }
    }
    tidy_lines(&text(&Id::plain(fields), subject), false)
}

/// The rows of a record or of an HTML table, each with the texts of its cells, if it has several. What is nested deeper
/// becomes the lines of a cell.
pub fn compartments(label: &Id, subject: &Subject, is_record: bool) -> Option<Vec<Vec<String>>> {
    let cell = |source: &str| text(&Id { text: source.into(), is_html: label.is_html }, subject);
    let rows: Vec<Vec<String>> = match (label.is_html, is_record) {
        (true, _) => {
            html::cells(&label.text).into_iter().map(|row| row.into_iter().map(cell).collect()).collect()
        }
        (false, true) => {
            let outer = fields(&label.text);
            let rows = match &outer[..] {
                _ if subject.is_sideways => outer,
                [only] => fields(inside_braces(only)?),
                _ => vec![&*label.text],
            };
            let cells = |row| fields(inside_braces(row).unwrap_or(row)).into_iter();
            rows.into_iter()
                .map(|row| cells(row).map(|field| record_text(&Id::plain(field), subject)).collect())
                .collect()
        }
        (false, false) => return None,
    };
    (rows.iter().map(Vec::len).sum::<usize>() > 1).then_some(rows)
}

/// Between the bars that no braces hold.
fn fields(record: &str) -> Vec<&str> {
    let (mut depth, mut is_escaped) = (0_usize, false);
    let is_bar = |letter: char| {
        let is_plain = !std::mem::replace(&mut is_escaped, false);
        is_escaped = is_plain && letter == '\\';
        depth = (depth + usize::from(is_plain && letter == '{'))
            .saturating_sub(usize::from(is_plain && letter == '}'));
        is_plain && letter == '|' && depth == 0
    };
    record.split(is_bar).collect()
}

fn inside_braces(field: &str) -> Option<&str> {
    let inside = field.trim().strip_prefix('{')?.strip_suffix('}')?;
    (fields(field).len() == 1).then_some(inside)
}

/// Where a backslash starts an escape.
#[derive(PartialEq)]
enum Backslash {
    Always,
    OnlyNames,
}

fn unescape(label: &str, subject: &Subject, backslash: Backslash) -> String {
    let mut text = String::with_capacity(label.len());
    let mut chars = label.chars();
    while let Some(c) = chars.next() {
        if c != '\\' {
            text.push(c);
            continue;
        }
        match (chars.next(), subject.node, subject.ends) {
            (Some('G'), ..) => text.push_str(subject.graph),
            // A name is often written with line breaks in it, to serve as its own label.
            (Some('N'), Some(node), _) => text.push_str(&with_line_breaks(node)),
            (Some('T'), _, Some((tail, _))) => text.push_str(tail),
            (Some('H'), _, Some((_, head))) => text.push_str(head),
            (Some('E'), _, Some((tail, head))) => {
                text.extend([tail, if subject.directed { "->" } else { "--" }, head]);
            }
            (other, ..) if backslash == Backslash::OnlyNames => text.extend([c].into_iter().chain(other)),
            (Some('n' | 'l' | 'r'), ..) => text.push('\n'),
            (other, ..) => text.push(other.unwrap_or(c)),
        }
    }
    text
}

fn with_line_breaks(name: &str) -> String {
    name.replace(r"\n", "\n").replace(r"\l", "\n")
}

/// Blank lines and margins are padding for Graphviz's shapes, and would only swell a label's box. Lines that are
/// flush left, such as those of code, keep their indentation beyond the first line's.
fn tidy_lines(text: &str, is_flush_left: bool) -> String {
    let lines = Vec::from_iter(text.lines().map(str::trim_end).filter(|line| !line.is_empty()));
    let margin = lines.first().map_or("", |first| &first[..first.len() - first.trim_start().len()]);
    let tidied = lines
        .iter()
        .map(|line| line.strip_prefix(margin).filter(|_| is_flush_left).unwrap_or(line.trim_start()));
    Vec::from_iter(tidied).join("\n")
}
