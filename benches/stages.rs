//! The time of each stage of the pipeline: `cargo bench -p netatlas-benches --bench stages`.
//!
//! `NETATLAS_BENCH` may list network files, divided as in `PATH`. The default is the samples.

use std::{
    env, fs, io,
    path::PathBuf,
    time::{Duration, Instant},
};

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use netatlas::{Network, Options, Stage};

const STAGES: [Stage; 7] = [
    Stage::Communities,
    Stage::Embedding,
    Stage::Levels,
    Stage::Layout,
    Stage::Labels,
    Stage::Countries,
    Stage::Zoom,
];

fn inputs() -> Vec<PathBuf> {
    let sample = |name| PathBuf::from(format!("{}/../samples/{name}.json", env!("CARGO_MANIFEST_DIR")));
    env::var_os("NETATLAS_BENCH")
        .map_or_else(|| vec![sample("wordnet"), sample("debian")], |list| env::split_paths(&list).collect())
}

/// A stage needs those before it, so the whole build runs and its progress reports time the stage.
fn time_in(stage: Stage, network: &Network) -> Duration {
    let (mut spent, mut since) = (Duration::ZERO, None::<Instant>);
    let watch = |progress: netatlas::Progress| {
        spent += since.map_or(Duration::ZERO, |since| since.elapsed());
        since = (progress.stage == stage).then(Instant::now);
    };
    netatlas::build(network.clone(), &Options::default(), watch).unwrap();
    spent
}

fn stages(criterion: &mut Criterion) {
    for path in inputs() {
        let name = path.file_name().unwrap().to_string_lossy();
        let bytes = fs::read(&path).unwrap();
        let network = netatlas::read(&name, &bytes).unwrap();
        let build = || netatlas::build(network.clone(), &Options::default(), |_| {}).unwrap();
        let map = build();

        let mut group = criterion.benchmark_group(&*name);
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        group.warm_up_time(Duration::from_millis(500)).measurement_time(Duration::from_secs(3));
        group.bench_function("Read", |bencher| bencher.iter(|| netatlas::read(&name, &bytes)));
        for stage in STAGES {
            let run = |runs| (0..runs).map(|_| time_in(stage, &network)).sum();
            group.bench_function(format!("{stage:?}"), |bencher| bencher.iter_custom(run));
        }
        group.bench_function("Build", |bencher| bencher.iter(build));
        group.bench_function("Write", |bencher| bencher.iter(|| map.write_json(io::sink())));
        group.finish();
    }
}

criterion_group!(benches, stages);
criterion_main!(benches);
