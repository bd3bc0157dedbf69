//! The marks that the pictures of all layouts are made of.

use std::{fmt::Display, io};

use super::{
    Camera,
    palette::{PAPER, Plate},
};
use crate::{
    Banner, Classes, LINE_HEIGHT, Map, Ring,
    geometry::{Point, Rect, snap},
    write::xml::Escaped,
};

/// How far the baseline lies below the middle of a line, in font sizes.
const BASELINE: f64 = 0.35;
/// The length of an arrowhead, and half its width.
const ARROW: Point = Point::new(8.0, 3.0);

pub struct Pen<'a> {
    pub map: &'a Map,
    pub camera: Camera,
    pub out: &'a mut dyn io::Write,
    types: Option<Classes>,
}

impl<'a> Pen<'a> {
    pub fn new(map: &'a Map, camera: Camera, out: &'a mut dyn io::Write) -> Self {
        Self { map, camera, out, types: map.report.roles.kind.as_ref().map(|role| map.classes(role)) }
    }

    /// `style` has the attributes that all in it inherit.
    pub fn layer(
        &mut self,
        name: &str,
        style: impl Display,
        draw: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let id = name.to_lowercase().replace(' ', "-");
        writeln!(self.out, r#"<g id="{id}" inkscape:groupmode="layer" inkscape:label="{name}" {style}>"#)?;
        draw(self)?;
        writeln!(self.out, "</g>")
    }

    pub fn backdrop(&mut self, name: &str, colour: &str) -> io::Result<()> {
        let Point { x, y } = self.camera.at(self.camera.view.max);
        self.layer(name, "", |pen| writeln!(pen.out, r#"<rect width="{x}" height="{y}" fill="{colour}"/>"#))
    }

    /// One path of the lines that are in view.
    pub fn lines<Line: AsRef<[[f64; 2]]>>(
        &mut self,
        lines: impl IntoIterator<Item = Line>,
        style: impl Display,
    ) -> io::Result<()> {
        let camera = self.camera;
        let shows =
            |line: &Line| Rect::around(line.as_ref().iter().copied().map(Point::from)).meets(camera.view);
        let mut lines = lines.into_iter().filter(shows).peekable();
        if lines.peek().is_none() {
            return Ok(());
        }
        write!(self.out, r#"<path {style} d=""#)?;
        for line in lines {
            for (index, &point) in line.as_ref().iter().enumerate() {
                let Point { x, y } = camera.at(point);
                write!(self.out, "{}{x} {y}", if index == 0 { 'M' } else { 'L' })?;
            }
        }
        writeln!(self.out, r#""/>"#)
    }

    pub fn area<'b>(
        &mut self,
        rings: impl IntoIterator<Item = &'b Ring>,
        fill: &str,
        style: impl Display,
    ) -> io::Result<()> {
        self.lines(rings, format_args!(r#"fill="{fill}" fill-rule="evenodd" {style}"#))
    }

    /// With its point at `tip`, coming from `from`.
    pub fn arrowhead(from: Point, tip: Point) -> [[f64; 2]; 3] {
        let back = (from - tip).normalize_or_zero();
        [tip, tip + back.rotate(ARROW), tip + back.rotate(ARROW * Point::new(1.0, -1.0))]
            .map(|corner| corner.to_array())
    }

    /// Centred on a point of the drawing.
    pub fn text(&mut self, text: &str, centre: Point, font_size: f64, style: impl Display) -> io::Result<()> {
        let above = (text.lines().count() as f64 - 1.0) / 2.0;
        for (line, row) in text.lines().zip(0..) {
            let Point { x, y } =
                snap(centre + Point::Y * font_size * ((f64::from(row) - above) * LINE_HEIGHT + BASELINE));
            writeln!(
                self.out,
                r#"<text x="{x}" y="{y}" font-size="{}"{style}>{}</text>"#,
                snap(Point::splat(font_size)).x,
                Escaped(line)
            )?;
        }
        Ok(())
    }

    pub fn banner(&mut self, banner: &Banner) -> io::Result<()> {
        let spacing = format!(r#" letter-spacing="{:.2}""#, Banner::LETTER_SPACING * banner.font_size);
        // Spacing would tear apart the scripts that join their letters.
        let style = if banner.text.chars().all(crate::text::is_in_font) { &spacing } else { "" };
        self.text(&banner.text, self.camera.at([banner.x, banner.y]), banner.font_size, style)
    }

    /// The places in view, unless they are folded away.
    pub fn places(&self) -> impl Iterator<Item = u32> + use<'a> {
        let (map, camera) = (self.map, self.camera);
        let shows = move |&index: &u32| {
            camera.sees(map.places[index as usize].position(), map.places[index as usize].size())
        };
        (0..map.places.len() as u32).filter(shows).filter(|&place| !map.is_folded(place))
    }

    /// The shape and the colour of a place's type.
    pub fn marker_of(&self, place: u32) -> Option<(&'static str, &'static str)> {
        let types = self.types.as_ref()?;
        let class = usize::from(types.of_place[place as usize]);
        Some(match class.checked_sub(types.proper) {
            None => (&PAPER.shapes[class], &PAPER.categories[class]),
            Some(other) => (&PAPER.no_shape, &PAPER.unclassed[other]),
        })
    }

    /// A place's text, after the marker of its type.
    pub fn label(&mut self, index: u32, ink: &str) -> io::Result<()> {
        let place = &self.map.places[index as usize];
        let (centre, room) =
            (self.camera.at(place.position()), self.map.report.marker_room() * place.font_size);
        if let Some((shape, colour)) = self.marker_of(index).filter(|_| place.is_labelled()) {
            let text = crate::text::extent(place.text()).x * place.font_size;
            let (Point { x, y }, radius) = (snap(centre - Point::X * (text + 0.1 * room) / 2.0), 0.36 * room);
            let style = format_args!(r#"fill="{colour}" stroke="{}" stroke-width="0.2""#, PAPER.dot.casing);
            writeln!(
                self.out,
                r#"<path transform="translate({x} {y}) scale({radius:.2})" {style} d="{shape}"/>"#
            )?;
        }
        self.text(
            place.text(),
            centre + Point::X * room / 2.0,
            place.font_size,
            format_args!(r#" fill="{ink}""#),
        )
    }

    pub fn rect(
        &mut self,
        centre: Point,
        size: Point,
        radius: f64,
        Plate { fill, edge, .. }: &Plate,
    ) -> io::Result<()> {
        let (Point { x, y }, Point { x: width, y: height }) =
            (snap(self.camera.at(centre) - size / 2.0), snap(size));
        writeln!(
            self.out,
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" fill="{fill}" stroke="{edge}"/>"#
        )
    }

    /// Two layers: each place's plate, and its label.
    pub fn plates(&mut self, colours: impl Fn(&Self, u32) -> Plate) -> io::Result<()> {
        let map = self.map;
        self.layer("Nodes", "", |pen| {
            pen.places().try_for_each(|index| {
                let (place, mut plate) = (&map.places[index as usize], colours(pen, index));
                if !place.is_labelled() {
                    plate.fill.clone_from(&plate.edge);
                }
                pen.rect(place.position(), place.size(), 4.0, &plate)
            })
        })?;
        self.layer("Labels", "", |pen| {
            pen.places().try_for_each(|place| pen.label(place, &colours(pen, place).ink))
        })
    }
}
