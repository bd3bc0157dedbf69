//! The labels, positions and colours in the markup that yEd and yEd Live add to GraphML.

use netatlas_model::{Attributes, Result};

use crate::format::{
    draft::Draft,
    xml::{Element, Xml},
};

/// Whether a `<key>` is for such markup. yEd gives it a type of its own, and yEd Live an address.
pub fn is_drawing(key: &Element) -> bool {
    let is_live = |uri: &str| uri.contains("yworks.com") && !uri.ends_with("/UserTags");
    key.get("yfiles.type").is_some() || key.get("attr.uri").is_some_and(is_live)
}

/// How one node or edge is drawn.
#[derive(Default)]
pub struct Graphics {
    labels: Vec<String>,
    /// The left, the top, the width and the height.
    bounds: Option<[f64; 4]>,
    colour: Option<String>,
    shape: Option<String>,
    /// Of an edge, unless they are the usual.
    style: Option<String>,
    thickness: Option<f64>,
}

impl Graphics {
    pub fn read(&mut self, xml: &mut Xml, markup: &Element) -> Result<()> {
        while let Some(element) = xml.descendant(markup)? {
            let text_of = |name| element.get(name).map(str::to_owned);
            match element.name {
                "Realizers" => self.read_active_realizer(xml, &element)?,
                "NodeLabel" | "EdgeLabel" | "Label.Text" => self.labels.push(xml.text(&element)?),
                "Label" => self.labels.extend(text_of("Text")),
                "Geometry" => self.bounds = self.bounds.or(numbers(&element, ["x", "y", "width", "height"])),
                "RectD" => self.bounds = self.bounds.or(numbers(&element, ["X", "Y", "Width", "Height"])),
                "Fill" => self.colour = self.colour.take().or(text_of("color")),
                "LineStyle" => {
                    self.colour = self.colour.take().or(text_of("color"));
                    self.style = text_of("type").filter(|style| style != "line");
                    self.thickness = element.number("width").filter(|&width| width != 1.0);
                }
                "Shape" => self.shape = text_of("type"),
                _ => {}
            }
        }
        Ok(())
    }

    /// A group is drawn twice, open and closed.
    fn read_active_realizer(&mut self, xml: &mut Xml, realizers: &Element) -> Result<()> {
        let active = realizers.get("active").and_then(|index| index.parse().ok()).unwrap_or(0_usize);
        let mut index = 0;
        while let Some(realizer) = xml.child(realizers)? {
            if index == active {
                self.read(xml, &realizer)?;
            }
            index += 1;
        }
        Ok(())
    }

    pub fn describe(mut self, draft: &mut Draft, attributes: &mut Attributes) -> Result<()> {
        self.labels.retain(|label| !label.is_empty());
        if let Some((first, others)) = self.labels.split_first() {
            draft.impose(attributes, "label", first.as_str())?;
            if !others.is_empty() {
                draft.impose(attributes, "other_labels", others)?;
            }
        }
        if let Some([left, top, width, height]) = self.bounds {
            let (x, y) = (left + width / 2.0, top + height / 2.0);
            for (name, value) in [("x", x), ("y", y), ("shape_width", width), ("shape_height", height)] {
                draft.impose(attributes, name, value)?;
            }
        }
        for (name, value) in [("color", self.colour), ("shape", self.shape), ("style", self.style)] {
            value.map_or(Ok(()), |value| draft.impose(attributes, name, value))?;
        }
        self.thickness.map_or(Ok(()), |thickness| draft.impose(attributes, "thickness", thickness))
    }
}

fn numbers(element: &Element, names: [&str; 4]) -> Option<[f64; 4]> {
    let [left, top, width, height] = names.map(|name| element.number(name));
    Some([left?, top?, width?, height?])
}
