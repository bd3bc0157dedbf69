//! Numbers that say how central a node is, as networkx defines them. Edges between the same nodes count as one.

mod cohesion;
mod paths;

use std::sync::Arc;

use serde_json::Value;

use super::{Canonical, Facts, Network, Partition, Tally};
use crate::{NodeMeasure, Note, message::Topic};

/// PageRank's chance of following a link. It ends when all ranks together change by less than this.
const DAMPING: f64 = 0.85;
const SETTLED: f64 = 1e-10;

/// The links as arcs, with the nodes in the canonical order so that sums do not depend on the order of the file. A link
/// that runs both ways is two arcs.
pub struct Arcs {
    is_directed: bool,
    /// For each node: where its arcs lead, and their weights. Loops are not among them.
    out: Vec<Vec<(u32, f64)>>,
    /// For each node, the weight of its loop, or 0.
    loops: Vec<f64>,
}

/// The values of one measure.
#[derive(serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Measured {
    pub measure: NodeMeasure,
    /// For each node of the network.
    pub values: Vec<f64>,
    /// Says so, if they are estimates.
    note: Option<Note>,
}

/// `countries` is asked only if a measure needs them, and `progress` gets the share that is done.
pub fn compute(
    network: &Network,
    facts: &Facts,
    wanted: &[NodeMeasure],
    countries: impl Fn(&Network) -> Partition,
    progress: &mut dyn FnMut(f64),
) -> Vec<Measured> {
    let canonical = Canonical::new(network, &facts.links, |_| true);
    let arcs = Arcs::new(network, facts, &canonical);
    let mut paths = None;
    let one = |(index, &measure): (usize, &NodeMeasure)| {
        let mut note = None;
        let progress = &mut |share| progress((index as f64 + share) / wanted.len() as f64);
        progress(0.0);
        let values = match measure {
            NodeMeasure::Degree => arcs.sums([true, arcs.is_directed], 2.0, |_| 1.0),
            NodeMeasure::InDegree => arcs.sums([false, true], 2.0 - f64::from(arcs.is_directed), |_| 1.0),
            NodeMeasure::OutDegree => arcs.sums([true, false], 2.0 - f64::from(arcs.is_directed), |_| 1.0),
            NodeMeasure::Strength => arcs.sums([true, arcs.is_directed], 2.0, |weight| weight),
            NodeMeasure::Pagerank => arcs.pagerank(),
            NodeMeasure::Betweenness | NodeMeasure::Closeness => {
                let paths = paths.get_or_insert_with(|| paths::Paths::of(&arcs, progress));
                let (name, sources, all) = (measure.name(), paths.sources, arcs.out.len());
                let text = format!("{name} is estimated from the paths of {sources} of the {all} nodes");
                note = (sources < all).then(|| Note::new(text).about(Topic::Estimate { measure }));
                if measure == NodeMeasure::Closeness { &paths.closeness } else { &paths.betweenness }.clone()
            }
            NodeMeasure::Core => cohesion::cores(&arcs),
            NodeMeasure::Clustering => cohesion::clustering(&arcs),
            NodeMeasure::Bridging => bridging(&canonical, &canonical.sorted(&countries(network).part)),
        };
        Measured { measure, values: canonical.unsorted(&values), note }
    };
    wanted.iter().enumerate().map(one).collect()
}

impl Arcs {
    fn new(network: &Network, facts: &Facts, canonical: &Canonical) -> Self {
        let (numbers, count) = (canonical.numbers(), canonical.len());
        let mut arcs =
            Self { is_directed: network.directed, out: vec![Vec::new(); count], loops: vec![0.0; count] };
        for link in &facts.links {
            let [source, target] = [link.source, link.target].map(|end| numbers[end as usize]);
            let [forth, back] = if network.directed { link.each_way } else { [link.weight; 2] };
            if source == target {
                arcs.loops[source as usize] = link.weight;
                continue;
            }
            arcs.out[source as usize].extend((forth > 0.0).then_some((target, forth)));
            arcs.out[target as usize].extend((back > 0.0).then_some((source, back)));
        }
        arcs.out.iter_mut().for_each(|own| own.sort_unstable_by_key(|arc| arc.0));
        arcs
    }

