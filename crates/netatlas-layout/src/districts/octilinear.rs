//! Turns every border to a multiple of 45 degrees, by least squares.
//!
//! The paper moves borders among labels that are placed. Here they come first and keep the districts'
//! areas, and the labels then keep clear of them. A border that least squares cannot turn gets a bend.

use std::f64::consts::FRAC_PI_4;

use netatlas_model::geometry::{Point, angle_of, heading, signed_area, solve};
use rustc_hash::FxHashMap;

use super::borders::Borders;

const ROUNDS: usize = 40;
/// The weights of being straight, of keeping a side's length and a district's area, and of staying put.
const STRAIGHT: f64 = 30.0;
const LENGTH: f64 = 0.3;
const AREA: f64 = 3.0;
const STAY: f64 = 0.05;
/// In radians: a long side that is further off than this bends instead of turning, and one that is off by
/// less than that is done.
const FAR_OFF: f64 = 0.2;
const CLOSE_ENOUGH: f64 = 0.004;

/// A side between two districts: it runs forwards in the ring of the first.
#[derive(Clone, Copy)]
struct Side {
    ends: [u32; 2],
    districts: [usize; 2],
}

/// One equation: the sum of some corners' moves along some directions should be `wanted`.
struct Equation {
    terms: Vec<(u32, Point)>,
    wanted: f64,
    weight: f64,
}

/// `long` is the length, in pixels, from which a side may bend to keep its course.
pub fn schematise(borders: &mut Borders, long: f64) {
    let areas: Vec<f64> = (0..borders.rings.len()).map(|ring| signed_area(&borders.outline(ring))).collect();
    bend_sides(borders, &areas, |side| side.length() > long && misalignment(side) > FAR_OFF);
    let sides = inner_sides(borders);
    let lengths: Vec<f64> = sides.iter().map(|side| side.vector(borders).length().max(long / 8.0)).collect();
    for round in 0..ROUNDS {
        // Only straightness counts in the end.
        let fading = libm::pow(0.75, round.saturating_sub(ROUNDS / 3) as f64);
        let mut equations = Vec::new();
        for (side, length) in sides.iter().zip(&lengths) {
            let vector = side.vector(borders);
            let along = nearest_direction(vector);
            let between = |axis: Point, size: f64, weight| Equation {
                terms: vec![(side.ends[0], -axis), (side.ends[1], axis)],
                wanted: size - vector.dot(axis),
                weight,
            };
            // A short side has less to give.
            let firmness = long / vector.length().min(long);
            equations.extend([
                between(along.perp(), 0.0, STRAIGHT),
                between(along, *length, LENGTH * firmness * fading),
            ]);
        }
        equations.extend(
            areas.iter().enumerate().map(|(ring, &area)| keep_area(borders, ring, area, AREA * fading)),
        );
        let moves = least_squares(borders, &equations);
        move_soundly(borders, &moves);
    }
    bend_sides(borders, &areas, |side| misalignment(side) > CLOSE_ENOUGH);
}

/// The districts on either hand of each inner side.
pub fn neighbours(borders: &Borders) -> impl Iterator<Item = [u32; 2]> {
    inner_sides(borders).into_iter().map(|side| side.districts.map(|district| district as u32))
}

impl Side {
    fn vector(&self, borders: &Borders) -> Point {
        borders.corners[self.ends[1] as usize] - borders.corners[self.ends[0] as usize]
    }
}

fn inner_sides(borders: &Borders) -> Vec<Side> {
    let (mut seen, mut sides) = (FxHashMap::default(), Vec::new());
    for (district, ring) in borders.rings.iter().enumerate() {
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            sides.extend(
                seen.get(&[to, from]).map(|&other| Side { ends: [from, to], districts: [district, other] }),
            );
            seen.insert([from, to], district);
        }
    }
    sides
}

fn nearest_direction(vector: Point) -> Point {
    heading((angle_of(vector) / FRAC_PI_4).round() * FRAC_PI_4)
}

fn misalignment(vector: Point) -> f64 {
    nearest_direction(vector).perp_dot(vector.normalize()).abs()
}

/// Linearised, and in units of length.
fn keep_area(borders: &Borders, district: usize, area: f64, weight: f64) -> Equation {
    let (outline, width) = (borders.outline(district), area.sqrt());
    let gradient = |at: usize| {
        (outline[(at + outline.len() - 1) % outline.len()] - outline[(at + 1) % outline.len()]).perp() / 2.0
    };
    let terms =
        borders.rings[district].iter().enumerate().map(|(at, &corner)| (corner, gradient(at) / width));
    Equation { terms: terms.collect(), wanted: (area - signed_area(&outline)) / width, weight }
}

