//! COBRA's JSON for metabolic models: <https://github.com/opencobra/cobrapy>.

use std::collections::BTreeMap;

use netatlas_model::Attributes;
use serde::Deserialize;
use serde_json::Value;

use crate::format::metabolism::{self, Part, Participant};

#[derive(Deserialize)]
pub struct Metabolite {
    id: String,
    #[serde(flatten)]
    attributes: Attributes,
}

#[derive(Deserialize)]
pub struct Reaction {
    id: String,
    /// Negative for what the reaction uses up.
    #[serde(default)]
    metabolites: BTreeMap<String, f64>,
    #[serde(default)]
    subsystem: Value,
    #[serde(flatten)]
    attributes: Attributes,
}

impl From<Metabolite> for metabolism::Metabolite {
    fn from(Metabolite { id, attributes }: Metabolite) -> Self {
        Self { id, attributes }
    }
}

impl From<Reaction> for metabolism::Reaction {
    fn from(Reaction { id, metabolites, subsystem, attributes }: Reaction) -> Self {
        let participant = |(metabolite, amount): (String, f64)| Participant {
            metabolite,
            part: if amount < 0.0 { Part::Substrate } else { Part::Product },
            stoichiometry: Some(amount.abs()),
        };
        let names = subsystem.as_array().map_or(std::slice::from_ref(&subsystem), Vec::as_slice);
        let subsystems = names.iter().filter_map(Value::as_str).map(str::to_owned).collect();
        Self { id, attributes, subsystems, participants: metabolites.into_iter().map(participant).collect() }
    }
}
