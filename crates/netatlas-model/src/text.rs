//! Sets a label in the bundled font: breaks it into lines and measures its box.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::{Banner, LINE_HEIGHT, geometry::Point};

/// In font sizes.
const LONGEST_LINE: f64 = 12.0;
const MOST_LINES: usize = 3;
/// The same for a label from afar.
const LONGEST_SHORT_LINE: f64 = 10.5;
const MOST_SHORT_LINES: usize = 2;
/// An area's name has room for more lines than any but a whole sentence needs.
const MOST_LINES_OF_A_NAME: usize = 8;
/// The same for a label that is set whole. They only keep a whole book from becoming one box.
const LONGEST_LISTED_LINE: f64 = 50.0;
const MOST_LISTED_LINES: usize = 2000;
/// Room for the halo, in pixels.
const PADDING: Point = Point::new(6.0, 2.0);

pub const FONT: &[u8] = include_bytes!("../assets/Roboto-Medium-subset.ttf");

// `ADVANCES` has the width of each character of the font, by code point. A font size is `EM` wide.
include!(concat!(env!("OUT_DIR"), "/advances.rs"));

#[derive(Clone)]
pub struct SetLabel {
    /// The lines, divided by `\n`.
    pub text: String,
    pub font_size: f64,
    pub size: Point,
}

/// The label with every run of white space as one space.
pub fn one_line(label: &str) -> String {
    words(label).collect::<Vec<_>>().join(" ")
}

/// The label on one line, and cut to so many characters.
pub fn shortened(label: &str, longest: usize) -> String {
    let line = one_line(label);
    if line.graphemes(true).count() > longest {
        line.graphemes(true).take(longest - 1).chain(["…"]).collect()
    } else {
        line
    }
}

/// The width of one line, which is not broken.
pub fn line_width(line: &str, font_size: f64) -> f64 {
    width(line) * font_size + PADDING.x
}

/// Sets the label at `font_size`, in a box made to fit, with `indent` font sizes to spare on the left.
pub fn set(label: &str, font_size: f64, indent: f64) -> SetLabel {
    boxed(wrap(label), font_size, indent)
}

/// Sets the start of a long label, as it shows from afar.
pub fn set_short(label: &str, font_size: f64) -> SetLabel {
    let lines = broken(&one_line(label), LONGEST_SHORT_LINE, MOST_SHORT_LINES);
    let tidied = lines
        .strip_suffix('…')
        .map(|start| start.trim_end_matches([' ', ',', ':', ';', '-']).to_owned() + "…");
    boxed(tidied.unwrap_or(lines), font_size, 0.0)
}

/// As [`set`], but nothing is cut. A label of several lines, such as code, keeps those and their indentation.
pub fn set_whole(label: &str, font_size: f64, indent: f64) -> SetLabel {
    if label.lines().filter(|line| !line.trim().is_empty()).count() < 2 {
        return boxed(wrap_whole(label), font_size, indent);
    }
    let mut lines = Vec::new();
    for line in label.trim_end().lines().skip_while(|line| line.trim().is_empty()) {
        let spaces = line.chars().map_while(|c| c.is_whitespace().then_some(if c == '\t' { 4 } else { 1 }));
        // SVG would drop ordinary spaces. These are half as wide as those of a typewriter.
        let margin = "\u{a0}".repeat(2 * spaces.sum::<usize>().min(40));
        let broken = broken(line, LONGEST_LISTED_LINE, MOST_LISTED_LINES);
        lines.extend(broken.split('\n').map(|part| margin.clone() + part));
        if lines.len() > MOST_LISTED_LINES {
            break;
        }
    }
    boxed(joined(lines, MOST_LISTED_LINES), font_size, indent)
}

pub(crate) fn boxed(text: String, font_size: f64, indent: f64) -> SetLabel {
    SetLabel { size: ((extent(&text) + Point::X * indent) * font_size + PADDING).ceil(), text, font_size }
}

/// Sets a region's name in spaced capitals.
pub fn set_banner(name: &str, font_size: f64) -> SetLabel {
    set_spaced(name_in_lines(name, LONGEST_LINE), font_size)
}

/// An area's name in capitals, in lines of about so many font sizes at most. No word is broken for that.
pub fn name_in_lines(name: &str, longest: f64) -> String {
    let name = name.to_uppercase();
    let name = if width(&name) > longest * 0.7 { name.replacen(" & ", " &\n", 1) } else { name };
    let longest_word = words(&name).map(width).fold(0.0, f64::max).min(LONGEST_LINE);
    broken(&name, longest.max(longest_word), MOST_LINES_OF_A_NAME).replace("\n&\n", " &\n")
}

/// Sets lines as they are, with the room between letters that a name has.
pub fn set_spaced(lines: String, font_size: f64) -> SetLabel {
    let letters = lines.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    boxed(lines, font_size, Banner::LETTER_SPACING * letters as f64)
}

