//! The shapes that a file can give its arrowheads: `assets/heads.json`, which the viewer reads too.

use serde::Deserialize;

use crate::memo::Lazy;

static SHAPES: Lazy<Vec<HeadShape>> = Lazy::new(|| {
    serde_json::from_str(include_str!("../../assets/heads.json")).expect("the bundled heads are valid")
});

/// What stands at one end of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Head {
    /// An index into the asset, unless there is none.
    pub index: Option<u8>,
    pub is_hollow: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HeadShape {
    /// What Graphviz and Cytoscape call it.
    names: Vec<String>,
    /// Back from the tip in lengths of the usual head, and aside in halves of its width.
    pub corners: Vec<[f64; 2]>,
    /// The line stops so far before the tip, which it would blunt.
    pub shaft: f64,
}

impl Head {
    pub const NONE: Self = Self { index: None, is_hollow: false };
    pub const FILLED: Self = Self { index: Some(0), is_hollow: false };
    pub const HOLLOW: Self = Self { index: Some(0), is_hollow: true };

    /// Of Graphviz's series of shapes the first, and the whole of a half. One that is not known is the usual one.
    pub fn named(name: &str) -> Self {
        let name = match &*name.to_ascii_lowercase() {
            "none" => return Self::NONE,
            "empty" => "onormal".to_owned(),
            "invempty" => "oinv".to_owned(),
            "ediamond" => "odiamond".to_owned(),
            other => other.to_owned(),
        };
        let find = |name: &str, is_hollow| {
            let is_it =
                |own: &String| name.starts_with(own) || name.trim_start_matches(['l', 'r']).starts_with(own);
            let index = SHAPES.iter().position(|shape| shape.names.iter().any(is_it))?;
            Some(Self { index: Some(index as u8), is_hollow })
        };
        find(&name, false).or_else(|| find(name.strip_prefix('o')?, true)).unwrap_or(Self::FILLED)
    }

    pub fn shape(self) -> Option<&'static HeadShape> {
        self.index.map(|index| &SHAPES[usize::from(index)])
    }
}

impl From<bool> for Head {
    fn from(is_there: bool) -> Self {
        if is_there { Self::FILLED } else { Self::NONE }
    }
}
