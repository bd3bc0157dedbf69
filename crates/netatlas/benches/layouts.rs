//! The time and the peak memory of one layout on files of your own:
//!
//!     cargo bench --bench layouts -- '{"layout": "districts", "duplicate_above": 9}' kegg.json
//!
//! The first argument is the options, as a map file has them. Paths start at the repository's root.

use std::{env, fs, path::Path, time::Instant};

use netatlas::Options;

const RUNS: usize = 7;

/// Of the whole process so far, in MB. Only Linux tells.
fn peak_memory() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? / 1024)
}

fn main() {
    let arguments: Vec<String> = env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let Some((options, paths)) = arguments.split_first() else { return eprintln!("give options and files") };
    let options: Options = serde_json::from_str(options).unwrap();
    for path in paths {
        let bytes = fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)).unwrap();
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
    }
}
