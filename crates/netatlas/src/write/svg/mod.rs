//! A picture of a map's scene, with real text and in layers that drawing programs show by name.

mod camera;
mod lettering;
mod pen;
mod shapes;

use std::io;

use base64::prelude::{BASE64_STANDARD, Engine};
pub use camera::Camera;

use self::pen::Pen;
use super::xml::Escaped;
use crate::{
    Map,
    geometry::Point,
    scene::{
        Layer, Scene,
        style::{Rule, STYLE, Symboliser},
    },
    text,
};

pub fn write(map: &Map, camera: Camera, out: &mut dyn io::Write) -> io::Result<()> {
    let (Point { x: width, y: height }, Point { x, y }) = (camera.pixels(), camera.at(camera.view.max));
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="{width}" height="{height}" viewBox="0 0 {x} {y}" preserveAspectRatio="xMidYMid slice" font-family="Roboto, Arial, sans-serif" font-weight="500" text-anchor="middle" stroke-linejoin="round" fill-rule="evenodd" clip-rule="evenodd">"#
    )?;
    writeln!(out, "<title>{}</title>", Escaped(map.name()))?;
    // The boxes were measured in this font.
    let font = BASE64_STANDARD.encode(text::FONT);
    writeln!(
        out,
        "<style>@font-face{{font-family:Roboto;font-weight:500;src:url(data:font/ttf;base64,{font})}}</style>"
    )?;
    let (scene, look) = (Scene::of(map), STYLE.look(map.options.layout));
    let mut pen = Pen::new(map, &scene, look, camera, out);
    for rule in look.terrain.iter().chain(&look.lettering).filter(|rule| rule.applies_at(camera.scale)) {
        paint(&mut pen, rule)?;
    }
    pen.finish()
}

fn paint(pen: &mut Pen, rule: &Rule) -> io::Result<()> {
    let layer = rule.layer.as_deref().map(|name| pen.scene.layer(name));
    if layer.is_some_and(|layer| layer.is_none_or(Layer::is_empty)) {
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
        (Symboliser::Dots, _) => lettering::dots(pen, rule),
        (Symboliser::Plates, _) => lettering::plates(pen, rule),
        (Symboliser::Labels, _) => lettering::labels(pen, rule),
        // The others show what the user has picked in the viewer.
        _ => Ok(()),
    }
}
