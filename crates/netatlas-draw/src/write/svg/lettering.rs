//! The painters of texts and places.

use std::io;

use netatlas_model::{
    Banner, LINE_HEIGHT, Place, Plate,
    geometry::{Point, snap},
    text,
};

use super::{
    markers::marker,
    pen::{Brush, Pen},
};
use crate::{
    scene::{
        Layer, LayerText,
        emphasis::FILTERED,
        style::{Afar, Paint, Rule, STYLE},
    },
    write::xml::Escaped,
};

pub fn texts(pen: &mut Pen, rule: &Rule, layer: &Layer) -> io::Result<()> {
    let (camera, is_atlas) = (pen.camera, pen.look.afar == Afar::Levels);
    let is_due = |LayerText { banner, area, .. }: &&LayerText| {
        let (centre, size) = (banner.position(), banner.size() * banner.size_at(camera.scale));
        // Half a name would be another name.
        let is_seen = if area.is_some() && is_atlas {
            camera.holds(centre, size - 2.0 * STYLE.text.margin)
        } else {
            camera.sees(centre, size)
        };
        (banner.reveal..banner.until).contains(&camera.scale) && is_seen
    };
    let due = layer.texts().iter().filter(is_due).map(|text| (text.batch, &text.banner));
    pen.in_batches(rule, layer, due, |pen, brush, banners| {
        banners.into_iter().try_for_each(|banner| {
            let opacity = (libm::log2(banner.until / camera.scale) / brush.paint.fade_out).min(1.0);
            let brush = &Brush { paint: Paint { opacity: Some(opacity), ..brush.paint.clone() }, ..*brush };
            let (centre, font_size) =
                (camera.at(banner.position()), banner.font_size * banner.size_at(camera.scale));
            plate(pen, brush, centre, banner.size(), None)?;
            let mut style = ink(pen, brush);
            // Spacing would tear apart the scripts that join their letters.
            if brush.paint.is_spaced
                && banner.text.chars().all(|letter| letter == '\n' || text::is_in_font(letter))
            {
                style += &format!(r#" letter-spacing="{:.2}""#, Banner::LETTER_SPACING * font_size);
            }
            lines_of_text(pen, &banner.text, centre, font_size, &style)
        })
    })
}

pub fn plates(pen: &mut Pen, rule: &Rule) -> io::Result<()> {
    each_label(pen, rule, |pen, brush, index, place| {
        let (label, Point { x, y }) = (pen.label_box(index), pen.camera.at(place.position()));
        let centre = label.centre();
        let Paint { is_disc, radius, stroke, badge, .. } = &brush.paint;
        if *is_disc {
            let (radius, fill) = (
                (place.height.min(place.font_size) / 2.0).max(pen.pixels(*radius)),
                brush.attribute("fill", stroke, 1.0),
            );
            return writeln!(pen.out, r#"<circle cx="{x}" cy="{y}" r="{radius:.2}"{fill}/>"#);
        }
        plate(pen, brush, centre, label.size(), place.plate)?;
        if badge.is_empty() {
            return Ok(());
        }
        let Point { x, y } = snap(centre + Point::X * place.width / 2.0);
        let (radius, width) = (STYLE.badge.radius, STYLE.badge.width);
        let ring = brush.attribute("fill", &Some(STYLE.badge.fill.clone()), 1.0)
            + &pen.outline(brush, stroke, width);
        writeln!(pen.out, r#"<circle cx="{x}" cy="{y}" r="{radius}"{ring}/>"#)?;
        pen.path(
            badge,
            &(format!(r#" transform="translate({x} {y})""#) + &pen.outline(brush, &brush.paint.ink, width)),
        )
    })
}

/// Each place's text, after the marker of its type.
pub fn labels(pen: &mut Pen, rule: &Rule) -> io::Result<()> {
    each_label(pen, rule, |pen, brush, index, place| {
        if pen.scene.state_of(index) == FILTERED || !pen.may_label(index) {
            return Ok(());
        }
        // The opacity is the plate's.
        let brush = &Brush { paint: Paint { opacity: None, ..brush.paint.clone() }, ..*brush };
        if let Some(town) = pen.scene.places.placement(index, pen.camera.scale) {
            // Its lines start or end at its symbol.
            let (side, anchor) = match town.dx {
                dx if dx.abs() < town.width / 2.0 || !town.text.contains('\n') => (0.0, ""),
                ..0.0 => (1.0, r#" text-anchor="end""#),
                _ => (-1.0, r#" text-anchor="start""#),
            };
            let at = pen.label_box(index).centre() + Point::X * side * (town.width / 2.0 - STYLE.text.margin);
            return lines_of_text(pen, &town.text, at, town.font_size, &(ink(pen, brush) + anchor));
        }
        let (centre, room) = (pen.camera.at(place.position()), pen.scene.marker_room * place.font_size);
        let width = place.width / place.plate.map_or(1.0, |plate| plate.outline().room[0]);
        let left = centre + Point::X * (brush.paint.padding + STYLE.text.margin - width / 2.0);
        if room > 0.0 && place.is_labelled() {
            let at = snap(left + Point::X * room * STYLE.marker.centre);
            let plain = &Brush { paint: Paint::default(), swatch: "" };
            marker(pen, plain, index, at, room * STYLE.marker.radius)?;
        }
        let (at, anchor) = match brush.paint.is_flush_left {
            true => (left + Point::X * room, r#" text-anchor="start""#),
            false => (centre + Point::X * room / 2.0, ""),
        };
        lines_of_text(pen, place.text(), at, place.font_size, &(ink(pen, brush) + anchor))
    })
}

/// A picture with miniatures is at scale 1, where they are as large as other labels.
fn each_label(
    pen: &mut Pen,
    rule: &Rule,
    mut draw: impl FnMut(&mut Pen, &Brush, u32, &Place) -> io::Result<()>,
) -> io::Result<()> {
    let (mut brush_of, afar) = (pen.place_brushes(rule), pen.look.afar);
    // On an atlas, a place without its label is a dot.
    let is_meant = |index: u32| {
        (afar != Afar::Whole && pen.is_due(index)) != rule.in_miniature
            && (afar != Afar::Levels || pen.may_label(index))
    };
    let meant = Vec::from_iter(pen.places(0.0).filter(|&(index, _)| is_meant(index)));
    let brushed = meant.into_iter().map(|(index, place)| (brush_of(index), index, place));
    brushed
        .filter(|(brush, ..)| !brush.paint.is_hidden)
        .try_for_each(|(brush, index, place)| draw(pen, &brush, index, place))
}

pub fn plate(
    pen: &mut Pen,
    brush: &Brush,
    centre: Point,
    size: Point,
    shape: Option<Plate>,
) -> io::Result<()> {
    if brush.paint.fill.is_none() {
        return Ok(());
    }
    let outline = shape.map(Plate::outline);
    let count = outline.and_then(|outline| outline.outlines).unwrap_or(1);
    let style = if count == 0 { brush.attribute("fill", &brush.paint.fill, 1.0) } else { pen.style(brush) };
    (0..count.max(1)).try_for_each(|line| {
        let half = size / 2.0 + Point::X * brush.paint.outset - f64::from(line) * STYLE.outline_gap;
        match (
            outline.map_or(Some(brush.paint.corner), |outline| outline.radius),
            outline.map(|outline| &outline.corners[..]),
        ) {
            (Some(corner), _) => {
                let (Point { x, y }, Point { x: width, y: height }) = (snap(centre - half), snap(2.0 * half));
                let corner = corner.min(width.min(height) / 2.0);
                writeln!(
                    pen.out,
                    r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{corner}"{style}/>"#
                )
            }
            (None, None | Some([])) => {
                let (Point { x, y }, Point { x: across, y: down }) = (centre, snap(half));
                writeln!(pen.out, r#"<ellipse cx="{x}" cy="{y}" rx="{across}" ry="{down}"{style}/>"#)
            }
            (None, Some(corners)) => {
                let points = corners.iter().map(|&corner| snap(centre + half * Point::from(corner)));
                let points = Vec::from_iter(points.map(|Point { x, y }| format!("{x},{y}"))).join(" ");
                writeln!(pen.out, r#"<polygon points="{points}"{style}/>"#)
            }
        }
    })
}

pub fn ink(pen: &Pen, brush: &Brush) -> String {
    let halo = pen.outline(brush, &brush.paint.halo, brush.paint.halo_width);
    let order = if halo.is_empty() { "" } else { r#" paint-order="stroke""# };
    brush.attribute("fill", &brush.paint.ink, 1.0) + &halo + order
}

/// Level with a point of the drawing, and centred on it unless the style has another anchor.
pub fn lines_of_text(
    pen: &mut Pen,
    text: &str,
    centre: Point,
    font_size: f64,
    style: &str,
) -> io::Result<()> {
    let (above, size) = ((text.lines().count() as f64 - 1.0) / 2.0, snap(Point::splat(font_size)).x);
    text.lines().zip(0..).try_for_each(|(line, row)| {
        let below = (f64::from(row) - above) * LINE_HEIGHT + STYLE.text.baseline;
        let Point { x, y } = snap(centre + Point::Y * font_size * below);
        writeln!(pen.out, r#"<text x="{x}" y="{y}" font-size="{size}"{style}>{}</text>"#, Escaped(line))
    })
}
