//! A picture of a map, with real text and in layers that drawing programs show by name.

mod atlas;
mod camera;
mod frames;
mod palette;
mod pen;
mod poster;

use std::io;

use base64::prelude::{BASE64_STANDARD, Engine};
pub use camera::Camera;

use self::pen::Pen;
use super::xml::Escaped;
use crate::{Layout, Map, geometry::Point, text};

pub fn write(map: &Map, camera: Camera, out: &mut dyn io::Write) -> io::Result<()> {
    let (Point { x: width, y: height }, Point { x, y }) = (camera.pixels(), camera.at(camera.view.max));
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="{width}" height="{height}" viewBox="0 0 {x} {y}" preserveAspectRatio="xMidYMid slice" font-family="Roboto, Arial, sans-serif" font-weight="500" text-anchor="middle" stroke-linejoin="round" stroke-linecap="round">"#
    )?;
    writeln!(out, "<title>{}</title>", Escaped(map.name()))?;
    // The boxes were measured in this font.
    let font = BASE64_STANDARD.encode(text::FONT);
    writeln!(
        out,
        "<style>@font-face{{font-family:Roboto;font-weight:500;src:url(data:font/ttf;base64,{font})}}</style>"
    )?;
    let mut pen = Pen::new(map, camera, out);
    match (map.options.layout, &map.nesting) {
        (Layout::Atlas, _) => atlas::draw(&mut pen)?,
        (_, Some(nesting)) => frames::draw(&mut pen, nesting)?,
        (_, None) => poster::draw(&mut pen)?,
    }
    writeln!(out, "</svg>")
}
