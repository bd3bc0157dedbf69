//! `netatlas build`.

use std::{
    io::{self, Write},
    time::Instant,
};

use anyhow::{Result, bail};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use netatlas::{Layout, Map, Progress, engine::open_earlier};
use netatlas_model::message::{Message, as_flags};

use crate::{
    Output,
    arguments::Build,
    count, draft,
    input::{Input, load},
};

pub fn run(arguments: &Build) -> Result<()> {
    let started = Instant::now();
    let output = Output::for_input(&arguments.input.path, arguments.output.as_deref())?;
    let Input { path, nodes, .. } = &arguments.input;
    // A series of editions may well be kept in one file.
    output.spare(
        [path]
            .into_iter()
            .chain(&arguments.more)
            .chain(nodes)
            .chain(arguments.like.as_ref().filter(|_| !output.is_map_file())),
    )?;
    draft::tidy_up_on_interrupt()?;
    rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.threads.into())
        .use_current_thread()
        .build_global()?;
    let (request, input) = (arguments.request(), arguments.input.read(&arguments.more)?);
    let earlier = arguments.like.as_deref().map(load).transpose()?;
    let earlier = earlier.map(|(name, bytes)| open_earlier(&name, &bytes).map(Map::from)).transpose()?;
    // A program may pass one set of options to several layouts, but on a command line it is a slip.
    if let Some((key, layout)) = request.ignored_option(&input, earlier.as_ref()) {
        let (flag, layout) = (Message::from(key).worded(as_flags), format!("{layout:?}").to_lowercase());
        bail!("{flag} is for `--layout {layout}` alone: see `netatlas build --help`");
    }
    let map = with_progress(|report| Ok(request.make(input, earlier.as_ref(), report)?))?;
    let holdings = output.write(&map, &arguments.picture, &arguments.contents)?;

    for note in map.model().report.worded(as_flags).notes {
        eprintln!("note: {note}");
    }
    if !output.is_map_file() || map.presentation().has_filters() {
        eprintln!("note: {output} holds {holdings}");
    }
    writeln!(io::stdout(), "{output}: {} in {:.2} s", summary(&map), started.elapsed().as_secs_f64())?;
    // Freeing a million places takes seconds, and the process is about to end.
    std::mem::forget(map);
    Ok(())
}

fn summary(map: &Map) -> String {
    let roads = map.links().iter().filter(|link| link.road.is_some()).count();
    let nodes = count(map.network().node_count(), "node", "nodes");
    let edges = count(map.network().edge_count(), "edge", "edges");
    let counts = match map.options().layout {
        Layout::Atlas => vec![
            nodes,
            count(roads, "road", "roads"),
            count(map.links().len() - roads, "other link", "other links"),
            count(map.level_reveals().len(), "level", "levels"),
            count(map.regions().len(), "country", "countries"),
        ],
        Layout::Labelled => {
            let labels = map.places().iter().filter(|place| place.is_labelled()).count();
            let [_, _, width, height] = map.frame();
            vec![nodes, edges, format!("{} on {width} × {height}", count(labels, "label", "labels"))]
        }
        Layout::Split => {
            let splits = map.places().len() - map.network().node_count();
            let left = count(map.crossings() as usize, "crossing", "crossings");
            let before = (map.crossings_by_split().len() > 1).then(|| map.with_first_splits(0).crossings());
            let left = before.map_or(left.clone(), |before| format!("{left} left of {before}"));
            vec![nodes, edges, count(splits, "split", "splits"), left]
        }
        Layout::Compound => map.nesting().map_or_else(Vec::new, |nesting| {
            vec![
                format!(
                    "{} of {} shown",
                    nesting.members.iter().filter(|member| member.frame.is_some()).count(),
                    count(map.places().len(), "node", "nodes")
                ),
                count(nesting.wires.len(), "wire", "wires"),
                count(nesting.frames.len(), "frame", "frames"),
            ]
        }),
        Layout::Districts => vec![
            format!("{nodes} in {}", count(map.places().len(), "place", "places")),
            edges,
            count(map.regions().len(), "district", "districts"),
        ],
    };
    counts.join(", ")
}

/// The bar shows on a terminal only.
fn with_progress(lay_out: impl FnOnce(&mut dyn FnMut(Progress)) -> Result<Map>) -> Result<Map> {
    let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {msg}")?;
    let bar = ProgressBar::new(1000).with_style(style).with_finish(ProgressFinish::AndClear);
    lay_out(&mut |progress| {
        bar.set_message(progress.stage.to_string());
        bar.set_position((progress.done * 1000.0) as u64);
    })
}
