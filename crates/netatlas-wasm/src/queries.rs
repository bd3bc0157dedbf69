//! Questions, which change nothing.

use std::collections::BTreeSet;

use netatlas_draw::{Scene, Snapshot};
use netatlas_model::query::{self, Actor, Describer};
use wasm_bindgen::prelude::*;

use crate::{
    Atlas,
    answers::{Cells, Found, Itinerary, LinkDetails, Mention, PlaceDetails, TieLines},
    failure::Result,
    source::{EdgeSource, SourceText},
    values::{Answer, answer, given},
};

/// Of an area's members, and of its links to each partner.
const MOST_LISTED: usize = 1000;

#[wasm_bindgen]
impl Atlas {
    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn snapshot(&self) -> Answer {
        let map = self.map();
        answer(Snapshot { scene: Scene::of(&map), about: self.history.about(&map) })
    }

    #[wasm_bindgen(unchecked_return_type = "About")]
    pub fn about(&self) -> Answer {
        answer(self.history.about(&self.map()))
    }

    #[wasm_bindgen(unchecked_return_type = "Mention | undefined")]
    pub fn find(&self, id: &str) -> Answer {
        let map = self.map();
        answer(map.find(id).map(|place| Mention::of(&map, place)))
    }

    #[wasm_bindgen(unchecked_return_type = "Mention")]
    pub fn mention(&self, place: u32) -> Answer {
        answer(Mention::of(&self.map(), place))
    }

    #[wasm_bindgen(unchecked_return_type = "Found[]")]
    pub fn search(&self, query: &str, limit: usize) -> Answer {
        answer(Found::all(&self.map(), query, limit))
    }

    #[wasm_bindgen(js_name = countHits)]
    pub fn count_hits(&self, query: &str) -> usize {
        query::hits(&self.map(), query).into_iter().filter(|&is_hit| is_hit).count()
    }

    #[wasm_bindgen(unchecked_return_type = "PlaceDetails")]
    pub fn place(&self, place: u32) -> Answer {
        answer(PlaceDetails::of(&self.map(), place))
    }

    #[wasm_bindgen(unchecked_return_type = "LinkDetails | undefined")]
    pub fn link(&self, from: u32, to: u32) -> Answer {
        answer(LinkDetails::between(&self.map(), from, to))
    }

    /// The regions and then the provinces. An area's number is its index here.
    #[wasm_bindgen(unchecked_return_type = "AreaName[]")]
    pub fn areas(&self) -> Answer {
        answer(query::area_names(&self.map()))
    }

    #[wasm_bindgen(unchecked_return_type = "AreaDetails | undefined")]
    pub fn area(&self, area: u32) -> Answer {
        answer(Describer::of(&self.map()).details(area, MOST_LISTED, MOST_LISTED))
    }

    /// All links between two areas, however weak, or those within one.
    #[wasm_bindgen(unchecked_return_type = "Partner | undefined")]
    pub fn between(&self, area: u32, other: u32) -> Answer {
        answer(Describer::of(&self.map()).between([area, other], MOST_LISTED))
    }

    /// For each bin of the timeline. With an `other` place, it is that of the link between the two.
    #[wasm_bindgen(js_name = placeActivity)]
    pub fn place_activity(&self, place: u32, other: Option<u32>) -> Option<Vec<f64>> {
        let map = self.map();
        let link = |other| query::link_at(&map, [place, other]).map(Actor::Link);
        query::activity(&map, other.map_or(Some(Actor::Place(place)), link)?)
    }

    #[wasm_bindgen(js_name = areaActivity)]
    pub fn area_activity(&self, area: u32) -> Option<Vec<f64>> {
        query::activity(&self.map(), Actor::Area(area))
    }

    #[wasm_bindgen(unchecked_return_type = "Itinerary | undefined")]
    pub fn route(
        &self,
        from: u32,
        to: u32,
        #[wasm_bindgen(unchecked_param_type = "RouteOptions")] options: JsValue,
    ) -> Answer {
        let map = self.map();
        answer(query::route(&map, from, to, given(options)?).map(|route| Itinerary::of(&map, &route)))
    }

    #[wasm_bindgen(unchecked_return_type = "TieLines")]
    pub fn tie(&self, place: u32, lane: u8) -> Answer {
        answer(TieLines::of(&self.map(), place, lane))
    }

    #[wasm_bindgen(unchecked_return_type = "Cells")]
    pub fn cells(&self) -> Answer {
        answer(Cells::from(netatlas_layout::cells_of(&self.map())))
    }

    #[wasm_bindgen(unchecked_return_type = "SourceText")]
    pub fn source(&self) -> Answer {
        answer(SourceText::of(&self.map()))
    }

    #[wasm_bindgen(js_name = wireSource, unchecked_return_type = "EdgeSource | undefined")]
    pub fn wire_source(&self, wire: usize) -> Answer {
        answer(EdgeSource::of(&self.map(), wire))
    }

    /// All wires that carry what these do. The page may still be asking about wires that have just gone.
    #[wasm_bindgen(unchecked_return_type = "number[]")]
    pub fn follow(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] wires: &[u32],
    ) -> Answer {
        let map = self.map();
        let followed = map.nesting.iter().flat_map(|nesting| {
            let known = wires.iter().filter(|&&wire| (wire as usize) < nesting.wires.len());
            known.flat_map(|&wire| nesting.follow(wire))
        });
        answer(BTreeSet::from_iter(followed))
    }

    #[wasm_bindgen(js_name = firstFilter)]
    pub fn first_filter(&self, name: &str, is_of_links: bool) -> Result<String> {
        Ok(query::first_filter(&self.map(), name, is_of_links)?)
    }

    /// Of the set, or else of the matches.
    #[wasm_bindgen(unchecked_return_type = "Sheet")]
    pub fn table(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Listing")] listing: JsValue,
        start: usize,
        count: usize,
    ) -> Answer {
        answer(query::sheet(&self.map(), &given(listing)?, start, count)?)
    }

    /// The ids of the nodes in that table.
    pub fn chosen(&self) -> Vec<String> {
        let map = self.map();
        query::chosen(&map).into_iter().map(|place| map.original(place).to_owned()).collect()
    }

    #[wasm_bindgen(unchecked_return_type = "Changes | undefined")]
    pub fn changes(&self) -> Answer {
        answer(self.map().changes())
    }

    /// Of all places.
    pub fn ids(&self) -> Vec<String> {
        let map = self.map();
        (0..map.places.len() as u32).map(|place| map.id(place).to_owned()).collect()
    }
}
