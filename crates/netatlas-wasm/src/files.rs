//! The files that are written of the map.

use netatlas::engine;
use netatlas_model::{Map, query, request::Group};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::{
    Atlas,
    failure::Result,
    memory::in_pieces,
    values::{Answer, answer, given, request_of},
};

#[wasm_bindgen]
impl Atlas {
    /// The map file with all edits, for a page that has the engine. A `presentation` is for this file alone.
    pub fn save(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "Presentation")] presentation: JsValue,
    ) -> Result<Blob> {
        self.presented_as(presentation, |map| {
            in_pieces(|file| netatlas_draw::write_json_without_scene(map, file))
        })
    }

    pub fn write(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Format")] format: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Picture")] picture: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Presentation")] presentation: JsValue,
    ) -> Result<Blob> {
        let (format, picture) = (given(format)?, given(picture)?);
        self.presented_as(presentation, |map| {
            in_pieces(|file| netatlas_draw::write(map, format, &picture, file))
        })
    }

    /// The table on screen, with all its rows, as CSV.
    #[wasm_bindgen(js_name = saveTable)]
    pub fn save_table(&self) -> Result<Blob> {
        in_pieces(|file| netatlas_draw::write_table(&self.map(), file))
    }

    /// The chosen nodes as a network's file.
    #[wasm_bindgen(js_name = chosenNetwork)]
    pub fn chosen_network(&self) -> Result<Blob> {
        in_pieces(|file| netatlas_draw::write_node_link(&query::chosen_network(&self.map()), file))
    }

    /// What to lay that out with.
    #[wasm_bindgen(js_name = chosenOptions, unchecked_return_type = "Options")]
    pub fn chosen_options(&self) -> Answer {
        let map = self.map();
        answer(engine::options_for_part(&map, &query::chosen_network(&map)))
    }
}

impl Atlas {
    /// Shows `look` the map with another presentation, if there is one, and then takes that back.
    fn presented_as<T>(&self, presentation: JsValue, look: impl FnOnce(&Map) -> Result<T>) -> Result<T> {
        if presentation.is_null_or_undefined() {
            return look(&self.map());
        }
        let own = self.history.present(request_of(presentation, Group::Presentation)?.presentation)?;
        let seen = look(&self.map());
        self.history.swap_presentation(own.clone());
        // Other filters on links have given the measures other values.
        self.history.present(own)?;
        seen
    }
}
