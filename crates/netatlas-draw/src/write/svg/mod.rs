//! A picture of a map's scene, with real text and in layers that drawing programs show by name.

mod callouts;
mod camera;
mod caption;
mod lettering;
mod markers;
mod pen;
mod shapes;
mod ties;

use std::io;

use base64::prelude::{BASE64_STANDARD, Engine};
use netatlas_model::{
    Map,
    geometry::{Point, snap},
    query,
    request::presentation::given,
    text,
};

use self::{
    camera::Camera,
    caption::Caption,
    pen::{Labelled, Pen},
};
use super::{invalid, xml::Escaped};
use crate::{
    Picture,
    scene::{
        Layer, Scene, emphasis,
        style::{Rule, STYLE, Symboliser},
    },
};

/// A map, and what a picture shows of it.
pub struct Svg<'a> {
    map: &'a Map,
    scene: Scene<'a>,
    camera: Camera,
    caption: Caption,
    labelled: Labelled,
    ratio: Option<f64>,
}

/// A caption's height follows the map's width, which follows the room that the caption leaves.
const REFITS: usize = 4;
const RATIOS: std::ops::RangeInclusive<f64> = 0.1..=10.0;

impl<'a> Svg<'a> {
    /// Without a width of the user's, no side of the map is longer than `longest`.
    pub fn new(map: &'a Map, picture: &Picture, longest: f64) -> io::Result<Self> {
        let route = query::presented_route(map);
        let scene = Scene::with_route(map, route.as_ref());
        if picture.ratio.is_some_and(|ratio| !RATIOS.contains(&ratio)) {
            return Err(invalid("a picture's ratio must be from 1:10 to 10:1"));
        }
        let mut camera = Camera::new(map, &scene, picture, longest)?;
        let mut caption = Caption::of(map, &scene, route.as_ref(), camera);
        for ratio in picture.ratio.into_iter().flat_map(|ratio| [ratio; REFITS]) {
            let left = 1.0 / ratio - caption.margins().iter().sum::<f64>() / camera.at(camera.view.max).x;
            if left < 0.1 / ratio {
                return Err(invalid(
                    "the title and the legend leave the map no room in a picture of this ratio",
                ));
            }
            camera = Camera::new(map, &scene, &Picture { ratio: Some(1.0 / left), ..*picture }, longest)?;
            caption = Caption::of(map, &scene, route.as_ref(), camera);
        }
        let labelled = Labelled {
            are_all: picture.labels != Some(false),
            stops: emphasis::stops(route.as_ref()).collect(),
        };
        Ok(Self { map, scene, camera, caption, labelled, ratio: picture.ratio })
    }

    pub fn pixels(&self) -> Point {
        let (map, [head, foot]) = (self.camera.pixels(), self.caption.margins());
        let height = map.y + ((head + foot) * map.x / self.camera.at(self.camera.view.max).x).round();
        Point::new(map.x, self.ratio.map_or(height, |ratio| (map.x / ratio).round().max(1.0)))
    }

    pub fn write(&self, out: &mut dyn io::Write) -> io::Result<()> {
        let Self { map, ref scene, camera, ref caption, ref labelled, .. } = *self;
        let (Point { x: width, y: height }, [head, foot]) = (self.pixels(), caption.margins());
        let (top, Point { x, y }) = (0.0 - head, snap(camera.at(camera.view.max) + Point::Y * (head + foot)));
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="{width}" height="{height}" viewBox="0 {top} {x} {y}" preserveAspectRatio="xMidYMid slice" font-family="Roboto, Arial, sans-serif" font-weight="500" text-anchor="middle" stroke-linejoin="round" fill-rule="evenodd" clip-rule="evenodd">"#
        )?;
        writeln!(out, "<title>{}</title>", Escaped(given(&map.presentation.title).unwrap_or(map.name())))?;
        // The boxes were measured in this font.
        let font = BASE64_STANDARD.encode(text::FONT);
        writeln!(
            out,
            "<style>@font-face{{font-family:Roboto;font-weight:500;src:url(data:font/ttf;base64,{font})}}</style>"
        )?;
        let look = STYLE.look(map.options.layout);
        let mut pen = Pen::new(map, scene, look, camera, labelled, out);
        for rule in look.terrain.iter().chain(&look.lettering).filter(|rule| rule.applies_at(camera.scale)) {
            paint(&mut pen, rule)?;
        }
        caption.write(&mut pen)?;
        pen.finish()
    }
}

fn paint(pen: &mut Pen, rule: &Rule) -> io::Result<()> {
    let layer = rule.layer.as_deref().map(|name| pen.scene.layer(name));
    let lacks_discs = rule.draw == Symboliser::Discs && pen.scene.sizes.is_none();
    let lacks_towns = rule.draw == Symboliser::Symbols && pen.camera.scale >= 1.0;
    if lacks_discs || lacks_towns || layer.is_some_and(|layer| layer.is_none_or(Layer::is_empty)) {
        return Ok(());
    }
    if let Some(name) = rule.name.as_deref().filter(|name| !name.contains(pen::LEVEL)) {
        pen.start_layer(name)?;
    }
    match (rule.draw, layer.flatten()) {
        (Symboliser::Backdrop, _) => shapes::backdrop(pen, rule),
        (Symboliser::Areas, Some(layer)) => shapes::areas(pen, rule, layer),
        (Symboliser::Lines, Some(layer)) => shapes::lines(pen, rule, layer),
        (Symboliser::Arrows, Some(layer)) => shapes::arrows(pen, rule, layer),
        (Symboliser::Text, Some(layer)) => lettering::texts(pen, rule, layer),
        (Symboliser::Discs, _) => markers::discs(pen, rule),
        (Symboliser::Dots, _) => markers::dots(pen, rule),
        (Symboliser::Symbols, _) => markers::symbols(pen, rule),
        (Symboliser::Callouts, _) => callouts::stops(pen),
        (Symboliser::Plates, _) => lettering::plates(pen, rule),
        (Symboliser::Labels, _) => lettering::labels(pen, rule),
        (Symboliser::Ties, _) => ties::lines(pen),
        (Symboliser::Knots, _) => ties::knots(pen),
        // The others show what the user has picked in the viewer.
        _ => Ok(()),
    }
}
