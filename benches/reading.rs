//! How fast edge lists are read, at two sizes: `cargo bench -p netatlas-benches --bench reading`.

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};

type Line = fn(u32, u32, u32) -> String;

const FORMS: [(&str, &str, Line); 3] = [
    ("numbers and tabs", "# FromNodeId\tToNodeId\n", |a, b, _| format!("{a}\t{b}\n")),
    ("numbers and weights", "source,target,weight\n", |a, b, weight| format!("{a},{b},{weight}\n")),
    ("names and fractions", "source,target,weight\n", |a, b, weight| {
        format!("gene {a},gene {b},0.{weight}\n")
    }),
];

/// There are ten edges to a node, and their ends are random.
fn reading(criterion: &mut Criterion) {
    for edges in [100_000, 1_000_000] {
        let mut group = criterion.benchmark_group(format!("{edges} edges"));
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        for (name, header, line) in FORMS {
            let mut rng = fastrand::Rng::with_seed(1);
            let lines =
                (0..edges).map(|_| line(rng.u32(..edges / 10), rng.u32(..edges / 10), rng.u32(1..1000)));
            let file: String = [header.to_owned()].into_iter().chain(lines).collect();
            group.throughput(Throughput::BytesDecimal(file.len() as u64));
            group.bench_function(name, |bencher| {
                bencher.iter_with_large_drop(|| netatlas::read(name, file.as_bytes()).unwrap())
            });
        }
        group.finish();
    }
}

criterion_group!(benches, reading);
criterion_main!(benches);
