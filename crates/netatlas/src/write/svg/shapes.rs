//! The painters of areas and lines.

use std::{f64::consts::SQRT_2, io};

use flate2::Crc;

use super::pen::{Brush, Pen, coloured};
use crate::{
    geometry::{Point, simplified},
    scene::{
        Area, Layer, Line,
        palette::Rgba,
        style::{Paint, Rule},
    },
};

/// A glow is made of so many bands, which reach so many standard deviations.
const BANDS: u32 = 14;
const GLOW_REACH: f64 = 2.5;

pub fn backdrop(pen: &mut Pen, rule: &Rule) -> io::Result<()> {
    let brush = Brush { paint: Paint::of(&[&rule.paint], &[]), swatch: "" };
    let Point { x, y } = pen.camera.at(pen.camera.view.max);
    writeln!(pen.out, r#"<rect width="{x}" height="{y}"{}/>"#, pen.style(&brush))?;
    for (name, colour) in &brush.paint.glows {
        let areas = pen.scene.layer(name).map_or(&[][..], Layer::areas);
        glow(pen, areas, colour.on_paper(""), &brush.paint.blurs)?;
    }
    Ok(())
}

/// Faint strokes, each narrower than the last, add up to the blur of a straight coast. A real blur would turn a
/// printed picture into pixels, and be slow to draw on a large one.
fn glow(pen: &mut Pen, areas: &[Area], colour: Rgba, blurs: &[f64]) -> io::Result<()> {
    let extent = pen.map.bounds().size().max_element();
    let reach = GLOW_REACH * blurs.iter().copied().fold(0.0, f64::max);
    let tolerance = extent * blurs.iter().copied().fold(1.0, f64::min) / 8.0;
    let coasts = rings(areas).map(|ring| {
        let mut ring = simplified(&ring[1..], tolerance);
        ring.push(ring[0]);
        ring
    });
    let data = pen.trace(coasts, reach * extent * pen.camera.scale);
    if data.is_empty() {
        return Ok(());
    }
    let id = id_for(&data);
    writeln!(pen.out, r#"<g{}><path id="{id}" d="{data}"/></g>"#, coloured("fill", colour, 1.0))?;
    // Bands are narrow near the coast, where the light falls off fastest.
    let distance = |band: f64| reach * (band / f64::from(BANDS)).powi(2);
    let mut darkness = 1.0;
    for band in (1..=BANDS).rev().map(f64::from) {
        let dark: f64 =
            blurs.iter().map(|blur| 1.0 - libm::erfc(distance(band - 0.5) / blur / SQRT_2) / 2.0).product();
        let stroke = coloured("stroke", colour, 1.0 - dark / std::mem::replace(&mut darkness, dark));
        let width = 2.0 * distance(band) * extent * pen.camera.scale;
        writeln!(pen.out, r##"<use xlink:href="#{id}" fill="none"{stroke} stroke-width="{width:.2}"/>"##)?;
    }
    Ok(())
}

pub fn areas(pen: &mut Pen, rule: &Rule, layer: &Layer) -> io::Result<()> {
    pen.in_batches(rule, layer, layer.areas().iter().map(|area| (area.batch, area)), |pen, brush, areas| {
        let data = pen.trace(rings(areas), pen.pixels(brush.paint.width));
        let ribbon = pen.outline(brush, &brush.paint.ribbon, pen.pixels(brush.paint.ribbon_width));
        if ribbon.is_empty() || data.is_empty() {
            return pen.path(&data, &pen.style(brush));
        }
        let id = id_for(&data);
        writeln!(pen.out, r#"<g{}><path id="{id}" d="{data}"/></g>"#, pen.style(brush))?;
        writeln!(pen.out, r##"<clipPath id="in-{id}"><use xlink:href="#{id}"/></clipPath>"##)?;
        writeln!(pen.out, r##"<use xlink:href="#{id}" clip-path="url(#in-{id})" fill="none"{ribbon}/>"##)
    })
}

pub fn lines(pen: &mut Pen, rule: &Rule, layer: &Layer) -> io::Result<()> {
    pen.in_batches(rule, layer, layer.lines().iter().map(|line| (line.batch, line)), |pen, brush, lines| {
        let data = pen.trace(lines.iter().map(|line| line.course(pen.map)), pen.pixels(brush.paint.width));
        pen.path(&data, &pen.style(brush))
    })
}

/// A head at each end of a line that has one. That of a straight line stops at the plate that it points at.
pub fn arrows(pen: &mut Pen, rule: &Rule, layer: &Layer) -> io::Result<()> {
    let mut plates = pen.place_brushes(rule);
    pen.in_batches(rule, layer, layer.lines().iter().map(|line| (line.batch, line)), |pen, brush, lines| {
        let [length, gap] =
            [brush.paint.length, brush.paint.gap].map(|size| pen.pixels(size) / pen.camera.scale);
        let mut head = |line: &Line, end: usize| {
            let (course, place) = (line.course(pen.map), line.ends[end] as usize);
            let last = course.len() - 1;
            let [from, to] = if end == 0 { [course[1], course[0]] } else { [course[last - 1], course[last]] };
            let back = (from - to).try_normalize()?;
            let mut inset = gap;
            if brush.paint.is_halfway {
                inset = (from.distance(to) - length) / 2.0;
                (!line.arrows[1 - end] && inset >= gap).then_some(())?;
            } else if line.points.is_empty() {
                let corner = plates(place as u32).paint.corner;
                inset += reach(pen.map.places[place].size() / 2.0, corner, back.abs());
                (inset + length <= from.distance(to)).then_some(())?;
            }
            let (tip, aside) = (to + back * inset, back.perp() * brush.paint.spread);
            Some([tip, tip + (back + aside) * length, tip + (back - aside) * length])
        };
        let ends =
            lines.iter().flat_map(|line| (0..2).filter(|&end| line.arrows[end]).map(move |end| (line, end)));
        let heads = ends.filter_map(|(line, end)| head(line, end));
        // Where two heads overlap, the even-odd rule would leave a hole.
        pen.path(&pen.trace(heads, 0.0), &(pen.style(brush) + r#" fill-rule="nonzero""#))
    })
}

/// How far a ray from the centre of a plate runs inside it. `half` is half of the plate's size.
fn reach(half: Point, corner: f64, ray: Point) -> f64 {
    let (to_box, radius) = ((half / ray).min_element(), corner.min(half.min_element()));
    let hub = half - radius;
    if (ray * to_box).cmple(hub).any() {
        return to_box;
    }
    hub.dot(ray) + (radius * radius - hub.perp_dot(ray).powi(2)).max(0.0).sqrt()
}

fn rings<'a>(areas: impl IntoIterator<Item = &'a Area<'a>>) -> impl Iterator<Item = Vec<Point>> {
    let rings = areas.into_iter().flat_map(Area::rings).filter(|ring| ring.len() > 1);
    rings.map(|ring| ring.iter().copied().map(Point::from).collect())
}

/// It follows from the shape, so that several pictures can stand in one web page.
fn id_for(data: &str) -> String {
    let mut checksum = Crc::new();
    checksum.update(data.as_bytes());
    format!("shape-{:08x}", checksum.sum())
}
