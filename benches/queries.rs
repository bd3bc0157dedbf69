//! Search, routes and the table on a map of 100,000 nodes: `cargo bench -p netatlas-benches --bench queries`.

use criterion::{BatchSize, Criterion, criterion_group, criterion_main};
use netatlas::{Map, Options, Presentation, RouteOptions, Via};
use netatlas_model::query::table;
use serde_json::{Value, json};

const NODES: usize = 100_000;

/// Nearly every word of it is different, which is the hard case for a search.
fn large_map() -> Map {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = || {
        let syllables = rng.usize(2..6);
        (0..2 * syllables)
            .filter_map(|at| rng.choice(if at % 2 == 0 { &b"bdfgklmnprstvz"[..] } else { b"aeiou" }))
            .map(|&letter| char::from(letter))
            .collect::<String>()
    };
    let node = |id: usize| json!({ "id": id, "label": format!("{} {}", word(), word()), "town": word(), "born": 1900 + id % 120 });
    let nodes = Value::from_iter((0..NODES).map(node));
    let edges = Value::from_iter(
        (2..2 * NODES).map(|end| json!({ "source": end / 2, "target": rng.usize(..end / 2) })),
    );
    let network =
        netatlas::read("large.json", json!({ "nodes": nodes, "edges": edges }).to_string().as_bytes())
            .unwrap();
    netatlas::build(network, &Options::default(), |_| {}).unwrap()
}

fn queries(criterion: &mut Criterion) {
    let map = large_map();
    let mut group = criterion.benchmark_group("100,000 nodes");
    group.sample_size(10);
    group.bench_function("first search", |bencher| {
        bencher.iter_batched_ref(|| map.clone(), |map| map.search("", 0), BatchSize::PerIteration)
    });
    for query in ["b", "bako", "bakolinu", "bako rima 1984"] {
        group.bench_function(format!("search {query}"), |bencher| bencher.iter(|| map.search(query, 10)));
    }
    for via in [Via::Tree, Via::Graph, Via::Top] {
        let mut options = RouteOptions::default();
        options.via = via;
        group.bench_function(format!("route {via:?}"), |bencher| {
            bencher.iter(|| map.route(99_000, 98_000, options))
        });
    }
    let (mut presented, mut ranked) = (map.model().clone(), Presentation::default());
    (ranked.rank_by, ranked.filters) = (Some("town".into()), vec!["born >= 1901".into()]);
    group.bench_function("filter and sort", |bencher| {
        bencher.iter(|| {
            netatlas::engine::present(&mut presented, ranked.clone(), &mut |_| {}).unwrap();
            drop(table(&presented, 0, 50));
        })
    });
    group.bench_function("page of the table", |bencher| bencher.iter(|| table(&presented, 90_000, 50)));
    group.finish();
}

criterion_group!(benches, queries);
criterion_main!(benches);
