//! The painters of what stands for a place beside its label: its dot, its symbol, its disc and the marker of its type.

use std::{cmp::Reverse, io};

use netatlas_model::{geometry::Point, sort::Sort};

use super::pen::{Brush, Pen};
use crate::scene::{
    emphasis::{FILTERED, LIT, MATCHING},
    palette::Colour,
    style::{Afar, Paint, Rule, STYLE},
};

/// The places that show, and that have neither a label nor a symbol.
pub fn dots(pen: &mut Pen, rule: &Rule) -> io::Result<()> {
    each_marker(pen, rule, |pen, index| {
        let is_town = pen.scene.places.placement(index, pen.camera.scale).is_some();
        let is_drawn = pen.is_due(index) && (is_town || pen.may_label(index));
        !is_drawn && pen.scene.places.dot_reveal(index) <= pen.camera.scale
    })
}

/// Of the towns whose labels are due.
pub fn symbols(pen: &mut Pen, rule: &Rule) -> io::Result<()> {
    each_marker(pen, rule, |pen, index| {
        pen.is_due(index) && pen.scene.places.placement(index, pen.camera.scale).is_some()
    })
}

/// A place with a disc needs none. Those that the user has asked for lie on top.
fn each_marker(pen: &mut Pen, rule: &Rule, is_meant: fn(&Pen, u32) -> bool) -> io::Result<()> {
    let (mut brush_of, scene) = (pen.place_brushes(rule), pen.scene);
    let has_disc =
        |index: u32| scene.sizes.as_ref().is_some_and(|sizes| sizes.of_place.0[index as usize] > 0);
    let mut due =
        Vec::from_iter(pen.places(0.0).filter(|&(index, _)| !has_disc(index) && is_meant(pen, index)));
    due.stable_sort_by_key(|&(index, _)| scene.state_of(index) & (LIT | MATCHING) != 0);
    due.into_iter().try_for_each(|(index, place)| {
        let brush = brush_of(index);
        marker(pen, &brush, index, pen.camera.at(place.position()), pen.pixels(brush.paint.radius))
    })
}

/// The largest first, so that it covers no other.
pub fn discs(pen: &mut Pen, rule: &Rule) -> io::Result<()> {
    let (mut brush_of, scale, scene, afar) =
        (pen.place_brushes(rule), pen.camera.scale, pen.scene, pen.look.afar);
    let Some(sizes) = &scene.sizes else { return Ok(()) };
    let (size, largest) =
        (|place: u32| sizes.of_place.0[place as usize], pen.pixels(Paint::of(&[&rule.paint], &[]).radius));
    let shows = |place: u32| afar != Afar::Levels || scene.places.dot_reveal(place) <= scale;
    let mut due = Vec::from_iter(
        pen.places(largest)
            .filter(|&(index, _)| size(index) > 0 && scene.state_of(index) != FILTERED && shows(index)),
    );
    due.stable_sort_by_key(|&(index, _)| Reverse(size(index)));
    due.into_iter().try_for_each(|(index, place)| {
        let (brush, Point { x, y }) = (brush_of(index), pen.camera.at(place.position()));
        let radius = (largest * f64::from(size(index)) / 255.0).max(brush.paint.least_radius);
        writeln!(pen.out, r#"<circle cx="{x}" cy="{y}" r="{radius:.2}"{}/>"#, pen.style(&brush))
    })
}

/// In the shape of the place's type, or else round, and in the colour of its class, or else the brush's.
pub fn marker(
    pen: &mut Pen,
    brush: &Brush,
    place: u32,
    Point { x, y }: Point,
    radius: f64,
) -> io::Result<()> {
    let (scene, paint) = (pen.scene, &brush.paint);
    let swatch = scene.colours.iter().chain(&scene.types).find_map(|classes| classes.swatch_of(place));
    let fill = brush.attribute(
        "fill",
        &swatch.map(|swatch| Colour::Named(swatch.into())).or(paint.fill.clone()),
        paint.fill_opacity.unwrap_or(1.0),
    );
    let casing = paint.casing.clone().or(Some(STYLE.marker.stroke.clone()));
    let width = paint.casing_width.map_or(STYLE.marker.width, |width| pen.pixels(Some(width)));
    let Some(types) = &scene.types else {
        return writeln!(
            pen.out,
            r#"<circle cx="{x}" cy="{y}" r="{radius:.2}"{fill}{}/>"#,
            pen.outline(brush, &casing, width)
        );
    };
    let style = format!(r#" transform="translate({x} {y}) scale({radius:.2})"{fill}"#)
        + &pen.outline(brush, &casing, width / radius);
    pen.path(types.shapes[usize::from(types.of_place.0[place as usize])], &style)
}