    /// Over the arcs that leave each node, those that reach it, or both. A loop counts so many times.
    fn sums(&self, [leaving, reaching]: [bool; 2], loop_count: f64, worth: impl Fn(f64) -> f64) -> Vec<f64> {
        let mut sums: Vec<f64> = self
            .loops
            .iter()
            .map(|&weight| if weight > 0.0 { loop_count * worth(weight) } else { 0.0 })
            .collect();
        for (from, own) in self.out.iter().enumerate() {
            for &(to, weight) in own {
                sums[from] += f64::from(leaving) * worth(weight);
                sums[to as usize] += f64::from(reaching) * worth(weight);
            }
        }
        sums
    }

    /// From a node without arcs, the walk goes on at any.
    fn pagerank(&self) -> Vec<f64> {
        let (count, totals) = (self.out.len() as f64, self.sums([true, false], 1.0, |weight| weight));
        let mut ranks = vec![count.recip(); self.out.len()];
        loop {
            let stranded: f64 =
                ranks.iter().zip(&totals).filter(|(_, total)| **total == 0.0).map(|(rank, _)| rank).sum();
            let mut next = vec![(1.0 - DAMPING + DAMPING * stranded) / count; ranks.len()];
            for (from, own) in self.out.iter().enumerate().filter(|&(from, _)| totals[from] > 0.0) {
                let share = DAMPING * ranks[from] / totals[from];
                next[from] += share * self.loops[from];
                own.iter().for_each(|&(to, weight)| next[to as usize] += share * weight);
            }
            let change: f64 = next.iter().zip(&ranks).map(|(new, old)| (new - old).abs()).sum();
            ranks = next;
            if change < SETTLED {
                return ranks;
            }
        }
    }
}

/// The participation coefficient of Guimerà and Amaral (2005), on the weights: 0 for a node whose links all lead into one
/// country, and near 1 if they are spread evenly over many.
fn bridging(Canonical { graph, weights, .. }: &Canonical, countries: &[u32]) -> Vec<f64> {
    let mut tally = Tally::new(countries.len());
    let coefficient = |node: usize| {
        tally.clear();
        graph
            .arcs(node)
            .iter()
            .for_each(|arc| tally.add(countries[arc.to as usize], weights[arc.link as usize]));
        let total: f64 = tally.iter().map(|(_, weight)| weight).sum();
        tally.iter().fold(0.0, |sum, (_, weight)| sum + weight / total * (1.0 - weight / total))
    };
    (0..countries.len()).map(coefficient).collect()
}

impl Network {
    /// An attribute of the input that has the name, and other values, is kept with `input_` before it.
    #[doc(hidden)]
    pub fn add_measure(&mut self, Measured { measure, values, note }: Measured) {
        let name = &*measure.name();
        self.notes.extend(note.filter(|note| !self.notes.contains(note)));
        let value = |number: f64| match format!("{number:.9e}").parse().unwrap_or(number) {
            _ if number.fract() == 0.0 && number < 1e15 => Value::from(number as u64),
            rounded => Value::from(rounded),
        };
        let values: Vec<Value> = values.into_iter().map(value).collect();
        let differs =
            |(node, value): (&super::Node, &Value)| node.attributes.get(name).is_some_and(|own| own != value);
        let [name, spare] = [name, &format!("input_{name}")].map(Arc::<str>::from);
        let is_taken = self.nodes.iter().zip(&values).any(differs);
        self.notes.extend(
            is_taken
                .then(|| Note::new(format!("the input's own attribute {name:?} is now called {spare:?}"))),
        );
        self.node_strays.retain(|stray| stray.attribute != name);
        for (node, value) in self.nodes.iter_mut().zip(values) {
            if let Some(own) = node.attributes.get(&name).filter(|_| is_taken).cloned() {
                node.attributes.set(spare.clone(), own);
            }
            node.attributes.set(name.clone(), value);
        }
    }

    /// For measuring anew.
    #[doc(hidden)]
    pub fn forget_measures(&mut self, measures: &[NodeMeasure]) {
        let is_measure = |name: &str| measures.iter().any(|measure| measure.name() == name);
        for attributes in self.nodes.iter_mut().map(|node| &mut node.attributes) {
            *attributes =
                std::mem::take(attributes).into_iter().filter(|(name, _)| !is_measure(name)).collect();
        }
        self.notes.retain(
            |note| !matches!(note.topic, Some(Topic::Estimate { measure }) if measures.contains(&measure)),
        );
    }
}
