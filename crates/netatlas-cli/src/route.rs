//! `netatlas route`.

use std::io::{self, Write};

use anyhow::{Context, Result, bail, ensure};
use netatlas::{Layout, Map, Route};
use netatlas_model::query;
use serde_json::{Value, json};

use crate::{arguments, count, input::load};

pub fn run(arguments: &arguments::Route) -> Result<()> {
    let (name, bytes) = load(&arguments.map)?;
    ensure!(
        Map::is_map_file(&bytes),
        "{name}: this is not a map file; make one with `netatlas build NETWORK -o MAP.json`"
    );
    let map = Map::from_json(&name, &bytes)?;
    let find = |wanted: &str| query::named(map.model(), wanted).with_context(|| name.clone());
    let (from, to, mut options) = (find(&arguments.from)?, find(&arguments.to)?, arguments.options);
    let Some(route) = map.route(from, to, options) else {
        options.avoid_unimportant = false;
        let hint = map
            .route(from, to, options)
            .map(|_| ", except through unimportant nodes: see --avoid-unimportant=no");
        bail!("No route from {:?} to {:?}{}", arguments.from, arguments.to, hint.unwrap_or_default());
    };
    let out = &mut io::stdout().lock();
    Ok(if arguments.json {
        writeln!(out, "{:#}", as_json(&map, &route))
    } else {
        list_steps(&map, &route, out)
    }?)
}

fn list_steps(map: &Map, route: &Route, out: &mut impl Write) -> io::Result<()> {
    let mut country = None;
    for (index, &stop) in route.stops.iter().enumerate() {
        let place = &map.places()[stop as usize];
        let way = match index.checked_sub(1).map(|step| map.links()[route.links[step] as usize].road) {
            None => "start".to_owned(),
            Some(_) if map.options().layout != Layout::Atlas => "edge".to_owned(),
            Some(None) => "off the tree".to_owned(),
            Some(Some(road)) => format!("level {} road", road.level),
        };
        let name = &map.regions()[place.region as usize].label;
        let border = match country.replace(place.region) {
            None => format!(", in {name}"),
            Some(before) if before != place.region => format!(", across the border into {name}"),
            Some(_) => String::new(),
        };
        writeln!(out, "{index:>3}  {}  ({way}{border})", place.label)?;
        if let Some(&copy) = route.departures.get(index).filter(|&&copy| copy != stop) {
            let region = map.places()[copy as usize].region;
            country = Some(region);
            writeln!(out, "     on from its copy in {}", map.regions()[region as usize].label)?;
        }
    }
    let steps = count(route.links.len(), "step", "steps");
    match &map.report().roles.distance {
        Some(name) => {
            writeln!(out, "{steps}, {name} {}", format!("{:.9e}", route.cost).parse().unwrap_or(route.cost))
        }
        None => writeln!(out, "{steps}, cost {:.4}", route.cost),
    }
}

fn as_json(map: &Map, route: &Route) -> Value {
    let stop = |&stop: &u32| {
        let place = &map.places()[stop as usize];
        json!({ "id": map.original(stop), "label": place.label, "country": map.regions()[place.region as usize].label })
    };
    let step = |&link: &u32| {
        let weight = query::connection(map.model(), link).all.weight;
        json!({ "weight": weight, "level": map.links()[link as usize].road.map(|road| road.level) })
    };
    json!({ "cost": route.cost, "stops": Value::from_iter(route.stops.iter().map(stop)), "steps": Value::from_iter(route.links.iter().map(step)) })
}
