//! Links each row of a table to those most like it.

mod cells;
mod nearest;
mod places;
mod products;
#[cfg(test)]
mod tests;
mod vectors;
mod words;

use std::sync::Arc;

use netatlas_model::{
    Attributes, Error, Network, Note, Result,
    message::counted,
    network::{Edge, is_latitude},
};
use rustc_hash::FxHashMap;

use self::{cells::Cells, nearest::Nearest, words::Words};
pub use self::{vectors::Vectors, words::is_ideograph};
use crate::limits;

/// Each row is linked to so many, or in a small table to the root of its number of rows.
const NEIGHBOURS: usize = 10;

/// What the rows are compared by. A number that is missing is not a number.
pub enum Features {
    Vectors(Vectors),
    Texts(Vec<String>),
    /// With the names that the two get as attributes.
    Positions {
        points: Vec<[f64; 2]>,
        names: [String; 2],
    },
}

/// For so many rows of so many numbers.
pub fn check_size(rows: usize, numbers: usize) -> Result<()> {
    if rows > limits::COMPARED_ROWS {
        Err(Error::too_large(format!("more than the limit of {} rows to compare", limits::COMPARED_ROWS)))
    } else if rows.saturating_mul(numbers) > limits::COMPARED_NUMBERS {
        Err(Error::too_large(format!(
            "more than the limit of {} million numbers to compare",
            limits::COMPARED_NUMBERS / 1_000_000
        )))
    } else {
        Ok(())
    }
}

/// The `network` has a node for each row, and no edges yet.
pub fn link(network: &mut Network, features: Features) -> Result<()> {
    let rows = network.nodes.len();
    check_size(rows, 0)?;
    let count = rows.isqrt().clamp(1, NEIGHBOURS);
    let (found, lacking) = match features {
        Features::Vectors(mut vectors) => {
            network.notes.extend(counted(
                vectors.fill_gaps(),
                "missing number",
                "taken as the mean of its column",
            ));
            (nearest::of_all(&Cells::of(vectors), rows, count), "like no other")
        }
        Features::Texts(texts) => (
            nearest::of_all(&Words::of(&texts), rows, count),
            "without a telling word in common with another",
        ),
        Features::Positions { points, names } => {
            link_places(network, &points, names, count);
            return Ok(());
        }
    };
    let (lists, recall) = found;
    // Four decimals are as exact as the search.
    add_edges(network, &lists, "similarity", |score| {
        (f64::from(score.min(1.0)) * 1e4).round().max(1.0) / 1e4
    });
    let alone = lists.iter().filter(|list| list.found().is_empty()).count();
    network.notes.extend(counted(alone, "row", format!("{lacking}: kept without links")));
    let text = format!("each row is linked to the {count} most similar, by cosine");
    network.notes.push(Note::new(match recall {
        Some(recall) => format!("{text}; in a sample, {:.0}% of those were found", (100.0 * recall).floor()),
        None => text,
    }));
    Ok(())
}

fn link_places(network: &mut Network, points: &[[f64; 2]], names: [String; 2], count: usize) {
    let shared = names.each_ref().map(|name| Arc::<str>::from(&**name));
    for (node, point) in network.nodes.iter_mut().zip(points) {
        let known = shared.iter().zip(point).filter(|(_, number)| number.is_finite());
        known.for_each(|(name, &number)| node.attributes.set(name.clone(), number.into()));
    }
    let is_on_earth =
        is_latitude(&names[1]) && !points.iter().any(|[x, y]| x.abs() > 360.0 || y.abs() > 90.0);
    let in_digits = |score: f32| format!("{:.3e}", 0.0 - score).parse().unwrap_or(0.0);
    add_edges(network, &places::nearest(points, is_on_earth, count), "distance", in_digits);
    let unit = if is_on_earth { ", and distances are in km" } else { "" };
    network.notes.push(Note::new(format!("each row is linked to the {count} nearest{unit}")));
    network.linked_by_positions = Some(names);
}

/// One for each pair of which either has found the other.
fn add_edges(network: &mut Network, lists: &[Nearest], name: &str, value: impl Fn(f32) -> f64) {
    let (name, mut shared) = (Arc::<str>::from(name), FxHashMap::<u64, Attributes>::default());
    for (source, list) in (0..).zip(lists) {
        for &(score, target) in list.found() {
            if target < source && lists[target as usize].found().iter().any(|&(_, other)| other == source) {
                continue;
            }
            let value = value(score);
            let attributes = shared
                .entry(value.to_bits())
                .or_insert_with(|| [(name.clone(), value.into())].into_iter().collect());
            network.edges.push(Edge { source, target, attributes: attributes.clone() });
        }
    }
}