/// Corners on the frame only slide along it.
fn least_squares(borders: &Borders, equations: &[Equation]) -> Vec<Point> {
    let freedom =
        |corner: Point| Point::from(corner.cmpgt(borders.frame.min) & corner.cmplt(borders.frame.max));
    let rows: Vec<Vec<(usize, f64)>> = (equations.iter())
        .map(|equation| {
            let terms = equation.terms.iter().map(|&(corner, axis)| (corner as usize, axis));
            let free = terms.map(|(corner, axis)| (corner, axis * freedom(borders.corners[corner])));
            free.flat_map(|(corner, axis)| [(2 * corner, axis.x), (2 * corner + 1, axis.y)]).collect()
        })
        .collect();
    let (mut diagonal, mut right) =
        (vec![STAY; 2 * borders.corners.len()], vec![0.0; 2 * borders.corners.len()]);
    for (row, equation) in rows.iter().zip(equations) {
        for &(unknown, factor) in row {
            diagonal[unknown] += equation.weight * factor * factor;
            right[unknown] += equation.weight * factor * equation.wanted;
        }
    }
    let apply = |moves: &[f64], product: &mut [f64]| {
        product.iter_mut().zip(moves).for_each(|(sum, step)| *sum += STAY * step);
        for (row, equation) in rows.iter().zip(equations) {
            let value: f64 = row.iter().map(|&(unknown, factor)| factor * moves[unknown]).sum();
            row.iter().for_each(|&(unknown, factor)| product[unknown] += equation.weight * factor * value);
        }
    };
    solve(apply, &diagonal, right, 1e-3, 150).chunks(2).map(Point::from_slice).collect()
}

/// The corners of a ring that would suffer move less, and in the end not at all.
fn move_soundly(borders: &mut Borders, moves: &[Point]) {
    let (start, frame) = (borders.corners.clone(), borders.frame);
    let before: Vec<f64> = (0..borders.rings.len()).map(|ring| borders.soundness(ring)).collect();
    let mut shares = vec![1.0; moves.len()];
    loop {
        for (corner, moved) in borders.corners.iter_mut().enumerate() {
            *moved = (start[corner] + moves[corner] * shares[corner]).clamp(frame.min, frame.max);
        }
        let suffering: Vec<usize> =
            (0..before.len()).filter(|&ring| borders.soundness(ring) < before[ring]).collect();
        if suffering.is_empty() {
            return;
        }
        for &corner in suffering.iter().flat_map(|&ring| &borders.rings[ring]) {
            let share = &mut shares[corner as usize];
            *share = if *share > 0.1 { *share / 2.0 } else { 0.0 };
        }
    }
}

/// Replaces each side that `needs_it` by two in the nearest octilinear directions, where that is sound.
/// The bend goes round the smaller district if it can.
fn bend_sides(borders: &mut Borders, areas: &[f64], needs_it: impl Fn(Point) -> bool) {
    for side in inner_sides(borders) {
        let vector = side.vector(borders);
        if !needs_it(vector) {
            continue;
        }
        let first = heading((angle_of(vector) / FRAC_PI_4).floor() * FRAC_PI_4);
        let second = heading(FRAC_PI_4).rotate(first);
        let leg = first * (vector.perp_dot(second) / first.perp_dot(second));
        let mut legs = [leg, vector - leg];
        if areas[side.districts[0]] > areas[side.districts[1]] {
            legs.reverse();
        }
        let start = borders.corners[side.ends[0] as usize];
        legs.into_iter().any(|leg| try_bend(borders, side, start + leg));
    }
}

fn try_bend(borders: &mut Borders, side: Side, bend: Point) -> bool {
    let before = side.districts.map(|district| borders.soundness(district));
    let corner = borders.corners.len() as u32;
    borders.corners.push(bend);
    for (district, after) in side.districts.into_iter().zip(side.ends) {
        let ring = &mut borders.rings[district];
        ring.insert(ring.iter().position(|&own| own == after).map_or(0, |at| at + 1), corner);
    }
    let is_sound = borders.frame.distance(bend) == 0.0
        && side
            .districts
            .into_iter()
            .zip(before)
            .all(|(district, before)| borders.soundness(district) >= before / 2.0);
    if !is_sound {
        borders.corners.pop();
        side.districts.into_iter().for_each(|district| borders.rings[district].retain(|&own| own != corner));
    }
    is_sound
}
