//! The files that are written of the map.

use netatlas::{
    Contents, Format,
    engine::{self, Outlet},
};
use netatlas_model::{
    Map,
    query::{self, Listing},
    request::Group,
};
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
    /// The map file with all edits, for a page that has the engine.
    pub fn save(&self) -> Result<Blob> {
        in_pieces(|file| netatlas_draw::write_json_without_scene(&self.map(), file))
    }

    /// The same, with any splits that are not on show.
    #[wasm_bindgen(js_name = saveUnabridged)]
    pub fn save_unabridged(&self) -> Result<Blob> {
        in_pieces(|file| netatlas_draw::write_json_without_scene(&self.history.with_all_splits(), file))
    }

    /// The map file that goes into a page for others. A `presentation` is for this file alone.
    pub fn page(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Presentation")] presentation: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Contents")] contents: JsValue,
    ) -> Result<Blob> {
        self.shared(Outlet::Page, presentation, &contents_of(contents)?, |_, shared| {
            in_pieces(|file| netatlas_draw::write_json_for_page(shared, file))
        })
    }

    pub fn write(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Format")] format: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Picture")] picture: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Presentation")] presentation: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Contents")] contents: JsValue,
    ) -> Result<Blob> {
        let (format, picture, contents) = (given(format)?, given(picture)?, &contents_of(contents)?);
        self.shared(Outlet::File(format), presentation, contents, |_, shared| {
            in_pieces(|file| engine::write_file(shared, format, &picture, contents, file))
        })
    }

    /// A line on what such a file would hold.
    pub fn holdings(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Format | \"html\"")] outlet: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Presentation")] presentation: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Contents")] contents: JsValue,
    ) -> Result<String> {
        let (outlet, contents) = (given(outlet)?, &contents_of(contents)?);
        self.shared(outlet, presentation, contents, |whole, shared| {
            Ok(engine::holdings(whole, shared, outlet, contents.rows))
        })
    }

    /// Those that a file can be without.
    #[wasm_bindgen(js_name = spareAttributes)]
    pub fn spare_attributes(&self) -> Vec<String> {
        engine::spare_attributes(&self.map()).into_iter().map(str::to_owned).collect()
    }

    /// The table on screen, with all its rows, as CSV.
    #[wasm_bindgen(js_name = saveTable)]
    pub fn save_table(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Listing")] listing: JsValue,
    ) -> Result<Blob> {
        let (listing, mut contents): (Listing, _) = (given(listing)?, Contents::default());
        contents.rows = listing.rows;
        self.shared(Outlet::File(Format::Csv), JsValue::NULL, &contents, |_, shared| {
            in_pieces(|file| netatlas_draw::write_table(shared, &listing, file))
        })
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
    /// Shows `look` the map, and what a file gets of it.
    fn shared<T>(
        &self,
        outlet: Outlet,
        presentation: JsValue,
        contents: &Contents,
        look: impl FnOnce(&Map, &Map) -> Result<T>,
    ) -> Result<T> {
        self.presented_as(presentation, |map| look(map, &*engine::shared(map, outlet, contents)?))
    }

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

fn contents_of(contents: JsValue) -> Result<Contents> {
    Ok(given::<Option<_>>(contents)?.unwrap_or_default())
}
