//! The `netatlas` command, and the parts of it that the Python package shares. They are no public API, and may
//! change with any version.

mod arguments;
pub mod bundles;
mod content;
mod html;
mod input;
mod layout_flags;
mod output;
mod route;
mod serve;
mod site;

use std::{
    ffi::OsString,
    io::{self, Write},
    panic,
    time::Instant,
};

use anyhow::Result;
use clap::Parser;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use netatlas::{Layout, Map, Progress};

use self::arguments::{Build, Command, Info};
pub use self::{content::Content, output::Output};

/// Runs a command line, the program's name first, and returns its exit status. It takes the process for its
/// own: it sets up the threads, and exits on a usage error.
pub fn run(command_line: impl IntoIterator<Item = OsString>) -> u8 {
    hush_readers();
    let outcome = match Command::parse_from(command_line) {
        Command::Build(arguments) => build(&arguments),
        Command::Info(arguments) => info(&arguments),
        Command::Route(arguments) => route::run(&arguments),
        Command::Serve(arguments) => serve::run(&arguments),
    };
    match outcome {
        Err(error)
            if error
                .downcast_ref()
                .is_none_or(|error: &io::Error| error.kind() != io::ErrorKind::BrokenPipe) =>
        {
            eprintln!("error: {error:#}");
            1
        }
        _ => 0,
    }
}

/// A panic in a reader comes back as the error of a damaged file, so it need not be printed too.
pub fn hush_readers() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !netatlas::is_reading() {
            usual(panic);
        }
    }));
}

fn build(arguments: &Build) -> Result<()> {
    let started = Instant::now();
    let output = Output::for_input(&arguments.input.path, arguments.output.as_deref())?;
    rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.threads.into())
        .use_current_thread()
        .build_global()?;
    let content = arguments.input.read()?;
    let options = arguments.options(content.usual_layout())?;
    let earlier = arguments.like.as_deref().map(input::load).transpose()?;
    let earlier = earlier.map(|(name, bytes)| Map::from_earlier_file(&name, &bytes)).transpose()?;
    let lost_options = content.note_on_lost_options(&options).filter(|_| earlier.is_none());
    let map = with_progress(|report| {
        let map = content.into_map(options, earlier.as_ref(), &arguments.presentation, &mut *report)?;
        Ok(if arguments.alone { map.alone(report)? } else { map })
    })?;
    output.write(&map, &arguments.picture)?;

    for note in map.report().notes.iter().chain(&lost_options).chain(&output.note_on(&map)) {
        eprintln!("note: {note}");
    }
    writeln!(io::stdout(), "{output}: {} in {:.2} s", summary(&map), started.elapsed().as_secs_f64())?;
    // Freeing a million places takes seconds, and the process is about to end.
    std::mem::forget(map);
    Ok(())
}

fn summary(map: &Map) -> String {
    let roads = map.links().iter().filter(|link| link.road.is_some()).count();
    let nodes = count(map.network().node_count(), "node", "nodes");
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
            vec![
                nodes,
                count(roads, "edge", "edges"),
                format!("{} on {width} × {height}", count(labels, "label", "labels")),
            ]
        }
        Layout::Split => {
            let (splits, crossings) =
                (map.places().len() - map.network().node_count(), map.crossings_by_split());
            let left = count(crossings[crossings.len() - 1] as usize, "crossing", "crossings");
            let left = if crossings.len() > 1 { format!("{left} left of {}", crossings[0]) } else { left };
            vec![nodes, count(roads, "edge", "edges"), count(splits, "split", "splits"), left]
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
        _ => vec![
            format!("{nodes} in {}", count(map.places().len(), "place", "places")),
            count(roads, "edge", "edges"),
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

fn info(arguments: &Info) -> Result<()> {
    let content = arguments.input.read()?;
    let (network, report) = match &content {
        Content::Network(network) => (network, network.report(&arguments.input.roles)?),
        Content::Map(map) => (map.network(), map.report().clone()),
    };
    let (nodes, edges, directed) = (network.node_count(), network.edge_count(), network.is_directed());
    let roles = serde_json::to_value(&report.roles)?;
    let mut out = io::stdout().lock();
    if arguments.json {
        let facts = serde_json::json!({
            "format": report.format, "nodes": nodes, "edges": edges, "directed": directed, "roles": roles, "notes": report.notes,
        });
        return Ok(writeln!(out, "{facts:#}")?);
    }
    let direction = if directed { "directed" } else { "undirected" };
    writeln!(
        out,
        "{}: {}, {}, {direction}",
        report.format,
        count(nodes, "node", "nodes"),
        count(edges, "edge", "edges")
    )?;
    for (role, attribute) in roles.as_object().into_iter().flatten() {
        writeln!(out, "{}: from {attribute}", role.replace('_', " "))?;
    }
    Ok(report.notes.iter().try_for_each(|note| writeln!(out, "note: {note}"))?)
}

fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}
