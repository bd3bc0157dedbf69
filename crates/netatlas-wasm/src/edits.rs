//! Changes to the map. Each answers with the map as it then is.

use netatlas_layout::edit;
use netatlas_model::{Map, request::Group};
use wasm_bindgen::prelude::*;

use crate::{
    Atlas,
    failure::Result,
    values::{Answer, given, request_of},
};

#[wasm_bindgen]
impl Atlas {
    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn pin(&self, place: u32, level: Option<u8>) -> Answer {
        self.history.edit(|map| edit::pin(map, place, level))?;
        self.snapshot()
    }

    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn rename(&self, area: u32, label: &str) -> Answer {
        self.history.edit(|map| edit::rename(map, &[(area, label)]))?;
        self.snapshot()
    }

    /// The areas are given by their names or ids, each with its new name at the same index.
    #[wasm_bindgen(js_name = renameNamed)]
    pub fn rename_named(&self, known: Vec<String>, names: Vec<String>) -> Result<()> {
        Ok(self.history.edit(|map| edit::rename_named(map, &Vec::from_iter(known.into_iter().zip(names))))?)
    }

    /// With `amend` it replaces the last move, so that a whole drag is one step to undo.
    #[wasm_bindgen(js_name = move, unchecked_return_type = "Snapshot")]
    pub fn move_places(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] places: &[u32],
        #[wasm_bindgen(unchecked_param_type = "readonly [x: number, y: number]")] by: JsValue,
        amend: bool,
    ) -> Answer {
        let by = given(by)?;
        let change = |map: &Map| edit::move_places(map, places, by);
        if amend { self.history.amend(change) } else { self.history.edit(change) }?;
        self.snapshot()
    }

    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn label(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] places: &[u32],
        shown: bool,
    ) -> Answer {
        self.history.edit(|map| edit::show_labels(map, places, shown))?;
        self.snapshot()
    }

    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn tidy(&self) -> Answer {
        self.history.edit(edit::tidy)?;
        self.snapshot()
    }

    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn split(&self, place: u32) -> Answer {
        self.history.edit(|map| edit::split_place(map, place))?;
        self.snapshot()
    }

    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn undo(&self) -> Answer {
        self.history.undo();
        self.snapshot()
    }

    #[wasm_bindgen(js_name = showSplits, unchecked_return_type = "Snapshot")]
    pub fn show_splits(&self, count: usize) -> Answer {
        self.history.show_splits(count);
        self.snapshot()
    }

    #[wasm_bindgen(js_name = showLinks, unchecked_return_type = "Snapshot")]
    pub fn show_links(&self, #[wasm_bindgen(unchecked_param_type = "Links")] links: JsValue) -> Answer {
        self.history.show_links(given(links)?);
        self.snapshot()
    }

    #[wasm_bindgen(js_name = openGroup, unchecked_return_type = "Snapshot")]
    pub fn open_group(&self, place: u32, is_open: bool) -> Answer {
        self.history.regroup(|map| edit::open_group(map, place, is_open))?;
        self.snapshot()
    }

    /// Where identical groups share a frame, the last place gets it.
    #[wasm_bindgen(js_name = openWaysTo, unchecked_return_type = "Snapshot")]
    pub fn open_ways_to(
        &self,
        #[wasm_bindgen(unchecked_param_type = "readonly number[]")] places: &[u32],
    ) -> Answer {
        places.iter().try_for_each(|&place| self.history.regroup(|map| edit::open_way_to(map, place)))?;
        self.snapshot()
    }

    #[wasm_bindgen(js_name = openGroups, unchecked_return_type = "Snapshot")]
    pub fn open_groups(&self, #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue) -> Answer {
        let options = request_of(options, Group::Options)?.options;
        self.history.regroup(|map| edit::open_groups(map, &options))?;
        self.snapshot()
    }

    /// Makes this the edition before the one that has these changes.
    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn precede(&self, #[wasm_bindgen(unchecked_param_type = "Changes")] changes: JsValue) -> Answer {
        let changes = given(changes)?;
        self.history.regroup(|map| Ok(map.clone().before(changes)))?;
        self.snapshot()
    }
}
