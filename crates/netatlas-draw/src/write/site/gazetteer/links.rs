use netatlas_model::query;
use serde::Serialize;

use crate::write::site::Source;

/// The links of a run of places, end to end, and for each place the strongest first.
#[derive(Default, Serialize)]
pub struct Links {
    /// How many each place has.
    counts: Vec<usize>,
    to: Vec<u32>,
    /// Of the road, or 0.
    level: Vec<u8>,
    weight: Vec<f64>,
    /// In a directed network, the parts of the weight that run from the place and towards it, if any edge does.
    outward: Vec<Option<f64>>,
    inward: Vec<Option<f64>>,
    /// What each adds to a route: either way, outwards and inwards. It is left out if all are one over their weights.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lengths: Vec<Option<f64>>,
    /// Where there are reactions: 1 for a link between one and its substrate, and 2 with its product. It is negative
    /// if the reaction is the other end, and 0 for any other link. A pseudo-reaction has only side 1, so no route passes it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    side: Vec<i8>,
    /// Those of the places and their neighbours that are on the top level of their island.
    tops: Vec<u32>,
}

impl Links {
    pub fn of(Source { map, numbering, .. }: Source, run: &[u32]) -> Self {
        let (mut links, mut has_own_lengths) = (Self::default(), false);
        let top = |place: u32| numbering.is_top[place as usize].then(|| numbering.number(place));
        for &place in run {
            let neighbours = query::neighbours(map, place);
            links.counts.push(neighbours.len());
            links.tops.extend(top(place));
            for neighbour in neighbours {
                let link = &map.links[neighbour.link as usize];
                links.to.push(numbering.number(neighbour.place));
                links.level.push(link.road.map_or(0, |road| road.level));
                links.weight.push(neighbour.weight);
                let [out, back] = query::ways_from(map, neighbour.link, place);
                if map.network.directed {
                    links.outward.push(out.exists().then_some(out.weight));
                    links.inward.push(back.exists().then_some(back.weight));
                }
                for way in [query::connection(map, neighbour.link).all, out, back] {
                    links.lengths.push(way.exists().then_some(way.length));
                    has_own_lengths |= way.exists() && way.length != 1.0 / way.weight;
                }
                let side = query::participation(map, link).map_or(0, |part| {
                    (1 + i8::from(part.is_product && !map.network.is_pseudo_reaction(part.reaction)))
                        * if part.reaction == map.places[place as usize].node { 1 } else { -1 }
                });
                links.side.extend(query::has_reactions(map).then_some(side));
                links.tops.extend(top(neighbour.place));
            }
        }
        links.lengths.retain(|_| has_own_lengths);
        links.tops.sort_unstable();
        links.tops.dedup();
        links
    }
}
