//! What the painters of an SVG share: the scene, its layers, and paints as attributes.

use std::{fmt::Write, io};

use super::Camera;
use crate::{
    Map,
    geometry::{Point, Rect},
    scene::{
        Batch, Layer, Scene,
        palette::{Colour, Rgba},
        style::{Look, Paint, Rule, Size},
    },
};

/// In a rule's name it stands for the level of each batch.
pub const LEVEL: &str = "{level}";

pub struct Pen<'a> {
    pub map: &'a Map,
    pub scene: &'a Scene<'a>,
    pub look: &'a Look,
    pub camera: Camera,
    pub out: &'a mut dyn io::Write,
    is_in_layer: bool,
}

/// A rule's paint for one batch.
pub struct Brush<'a> {
    pub paint: Paint,
    pub swatch: &'a str,
}

impl<'a> Pen<'a> {
    pub fn new(
        map: &'a Map,
        scene: &'a Scene,
        look: &'a Look,
        camera: Camera,
        out: &'a mut dyn io::Write,
    ) -> Self {
        Self { map, scene, look, camera, out, is_in_layer: false }
    }

    pub fn start_layer(&mut self, name: &str) -> io::Result<()> {
        let end = if std::mem::replace(&mut self.is_in_layer, true) { "</g>\n" } else { "" };
        let id = name.to_lowercase().replace(' ', "-");
        writeln!(self.out, r#"{end}<g id="{id}" inkscape:groupmode="layer" inkscape:label="{name}">"#)
    }

    pub fn finish(self) -> io::Result<()> {
        writeln!(self.out, "{}</svg>", if self.is_in_layer { "</g>\n" } else { "" })
    }

    /// Gives `draw` the `features` of each batch that shows, in the order of the batches.
    pub fn in_batches<Feature>(
        &mut self,
        rule: &Rule,
        layer: &Layer,
        features: impl IntoIterator<Item = (u32, Feature)>,
        mut draw: impl FnMut(&mut Self, &Brush, Vec<Feature>) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut sorted: Vec<Vec<Feature>> = layer.batches.iter().map(|_| Vec::new()).collect();
        features.into_iter().for_each(|(batch, feature)| sorted[batch as usize].push(feature));
        for (batch, features) in layer.batches.iter().zip(sorted) {
            let shown = batch.opacity_at(self.camera.scale);
            if shown <= 0.0 {
                continue;
            }
            if let Some(name) = rule.name.as_deref().filter(|name| name.contains(LEVEL)) {
                self.start_layer(&name.replace(LEVEL, &batch.level.to_string()))?;
            }
            if !features.is_empty() {
                let mut paint = Paint::of(&[&rule.paint], &batch.tags);
                paint.opacity = Some(paint.opacity.unwrap_or(1.0) * shown);
                if let Some(breadth) = batch.breadth {
                    paint.width =
                        Some(Size::Fixed((breadth * self.pixels(paint.width)).max(paint.least_width)));
                }
                draw(self, &Brush { paint, swatch: &batch.swatch }, features)?;
            }
        }
        Ok(())
    }

    /// For each batch of the places.
    pub fn place_brushes(&self, rule: &Rule) -> Vec<Brush<'a>> {
        let brush = |batch: &'a Batch| Brush {
            paint: Paint::of(&[&self.look.places, &rule.paint], &batch.tags),
            swatch: &batch.swatch,
        };
        self.scene.places.batches.iter().map(brush).collect()
    }

    /// Zero without a size.
    pub fn pixels(&self, size: Option<Size>) -> f64 {
        size.map_or(0.0, |size| size.at(self.camera.scale, self.map.bounds().size().max_element()))
    }

    /// The attributes for a shape's inside and its outline.
    pub fn style(&self, brush: &Brush) -> String {
        let Paint { fill, fill_opacity, stroke, width, .. } = &brush.paint;
        brush.attribute("fill", fill, fill_opacity.unwrap_or(1.0))
            + &self.outline(brush, stroke, self.pixels(*width))
    }

    pub fn outline(&self, brush: &Brush, colour: &Option<Colour>, width: f64) -> String {
        if colour.is_none() || width == 0.0 {
            return String::new();
        }
        let mut style = brush.attribute("stroke", colour, 1.0) + &format!(r#" stroke-width="{width:.2}""#);
        style.extend(brush.paint.join.iter().map(|join| format!(r#" stroke-linejoin="{join}""#)));
        style.extend(brush.paint.cap.iter().map(|cap| format!(r#" stroke-linecap="{cap}""#)));
        if !brush.paint.dashes.is_empty() {
            let dashes = brush.paint.dashes.iter().map(|&dash| format!("{:.2}", self.pixels(Some(dash))));
            style += &format!(r#" stroke-dasharray="{}""#, Vec::from_iter(dashes).join(" "));
        }
        style
    }

    /// Path data for those lines of the map that come within `margin` pixels of the view.
    pub fn trace<Line: AsRef<[Point]>>(&self, lines: impl IntoIterator<Item = Line>, margin: f64) -> String {
        let window = self.camera.view.grown(margin / self.camera.scale);
        let mut data = String::new();
        for line in lines.into_iter().filter(|line| Rect::around(line.as_ref().iter().copied()).meets(window))
        {
            let (line, mut command) = (line.as_ref(), 'M');
            let is_closed = line.len() > 3 && line.first() == line.last();
            for &point in &line[..line.len() - usize::from(is_closed)] {
                let Point { x, y } = self.camera.at(point);
                _ = write!(data, "{}{x} {y}", std::mem::replace(&mut command, 'L'));
            }
            data.extend(is_closed.then_some('Z'));
        }
        data
    }

    pub fn path(&mut self, data: &str, style: &str) -> io::Result<()> {
        if data.is_empty() { Ok(()) } else { writeln!(self.out, r#"<path{style} d="{data}"/>"#) }
    }
}

impl Brush<'_> {
    /// `name` is `fill` or `stroke`.
    pub fn attribute(&self, name: &str, colour: &Option<Colour>, opacity: f64) -> String {
        let opacity = opacity * self.paint.opacity.unwrap_or(1.0);
        colour.as_ref().map_or(format!(r#" {name}="none""#), |colour| {
            coloured(name, colour.on_paper(self.swatch), opacity)
        })
    }
}

pub fn coloured(name: &str, colour: Rgba, opacity: f64) -> String {
    match colour.opacity() * opacity {
        1.0.. => format!(r#" {name}="{colour}""#),
        opacity => format!(r#" {name}="{colour}" {name}-opacity="{opacity:.3}""#),
    }
}
