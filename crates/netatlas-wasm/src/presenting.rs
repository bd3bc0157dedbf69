//! The style, the filters and the set, and the measures that those need.

use js_sys::Function;
use netatlas::engine;
use netatlas_model::{NodeMeasure, query, request::Group};
use wasm_bindgen::prelude::*;

use crate::{
    Atlas,
    failure::Result,
    values::{Answer, answer, given, request_of, tell},
};

#[wasm_bindgen]
impl Atlas {
    /// It computes any measure that is lacking, which cannot be cancelled.
    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn present(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Presentation")] presentation: JsValue,
    ) -> Answer {
        self.history.present(request_of(presentation, Group::Presentation)?.presentation)?;
        self.snapshot()
    }

    /// The same, unless it lacks a measure that may take long. It then changes nothing.
    #[wasm_bindgen(js_name = presentAtOnce, unchecked_return_type = "Snapshot | undefined")]
    pub fn present_at_once(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Presentation")] presentation: JsValue,
    ) -> Answer {
        if self.slow_measures(presentation.clone())?.is_empty() {
            self.present(presentation)
        } else {
            Ok(JsValue::UNDEFINED)
        }
    }

    /// With nothing that depends on where the places are.
    #[wasm_bindgen(js_name = lastingPresentation, unchecked_return_type = "Presentation")]
    pub fn lasting_presentation(&self) -> Answer {
        answer(engine::lasting(&self.map()))
    }

    /// Those that a new presentation needs and that may take long. `present` renews quick ones by itself.
    #[wasm_bindgen(js_name = lackingMeasures, unchecked_return_type = "NodeMeasure[]")]
    pub fn lacking_measures(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Presentation")] presentation: JsValue,
    ) -> Answer {
        answer(self.slow_measures(presentation)?)
    }

    /// For a worker of its own, which can be stopped.
    #[wasm_bindgen(unchecked_return_type = "Measured[]")]
    pub fn measure(
        &self,
        #[wasm_bindgen(unchecked_param_type = "NodeMeasure[]")] wanted: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Presentation")] presentation: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] report: &Function,
    ) -> Answer {
        let wanted: Vec<NodeMeasure> = given(wanted)?;
        let presentation = request_of(presentation, Group::Presentation)?.presentation;
        answer(engine::measure(&self.map(), &wanted, &presentation, &mut |done| tell(report, done))?)
    }

    /// With the `presentation` that they are for, so that the map never has measures of another scope than its own.
    #[wasm_bindgen(js_name = addMeasures)]
    pub fn add_measures(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Measured[]")] measures: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Presentation")] presentation: JsValue,
    ) -> Result<()> {
        let measures: Vec<_> = given(measures)?;
        let presentation = request_of(presentation, Group::Presentation)?.presentation;
        Ok(self.history.measure(|map| {
            measures.into_iter().try_for_each(|one| engine::add_measure(map, one))?;
            engine::present(map, presentation, &mut |_| {}).map(drop)
        })?)
    }
}

impl Atlas {
    fn slow_measures(&self, presentation: JsValue) -> Result<Vec<NodeMeasure>> {
        let map = self.map();
        let mut lacking =
            query::lacking_measures(&map, &request_of(presentation, Group::Presentation)?.presentation);
        lacking.retain(|measure| !(measure.is_quick() && map.options.measure.contains(measure)));
        Ok(lacking)
    }
}
