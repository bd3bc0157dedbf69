//! netatlas for the browser. A worker keeps an [`Atlas`] and answers the page's questions from it.

mod analysis;
mod answers;
mod editions;
mod history;
mod memory;
mod source;

use std::{cell::Cell, collections::BTreeSet, rc::Rc};

use js_sys::{Function, Uint8Array};
use netatlas::{Describer, Layout, Map, Options, Progress, Scene, Snapshot};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::{
    answers::{Cells, Found, Itinerary, LinkDetails, Mention, PlaceDetails, TieLines},
    editions::Like,
    history::History,
    memory::{check_room, in_pieces},
    source::{SourceText, natural_layout},
};

/// Of an area's members, and of its links to each partner.
const MOST_LISTED: usize = 1000;

type Answer = Result<JsValue, JsError>;

thread_local!(static HAS_READER_PANICKED: Cell<bool> = const { Cell::new(false) });

#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        HAS_READER_PANICKED.set(netatlas::is_reading());
        console_error_panic_hook::hook(panic);
    }));
}

/// A panic ends in the same trap as a lack of memory does. This tells, once, if the last was a reader's.
#[wasm_bindgen(js_name = wasFileDamaged)]
pub fn was_file_damaged() -> bool {
    HAS_READER_PANICKED.take()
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
    history: History,
}

