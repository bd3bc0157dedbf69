//! Puts the drawn trees together, and the countries and provinces around them.

mod countries;
mod islands;
mod provinces;

use netatlas_model::{
    Link, Map, Place, Region, Road,
    geometry::Point,
    network::{Facts, unordered},
    parallel,
    sort::Sort,
};

pub use self::countries::{Identity, NamedCountries, identities};
use self::provinces::Groundwork;
use super::forest::Forest;
use crate::regions::Terrain;

/// Gives a `blank` map its places, links and areas. `drawings` has the positions of each tree's nodes.
/// [`islands::arrange`] explains `were_islets`, and the provinces of an `earlier` map are kept.
pub fn add(
    blank: Map,
    mut facts: Facts,
    forest: Forest,
    drawings: &[Vec<Point>],
    NamedCountries { countries, identities }: NamedCountries,
    were_islets: Option<&[bool]>,
    earlier: Option<&Map>,
) -> Map {
    let islands = islands::arrange(&forest.trees, drawings, &forest.places, were_islets, forest.shore);
    let (ends, roads): (Vec<_>, Vec<_>) = forest.trees.iter().flat_map(|tree| forest.roads(tree)).unzip();
    let Forest { trees, mut places, shore, .. } = forest;
    drop(trees);
    let mut seniority = vec![0; identities.len()];
    for ((place, position), &country) in places.iter_mut().zip(&islands.positions).zip(&countries.nodes.part)
    {
        (place.x, place.y, place.region) = (position.x, position.y, country);
        seniority[country as usize] += usize::from(identities[country as usize].is_inherited);
    }

    let terrain = Terrain {
        places: &places,
        roads: &ends,
        colours: &Vec::from_iter(identities.iter().map(|identity| identity.colour)),
        seniority: &seniority,
        waters: countries.archipelago.map(|region| (region, &islands.waters[..])),
        shore,
        seed: blank.options.seed.into(),
    };
    let (network, mut links) = (blank.network.clone(), std::mem::take(&mut facts.links));
    // Most of the work on the countries' shapes is for one thread, so another gets the provinces ready.
    let (shapes, groundwork) = parallel::join(
        || terrain.shapes(),
        || {
            mark_roads(&mut links, &places, ends.iter().copied().zip(roads));
            Groundwork::new(&network, &facts, &places, &links)
        },
    );
    let named = shapes.into_iter().zip(identities);
    let mut regions: Vec<Region> = named
        .map(|(shape, Identity { id, name, is_renamed, .. })| Region {
            is_renamed,
            ..shape.into_region(id, name)
        })
        .collect();
    countries.archipelago.inspect(|&region| regions[region as usize].islets = islands.islets);

    places.stable_sort_by_key(|place| place.node);
    let mut map = Map { places, links, regions, ..blank };
    provinces::add(&mut map, &facts, groundwork, earlier);
    map
}

/// The ends of the `roads` are indexes of `places`.
fn mark_roads(links: &mut [Link], places: &[Place], roads: impl Iterator<Item = ([u32; 2], Road)>) {
    let key = |link: &Link| unordered(link.source, link.target);
    for (ends, road) in roads {
        let [a, b] = ends.map(|end| places[end as usize].node);
        // A tether is no link.
        if let Ok(link) = links.binary_search_by_key(&unordered(a, b), key) {
            links[link].road = Some(road);
        }
    }
}
