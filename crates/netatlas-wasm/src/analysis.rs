//! The questions of an analyst: measures, the presentation, and the table.

use js_sys::{Function, Uint8Array};
use netatlas::{Map, Presentation};
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use crate::{Answer, Atlas, answer, memory::in_pieces, tell};

#[wasm_bindgen]
impl Atlas {
    /// It computes any measure that is lacking, which cannot be cancelled.
    pub fn present(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Presentation")] presentation: JsValue,
    ) -> Result<(), JsError> {
        self.history.present(from_value(presentation)?)?;
        Ok(())
    }

    /// With nothing that depends on where the places are.
    #[wasm_bindgen(js_name = lastingPresentation, unchecked_return_type = "Presentation")]
    pub fn lasting_presentation(&self) -> Answer {
        answer(self.map().lasting_presentation())
    }

    #[wasm_bindgen(js_name = lackingMeasures, unchecked_return_type = "NodeMeasure[]")]
    pub fn lacking_measures(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Presentation")] presentation: JsValue,
    ) -> Answer {
        answer(self.map().lacking_measures(&from_value(presentation)?))
    }

    /// For a worker of its own, which can be stopped.
    #[wasm_bindgen(unchecked_return_type = "Measured[]")]
    pub fn measure(
        &self,
        #[wasm_bindgen(unchecked_param_type = "NodeMeasure[]")] wanted: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] report: &Function,
    ) -> Answer {
        answer(self.map().measured(&from_value::<Vec<_>>(wanted)?, |done| tell(report, done))?)
    }

    #[wasm_bindgen(js_name = addMeasures)]
    pub fn add_measures(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Measured[]")] measures: JsValue,
    ) -> Result<(), JsError> {
        let measures: Vec<_> = from_value(measures)?;
        Ok(self.history.measure(|map| measures.into_iter().try_for_each(|one| map.add_measure(one)))?)
    }

    #[wasm_bindgen(js_name = firstFilter)]
    pub fn first_filter(&self, name: &str, is_of_links: bool) -> Result<String, JsError> {
        Ok(self.map().first_filter(name, is_of_links)?)
    }

    #[wasm_bindgen(js_name = countHits)]
    pub fn count_hits(&self, query: &str) -> usize {
        self.map().hits(query).into_iter().filter(|&is_hit| is_hit).count()
    }

    #[wasm_bindgen(unchecked_return_type = "TablePage")]
    pub fn table(&self, start: usize, count: usize) -> Answer {
        answer(self.map().table(start, count))
    }

    /// The ids of the nodes in the set, or else of the matches.
    pub fn chosen(&self) -> Vec<String> {
        let map = self.map();
        map.chosen().into_iter().map(|place| map.original(place).to_owned()).collect()
    }

    /// Those nodes as a network's file.
    #[wasm_bindgen(js_name = chosenNetwork)]
    pub fn chosen_network(&self) -> Result<Vec<Uint8Array>, JsError> {
        in_pieces(|file| self.map().chosen_network().write_node_link(file))
    }

    /// What to lay that out with.
    #[wasm_bindgen(js_name = chosenOptions, unchecked_return_type = "Options")]
    pub fn chosen_options(&self) -> Answer {
        let map = self.map();
        answer(map.options_for(&map.chosen_network()))
    }
}

impl Atlas {
    /// Shows `look` the map with another presentation, if there is one, and then takes that back.
    pub(crate) fn presented_as<T>(
        &self,
        presentation: JsValue,
        look: impl FnOnce(&Map) -> Result<T, JsError>,
    ) -> Result<T, JsError> {
        let Some(presentation) = from_value::<Option<Presentation>>(presentation)? else {
            return look(&self.map());
        };
        let own = self.history.present(presentation)?;
        let seen = look(&self.map());
        self.history.swap_presentation(own);
        seen
    }
}
