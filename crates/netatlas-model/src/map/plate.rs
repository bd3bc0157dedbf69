//! The shapes that a file can give its nodes: `assets/shapes.json`, which the viewer reads too.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Attributes, geometry::Point, memo::Lazy, network::number};

static OUTLINES: Lazy<Vec<Outline>> = Lazy::new(|| {
    serde_json::from_str(include_str!("../../assets/shapes.json")).expect("the bundled shapes are valid")
});

/// A regular shape is as high as it is wide, up to so many times its text's height. A long text would make it huge.
const TALLEST: f64 = 2.6;

/// The shape of the plate under a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plate(u8);

/// It fills the label's box. Without `corners` or a `radius` it is an ellipse.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Outline {
    /// What Graphviz, yEd, Gephi and Cytoscape call it. Map files have the first.
    names: Vec<String>,
    /// How many times as wide and as high as its text it is.
    pub room: [f64; 2],
    /// Of a convex polygon, clockwise, in a box from -1 to 1.
    #[serde(default)]
    pub corners: Vec<[f64; 2]>,
    /// Of a box's round corners, in pixels.
    pub radius: Option<f64>,
    /// How many lines are drawn round it, if not one.
    pub outlines: Option<u8>,
    #[serde(default)]
    is_regular: bool,
}

impl Plate {
    pub const BOX: Self = Self(0);
    pub const ROUNDED: Self = Self(1);

    /// The one that a node's attributes ask for, if it is known.
    pub fn of(attributes: &Attributes) -> Option<Self> {
        let plate = Self::named(&attributes.text("shape")?)?;
        let is_double = attributes.get("peripheries").and_then(number).is_some_and(|count| count > 1.0);
        match plate.name() {
            "box" if attributes.has_style("rounded") => Some(Self::ROUNDED),
            "circle" | "ellipse" if is_double => Self::named("doublecircle"),
            _ => Some(plate),
        }
    }

    fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase().replace([' ', '-', '_'], "");
        OUTLINES.iter().position(|outline| outline.names.contains(&name)).map(|index| Self(index as u8))
    }

    fn name(self) -> &'static str {
        &self.outline().names[0]
    }

    /// It has no text.
    pub fn is_point(self) -> bool {
        self.name() == "point"
    }

    /// Its index in the asset.
    pub fn index(self) -> u8 {
        self.0
    }

    pub fn outline(self) -> &'static Outline {
        &OUTLINES[usize::from(self.0)]
    }

    /// The size of its box around a text of this size.
    pub fn around(self, text: Point) -> Point {
        let size = text * Point::from(self.outline().room);
        let side = if self.outline().is_regular { size.max_element().min(TALLEST * text.y) } else { 0.0 };
        size.max(Point::splat(side)).ceil()
    }

    /// How far a ray from its centre runs inside it. `half` is half of its size, and `ray` has the length 1.
    pub fn reach(self, half: Point, ray: Point) -> f64 {
        let Outline { corners, radius, .. } = self.outline();
        if let Some(radius) = radius {
            return reach_in_box(half, *radius, ray);
        }
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let to_side = |(&from, &to): (&[f64; 2], &[f64; 2])| {
            let (from, along) = (Point::from(from) * half, (Point::from(to) - Point::from(from)) * half);
            Some(from.perp_dot(along) / ray.perp_dot(along)).filter(|&distance| distance > 0.0)
        };
        sides.filter_map(to_side).reduce(f64::min).unwrap_or_else(|| (ray / half).length_recip())
    }
}

/// As [`Plate::reach`], for a box with round corners.
pub fn reach_in_box(half: Point, radius: f64, ray: Point) -> f64 {
    let (ray, radius) = (ray.abs(), radius.min(half.min_element()));
    let (to_box, hub) = ((half / ray).min_element(), half - radius);
    if (ray * to_box).cmple(hub).any() {
        return to_box;
    }
    hub.dot(ray) + (radius * radius - hub.perp_dot(ray).powi(2)).max(0.0).sqrt()
}

impl Serialize for Plate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Plate {
    /// One that only a later release knows is a box, which fits.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self::named(&String::deserialize(deserializer)?).unwrap_or(Self::BOX))
    }
}
