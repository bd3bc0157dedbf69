//! Networks for tests, and the one checker that every map goes through.

mod invariants;
mod lettering;
mod nesting;
mod provinces;

pub use invariants::{area, at, bounds, check, crossings, holds, meet, sides, strikes};
use std::cell::Cell;

pub use lettering::assert_apart;
use netatlas::{
    Map, Network, Options, Preference, Request,
    engine::{Observer, make},
};
use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
pub use provinces::provinces;
use serde_json::{Value, json};

/// The same cases on every run. `npm run soak` asks for many times as many, from another seed.
pub fn seeded(cases: u32) -> Config {
    let setting = |name| std::env::var(name).ok().map(|number| number.parse::<u32>().unwrap());
    Config {
        cases: cases * setting("NETATLAS_TIMES").unwrap_or(1),
        rng_seed: RngSeed::Fixed(setting("NETATLAS_SEED").unwrap_or(7).into()),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    }
}

pub fn preference() -> impl Strategy<Value = Preference> {
    prop::sample::select(&[Preference::Balanced, Preference::Lengths, Preference::Compact][..])
}

/// An atlas changes course where a tree has 300 nodes, and where it has 1,000. These take turns on either side of both,
/// so that a few cases cover all.
pub fn networks_of_any_size() -> impl Strategy<Value = Draft> {
    let turn = Cell::new(0);
    (0..200_usize, 0.0..1.5, any::<u64>()).prop_map(move |(more, density, seed): (_, f64, _)| {
        let nodes = [1010, 310, 90][turn.replace(turn.get() + 1) % 3] + more;
        // A tree through all but a few nodes keeps the largest component at that size.
        let mut rng = fastrand::Rng::with_seed(seed);
        let tree = Draft::new(0, (1..nodes - 8).map(|node| (node, rng.usize(..node))));
        let mut draft = Draft::random(nodes, (nodes as f64 * density) as usize, seed);
        draft.edges.extend(tree.edges);
        draft
    })
}

/// The map of a build that is shown to `look` as it forms.
pub fn watched(network: Network, options: &Options, mut look: impl FnMut(&Map)) -> Map {
    let mut request = Request::default();
    request.options = options.clone();
    let preview = &mut |map: &netatlas_model::Map| look(&map.clone().into());
    let observer = &mut Observer { progress: &mut |_| {}, preview: Some(preview) };
    make(&request, network.into(), None, observer).unwrap().into()
}

/// Node `i` has the id `i`.
#[derive(Clone, Debug)]
pub struct Draft {
    pub nodes: Vec<Value>,
    pub edges: Vec<Value>,
    pub directed: bool,
}

impl Draft {
    pub fn new(node_count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let nodes = (0..node_count).map(|id| json!({ "id": id.to_string(), "label": format!("place {id}") }));
        let edges =
            edges.into_iter().map(|(a, b)| json!({ "source": a.to_string(), "target": b.to_string() }));
        Self { nodes: nodes.collect(), edges: edges.collect(), directed: false }
    }

    /// Half of all edges end at an early node, which makes hubs. Loops and repeats occur.
    pub fn random(node_count: usize, edge_count: usize, seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut edge = |_| {
            let reach = if rng.bool() { node_count } else { node_count.isqrt() };
            (rng.usize(..node_count), rng.usize(..reach))
        };
        Self::new(node_count, (0..edge_count).map(&mut edge))
    }

    /// `count` towns of `size` nodes, each dense within and with a few links to the next.
    pub fn towns(count: usize, size: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut edges = Vec::new();
        for node in 0..count * size {
            let first = node - node % size;
            edges.push((node, first + (node + 1) % size));
            edges.extend([(); 3].map(|()| (node, first + rng.usize(..size))));
            edges
                .extend((node % 8 == 0).then(|| (node, (first + size + rng.usize(..size)) % (count * size))));
        }
        Self::new(count * size, edges)
    }

