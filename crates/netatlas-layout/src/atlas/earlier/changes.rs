//! Finds what has changed between two editions of an atlas.

use netatlas_model::{
    Map,
    geometry::{Point, snap},
    map::changes::{Changes, CountryChange, GONE, GREW, GoneNode, NEW, SHRANK},
    sort::Sort,
};
use rustc_hash::FxHashMap;

/// A country grew or shrank if its size changed by this share, and by more than one place.
const NOTABLE: f64 = 0.05;
/// Two sums of the same weights may differ by this share.
const ROUNDING: f64 = 1e-12;

pub fn compare(earlier: &Map, later: &Map) -> Changes {
    let (origins, fates) = (earlier.places_of(&later.network), later.places_of(&earlier.network));
    let pairs =
        Vec::from_iter(origins.iter().zip(0..).filter_map(|(origin, place)| Some([(*origin)?, place])));
    let onto_later = fitting([earlier, later], &pairs);
    let gone_node = |place: u32| {
        let own = &earlier.places[place as usize];
        let Point { x, y } = snap(onto_later(own.position()));
        (earlier.original(place).to_owned(), GoneNode { label: own.label.clone(), x, y })
    };
    let former_country = |&[before, after]: &[u32; 2]| {
        let [was, is] = [(earlier, before), (later, after)]
            .map(|(map, place)| &map.regions[map.places[place as usize].region as usize]);
        (was.id != is.id).then(|| (later.original(after).to_owned(), was.label.clone()))
    };
    let [new_links, gone_links, grown_links, shrunk_links] = links(earlier, later);
    Changes {
        since: earlier.name().to_owned(),
        are_to_come: false,
        new_nodes: unmatched(later, &origins).map(|place| later.original(place).to_owned()).collect(),
        gone_nodes: unmatched(earlier, &fates).map(gone_node).collect(),
        former_countries: pairs.iter().filter_map(former_country).collect(),
        new_links,
        gone_links,
        grown_links,
        shrunk_links,
        countries: countries([earlier, later], &pairs),
    }
}

/// `matches` goes by the map's nodes.
fn unmatched<'a>(map: &'a Map, matches: &'a [Option<u32>]) -> impl Iterator<Item = u32> + 'a {
    (0..map.places.len() as u32).filter(|&place| matches[map.places[place as usize].node as usize].is_none())
}

/// The weight of each link by the ids of its ends, as the file first has them. With direction, each way is a link.
fn weights(map: &Map) -> FxHashMap<[&str; 2], f64> {
    let mut weights = FxHashMap::default();
    for connection in netatlas_model::query::connections(map, |_| true) {
        let [a, b] = connection.nodes.map(|node| &*map.network.nodes[node as usize].id);
        let ways =
            [[a, b], [b, a]].into_iter().zip(connection.ways).take(1 + usize::from(map.network.directed));
        weights.extend(ways.filter(|(_, way)| way.exists()).map(|(ends, way)| (ends, way.weight)));
    }
    weights
}

/// The links that are new, gone, grown and shrunk, each list with the greatest change first.
fn links(earlier: &Map, later: &Map) -> [Vec<[String; 2]>; 4] {
    let [before, after] = [earlier, later].map(weights);
    // Direction counts only if both editions have one.
    let is_directed = earlier.network.directed && later.network.directed;
    let weight = |weights: &FxHashMap<[&str; 2], f64>, [a, b]: [&str; 2]| {
        let back = weights.get(&[b, a]).filter(|_| !is_directed && a != b);
        weights.get(&[a, b]).into_iter().chain(back).copied().reduce(|forth, back| forth + back)
    };
    let mut lists: [Vec<(f64, [&str; 2])>; 4] = Default::default();
    let [new, gone, grown, shrunk] = &mut lists;
    gone.extend(
        before.iter().filter(|(ends, _)| weight(&after, **ends).is_none()).map(|(&ends, &own)| (own, ends)),
    );
    for (&ends, &own) in &after {
        match weight(&after, ends).zip(weight(&before, ends)).map(|(after, before)| after - before) {
            None => new.push((own, ends)),
            Some(growth) if growth.abs() <= ROUNDING * own.abs() => {}
            Some(growth) if growth > 0.0 => grown.push((growth, ends)),
            Some(growth) => shrunk.push((-growth, ends)),
        }
    }
    lists.map(|mut list| {
        list.stable_sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        list.into_iter().map(|(_, ends)| ends.map(str::to_owned)).collect()
    })
}

/// The shift and the scaling that take the places of the first map closest to their pairs on the second.
fn fitting(maps: [&Map; 2], pairs: &[[u32; 2]]) -> impl Fn(Point) -> Point + use<> {
    let [(from, was), (to, is)] = [0, 1].map(|side| {
        let points = pairs.iter().map(|pair| maps[side].places[pair[side] as usize].position());
        let centre = points.clone().sum::<Point>() / pairs.len() as f64;
        (centre, points.map(|point| point.distance_squared(centre)).sum::<f64>().sqrt().max(1.0))
    });
    move |point| to + (point - from) * (is / was)
}

fn countries(maps: [&Map; 2], pairs: &[[u32; 2]]) -> Vec<CountryChange> {
    let mut all = Vec::<CountryChange>::new();
    let mut numbers = FxHashMap::default();
    // For each edition, the number that each of its countries has among all.
    let mut own = [Vec::new(), Vec::new()];
    for side in [1, 0] {
        for region in &maps[side].regions {
            own[side].push(*numbers.entry(&region.id).or_insert_with(|| {
                let (id, label) = (region.id.clone(), region.label.clone());
                all.push(CountryChange { id, label, change: String::new(), sizes: [0; 2], with: Vec::new() });
                all.len() - 1
            }));
        }
        maps[side].places.iter().for_each(|place| all[own[side][place.region as usize]].sizes[side] += 1);
    }
    for country in &mut all {
        let [before, after] = country.sizes;
        let is_notable = before.abs_diff(after) as f64 > (NOTABLE * before as f64).max(1.0);
        country.change = match () {
            () if before == 0 => NEW,
            () if after == 0 => GONE,
            () if is_notable && after > before => GREW,
            () if is_notable => SHRANK,
            () => "",
        }
        .into();
    }
    let mut flows = std::collections::BTreeMap::<[usize; 2], usize>::new();
    for pair in pairs {
        *flows
            .entry([0, 1].map(|side| own[side][maps[side].places[pair[side] as usize].region as usize]))
            .or_default() += 1;
    }
    for ([from, to], count) in flows {
        let changes = match (all[from].sizes, all[to].sizes) {
            ([before, 0], _) if 2 * count >= before => ["merged", "merged"],
            (_, [0, after]) if 2 * count >= after => ["split", "split off"],
            _ => continue,
        };
        for (own, other, change) in [(from, to, changes[0]), (to, from, changes[1])] {
            let name = all[other].label.clone();
            all[own].change = change.into();
            all[own].with.push(name);
        }
    }
    all.retain(|country| !country.change.is_empty());
    all
}
