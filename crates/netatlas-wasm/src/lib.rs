//! netatlas for the browser. A worker keeps an [`Atlas`] and answers the page's questions from it.
//!
//! Each method of the atlas is declared here alone: the page calls it by its name, with the types that are generated
//! from it.

mod answers;
mod edits;
mod failure;
mod files;
mod history;
mod memory;
mod opening;
mod presenting;
mod queries;
mod source;
mod values;

use std::rc::Rc;

use netatlas_model::Map;
use wasm_bindgen::prelude::*;

use crate::history::History;

/// Places are the rows of its scene.
#[wasm_bindgen]
pub struct Atlas {
    history: History,
    is_from_map_file: bool,
    /// Those that the user has given, and that no area of this map fits.
    waiting_names: Vec<netatlas_layout::edit::GivenName>,
}

impl Atlas {
    fn map(&self) -> Rc<Map> {
        self.history.map()
    }
}
