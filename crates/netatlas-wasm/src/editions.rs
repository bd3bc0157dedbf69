//! Keeps the geography of an earlier map, and tells what has changed since.

use std::sync::Arc;

use netatlas::{Map, Network, Options, Progress};
use wasm_bindgen::prelude::*;

use crate::{Answer, Atlas, answer};

/// An earlier map to lay a network out like.
#[wasm_bindgen]
pub struct Like {
    map: Map,
    is_update: bool,
}

#[wasm_bindgen]
impl Like {
    /// Unless it `is_update`, the network is the map's own, and only the options differ.
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, bytes: &[u8], is_update: bool) -> Result<Like, JsError> {
        Ok(Self { map: Map::from_earlier_file(name, bytes)?, is_update })
    }
}

impl Like {
    pub fn build(
        self,
        network: Arc<Network>,
        options: &Options,
        progress: impl FnMut(Progress),
    ) -> netatlas::Result<Map> {
        match self.is_update {
            true => self.map.update(Arc::unwrap_or_clone(network), options, progress),
            false => self.map.rebuild_in_place(network, options, progress),
        }
    }
}

#[wasm_bindgen]
impl Atlas {
    #[wasm_bindgen(unchecked_return_type = "Changes | undefined")]
    pub fn changes(&self) -> Answer {
        answer(self.map().changes())
    }

    /// Makes this the edition before the one that has these changes.
    pub fn precede(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Changes")] changes: JsValue,
    ) -> Result<(), JsError> {
        let changes = serde_wasm_bindgen::from_value(changes)?;
        Ok(self.history.regroup(|map| Ok(map.clone().before(changes)))?)
    }

    /// Of all places.
    pub fn ids(&self) -> Vec<String> {
        let map = self.map();
        (0..map.places().len() as u32).map(|place| map.id(place).to_owned()).collect()
    }
}
