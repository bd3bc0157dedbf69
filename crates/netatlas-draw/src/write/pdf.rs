//! The SVG as a page of its own size, with real text and the fonts that it needs.

use std::io;

use krilla::{Document, geom::Size, metadata::Metadata, page::PageSettings};
use krilla_svg::{SurfaceExt, SvgSettings};
use netatlas_model::{Map, request::presentation::given};

use super::{Picture, invalid, png, svg};

/// A pixel is a 96th of an inch, as in a browser.
const POINTS_PER_PIXEL: f64 = 0.75;
/// In pixels. Acrobat opens no page of more than 200 inches.
const USUAL_LONGEST_SIDE: f64 = 16_000.0;

pub fn write(map: &Map, picture: &Picture, out: &mut dyn io::Write) -> io::Result<()> {
    let source = svg::Svg::new(map, picture, USUAL_LONGEST_SIDE)?;
    let [width, height] = (source.pixels() * POINTS_PER_PIXEL).to_array();
    let size = Size::from_wh(width as f32, height as f32).ok_or_else(|| invalid("the page has no size"))?;
    let tree = png::tree(&source)?;

    let mut document = Document::new();
    let title = given(&map.presentation.title).unwrap_or(map.name());
    document.set_metadata(Metadata::new().title(title.into()).creator("netatlas".into()));
    let mut page = document.start_page_with(PageSettings::new(size));
    let mut surface = page.surface();
    surface.draw_svg(&tree, size, SvgSettings::default());
    surface.finish();
    page.finish();
    out.write_all(
        &document.finish().map_err(|error| io::Error::other(format!("the PDF cannot be made: {error:?}")))?,
    )
}
