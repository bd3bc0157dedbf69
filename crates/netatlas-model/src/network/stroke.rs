//! How a file says that an edge is drawn.

use super::{Attributes, number};

/// The usual line is so many steps wide.
const STEPS: f64 = 8.0;
const WIDEST: f64 = 10.0;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Stroke {
    /// As the file spells it.
    pub colour: Option<String>,
    /// `dashed` or `dotted`.
    pub pattern: Option<&'static str>,
    width: Option<u8>,
    pub is_hidden: bool,
    /// Whether it has a head at its source and at its target, where that differs from the network's way.
    pub heads: [Option<bool>; 2],
}

impl Stroke {
    pub fn of(attributes: &Attributes) -> Self {
        let width = ["penwidth", "thickness"].iter().find_map(|name| number(attributes.get(name)?));
        let is_none = |name| attributes.text(name).is_some_and(|head| head == "none");
        let heads = match attributes.text("dir").as_deref() {
            Some("forward") => [Some(false), Some(true)],
            Some("back") => [Some(true), Some(false)],
            Some("both") => [Some(true); 2],
            Some("none") => [Some(false); 2],
            _ => [None; 2],
        };
        // Of Graphviz's list of colours, the first.
        let colour = ["color", "colour"].iter().find_map(|name| attributes.text(name));
        Self {
            colour: colour.and_then(|colour| Some(colour.split([':', ';']).next()?.to_owned())),
            pattern: ["dashed", "dotted"].into_iter().find(|word| attributes.has_style(word)),
            width: width.or(attributes.has_style("bold").then_some(2.0)).map(steps),
            is_hidden: attributes.has_style("invis"),
            heads: [("arrowtail", heads[0]), ("arrowhead", heads[1])]
                .map(|(name, head)| is_none(name).then_some(false).or(head)),
        }
    }

    /// In widths of the usual line.
    pub fn width(&self) -> Option<f64> {
        self.width.map(|steps| f64::from(steps) / STEPS)
    }

    pub fn with_width(self, width: Option<f64>) -> Self {
        Self { width: width.map(steps), ..self }
    }
}

fn steps(width: f64) -> u8 {
    (width.clamp(2.0 / STEPS, WIDEST) * STEPS).round() as u8
}
