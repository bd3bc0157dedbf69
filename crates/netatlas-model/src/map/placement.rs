//! Towns: places of an atlas that show from afar as a symbol, with a short label beside it.

use serde::{Deserialize, Serialize};

use super::signs::Sign;
use crate::{
    geometry::{Point, Rect},
    text::{self, SetLabel},
};

/// For each grade, in pixels: the size of its type, and the radius of its symbol.
const GRADES: [(f64, f64); Town::GRADES as usize] = [(15.0, 3.75), (13.0, 3.25), (11.5, 2.75)];

/// In pixels, between a symbol and its label's box.
const GAP: f64 = 0.75;
/// In pixels, between the labels of the last grade.
const AIR: Point = Point::new(7.0, 3.0);

/// How a label stands beside its place below scale 1. All is in pixels on screen.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Placement {
    /// From the place to the middle of the label's box.
    pub dx: f64,
    /// The same, downwards.
    pub dy: f64,
    /// Of the label's box.
    pub width: f64,
    /// Of the label's box.
    pub height: f64,
    /// Of its text.
    pub font_size: f64,
    /// The class of its type and its symbol, from 1 for the most important places to 3.
    pub grade: u8,
    /// The label as drawn, with `\n` between its lines. A long one is cut short.
    pub text: String,
}

/// A town's label, which has yet to get a side.
pub struct Town {
    set: SetLabel,
    grade: u8,
}

impl Placement {
    /// The label's box, with the place at the origin.
    #[doc(hidden)]
    pub fn label_box(&self) -> Rect {
        Rect::centred(Point::new(self.dx, self.dy), Point::new(self.width, self.height) / 2.0)
    }

    /// Around the label and the symbol of a place at this point.
    #[doc(hidden)]
    pub fn sign(&self, at: Point) -> Sign {
        sign(at, self.label_box(), self.grade)
    }
}

impl Town {
    pub const GRADES: u8 = 3;
    /// Where a label may stand, in the order in which readers of maps prefer them (Imhof, 1975). At the last eight it has
    /// slid along a side of the symbol.
    #[rustfmt::skip]
    pub const SIDES: [[f64; 2]; 16] = [
        [1.0, 0.0], [-1.0, 0.0], [1.0, -1.0], [1.0, 1.0], [0.0, -1.0], [0.0, 1.0], [-1.0, -1.0], [-1.0, 1.0],
        [1.0, -0.5], [1.0, 0.5], [-1.0, -0.5], [-1.0, 0.5], [0.5, -1.0], [0.5, 1.0], [-0.5, -1.0], [-0.5, 1.0],
    ];

    pub fn new(label: &str, grade: u8) -> Self {
        Self { set: text::set_short(label, GRADES[usize::from(grade) - 1].0), grade }
    }

    /// Around the symbol alone. Every side's sign has it within.
    pub fn symbol(at: Point, grade: u8) -> Sign {
        sign(at, Rect::centred(Point::ZERO, Point::ZERO), grade)
    }

    /// With the place at the origin. A label at a corner may come closer, because the symbol is round.
    pub fn label_box(&self, side: usize) -> Rect {
        let (way, half) = (Point::from(Self::SIDES[side]), self.set.size / 2.0);
        let gap = GRADES[usize::from(self.grade) - 1].1 + GAP;
        let gap = if way.abs() == Point::ONE { Point::new(0.0, gap - 2.0) } else { way.abs().floor() * gap };
        Rect::centred(way * (half + gap), half)
    }

    pub fn sign(&self, at: Point, side: usize) -> Sign {
        sign(at, self.label_box(side), self.grade)
    }

    /// Around the signs of all its sides.
    pub fn reach(&self, at: Point) -> Sign {
        sign(at, Rect::union((0..Self::SIDES.len()).map(|side| self.label_box(side))), self.grade)
    }

    pub fn placement(self, side: usize) -> Placement {
        let (Point { x: dx, y: dy }, grade) = (self.label_box(side).centre(), self.grade);
        let SetLabel { text, font_size, size } = self.set;
        Placement { dx, dy, width: size.x, height: size.y, font_size, grade, text }
    }
}

/// The important towns stand close together rather than not at all. The others fill in, and leave air.
fn sign(at: Point, label: Rect, grade: u8) -> Sign {
    let symbol = Rect::centred(Point::ZERO, Point::splat(GRADES[usize::from(grade) - 1].1));
    let both = Rect::union([label, symbol]);
    Sign::without_air(at, both.size() + if grade < Town::GRADES { Point::ZERO } else { AIR })
        .moved(both.centre())
}
