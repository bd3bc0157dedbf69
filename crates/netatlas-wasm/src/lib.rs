//! netatlas for the browser. A worker keeps an [`Atlas`] and answers the page's questions from it.

mod scene;

use js_sys::Function;
use netatlas::{Map, Options, Progress};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::scene::Scene;

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

#[wasm_bindgen]
pub struct Atlas {
    map: Map,
}

#[wasm_bindgen]
impl Atlas {
    /// Builds the map of a network file, or opens a map file as it is.
    pub fn open(
        name: &str,
        bytes: Vec<u8>,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(status: Status) => void")] report: &Function,
    ) -> Result<Atlas, JsError> {
        if Map::is_map_file(&bytes) {
            return Ok(Self { map: Map::from_json(name, &bytes)? });
        }
        let options: Options = serde_wasm_bindgen::from_value(options)?;
        let network = netatlas::read(name, &bytes)?;
        // A tab has little memory, and the layout is about to need it.
        drop(bytes);
        let map = netatlas::build(network, &options, |progress| {
            // A listener that fails is no reason to lose the map.
            if let Ok(status) = serde_wasm_bindgen::to_value(&Status::from(progress)) {
                let _ = report.call1(&JsValue::UNDEFINED, &status);
            }
        })?;
        Ok(Self { map })
    }

    #[wasm_bindgen(unchecked_return_type = "Scene")]
    pub fn scene(&self) -> Result<JsValue, JsError> {
        Ok(serde_wasm_bindgen::to_value(&Scene::of(&self.map))?)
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

impl From<Progress> for Status {
    fn from(progress: Progress) -> Self {
        Self { stage: progress.stage.to_string(), done: progress.done }
    }
}
