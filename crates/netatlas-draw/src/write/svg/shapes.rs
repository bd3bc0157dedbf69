//! The painters of areas and lines.

use std::{f64::consts::SQRT_2, io};

use flate2::Crc;
use netatlas_model::{
    Place,
    geometry::{Point, simplified},
    map::plate::reach_in_box,
};

use super::pen::{Brush, Pen, coloured};
use crate::scene::{
    Area, Head, Layer, Line,
    palette::Rgba,
    style::{Paint, Rule},
};

/// A glow is made of so many bands, which reach so many standard deviations.
const BANDS: u32 = 14;
const GLOW_REACH: f64 = 2.5;

pub fn backdrop(pen: &mut Pen, rule: &Rule) -> io::Result<()> {
    let brush = Brush { paint: Paint::of(&[&rule.paint], &["paper"]), swatch: "" };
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
    let mut plates = pen.place_brushes(rule);
    pen.in_batches(rule, layer, layer.lines().iter().map(|line| (line.batch, line)), |pen, brush, lines| {
        let [length, gap] =
            [brush.paint.length, brush.paint.gap].map(|size| pen.pixels(size) / pen.camera.scale);
        let shaft = |line: &&Line| {
            let mut course = line.course(pen.map).into_owned();
            for end in [1, 0] {
                if let Some(head) = line.arrows[end].shape().filter(|_| brush.paint.is_at_plates) {
                    let place = line.ends[end];
                    let corner = plates(place).paint.corner;
                    let shaft = cut_at_plate(
                        &course,
                        &pen.map.places[place as usize],
                        corner,
                        gap + head.shaft * length,
                    );
                    course = shaft.unwrap_or(course);
                }
                course.reverse();
            }
            course
        };
        let data = pen.trace(lines.iter().map(shaft), pen.pixels(brush.paint.width));
        pen.path(&data, &pen.style(brush))
    })
}

/// A head at each end of a line that has one.
pub fn arrows(pen: &mut Pen, rule: &Rule, layer: &Layer) -> io::Result<()> {
    let mut plates = pen.place_brushes(rule);
    pen.in_batches(rule, layer, layer.lines().iter().map(|line| (line.batch, line)), |pen, brush, lines| {
        let [length, gap] =
            [brush.paint.length, brush.paint.gap].map(|size| pen.pixels(size) / pen.camera.scale);
        let map = pen.map;
        let mut head = |line: &Line, end: usize| {
            let (mut course, place) = (line.course(map).into_owned(), line.ends[end]);
            if end == 0 {
                course.reverse();
            }
            let [.., mut from, mut to] = course[..] else { return None };
            let mut inset = gap;
            if brush.paint.is_halfway {
                inset = (from.distance(to) - length) / 2.0;
                (line.arrows[1 - end] == Head::NONE && inset >= gap).then_some(())?;
            } else if brush.paint.is_at_plates {
                let corner = plates(place).paint.corner;
                let stop = |gap| cut_at_plate(&course, &map.places[place as usize], corner, gap)?.pop();
                (from, to, inset) = (stop(gap + length)?, stop(gap)?, 0.0);
            }
            let back = (from - to).try_normalize()?;
            let (tip, aside) = (to + back * inset, back.perp() * brush.paint.spread);
            let corners = &line.arrows[end].shape()?.corners;
            Some(Vec::from_iter(
                corners.iter().chain(corners.first()).map(|&[x, y]| tip + (back * x + aside * y) * length),
            ))
        };
        for is_hollow in [false, true] {
            let ends = lines.iter().flat_map(|line| {
                (0..2)
                    .filter(|&end| line.arrows[end] != Head::NONE && line.arrows[end].is_hollow == is_hollow)
                    .map(move |end| (line, end))
            });
            let data = pen.trace(ends.filter_map(|(line, end)| head(line, end)), 0.0);
            let style = match is_hollow {
                true => {
                    brush.attribute("fill", &brush.paint.hollow, 1.0)
                        + &pen.outline(brush, &brush.paint.fill, 1.0)
                }
                false => pen.style(brush),
            };
            // Where two heads overlap, the even-odd rule would leave a hole.
            pen.path(&data, &(style + r#" fill-rule="nonzero""#))?;
        }
        Ok(())
    })
}

/// A course that ends in the middle of a place, up to `gap` before its plate, if it gets that far from it.
fn cut_at_plate(course: &[Point], place: &Place, corner: f64, gap: f64) -> Option<Vec<Point>> {
    let half = place.size() / 2.0;
    let beyond = |point: Point| {
        let (ray, distance) = (point - place.position()).normalize_and_length();
        distance
            - gap
            - place.plate.map_or_else(|| reach_in_box(half, corner, ray), |plate| plate.reach(half, ray))
    };
    let last = course.iter().rposition(|&point| beyond(point) >= 0.0)?;
    let (mut outside, mut inside) = (course[last], *course.get(last + 1)?);
    while outside.distance(inside) > 0.02 {
        let middle = outside.midpoint(inside);
        *(if beyond(middle) >= 0.0 { &mut outside } else { &mut inside }) = middle;
    }
    Some(course[..=last].iter().copied().chain([outside]).collect())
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
