//! The SVG, rendered. Scripts that the bundled font lacks come from the system's fonts.

use std::io;

use netatlas_model::{Map, text};
use resvg::{tiny_skia, usvg};

use super::{Picture, invalid, svg};

const USUAL_LONGEST_SIDE: f64 = 4096.0;
const MOST_PIXELS: f64 = 2.5e8;

pub fn write(map: &Map, picture: &Picture, out: &mut dyn io::Write) -> io::Result<()> {
    let source = svg::Svg::new(map, picture, USUAL_LONGEST_SIDE)?;
    let [width, height] = source.pixels().to_array();
    let too_large =
        || invalid(format!("a PNG of {width} × {height} pixels is too large: it can have 250 million"));
    let pixmap = (width * height <= MOST_PIXELS).then(|| tiny_skia::Pixmap::new(width as u32, height as u32));
    let mut pixmap = pixmap.flatten().ok_or_else(too_large)?;

    let tree = tree(&source)?;
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    out.write_all(&pixmap.encode_png().map_err(io::Error::other)?)
}

/// With its texts set.
pub fn tree(source: &svg::Svg) -> io::Result<usvg::Tree> {
    let mut drawing = Vec::new();
    source.write(&mut drawing)?;
    let mut options = usvg::Options::default();
    options.fontdb_mut().load_font_data(text::FONT.to_vec());
    if !String::from_utf8_lossy(&drawing).chars().all(|letter| letter.is_ascii() || text::is_in_font(letter))
    {
        options.fontdb_mut().load_system_fonts();
    }
    usvg::Tree::from_data(&drawing, &options).map_err(io::Error::other)
}
