//! The tables of countries and of the flows between them.

use serde_json::Value;

use super::{Columns, Table};
use crate::{
    Map, dates,
    network::{is_of_drawing, rounded},
    query::{self, Balance, Describer, Flow},
};

struct Country {
    region: u32,
    members: Vec<u32>,
    balance: Balance,
}

/// Those that have a chosen place.
pub fn countries(map: &Map) -> Table<'_> {
    let country = |(region, balance)| Country { region, members: Vec::new(), balance };
    let mut all = Vec::from_iter((0..).zip(query::balances(map)).map(country));
    let modularity = all.iter().fold(0.0, |sum, country| sum + country.balance.modularity);
    for (index, place) in (0..).zip(&map.places).filter(|&(index, _)| query::choice(map).has(index)) {
        all[place.region as usize].members.push(index);
    }
    all.iter_mut().for_each(|country| country.members.dedup_by_key(|place| map.first_copy(*place)));
    let has_ended = |country: &&Country| {
        let rate =
            query::growth(map).and_then(|growth| growth.rate(&map.regions[country.region as usize].id));
        country.members.is_empty() && rate == Some(-1.0)
    };
    let ended = Vec::from_iter(
        all.iter().filter(has_ended).map(|country| &*map.regions[country.region as usize].label),
    );
    all.retain(|country| !country.members.is_empty());

    let (mut columns, mut remarks) = (Columns::of(all), vec![format!("The modularity is {modularity:.3}.")]);
    let region = |country: &Country| &map.regions[country.region as usize];
    columns.add("country", move |country| (*region(country).label).into());
    columns.add("nodes", |country| country.members.len().into());
    if let Some((growth, name)) = query::growth(map).zip(query::growth_name(map)) {
        let rate = |rate: f64| if rate.is_finite() { rounded(rate) } else { rate.to_string().into() };
        columns
            .add(name, move |country| growth.rate(&region(country).id).map_or(Value::Null, rate))
            .is_share = true;
        for (side, name) in ["before", "after"].into_iter().enumerate() {
            columns.add(name, move |country| {
                growth.activity.get(&region(country).id).map(|both| rounded(both[side])).into()
            });
        }
        remarks.push(format!("Growth is {}.", growth.in_words()));
        remarks.extend(
            (!ended.is_empty() && !ended.contains(&""))
                .then(|| format!("Nothing is left of {}.", ended.join(", "))),
        );
    }
    let inside = |&Balance { inside, sent, received, .. }: &Balance| inside / (inside + sent + received);
    columns.add("inside", move |country| rounded(inside(&country.balance))).is_share = true;
    if map.network.directed {
        columns.add("sent", |country| rounded(country.balance.sent));
        columns.add("received", |country| rounded(country.balance.received));
    }
    columns.add("modularity", |country| rounded(country.balance.modularity));
    let describer = Describer::of(map);
    columns.add("phrases", move |country| {
        let phrases = Vec::from_iter(describer.phrases(&country.members).into_iter().map(|phrase| phrase.0));
        Some(phrases.join(", ")).filter(|phrases| !phrases.is_empty()).into()
    });
    for name in map.network.node_attribute_names().into_iter().filter(|name| !is_of_drawing(name)) {
        let Some(amounts) = query::variable(map, name).ok().and_then(|own| own.amounts().cloned()) else {
            continue;
        };
        columns.add(&format!("mean_{name}"), move |country| {
            let values = country.members.iter().filter_map(|&place| amounts.values[place as usize]);
            match values.clone().sum::<f64>() / values.count() as f64 {
                mean if amounts.are_dates && mean.is_finite() => dates::text(mean.round()).into(),
                mean => rounded(mean),
            }
        });
    }
    Table { remarks, ..columns.finish(Some("nodes"), |country| vec![country.region]) }
}

pub fn flows(map: &Map) -> Table<'_> {
    let mut columns = Columns::of(query::flows(map));
    for (side, name) in ["source", "target"].into_iter().enumerate() {
        columns.add(name, move |flow: &Flow| (*map.regions[flow.regions[side] as usize].label).into());
    }
    columns.add("weight", |flow| rounded(flow.weight));
    columns.add("links", |flow| flow.links.into());
    columns.finish(Some("weight"), |flow| flow.regions.into())
}
