//! `netatlas route`.

use std::io::{self, Write};

use anyhow::{Context, Result, bail, ensure};
use netatlas::{Layout, Map, Route};
use serde_json::{Value, json};

use crate::{arguments, count, input::load};

pub fn run(arguments: &arguments::Route) -> Result<()> {
    let (name, bytes) = load(&arguments.map)?;
    ensure!(
        Map::is_map_file(&bytes),
        "{name}: this is not a map file; make one with `netatlas build NETWORK -o MAP.json`"
    );
    let map = Map::from_json(&name, &bytes)?;
    let find = |wanted| find(&map, wanted).with_context(|| name.clone());
    let Some(route) = map.route(find(&arguments.from)?, find(&arguments.to)?, arguments.options) else {
        bail!("No route from {:?} to {:?}", arguments.from, arguments.to);
    };
    let out = &mut io::stdout().lock();
    Ok(if arguments.json {
        writeln!(out, "{:#}", as_json(&map, &route))
    } else {
        list_steps(&map, &route, out)
    }?)
}

/// By id, or else by label: exactly, or else in any letter case.
fn find(map: &Map, wanted: &str) -> Result<u32> {
    if let Some(place) = map.find(wanted) {
        return Ok(place);
    }
    let label = |place: u32| &map.places()[place as usize].label;
    let all = || (0..map.places().len() as u32).filter(|&place| map.copies(place).start == place);
    let mut found: Vec<u32> = all().filter(|&place| label(place) == wanted).collect();
    if found.is_empty() {
        let wanted = wanted.to_lowercase();
        found.extend(all().filter(|&place| label(place).to_lowercase() == wanted));
    }
    match found[..] {
        [place] => Ok(place),
        [] => {
            let near: Vec<_> =
                map.search(wanted, 3).iter().map(|hit| format!("{:?}", label(hit.place))).collect();
            let hint = if near.is_empty() {
                String::new()
            } else {
                format!("; did you mean {}?", near.join(" or "))
            };
            bail!("no node has the id or the label {wanted:?}{hint}")
        }
        _ => {
            let ids: Vec<_> =
                found.iter().take(10).map(|&place| format!("{:?}", map.original(place))).collect();
            bail!("{} nodes have the label {wanted:?}; give an id, such as {}", found.len(), ids.join(" or "))
        }
    }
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
    writeln!(out, "{}, cost {:.4}", count(route.links.len(), "step", "steps"), route.cost)
}

fn as_json(map: &Map, route: &Route) -> Value {
    let stop = |&stop: &u32| {
        let place = &map.places()[stop as usize];
        json!({ "id": map.original(stop), "label": place.label, "country": map.regions()[place.region as usize].label })
    };
    let step = |&link: &u32| {
        let link = &map.links()[link as usize];
        json!({ "weight": link.weight, "level": link.road.map(|road| road.level) })
    };
    json!({ "cost": route.cost, "stops": Value::from_iter(route.stops.iter().map(stop)), "steps": Value::from_iter(route.links.iter().map(step)) })
}
