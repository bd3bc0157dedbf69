//! A label in compartments, as a class has in a diagram.

use crate::{
    Attributes, LINE_HEIGHT,
    geometry::{Point, Segment},
    text::{self, SetLabel},
};

/// SVG would drop ordinary spaces.
const SPACE: &str = "\u{a0}";
/// In font sizes: on each side of a compartment's text, and above and below all of them.
const PADDING: Point = Point::new(0.35, 0.35);

/// Its lines are set flush left, with spaces that move each text into its compartment.
#[derive(Clone)]
pub struct Record {
    pub text: String,
    /// In font sizes from the start of the lines and from their middle. What reaches the border is infinite.
    dividers: Vec<Segment>,
}

impl Record {
    /// From the attribute `compartments`: a list of rows, each a list of texts.
    pub fn of(attributes: &Attributes) -> Option<Self> {
        let cells = |row: &serde_json::Value| -> Option<Vec<Vec<String>>> {
            let lines = |cell: &str| cell.lines().map(text::one_line).collect();
            row.as_array()?.iter().map(|cell| cell.as_str().map(lines)).collect()
        };
        let rows: Vec<_> =
            attributes.get("compartments")?.as_array()?.iter().map(cells).collect::<Option<_>>()?;
        let width_of = |lines: &Vec<String>| {
            lines.iter().map(|line| text::width(line)).fold(0.5, f64::max) + 2.0 * PADDING.x
        };
        let width = rows.iter().map(|row| row.iter().map(width_of).sum()).reduce(f64::max)?;
        // Members are listed under a name that is centred.
        let has_lists = rows.iter().flatten().any(|lines| lines.len() > 1);

        let (mut lines, mut dividers) = (Vec::<String>::new(), Vec::new());
        for (index, row) in rows.iter().enumerate() {
            let top = if index == 0 { f64::NEG_INFINITY } else { lines.len() as f64 + 0.5 };
            if index > 0 {
                dividers
                    .push(Segment::new(Point::new(f64::NEG_INFINITY, top), Point::new(f64::INFINITY, top)));
                lines.push(SPACE.into());
            }
            let first = lines.len();
            lines.resize(first + row.iter().map(Vec::len).max().unwrap_or(0), SPACE.into());
            let bottom = if index + 1 == rows.len() { f64::INFINITY } else { lines.len() as f64 + 0.5 };
            let (spare, mut left) = ((width - row.iter().map(width_of).sum::<f64>()) / row.len() as f64, 0.0);
            for cell in row {
                dividers.extend(
                    (left > 0.0).then(|| Segment::new(Point::new(left, top), Point::new(left, bottom))),
                );
                let room = width_of(cell) + spare;
                for (line, part) in lines[first..].iter_mut().zip(cell) {
                    let is_listed = has_lists && index > 0 && row.len() == 1;
                    pad(line, left + if is_listed { PADDING.x } else { (room - text::width(part)) / 2.0 });
                    *line += part;
                }
                left += room;
            }
        }
        pad(lines.first_mut()?, width);
        let place = |point: Point| Point::new(point.x, (point.y - lines.len() as f64 / 2.0) * LINE_HEIGHT);
        let dividers = dividers.iter().map(|line| Segment::new(place(line.from), place(line.to))).collect();
        Some(Self { text: lines.join("\n"), dividers })
    }

    /// With `indent` font sizes to spare on the left.
    pub fn set(&self, font_size: f64, indent: f64) -> SetLabel {
        let set = text::boxed(self.text.clone(), font_size, indent);
        SetLabel { size: set.size + Point::Y * (2.0 * PADDING.y * font_size).round(), ..set }
    }

    /// From the middle of a plate of this `half` size, whose lines `start` so far from there.
    pub fn dividers(&self, half: Point, start: f64, font_size: f64) -> impl Iterator<Item = [Point; 2]> {
        let place = move |point: Point| (point * font_size + Point::X * start).max(-half).min(half);
        self.dividers.iter().map(move |line| [line.from, line.to].map(place))
    }
}

fn pad(line: &mut String, width: f64) {
    *line += &SPACE.repeat(((width - text::width(line)) / text::width(SPACE)).round() as usize);
}