    pub fn with_node<T: Into<Value>>(mut self, name: &str, mut value: impl FnMut(usize) -> T) -> Self {
        self.nodes.iter_mut().enumerate().for_each(|(index, node)| node[name] = value(index).into());
        self
    }

    pub fn with_edge<T: Into<Value>>(mut self, name: &str, mut value: impl FnMut(usize) -> T) -> Self {
        self.edges.iter_mut().enumerate().for_each(|(index, edge)| edge[name] = value(index).into());
        self
    }

    /// Each pair of different nodes that have an edge, once.
    pub fn pairs(&self) -> Vec<[String; 2]> {
        let ends = self.edges.iter().map(|edge| ["source", "target"].map(|end| edge[end].as_str().unwrap()));
        let mut pairs = sorted_pairs(ends.filter(|[a, b]| a != b));
        pairs.dedup();
        pairs
    }

    pub fn network(&self) -> Network {
        let file = json!({ "directed": self.directed, "nodes": self.nodes, "edges": self.edges });
        netatlas::read("draft.json", file.to_string().as_bytes()).unwrap()
    }

    pub fn map(&self) -> Map {
        self.map_with(|_| {})
    }

    /// The map, checked.
    pub fn map_with(&self, adjust: impl FnOnce(&mut Options)) -> Map {
        let mut options = Options::default();
        adjust(&mut options);
        let map = netatlas::build(self.network(), &options, |_| {}).unwrap();
        assert_eq!(map.network().node_count(), self.nodes.len());
        check(&map);
        map
    }
}

pub fn roads(map: &Map) -> impl Iterator<Item = &netatlas::Link> + Clone {
    map.links().iter().filter(|link| link.road.is_some())
}

/// The pairs of nodes that the map draws an edge between, at whichever copies.
pub fn drawn_pairs(map: &Map) -> Vec<[String; 2]> {
    sorted_pairs(roads(map).map(|road| [road.source, road.target].map(|end| map.original(end))))
}

fn sorted_pairs<'a>(pairs: impl Iterator<Item = [&'a str; 2]>) -> Vec<[String; 2]> {
    let mut pairs: Vec<_> = pairs.map(|[a, b]| [a.min(b), a.max(b)].map(str::to_owned)).collect();
    pairs.sort();
    pairs
}

pub fn distance(map: &Map, from: u32, to: u32) -> f64 {
    let [a, b] = [from, to].map(|end| &map.places()[end as usize]);
    (a.x - b.x).hypot(a.y - b.y)
}

pub fn svg(map: &Map) -> String {
    let mut bytes = Vec::new();
    map.write(netatlas::Format::Svg, &Default::default(), &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The lines of a picture's layer.
pub fn layer(svg: &str, name: &str) -> Vec<String> {
    let lines = svg.lines().skip_while(|line| !line.ends_with(&format!("label=\"{name}\">"))).skip(1);
    lines.take_while(|&line| line != "</g>").map(str::to_owned).collect()
}

/// The texts among some lines of a picture, sorted.
pub fn texts(lines: &[String]) -> Vec<&str> {
    let mut texts = Vec::from_iter(
        lines.iter().filter_map(|line| Some(line.strip_suffix("</text>")?.rsplit_once('>')?.1)),
    );
    texts.sort_unstable();
    texts
}

pub fn document(map: &Map) -> Value {
    serde_json::from_slice(&file(map)).unwrap()
}

/// The map of a file's text, checked.
pub fn map_of(text: &str, options: Value) -> Map {
    let network = netatlas::read("network", text.as_bytes()).unwrap();
    let map = netatlas::build(network, &serde_json::from_value(options).unwrap(), |_| {}).unwrap();
    check(&map);
    map
}

pub fn file(map: &Map) -> Vec<u8> {
    let mut bytes = Vec::new();
    map.write_json(&mut bytes).unwrap();
    bytes
}