/// Sets the label as large as the box allows, up to `font_size`.
pub fn fit(label: &str, font_size: f64, indent: f64, size: Point) -> SetLabel {
    let fitted = |text: String| {
        let largest = ((size / (extent(&text) + Point::X * indent)).min_element() * 100.0).floor() / 100.0;
        SetLabel { font_size: largest.min(font_size), text, size }
    };
    let wrapped = wrap_whole(label);
    let (flat, wrapped) = (fitted(wrapped.replace('\n', " ")), fitted(wrapped));
    if wrapped.font_size > flat.font_size { wrapped } else { flat }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty())
}

fn wrap(label: &str) -> String {
    broken(label, LONGEST_LINE, MOST_LINES)
}

/// A long text gets longer lines, and so stays about twice as wide as it is high.
fn wrap_whole(label: &str) -> String {
    let longest = (2.5 * width(&one_line(label))).sqrt().clamp(LONGEST_LINE, LONGEST_LISTED_LINE);
    broken(label, longest, MOST_LISTED_LINES)
}

fn broken(label: &str, longest: f64, most_lines: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for paragraph in label.lines().map(one_line) {
        let mut rest = paragraph.as_str();
        while !rest.is_empty() && lines.len() <= most_lines {
            let (line, after) = rest.split_at(line_end(rest, longest));
            lines.push(line.trim_end().to_owned());
            rest = after.trim_start();
        }
    }
    joined(lines, most_lines)
}

fn joined(mut lines: Vec<String>, most: usize) -> String {
    if lines.len() > most {
        lines.truncate(most);
        lines[most - 1].push('…');
    }
    lines.join("\n")
}

/// Where to end the first line, so that the lines come out about equally long.
fn line_end(text: &str, longest: f64) -> usize {
    let whole = width(text);
    if whole <= longest {
        return text.len();
    }
    let even = whole / (whole / longest).ceil();
    let (mut used, mut may_break) = (0.0, false);
    let mut best: Option<(f64, usize)> = None;
    for (index, grapheme) in text.grapheme_indices(true) {
        let miss = f64::abs(used - even);
        if may_break && best.is_none_or(|(least, _)| miss < least) {
            best = Some((miss, index));
        }
        used += width(grapheme);
        // One long word may stick out a little before it is cut.
        if index > 0 && used > longest * if best.is_some() { 1.05 } else { 1.4 } {
            return best.map_or(index, |(_, index)| index);
        }
        may_break = matches!(grapheme, " " | "-" | "_" | "/") || grapheme.width() > 1;
    }
    best.map_or(text.len(), |(_, index)| index)
}

/// In font sizes. Other scripts come from a system font, and may reach higher and lower.
pub fn extent(text: &str) -> Point {
    let lines = text.split('\n');
    let headroom = if text.chars().all(is_in_font) { 0.0 } else { 0.4 };
    Point::new(lines.clone().map(width).fold(0.5, f64::max), lines.count() as f64 * LINE_HEIGHT + headroom)
}

pub fn is_in_font(c: char) -> bool {
    c == '\n' || advance(c).is_some()
}

fn advance(c: char) -> Option<f64> {
    ADVANCES.get(c as usize)?.map(|advance| f64::from(advance) / f64::from(EM))
}

pub(crate) fn width(line: &str) -> f64 {
    let exact = |text: &str| text.chars().map(advance).sum::<Option<f64>>();
    exact(line)
        .unwrap_or_else(|| line.graphemes(true).map(|part| exact(part).unwrap_or_else(|| guess(part))).sum())
}

/// A generous width for a grapheme that the font lacks.
fn guess(grapheme: &str) -> f64 {
    let is_emoji = |c| matches!(c, '\u{2300}'..='\u{2bff}' | '\u{fe0f}' | '\u{1f000}'..='\u{1faff}');
    match grapheme.width() {
        _ if grapheme.chars().any(is_emoji) => 1.3,
        2 if grapheme.chars().count() == 1 => 1.05,
        columns => 0.75 * columns.max(1) as f64,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_label_breaks_into_even_lines() {
        assert_eq!(
            set("software defined radio networking", 12.0, 0.0).text,
            "software defined\nradio networking"
        );
    }

    #[test]
    fn the_labels_own_line_breaks_are_kept() {
        assert_eq!(set("13th Floor\r\nElevators", 12.0, 0.0).text, "13th Floor\nElevators");
    }

    #[test]
    fn an_endless_label_is_cut_short() {
        let label = set(&"x".repeat(10_000), 10.0, 0.0);
        assert!(label.text.ends_with('…') && label.text.lines().count() == 3 && label.size.x < 200.0);
    }

    #[test]
    fn a_title_is_short_from_afar_but_a_name_is_never_cut() {
        let title = "Constructing stream surfaces in steady 3D vector fields of any size";
        let short = set_short(title, 12.0).text;
        assert!(short.ends_with('…') && short.lines().count() == 2, "{short}");
        assert_eq!(one_line(&name_in_lines(title, 7.0)), title.to_uppercase());
    }

    #[test]
    fn widths_come_from_the_font() {
        assert!(width("WWW") > 3.0 * width("iii"));
    }

    #[test]
    fn text_shrinks_into_a_given_box() {
        let label = fit("Bleeding Through", 16.0, 0.0, Point::new(60.0, 14.0));
        assert!((extent(&label.text) * label.font_size).cmple(label.size).all());
    }
}
