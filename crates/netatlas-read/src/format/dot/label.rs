//! Turns labels into plain text: <https://graphviz.org/docs/attr-types/escString/>.

use super::{html, lexer::Id};

/// What a label belongs to, for the escapes that stand for names.
#[derive(Default)]
pub struct Subject<'s> {
    pub graph: &'s str,
    pub node: Option<&'s str>,
    pub ends: Option<(&'s str, &'s str)>,
    pub directed: bool,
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
