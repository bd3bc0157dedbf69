//! From files to an atlas.

use js_sys::Function;
use netatlas::{
    Input, Request,
    engine::{Like, Observer, leave_in_place, make, open_earlier},
};
use netatlas_draw::Scene;
use netatlas_layout::edit::{self, GivenName};
use netatlas_model::{Layout, Map, Progress, request::Group};
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::{
    Atlas,
    failure::{Result, as_keys},
    history::History,
    memory::check_room,
    values::{Answer, Members, answer, given, request_of, settings, tell},
};

/// A saved page and the widget open only what netatlas writes, and are a third lighter for it.
const HAS_READERS: bool = cfg!(feature = "readers");

/// A network's file or a map file, and perhaps a table of its nodes.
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
        if !HAS_READERS {
            return Ok(JsValue::UNDEFINED);
        }
        answer(netatlas_read::preview(&self.borrowed(), &request_of(reading, Group::ReadOptions)?.reading)?)
    }

    /// The nodes and the edges that this reading gives. It uses the files up.
    pub fn count(
        self,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] reading: JsValue,
    ) -> Result<Vec<usize>> {
        let input = self.read(&request_of(reading, Group::ReadOptions)?)?;
        Ok(vec![input.network().node_count(), input.network().edge_count()])
    }

    fn read(&self, request: &Request) -> Result<Input> {
        let files = self.borrowed();
        Ok(if HAS_READERS { request.read(&files) } else { Input::read_own(&files) }?)
    }

    fn borrowed(&self) -> Vec<(&str, &[u8])> {
        self.0.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect()
    }
}

/// A map whose geography is to be kept.
#[wasm_bindgen]
pub struct Earlier {
    map: Map,
    is_update: bool,
}

#[wasm_bindgen]
impl Earlier {
    /// Unless it `is_update`, the network is the map's own, and only the options differ.
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, bytes: &[u8], is_update: bool) -> Result<Earlier> {
        Ok(Self { map: open_earlier(name, bytes)?, is_update })
    }
}

/// What to make of some files. The core's `Request` explains it.
#[derive(Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
struct Settings {
    #[tsify(type = "ReadOptions")]
    reading: Members,
    #[tsify(type = "Options")]
    options: Members,
    #[tsify(type = "Presentation")]
    presentation: Members,
    reset: bool,
    /// The names that the user has given on other maps of the network.
    #[tsify(type = "readonly unknown[]")]
    names: Vec<GivenName>,
}

impl Settings {
    fn request(self) -> Result<Request> {
        let all = [
            settings(self.reading, Group::ReadOptions)?,
            settings(self.options, Group::Options)?,
            settings(self.presentation, Group::Presentation)?,
        ];
        let mut request = Request::from_settings(&all.concat())?;
        request.reset = self.reset;
        Ok(request)
    }
}

/// Where a build stands.
#[derive(Serialize, Tsify)]
struct Status {
    /// In words for the user.
    stage: String,
    /// From 0 to 1.
    done: f64,
}

#[wasm_bindgen]
impl Atlas {
    /// `preview` gets the map as it forms, if its layout has anything to show.
    pub fn open(
        files: Files,
        earlier: Option<Earlier>,
        #[wasm_bindgen(unchecked_param_type = "Settings")] settings: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(status: Status) => void")] report: &Function,
        #[wasm_bindgen(unchecked_param_type = "(scene: Scene) => void")] preview: &Function,
    ) -> Result<Atlas> {
        let mut settings: Settings = given(settings)?;
        let (names, request) = (std::mem::take(&mut settings.names), settings.request()?);
        let input = files.read(&request)?;
        // A tab has little memory, and the layout is about to need it.
        drop(files);
        let is_from_map_file = input.is_from_map();
        if !is_from_map_file {
            check_room(input.network())?;
        }
        let like = earlier.as_ref().map(
            |Earlier { map, is_update }| if *is_update { Like::Edition(map) } else { Like::Itself(map) },
        );
        let progress =
            &mut |Progress { stage, done, .. }| tell(report, Status { stage: stage.to_string(), done });
        let mut show = |map: &Map| {
            if matches!(map.options.layout, Layout::Atlas | Layout::Labelled) {
                tell(preview, Scene::of(map));
            }
        };
        // A map that is on show stays there while the next is made of it.
        let preview = (like.is_none() && !is_from_map_file).then_some(&mut show as _);
        let mut map = make(&request, input, like, &mut Observer { progress, preview })?;
        let waiting_names = edit::give_names(&mut map, names);
        Ok(Self { history: History::new(map), is_from_map_file, waiting_names })
    }

    /// For the next map of the network: the names on this one, and those that it has no area for.
    #[wasm_bindgen(js_name = givenNames, unchecked_return_type = "unknown[]")]
    pub fn given_names(&self) -> Answer {
        answer([self.waiting_names.clone(), edit::given_names(&self.map())].concat())
    }

    /// Whether these options would move nothing.
    #[wasm_bindgen(js_name = staysUnder)]
    pub fn stays_under(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
    ) -> Result<bool> {
        Ok(leave_in_place(&request_of(options, Group::Options)?.options, &self.map()))
    }

    /// Whether its file has options of its own, which any that are given go over.
    #[wasm_bindgen(js_name = isFromMapFile)]
    pub fn is_from_map_file(&self) -> bool {
        self.is_from_map_file
    }

    /// What was guessed of its files, in words for a programmer.
    pub fn guesses(&self) -> Vec<String> {
        let map = self.map();
        map.report.notes.iter().filter(|note| note.is_guess()).map(|note| note.worded(as_keys)).collect()
    }
}
