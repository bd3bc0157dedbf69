//! How a file says that an edge is drawn.

use super::{Attributes, Edge, Network, number};
use crate::map::Head;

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
}

impl Stroke {
    pub fn of(attributes: &Attributes) -> Self {
        let width = ["penwidth", "thickness"].iter().find_map(|name| number(attributes.get(name)?));
        // Of Graphviz's list of colours, the first.
        let colour = ["color", "colour"].iter().find_map(|name| attributes.text(name));
        Self {
            colour: colour.and_then(|colour| Some(colour.split([':', ';']).next()?.to_owned())),
            pattern: ["dashed", "dotted"].into_iter().find(|word| attributes.has_style(word)),
            width: width.or(attributes.has_style("bold").then_some(2.0)).map(steps),
            is_hidden: attributes.has_style("invis"),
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

impl Network {
    /// Those at an edge's source and at its target.
    #[doc(hidden)]
    pub fn heads(&self, Edge { attributes, .. }: &Edge) -> [Head; 2] {
        let [at_source, at_target] = match attributes.text("dir").as_deref() {
            Some("forward") => [false, true],
            Some("back") => [true, false],
            Some("both") => [true; 2],
            Some("none") => [false; 2],
            _ => [self.directed && attributes.is_true("undirected"), self.directed],
        };
        [("arrowtail", at_source), ("arrowhead", at_target)].map(|(name, is_there)| {
            attributes.text(name).filter(|_| is_there).map_or(is_there.into(), |name| Head::named(&name))
        })
    }
}

fn steps(width: f64) -> u8 {
    (width.clamp(2.0 / STEPS, WIDEST) * STEPS).round() as u8
}
