//! Merges edges into links, and repairs their weights.

use super::{Edge, Network, Report, column::missing};
use crate::{Link, Note, message::counted, sort::Sort};

/// Sums and reciprocals of weights in this range stay finite.
const WEIGHTS: (f64, f64) = (1e-100, 1e100);

/// A strength for each edge, if any has a weight.
pub fn strengths(weights: &[Option<f64>], report: &mut Report<Note>) -> Vec<f64> {
    report.note_count(missing(weights), "edge", "without a weight: counted as 1");
    positive(weights, 1.0, report, "with a zero or negative weight: the weakest in the layout and in routes")
}

/// A positive distance for each edge, if any has one.
pub fn distances(given: &[Option<f64>], report: &mut Report<Note>) -> Vec<f64> {
    let mut known: Vec<f64> = given.iter().flatten().copied().filter(|&distance| distance > 0.0).collect();
    known.sort_unstable_by(f64::total_cmp);
    report.note_count(missing(given), "edge", "without a distance: given the median");
    let median = known.get(known.len() / 2).copied().unwrap_or(1.0);
    positive(given, median, report, "with a zero or negative distance: counted as the shortest")
}

/// A weight of either sign, small enough to add up.
pub fn bounded(weight: f64) -> f64 {
    weight.clamp(-WEIGHTS.1, WEIGHTS.1)
}

/// What is not positive becomes half of the least that is.
fn positive(numbers: &[Option<f64>], usual: f64, report: &mut Report<Note>, repair: &str) -> Vec<f64> {
    let given = || numbers.iter().flatten().copied();
    report.note_count(given().filter(|&number| number <= 0.0).count(), "edge", repair);
    let least = given().filter(|&number| number > 0.0).reduce(f64::min).unwrap_or(1.0);
    let repaired = |number: f64| if number > 0.0 { number } else { least / 2.0 }.clamp(WEIGHTS.0, WEIGHTS.1);
    numbers.iter().map(|number| repaired(number.unwrap_or(usual))).collect()
}

/// The links in the order of [`Network::edges_by_ends`], and if any edge has a length, the shortest of each.
pub fn merge(
    network: &Network,
    strengths: &[f64],
    lengths: &[Option<f64>],
    report: &mut Report<Note>,
) -> (Vec<Link>, Vec<Option<f64>>) {
    let order = network.edges_by_ends();
    let (mut links, mut link_lengths, mut ordered) = (Vec::new(), Vec::new(), Vec::new());
    for repeats in network.repeats(&order) {
        let &Edge { source, target, .. } = &network.edges[repeats[0] as usize];
        let (mut weight, mut each_way) = (0.0, [0.0; 2]);
        // Sums and choices must not depend on the order of the rows.
        ordered.clear();
        ordered.extend(repeats.iter().map(|&edge| edge as usize));
        ordered.stable_sort_by_key(|&edge| strengths.get(edge).map(|strength| strength.to_bits()));
        for &edge in &ordered {
            let is_reversed = network.directed && network.edges[edge].source != source;
            let strength = strengths.get(edge).unwrap_or(&1.0);
            weight += strength;
            each_way[usize::from(is_reversed)] += strength;
            if network.directed && network.edges[edge].attributes.is_true("undirected") {
                each_way[usize::from(!is_reversed)] += strength;
            }
        }
        links.push(Link { source, target, weight, each_way, road: None });
        if !lengths.is_empty() {
            let given = ordered.iter().filter_map(|&edge| lengths[edge]);
            link_lengths.push(given.filter(|&length| length > 0.0).reduce(f64::min));
        }
    }
    report.note_count(missing(&link_lengths), "edge", "without a positive length: given the median");
    report.notes.extend(notes_on_merging(network, &links));
    (links, link_lengths)
}

/// What a layout has to say if it draws one line for each link, and no loops.
pub fn notes_on_merging(network: &Network, links: &[Link]) -> Vec<Note> {
    let repeats = network.edges.len() - links.len();
    let repeats = counted(repeats, "edge", "between nodes that are already linked: weights added up");
    let loops = links.iter().filter(|link| link.source == link.target).count();
    repeats.into_iter().chain(counted(loops, "loop", "from a node to itself: kept but not drawn")).collect()
}
