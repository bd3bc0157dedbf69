//! Each measure of a scale-free network of 100,000 nodes and 300,000 edges: `cargo bench -p netatlas-benches --bench measures`.

use std::{
    fmt::Write,
    panic::{self, AssertUnwindSafe},
    time::Instant,
};

use netatlas::{NodeMeasure::*, Options, Progress, Stage};

const NODES: usize = 100_000;

fn main() {
    // Each new node is linked to the ends of three random edges, which favours hubs.
    let (mut rng, mut ends, mut table) = (fastrand::Rng::with_seed(1), vec![0], "source,target\n".to_owned());
    for node in (1..NODES).flat_map(|node| [node; 3]) {
        let other = ends[rng.usize(..ends.len())];
        ends.extend([node, other]);
        writeln!(table, "{node},{other}").unwrap();
    }
    let network = netatlas::read("scale-free.csv", table.as_bytes()).unwrap();
    for measure in
        [Degree, Strength, Pagerank, Eigenvector, Betweenness, Closeness, Core, Clustering, Bridging]
    {
        let (mut options, network) = (Options::default(), network.clone());
        options.measure = vec![measure];
        // The layout would take far longer, so the build is left as soon as that begins.
        let leave = |progress: Progress| {
            if progress.stage != Stage::Measures {
                panic::resume_unwind(Box::new(()));
            }
        };
        let start = Instant::now();
        panic::catch_unwind(AssertUnwindSafe(|| netatlas::build(network, &options, leave))).unwrap_err();
        println!("{measure:?}: {:.2} s", start.elapsed().as_secs_f64());
    }
}
