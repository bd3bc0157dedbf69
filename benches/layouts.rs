//! The time and the peak memory of one layout on files of your own:
//!
//!     cargo bench -p netatlas-benches --bench layouts -- '{"layout": "districts", "duplicate_above": 9}' kegg.json
//!
//! The first argument is the options, as a map file has them. Paths start at the repository's root, and
//! `K14` is the complete graph of 14 nodes on a circle.

use std::{env, f64::consts::TAU, fs, path::Path, time::Instant};

use netatlas::{Map, Options};
use serde_json::json;

const RUNS: usize = 7;

/// Of the whole process so far, in MB. Only Linux tells.
fn peak_memory() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? / 1024)
}

fn complete_graph(count: u32) -> Vec<u8> {
    let node = |id: u32| {
        let (y, x) = (f64::from(id) * TAU / f64::from(count)).sin_cos();
        json!({ "id": id, "x": 500.0 * x, "y": 500.0 * y })
    };
    let edges = (0..count).flat_map(|a| (0..a).map(move |b| json!({ "source": a, "target": b })));
    json!({ "nodes": Vec::from_iter((0..count).map(node)), "edges": Vec::from_iter(edges) })
        .to_string()
        .into()
}

/// Closes each open group of a compound map, and times opening it again.
fn time_toggles(map: &Map) {
    let mut times = Vec::new();
    for group in map.nesting().iter().flat_map(|nesting| &nesting.frames).filter_map(|frame| frame.group) {
        let closed = map.with_group_open(group, false).unwrap();
        let started = Instant::now();
        closed.with_group_open(group, true).unwrap();
        times.push(started.elapsed());
    }
    times.sort();
    if let Some(slowest) = times.last() {
        println!(
            "  a toggle: {:.1?} (median of {}), and at most {slowest:.1?}",
            times[times.len() / 2],
            times.len()
        );
    }
}

/// Of a figure or a poster. Giving a region its own name again moves nothing, and draws all lines afresh.
fn time_routing(map: &Map) {
    let bent = map.links().iter().filter(|link| map.line(link).len() > 2).count();
    let run = |_| {
        let started = Instant::now();
        map.with_region_label(0, &map.regions()[0].label).unwrap();
        started.elapsed()
    };
    let mut times: Vec<_> = (0..if bent > 0 { RUNS } else { 0 }).map(run).collect();
    times.sort();
    times.get(RUNS / 2).inspect(|time| println!("  routing: {time:.1?}, with {bent} edges bent"));
}

fn main() {
    let arguments: Vec<String> = env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let Some((options, paths)) = arguments.split_first() else { return eprintln!("give options and files") };
    let options: Options = serde_json::from_str(options).unwrap();
    for path in paths {
        let bytes = match path.strip_prefix('K').and_then(|count| count.parse().ok()) {
            Some(count) => complete_graph(count),
            None => fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)).unwrap(),
        };
        let network = netatlas::read(path, &bytes).unwrap();
        let run = |_| {
            let (network, started) = (network.clone(), Instant::now());
            netatlas::build(network, &options, |_| {}).unwrap();
            started.elapsed()
        };
        let mut times: Vec<_> = (0..RUNS).map(run).collect();
        times.sort();
        let memory = peak_memory().map_or_else(String::new, |peak| format!(", at most {peak} MB"));
        println!("{path}: {:.1?} (median of {RUNS}){memory}", times[RUNS / 2]);
        let map = netatlas::build(network, &options, |_| {}).unwrap();
        time_toggles(&map);
        time_routing(&map);
    }
}
