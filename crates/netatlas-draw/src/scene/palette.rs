//! The light colours of `assets/paper.json`, which the viewer reads too.

use std::fmt;

use netatlas_model::memo::Lazy;
use serde::Deserialize;
use serde_json::Value;

static PAPER: Lazy<Value> = Lazy::new(|| {
    serde_json::from_str(include_str!("../../assets/paper.json")).expect("the bundled palette is valid")
});

#[derive(Clone, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Colour {
    /// A path into the palette, such as `roads.major.fill`, or `#rrggbb`. `$` stands for the swatch of the thing's batch.
    Named(String),
    /// A share of one colour, and the rest of another.
    Mixed(Box<Colour>, f64, Box<Colour>),
}

/// Red, green, blue and opacity, each up to 255. It prints without the opacity, which SVG has apart.
#[derive(Clone, Copy)]
pub struct Rgba([f64; 4]);

impl Colour {
    pub fn on_paper(&self, swatch: &str) -> Rgba {
        match self {
            Self::Named(path) => Rgba::named(&path.replace('$', swatch)),
            Self::Mixed(some, share, rest) => {
                let [Rgba(some), Rgba(rest)] = [some, rest].map(|colour| colour.on_paper(swatch));
                Rgba(std::array::from_fn(|channel| some[channel] * share + rest[channel] * (1.0 - share)))
            }
        }
    }
}

impl Rgba {
    pub fn named(path: &str) -> Self {
        let own = path.starts_with('#').then_some(path);
        let hex = own
            .or_else(|| entry(path).as_str())
            .unwrap_or_else(|| panic!("the palette has no colour {path}"));
        let channel = |at: usize| hex.get(at..at + 2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        Self([1, 3, 5, 7].map(|at| channel(at).unwrap_or(u8::MAX).into()))
    }

    pub fn opacity(self) -> f64 {
        self.0[3] / 255.0
    }
}

impl fmt::Display for Rgba {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [red, green, blue, _] = self.0.map(|channel| channel.round() as u8);
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// How many colours a list of the palette has.
pub fn length_of(list: &str) -> usize {
    entry(list).as_array().map_or(0, Vec::len)
}

fn entry(path: &str) -> &'static Value {
    PAPER.pointer(&format!("/{}", path.replace('.', "/"))).unwrap_or(&Value::Null)
}
