//! Proves that no two labels, symbols or names overlap at any scale. Between the scales at which a box changes its
//! form, each of its sides moves in step with the scale, so the scales at which two boxes overlap can be solved for.

use netatlas::{Banner, Map, Place};

/// In pixels. Boxes that merely touch do not overlap, and a symbol has at least this radius.
const TOUCH: f64 = 1e-6;
const SYMBOL: f64 = 2.75;

/// A box on screen. Each side is at its first number times the scale, plus its second.
#[derive(Debug)]
struct Stretch<'a> {
    owner: usize,
    #[expect(dead_code, reason = "it is for the message of a failure")]
    text: &'a str,
    scales: [f64; 2],
    /// For each axis, the lower side and the higher.
    sides: [[[f64; 2]; 2]; 2],
}

pub fn check(map: &Map) {
    let mut banners = super::provinces::check(map);
    banners.extend(map.regions().iter().filter_map(|region| region.banner.clone()));
    for place in map.places() {
        let least = map.level_reveals()[usize::from(place.level) - 1];
        assert!(place.reveal > 0.0 && place.reveal <= 1.0 && place.reveal >= least, "{place:?}");
    }
    assert_apart(map.places(), &banners);
}

pub fn assert_apart(places: &[Place], banners: &[Banner]) {
    let mut all = Vec::from_iter(places.iter().enumerate().flat_map(|(owner, place)| of_place(owner, place)));
    all.extend((places.len()..).zip(banners).flat_map(|(owner, name)| of_name(owner, name)));
    all.retain(|Stretch { scales: [from, until], .. }| from < until);
    for (index, one) in all.iter().enumerate() {
        for other in all[..index].iter().filter(|other| other.owner != one.owner) {
            assert!(!overlap(one, other), "{one:?} and {other:?} overlap");
        }
    }
}

fn of_place(owner: usize, place: &Place) -> Vec<Stretch<'_>> {
    let stretch = |scales, [dx, dy]: [f64; 2], [width, height]: [f64; 2]| {
        let sides = [(place.x, dx, width), (place.y, dy, height)]
            .map(|(at, by, size)| [[at, by - size / 2.0], [at, by + size / 2.0]]);
        Stretch { owner, text: &place.label, scales, sides }
    };
    let centred = |from| stretch([from, f64::INFINITY], [0.0; 2], [place.width, place.height]);
    let Some(town) = &place.placement else { return vec![centred(place.reveal)] };
    assert!(town.font_size >= 11.0, "{town:?}");
    let afar = [place.reveal, 1.0];
    vec![
        stretch(afar, [town.dx, town.dy], [town.width, town.height]),
        stretch(afar, [0.0; 2], [2.0 * SYMBOL; 2]),
        centred(1.0),
    ]
}

fn of_name(owner: usize, name: &Banner) -> [Stretch<'_>; 2] {
    let (axes, full) = ([(name.x, name.width / 2.0), (name.y, name.height / 2.0)], name.full_from);
    let stretch = |scales, sides| Stretch { owner, text: &name.text, scales, sides };
    [
        stretch(
            [name.reveal, full.min(name.until)],
            axes.map(|(at, half)| [[at - half / full, 0.0], [at + half / full, 0.0]]),
        ),
        stretch([name.reveal.max(full), name.until], axes.map(|(at, half)| [[at, -half], [at, half]])),
    ]
}

/// Whether there is a scale at which each starts before the other ends, along both axes.
fn overlap(one: &Stretch, other: &Stretch) -> bool {
    let (mut from, mut until) = (one.scales[0].max(other.scales[0]), one.scales[1].min(other.scales[1]));
    for (a, b) in [(one, other), (other, one)] {
        for axis in 0..2 {
            let ([start, _], [_, end]) = (a.sides[axis], b.sides[axis]);
            let (slope, lead) = (end[0] - start[0], end[1] - start[1] - TOUCH);
            match slope {
                0.0 if lead <= 0.0 => return false,
                0.0 => {}
                ..0.0 => until = until.min(-lead / slope),
                _ => from = from.max(-lead / slope),
            }
            if from >= until {
                return false;
            }
        }
    }
    true
}
