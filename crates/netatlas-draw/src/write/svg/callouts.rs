//! Names the stops of a route whose labels have no room where they are: a little way off, at the end of a line.

use std::io;

use netatlas_model::{
    geometry::{GOLDEN_ANGLE, Point, Rect, heading, snap},
    text,
};

use super::{
    lettering::{ink, lines_of_text, plate},
    pen::{Brush, Pen},
};
use crate::scene::style::{Afar, Paint};

const FONT_SIZE: f64 = 11.5;
/// A callout looks at so many spots on a spiral, which grows by so many pixels with the root of their number.
const SPOTS: u32 = 900;
const SPREAD: f64 = 7.0;
/// In pixels, around a callout and around a stop.
const AIR: f64 = 3.0;

pub fn stops(pen: &mut Pen) -> io::Result<()> {
    let (camera, stops) = (pen.camera, &pen.labelled.stops);
    let in_view = pen.places(0.0).filter(|(_, place)| camera.sees(place.position(), Point::ZERO));
    let unnamed = Vec::from_iter(in_view.filter(|(index, _)| stops.contains(index) && !pen.is_due(*index)));
    if unnamed.is_empty() || pen.look.afar != Afar::Levels {
        return Ok(());
    }
    // It must not cover what is `held`, and would rather not cover the others.
    let (held, others): (Vec<u32>, Vec<u32>) = (pen.places(0.0).map(|(index, _)| index))
        .filter(|&index| pen.is_due(index) && pen.may_label(index))
        .partition(|index| stops.contains(index));
    let [mut held, mut others] =
        [held, others].map(|places| Vec::from_iter(places.into_iter().map(|index| pen.label_box(index))));
    let at = |place: u32| camera.at(pen.map.places[place as usize].position());
    held.extend(stops.iter().map(|&stop| Rect::centred(at(stop), Point::splat(AIR))));
    let names = pen.scene.layers.iter().flat_map(|layer| layer.texts()).map(|text| &text.banner);
    others.extend(names.filter(|name| (name.reveal..name.until).contains(&camera.scale)).map(|name| {
        Rect::centred(camera.at(name.position()), name.size() * name.size_at(camera.scale) / 2.0)
    }));

    let page = Rect { min: Point::ZERO, max: camera.at(camera.view.max) };
    let brush = &Brush { paint: Paint::of(&[&pen.look.places], &["lit"]), swatch: "" };
    let mut callouts = Vec::new();
    for (_, place) in unnamed {
        let (set, from) = (text::set_short(&place.label, FONT_SIZE), camera.at(place.position()));
        let spot = |rank: u32| {
            snap(from + heading(f64::from(rank) * GOLDEN_ANGLE) * SPREAD * f64::from(rank).sqrt())
        };
        let is_clear = |spot: Point, of: &[Rect]| {
            let room = Rect::centred(spot, set.size / 2.0 + AIR);
            Rect::union([room, page]) == page && !of.iter().any(|other| other.meets(room))
        };
        let mut free = (1..SPOTS).map(spot).filter(|&spot| is_clear(spot, &held));
        let spot = free.clone().find(|&spot| is_clear(spot, &others)).or_else(|| free.next()).unwrap_or(from);
        held.push(Rect::centred(spot, set.size / 2.0));
        let line = format!("M{} {}L{} {}", from.x, from.y, spot.x, spot.y);
        pen.path(&line, &pen.outline(brush, &brush.paint.stroke, 1.0))?;
        callouts.push((set, spot));
    }
    callouts.into_iter().try_for_each(|(set, spot)| {
        plate(pen, brush, spot, set.size, None)?;
        lines_of_text(pen, &set.text, spot, set.font_size, &ink(pen, brush))
    })
}
