//! Numbers that say how central a node is, as networkx defines them. Edges between the same nodes count as one.

mod arcs;
mod attribute;
mod cohesion;
mod paths;
mod walks;

use self::arcs::Arcs;
use super::{Connection, Network, Tally};
use crate::{
    Key, NodeMeasure, Note,
    message::{Literal, Topic},
    phrase,
};

/// The filters that cut out the part of a network that a measure is of. Without any it is of the whole.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
pub struct Scope {
    #[serde(rename = "where", skip_serializing_if = "Vec::is_empty")]
    pub filters: Vec<String>,
    #[serde(rename = "where_link", skip_serializing_if = "Vec::is_empty")]
    pub link_filters: Vec<String>,
}

/// The network that is measured.
pub struct Subject<'a> {
    pub network: &'a Network,
    pub scope: &'a Scope,
    /// For each node whether it is within the scope, unless all are.
    pub nodes: Option<&'a [bool]>,
    /// Of the edges within it.
    pub connections: &'a [Connection],
    /// Whether paths go by the connections' lengths, or else by steps.
    pub has_distances: bool,
    /// For each node, if `bridging` is wanted.
    pub countries: &'a [u32],
    /// Whether paths are followed from every node, however long that takes.
    pub is_exact: bool,
}

/// Values in the order of the arcs' nodes.
struct Values {
    values: Vec<f64>,
    doubt: Option<Doubt>,
}

/// Why values are estimates.
struct Doubt {
    reason: String,
    /// The nodes whose values are exact all the same.
    exact: Vec<u32>,
}

impl From<Vec<f64>> for Values {
    fn from(values: Vec<f64>) -> Self {
        Self { values, doubt: None }
    }
}

/// The values of one measure.
#[derive(serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Measured {
    pub measure: NodeMeasure,
    /// For each node of the network. One that the filters leave out has none.
    values: Vec<Option<f64>>,
    /// For each node whether its value is an estimate. It is empty if none is.
    estimates: Vec<bool>,
    scope: Scope,
    note: Option<Note>,
}

/// `progress` gets the share that is done.
pub fn compute(subject: &Subject, wanted: &[NodeMeasure], progress: &mut dyn FnMut(f64)) -> Vec<Measured> {
    let (arcs, node_count) = (Arcs::new(subject), subject.network.nodes.len());
    let one = |(index, &measure): (usize, &NodeMeasure)| {
        let progress = &mut |share| progress((index as f64 + share) / wanted.len() as f64);
        progress(0.0);
        let Values { values: own, doubt } = values(&arcs, measure, subject, progress);
        let (mut values, mut estimates) = (vec![None; node_count], Vec::new());
        arcs.nodes.iter().zip(own).for_each(|(&node, value)| values[node as usize] = Some(value));
        let estimate = doubt.map(|Doubt { reason, exact }| {
            estimates.extend(values.iter().map(Option::is_some));
            exact.iter().for_each(|&node| estimates[arcs.nodes[node as usize] as usize] = false);
            Note::new(format!("{} is {reason}", measure.name())).about(Topic::Estimate { measure })
        });
        let note = estimate.or_else(|| caveat(&arcs, measure));
        Measured { measure, values, estimates, scope: subject.scope.clone(), note }
    };
    wanted.iter().enumerate().map(one).collect()
}

fn values(arcs: &Arcs, measure: NodeMeasure, subject: &Subject, progress: &mut dyn FnMut(f64)) -> Values {
    use NodeMeasure::*;
    let worth = |weight: f64| if matches!(measure, Degree | InDegree | OutDegree) { 1.0 } else { weight };
    let effort = if subject.is_exact { f64::INFINITY } else { paths::EXACT_EFFORT };
    match measure {
        Degree | Strength => arcs.sums([true, true], worth).into(),
        InDegree | InStrength => arcs.sums([false, true], worth).into(),
        OutDegree | OutStrength => arcs.sums([true, false], worth).into(),
        Pagerank => walks::pagerank(arcs).into(),
        Eigenvector => walks::eigenvector(arcs),
        Betweenness => paths::betweenness(arcs, effort, progress),
        Closeness => paths::closeness(arcs, effort, progress),
        Core => cohesion::cores(arcs).into(),
        Clustering => cohesion::clustering(arcs).into(),
        Component => cohesion::components(arcs).into(),
        Bridging => bridging(arcs, subject.countries).into(),
    }
}

/// What the user must know to read exact values rightly.
fn caveat(arcs: &Arcs, measure: NodeMeasure) -> Option<Note> {
    use NodeMeasure::*;
    let name = measure.name();
    let note = match measure {
        InDegree | OutDegree | InStrength | OutStrength if !arcs.is_directed => Note::guess(
            format!("the network is undirected, so {name} counts every link of a node"),
            [phrase![Key::Directed.set_to(Literal::Switch(true))]],
        ),
        Pagerank | Eigenvector | Bridging if arcs.has_negative_weights() => {
            Note::new(format!("{name} cannot take negative weights, and leaves those links out"))
        }
        _ => return None,
    };
    Some(note.about(Topic::Caveat { measure }))
}

/// The participation coefficient of Guimerà and Amaral (2005), on the weights: 0 for a node whose links all lead into one
/// country, and near 1 if they are spread evenly over many.
fn bridging(arcs: &Arcs, countries: &[u32]) -> Vec<f64> {
    let mut links = vec![Vec::new(); arcs.len()];
    for (from, arc) in arcs.all().filter(|(_, arc)| arc.weight > 0.0) {
        links[from].push((arc.to as usize, arc.weight));
        links[arc.to as usize].extend(arcs.is_directed.then_some((from, arc.weight)));
    }
    let mut tally = Tally::new(countries.iter().max().map_or(0, |&last| last as usize + 1));
    let coefficient = |links: Vec<(usize, f64)>| {
        tally.clear();
        links
            .into_iter()
            .for_each(|(other, weight)| tally.add(countries[arcs.nodes[other] as usize], weight));
        let total: f64 = tally.iter().map(|(_, weight)| weight).sum();
        tally.iter().fold(0.0, |sum, (_, weight)| sum + weight / total * (1.0 - weight / total))
    };
    links.into_iter().map(coefficient).collect()
}
