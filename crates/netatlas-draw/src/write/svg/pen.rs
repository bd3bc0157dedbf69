//! What the painters of an SVG share: the scene, its layers, and paints as attributes.

use std::{fmt::Write, io, rc::Rc};

use netatlas_model::{
    Map, Place,
    geometry::{Point, Rect},
};
use rustc_hash::FxHashMap;

use super::Camera;
use crate::scene::{
    Layer, Scene,
    emphasis::{FILTERED, STATE_TAGS},
    palette::{Colour, Rgba},
    style::{Look, Paint, Rule, Size},
};

/// In a rule's name it stands for the level of each batch.
pub const LEVEL: &str = "{level}";
const GRADE_TAGS: [&str; 3] = ["first", "second", "third"];

pub struct Pen<'a> {
    pub map: &'a Map,
    pub scene: &'a Scene<'a>,
    pub look: &'a Look,
    pub camera: Camera,
    pub labelled: &'a Labelled,
    pub out: &'a mut dyn io::Write,
    /// The name of the one that is open.
    layer: Option<String>,
}

/// Which places may have their labels.
pub struct Labelled {
    pub are_all: bool,
    /// Those of a route, which always do.
    pub stops: Vec<u32>,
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
        labelled: &'a Labelled,
        out: &'a mut dyn io::Write,
    ) -> Self {
        Self { map, scene, look, camera, labelled, out, layer: None }
    }

    pub fn start_layer(&mut self, name: &str) -> io::Result<()> {
        let end = match self.layer.replace(name.to_owned()) {
            Some(open) if open == name => return Ok(()),
            Some(_) => "</g>\n",
            None => "",
        };
        let id = name.to_lowercase().replace(' ', "-");
        writeln!(self.out, r#"{end}<g id="{id}" inkscape:groupmode="layer" inkscape:label="{name}">"#)
    }

    pub fn finish(self) -> io::Result<()> {
        writeln!(self.out, "{}</svg>", if self.layer.is_some() { "</g>\n" } else { "" })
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
                let colours = self
                    .scene
                    .colours
                    .as_ref()
                    .filter(|colours| colours.is_dense && !batch.tags.contains(&"shaded"));
                let swatch = colours.zip(batch.place).and_then(|(colours, place)| colours.swatch_of(place));
                let tags = Vec::from_iter(batch.tags.iter().copied().chain(colours.map(|_| "coloured")));
                let mut paint = Paint::of(&[&rule.paint], &tags);
                paint.opacity = Some(paint.opacity.unwrap_or(1.0) * shown);
                if let Some(breadth) = batch.breadth {
                    // Heads and dashes grow more slowly than their line.
                    let grown = |size: Size| Size::Fixed(self.pixels(Some(size)) * breadth.max(1.0).sqrt());
                    (paint.length, paint.dashes) =
                        (paint.length.map(grown), paint.dashes.into_iter().map(grown).collect());
                    paint.width =
                        Some(Size::Fixed((breadth * self.pixels(paint.width)).max(paint.least_width)));
                }
                draw(self, &Brush { paint, swatch: swatch.unwrap_or(&batch.swatch) }, features)?;
            }
        }
        Ok(())
    }

    /// Finds the brush of each place.
    pub fn place_brushes<'r>(&self, rule: &'r Rule) -> impl FnMut(u32) -> Rc<Brush<'a>> + use<'a, 'r> {
        let (scene, look, scale, mut known) =
            (self.scene, self.look, self.camera.scale, FxHashMap::default());
        move |place| {
            let (batch, state) = (scene.places.batch_of(place), scene.state_of(place));
            let swatch = scene.colours.as_ref().and_then(|colours| colours.swatch_of(place));
            let grade =
                scene.places.placement(place, scale).map(|town| GRADE_TAGS[usize::from(town.grade) - 1]);
            let brush = || {
                let styles = [
                    swatch.map(|_| "coloured"),
                    scene.sizes.as_ref().map(|_| "sized"),
                    grade.map(|_| "town"),
                    grade,
                ];
                let states =
                    STATE_TAGS.into_iter().filter_map(|(bit, tag)| (state & bit != 0).then_some(tag));
                let tags = Vec::from_iter(
                    batch.tags.iter().copied().chain(styles.into_iter().flatten()).chain(states),
                );
                Rc::new(Brush {
                    paint: Paint::of(&[&look.places, &rule.paint], &tags),
                    swatch: swatch.unwrap_or(&batch.swatch),
                })
            };
            known
                .entry((scene.places.batch[place as usize], swatch, state, grade))
                .or_insert_with(brush)
                .clone()
        }
    }

    /// Those that come within `margin` pixels of the view, unless they are folded away or filtered out. A compound map
    /// keeps a trace of those that are filtered out.
    pub fn places(&self, margin: f64) -> impl Iterator<Item = (u32, &'a Place)> + use<'a> {
        let Self { map, scene, camera, .. } = *self;
        (0..).zip(&map.places).filter(move |&(index, place)| {
            let is_hidden =
                map.is_folded(index) || (scene.state_of(index) == FILTERED && map.nesting.is_none());
            let Rect { min, max } = scene.places.label_box(index, camera.scale);
            !is_hidden && camera.sees(place.position(), 2.0 * (max.max(-min) + margin))
        })
    }

    /// Whether a place has text, if it is due.
    pub fn may_label(&self, place: u32) -> bool {
        self.labelled.are_all || self.labelled.stops.contains(&place)
    }

    pub fn is_due(&self, place: u32) -> bool {
        self.scene.places.label_reveal(place) <= self.camera.scale
    }

    /// In the drawing's units.
    pub fn label_box(&self, place: u32) -> Rect {
        let at = self.camera.at(self.map.places[place as usize].position());
        let Rect { min, max } = self.scene.places.label_box(place, self.camera.scale);
        Rect { min: at + min, max: at + max }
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
