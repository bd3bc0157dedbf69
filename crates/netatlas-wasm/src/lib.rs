//! netatlas for the browser. A worker keeps an [`Atlas`] and answers the page's questions from it.

mod answers;
mod scene;

use js_sys::Function;
use netatlas::{Map, Options, Progress};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::{
    answers::{About, Classes, Found, Itinerary, LinkDetails, Mention, PlaceDetails, TieLines},
    scene::Scene,
};

const MOST_UNDOS: usize = 20;

type Answer = Result<JsValue, JsError>;

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

/// A network's file, and perhaps a table of its nodes.
#[wasm_bindgen]
#[derive(Default)]
pub struct Files(Vec<(String, Vec<u8>)>);

#[wasm_bindgen]
impl Files {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    #[wasm_bindgen(js_name = maxSize)]
    pub fn max_size() -> usize {
        netatlas::MAX_FILE_SIZE
    }

    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.0.push((name, bytes));
    }

    /// Uses the files up.
    #[wasm_bindgen(unchecked_return_type = "Preview | undefined")]
    pub fn preview(self, #[wasm_bindgen(unchecked_param_type = "ReadOptions")] reading: JsValue) -> Answer {
        answer(netatlas::preview(&self.borrowed(), &serde_wasm_bindgen::from_value(reading)?)?)
    }

    fn borrowed(&self) -> Vec<(&str, &[u8])> {
        self.0.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect()
    }
}

/// Places are the rows of its scene.
#[wasm_bindgen]
pub struct Atlas {
    map: Map,
    before_edits: Vec<Map>,
}

#[wasm_bindgen]
impl Atlas {
    /// Builds the map of a network. A map file opens as it is, or with `options` is laid out afresh.
    pub fn open(
        files: Files,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] reading: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Options | undefined")] options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(status: Status) => void")] report: &Function,
    ) -> Result<Atlas, JsError> {
        let options: Option<Options> = serde_wasm_bindgen::from_value(options)?;
        let progress = |progress| {
            // A listener that fails is no reason to lose the map.
            if let Ok(status) = answer(Status::from(progress)) {
                let _ = report.call1(&JsValue::UNDEFINED, &status);
            }
        };
        let map = match &files.0[..] {
            [(name, bytes)] if Map::is_map_file(bytes) => {
                let saved = Map::from_json(name, bytes)?;
                options.map(|options| saved.rebuild(&options, progress)).transpose()?.unwrap_or(saved)
            }
            _ => {
                let network =
                    netatlas::read_with(&files.borrowed(), &serde_wasm_bindgen::from_value(reading)?)?;
                // A tab has little memory, and the layout is about to need it.
                drop(files);
                netatlas::build(network, &options.unwrap_or_default(), progress)?
            }
        };
        Ok(Self { map, before_edits: Vec::new() })
    }

    /// The map file.
    pub fn save(&self) -> Result<Vec<u8>, JsError> {
        let mut bytes = Vec::new();
        self.map.write_json(&mut bytes)?;
        Ok(bytes)
    }

    #[wasm_bindgen(unchecked_return_type = "Scene")]
    pub fn scene(&self) -> Answer {
        answer(Scene::of(&self.map))
    }

    #[wasm_bindgen(unchecked_return_type = "About")]
    pub fn about(&self) -> Answer {
        answer(About::of(&self.map, !self.before_edits.is_empty()))
    }

    #[wasm_bindgen(unchecked_return_type = "Mention | undefined")]
    pub fn find(&self, id: &str) -> Answer {
        answer(self.map.find(id).map(|place| Mention::of(&self.map, place)))
    }

    #[wasm_bindgen(unchecked_return_type = "Mention")]
    pub fn mention(&self, place: u32) -> Answer {
        answer(Mention::of(&self.map, place))
    }

    #[wasm_bindgen(unchecked_return_type = "Found[]")]
    pub fn search(&self, query: &str, limit: usize) -> Answer {
        answer(Found::all(&self.map, query, limit))
    }

    #[wasm_bindgen(unchecked_return_type = "PlaceDetails")]
    pub fn place(&self, place: u32) -> Answer {
        answer(PlaceDetails::of(&self.map, place))
    }

    #[wasm_bindgen(unchecked_return_type = "LinkDetails | undefined")]
    pub fn link(&self, from: u32, to: u32) -> Answer {
        answer(LinkDetails::between(&self.map, from, to))
    }

    #[wasm_bindgen(unchecked_return_type = "Itinerary | undefined")]
    pub fn route(
        &self,
        from: u32,
        to: u32,
        #[wasm_bindgen(unchecked_param_type = "RouteOptions")] options: JsValue,
    ) -> Answer {
        let route = self.map.route(from, to, serde_wasm_bindgen::from_value(options)?);
        answer(route.map(|route| Itinerary::of(&self.map, &route)))
    }

    #[wasm_bindgen(unchecked_return_type = "TieLines")]
    pub fn tie(&self, place: u32, lane: u8) -> Answer {
        answer(TieLines::of(&self.map, place, lane))
    }

    #[wasm_bindgen(unchecked_return_type = "Classes")]
    pub fn classes(&self, attribute: &str) -> Answer {
        answer(Classes::from(self.map.classes(attribute)))
    }

    pub fn pin(&mut self, place: u32, level: Option<u8>) -> Result<(), JsError> {
        self.edit(|map| map.with_pin(place, level))
    }

    pub fn rename(&mut self, region: u32, label: &str) -> Result<(), JsError> {
        self.edit(|map| map.with_region_label(region, label))
    }

    pub fn undo(&mut self) {
        if let Some(map) = self.before_edits.pop() {
            self.map = map;
        }
    }

    fn edit(&mut self, change: impl FnOnce(&Map) -> netatlas::Result<Map>) -> Result<(), JsError> {
        let edited = change(&self.map)?;
        if self.before_edits.len() == MOST_UNDOS {
            self.before_edits.remove(0);
        }
        self.before_edits.push(std::mem::replace(&mut self.map, edited));
        Ok(())
    }
}

fn answer(value: impl Serialize) -> Answer {
    Ok(serde_wasm_bindgen::to_value(&value)?)
}

/// Where a build stands.
#[derive(Serialize, Tsify)]
struct Status {
    /// In words for the user.
    stage: String,
    /// From 0 to 1.
    done: f64,
}

impl From<Progress> for Status {
    fn from(progress: Progress) -> Self {
        Self { stage: progress.stage.to_string(), done: progress.done }
    }
}