#[wasm_bindgen]
impl Atlas {
    /// Builds the map of a network. A map file opens as it is, or with `options` or a table of nodes is laid out afresh.
    pub fn open(
        files: Files,
        like: Option<Like>,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] reading: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Options | undefined")] options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(status: Status) => void")] report: &Function,
        #[wasm_bindgen(unchecked_param_type = "(scene: Scene) => void")] preview: &Function,
    ) -> Result<Atlas, JsError> {
        let options: Option<Options> = serde_wasm_bindgen::from_value(options)?;
        let reading = serde_wasm_bindgen::from_value(reading)?;
        let progress = |progress| tell(report, Status::from(progress));
        let preview = |map: &Map| {
            if matches!(map.options().layout, Layout::Atlas | Layout::Labelled) {
                tell(preview, Scene::of(map));
            }
        };
        let map = match (&files.0[..], like) {
            ([(name, bytes)], like) if Map::is_map_file(bytes) => {
                let saved = Map::from_json(name, bytes)?;
                match (like, options) {
                    (Some(like), options) => {
                        let options = options.unwrap_or_default();
                        like.build(saved.network_to_rebuild(&options), &options, progress)?
                    }
                    (None, Some(options)) => saved.rebuild(&options, progress)?,
                    (None, None) => saved,
                }
            }
            ([(name, bytes), (table_name, table)] | [(table_name, table), (name, bytes)], like)
                if Map::is_map_file(bytes) =>
            {
                let saved = Map::from_json(name, bytes)?;
                let mut network = saved.network().clone();
                netatlas::add_node_table(&mut network, table_name, table, &reading)?;
                let options = options.as_ref().unwrap_or(saved.options());
                match like {
                    Some(like) => like.build(network.into(), options, progress)?,
                    None => netatlas::build(network, options, progress)?,
                }
            }
            (_, like) => {
                let network = netatlas::read_with(&files.borrowed(), &reading)?;
                check_room(&files.0[0].0, &network)?;
                // A tab has little memory, and the layout is about to need it.
                drop(files);
                let mut natural = Options::default();
                natural.layout = natural_layout(&network);
                match like {
                    Some(like) => like.build(network.into(), &options.unwrap_or_default(), progress)?,
                    None => netatlas::build_live(network, &options.unwrap_or(natural), progress, preview)?,
                }
            }
        };
        Ok(Self { history: History::new(map) })
    }

    /// The map file, for a page that has the engine. It may have another presentation than the map on show.
    pub fn save(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Presentation | undefined")] presentation: JsValue,
    ) -> Result<Vec<Uint8Array>, JsError> {
        self.presented_as(presentation, |map| in_pieces(|file| map.write_json_without_scene(file)))
    }

    pub fn write(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Format")] format: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Picture")] picture: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Presentation | undefined")] presentation: JsValue,
    ) -> Result<Vec<Uint8Array>, JsError> {
        let format = serde_wasm_bindgen::from_value(format)?;
        let picture = serde_wasm_bindgen::from_value(picture)?;
        self.presented_as(presentation, |map| in_pieces(|file| map.write(format, &picture, file)))
    }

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

    #[wasm_bindgen(unchecked_return_type = "PlaceDetails")]
    pub fn place(&self, place: u32) -> Answer {
        answer(PlaceDetails::of(&self.map(), place))
    }

    #[wasm_bindgen(unchecked_return_type = "LinkDetails | undefined")]
    pub fn link(&self, from: u32, to: u32) -> Answer {
        answer(LinkDetails::between(&self.map(), from, to))
    }

    #[wasm_bindgen(unchecked_return_type = "AreaName[]")]
    pub fn areas(&self) -> Answer {
        answer(self.map().area_names())
    }

    #[wasm_bindgen(unchecked_return_type = "AreaDetails | undefined")]
    pub fn area(&self, area: u32) -> Answer {
        answer(Describer::of(&self.map()).details(area, MOST_LISTED, MOST_LISTED))
    }

    #[wasm_bindgen(unchecked_return_type = "Itinerary | undefined")]
    pub fn route(
        &self,
        from: u32,
        to: u32,
        #[wasm_bindgen(unchecked_param_type = "RouteOptions")] options: JsValue,
    ) -> Answer {
        let map = self.map();
        let route = map.route(from, to, serde_wasm_bindgen::from_value(options)?);
        answer(route.map(|route| Itinerary::of(&map, &route)))
    }

    #[wasm_bindgen(unchecked_return_type = "TieLines")]
    pub fn tie(&self, place: u32, lane: u8) -> Answer {
        answer(TieLines::of(&self.map(), place, lane))
    }

    #[wasm_bindgen(unchecked_return_type = "Cells")]
    pub fn cells(&self) -> Answer {
        answer(Cells::from(self.map().cells()))
    }

    #[wasm_bindgen(unchecked_return_type = "SourceText")]
    pub fn source(&self) -> Answer {
        answer(SourceText::of(&self.map()))
    }

    /// All wires that carry what these do. The page may still be asking about wires that have just gone.
    pub fn follow(&self, wires: &[u32]) -> Vec<u32> {
        let map = self.map();
        let Some(nesting) = map.nesting() else { return Vec::new() };
        let known = wires.iter().filter(|&&wire| (wire as usize) < nesting.wires.len());
        Vec::from_iter(known.flat_map(|&wire| nesting.follow(wire)).collect::<BTreeSet<_>>())
    }

    #[wasm_bindgen(js_name = openGroup)]
    pub fn open_group(&self, place: u32, is_open: bool) -> Result<(), JsError> {
        Ok(self.history.regroup(|map| map.with_group_open(place, is_open))?)
    }

    #[wasm_bindgen(js_name = openWayTo)]
    pub fn open_way_to(&self, place: u32) -> Result<(), JsError> {
        Ok(self.history.regroup(|map| map.with_way_to(place))?)
    }

    #[wasm_bindgen(js_name = openGroups)]
    pub fn open_groups(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
    ) -> Result<(), JsError> {
        let options = serde_wasm_bindgen::from_value(options)?;
        Ok(self.history.regroup(|map| map.with_groups_of(&options))?)
    }

    pub fn pin(&self, place: u32, level: Option<u8>) -> Result<(), JsError> {
        Ok(self.history.edit(|map| map.with_pin(place, level))?)
    }

    pub fn rename(&self, area: u32, label: &str) -> Result<(), JsError> {
        Ok(self.history.edit(|map| map.with_area_labels([(area, label)]))?)
    }

    #[wasm_bindgen(js_name = showLinks)]
    pub fn show_links(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Links")] links: JsValue,
    ) -> Result<(), JsError> {
        self.history.show_links(serde_wasm_bindgen::from_value(links)?);
        Ok(())
    }

    #[wasm_bindgen(js_name = move)]
    pub fn move_by(&self, places: &[u32], x: f64, y: f64, amend: bool) -> Result<(), JsError> {
        let change = |map: &Map| map.with_moved(places, [x, y]);
        Ok(if amend { self.history.amend(change) } else { self.history.edit(change) }?)
    }

    pub fn label(&self, places: &[u32], shown: bool) -> Result<(), JsError> {
        Ok(self.history.edit(|map| map.with_labels(places, shown))?)
    }

    pub fn split(&self, place: u32) -> Result<(), JsError> {
        Ok(self.history.edit(|map| map.with_split(place))?)
    }

    #[wasm_bindgen(js_name = showSplits)]
    pub fn show_splits(&self, count: usize) {
        self.history.show_splits(count);
    }

    pub fn undo(&self) {
        self.history.undo();
    }

    fn map(&self) -> Rc<Map> {
        self.history.map()
    }
}

/// A listener that fails is no reason to lose the map.
fn tell(listener: &Function, news: impl Serialize) {
    if let Ok(news) = answer(news) {
        let _ = listener.call1(&JsValue::UNDEFINED, &news);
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
