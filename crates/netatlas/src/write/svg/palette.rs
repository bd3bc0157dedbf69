//! The viewer's light colours, which it reads from the same file.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::PALETTE_SIZE;

type Colour = String;

pub static PAPER: LazyLock<Palette> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../assets/paper.json")).expect("the bundled palette is valid")
});

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Palette {
    pub sea: Colour,
    pub shallows: Colour,
    pub border: Colour,
    pub countries: [Country; PALETTE_SIZE],
    pub roads: Ranks<Cased>,
    pub dot: Cased,
    pub labels: Ranks<Colour>,
    pub banner: Colour,
    pub plate: Colour,
    pub copies: Vec<Colour>,
    pub categories: Vec<Colour>,
    pub unclassed: Vec<Colour>,
    pub poster: Poster,
    /// Path data around the origin, with a radius of about 1.
    pub shapes: Vec<String>,
    pub no_shape: String,
}

#[derive(Deserialize)]
pub struct Country {
    pub fill: Colour,
    pub ribbon: Colour,
}

#[derive(Deserialize)]
pub struct Cased {
    pub fill: Colour,
    pub casing: Colour,
}

#[derive(Deserialize)]
pub struct Ranks<T> {
    pub major: T,
    pub middle: T,
    pub minor: T,
}

#[derive(Deserialize)]
pub struct Poster {
    pub page: Colour,
    pub edge: Colour,
    pub plates: Plates,
}

#[derive(Deserialize)]
pub struct Plates {
    pub single: Plate,
    pub copied: Plate,
    pub unimportant: Plate,
}

#[derive(Clone, Deserialize)]
pub struct Plate {
    pub fill: Colour,
    pub edge: Colour,
    pub ink: Colour,
}

impl<T> Ranks<T> {
    /// For a level of so many.
    pub fn of(&self, level: u8, levels: usize) -> &T {
        match level {
            1 => &self.major,
            _ if f64::from(level) <= (levels as f64 * 0.35).ceil() => &self.middle,
            _ => &self.minor,
        }
    }
}

/// A colour as a pale fill, under dark text.
pub fn tint(colour: &str) -> String {
    let channel =
        |at: usize| colour.get(at..at + 2).and_then(|hex| u8::from_str_radix(hex, 16).ok()).unwrap_or(0);
    let [red, green, blue] = [1, 3, 5].map(|at| 255 - (f64::from(255 - channel(at)) * 0.36) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
