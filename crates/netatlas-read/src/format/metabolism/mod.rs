//! A metabolic model as a network: substrate → reaction → product.

mod currency;
mod label;

use std::cmp::Reverse;

use netatlas_model::{Attributes, Network, Result, sort::Sort, text};
use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::{
    builder::{Builder, Names},
    limits::Budget,
};

/// In characters.
const LONGEST_TERM: usize = 120;

#[derive(Default)]
pub struct Model {
    pub metabolites: Vec<Metabolite>,
    pub reactions: Vec<Reaction>,
}

pub struct Metabolite {
    pub id: String,
    /// The label is made from the `name` among them.
    pub attributes: Attributes,
}

#[derive(Default)]
pub struct Reaction {
    pub id: String,
    /// The `name` among them becomes the label.
    pub attributes: Attributes,
    pub subsystems: Vec<String>,
    pub participants: Vec<Participant>,
}

pub struct Participant {
    pub metabolite: String,
    pub part: Part,
    pub stoichiometry: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Substrate,
    Product,
    /// An enzyme or an inhibitor, which the reaction leaves unchanged.
    Modifier,
}

impl Model {
    /// `format` is the format's name for users.
    pub fn network(&self, format: &str) -> Result<Network> {
        let mut assembly =
            Assembly { builder: Builder::new(format), names: Names::default(), budget: Budget::default() };
        assembly.builder.network.directed = true;
        assembly.add_metabolites(self)?;
        assembly.add_reactions(&self.reactions)?;
        assembly.builder.note_declarations();
        Ok(assembly.builder.finish())
    }
}

struct Assembly<'a> {
    builder: Builder<'a>,
    names: Names,
    budget: Budget,
}

impl<'a> Assembly<'a> {
    fn add_metabolites(&mut self, model: &'a Model) -> Result<()> {
        let mut subsystems: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for reaction in &model.reactions {
            let size: usize = reaction.subsystems.iter().map(|name| size_of::<Value>() + name.len()).sum();
            self.budget.spend(size.saturating_mul(reaction.participants.len()))?;
            for participant in &reaction.participants {
                subsystems.entry(&participant.metabolite).or_default().extend(reaction.named_subsystems());
            }
        }
        let mut clusters = |id: &str| {
            subsystems.remove(id).filter(|names| !names.is_empty()).map(|names| commonest_first(names).into())
        };
        let main_compartment = label::main_compartment(&model.metabolites);
        for metabolite @ Metabolite { id, attributes } in &model.metabolites {
            let node = self.builder.declare(id.into());
            self.describe(node, "metabolite", attributes, clusters(id))?;
            self.clarify(node, metabolite, main_compartment.as_deref())?;
        }
        for Participant { metabolite, .. } in
            model.reactions.iter().flat_map(|reaction| &reaction.participants)
        {
            if self.builder.find(metabolite).is_none() {
                let node = self.builder.node(metabolite.into());
                self.describe(node, "metabolite", &Attributes::default(), clusters(metabolite))?;
            }
        }
        Ok(())
    }

    fn add_reactions(&mut self, reactions: &'a [Reaction]) -> Result<()> {
        let metabolites = self.builder.network.nodes.len() as u32;
        let mut renamed = 0;
        for reaction in reactions {
            // COBRA lets a reaction and a metabolite have the same id.
            let mut id = reaction.id.clone();
            while self.builder.find(&id).is_some_and(|node| node < metabolites) {
                self.budget.spend(id.len())?;
                id.insert_str(0, "R_");
            }
            renamed += usize::from(id != reaction.id);
            let node = self.builder.declare(id.into());
            let cluster = match reaction.named_subsystems().collect::<Vec<_>>()[..] {
                [] => None,
                [only] => Some(only.into()),
                ref several => Some(several.into()),
            };
            self.describe(node, "reaction", &reaction.attributes, cluster)?;
            let ways = reaction.ways();
            let equation = self.equation(reaction, ways);
            self.budget.spend(equation.len())?;
            self.names.fill(
                &mut self.builder.network.nodes[node as usize].attributes,
                "equation",
                equation,
            )?;
            for participant in &reaction.participants {
                self.connect(node, participant, ways)?;
            }
        }
        self.builder.note_count(renamed, "reaction", "with the id of a metabolite: given the prefix R_");
        Ok(())
    }

    /// In the metabolites' labels, such as `2 H2O + O2 ⇌ 2 H2O2`.
    fn equation(&self, reaction: &Reaction, ways: [bool; 2]) -> String {
        let term = |participant: &Participant| {
            let id = &participant.metabolite;
            let node = self.builder.find(id).map(|node| &self.builder.network.nodes[node as usize]);
            let name = node.and_then(|node| node.attributes.text("label")).unwrap_or(id.into());
            let name = text::shortened(&name, LONGEST_TERM);
            participant
                .stoichiometry
                .filter(|&amount| amount != 1.0)
                .map_or(name.clone(), |amount| format!("{amount} {name}"))
        };
        let [left, right] = [Part::Substrate, Part::Product].map(|part| {
            let terms =
                Vec::from_iter(reaction.participants.iter().filter(|each| each.part == part).map(term));
            if terms.is_empty() { "∅".to_owned() } else { terms.join(" + ") }
        });
        let arrow = match ways {
            [true, true] => "⇌",
            [true, false] => "→",
            [false, _] => "←",
        };
        format!("{left} {arrow} {right}")
    }

    fn describe(&mut self, node: u32, kind: &str, given: &Attributes, cluster: Option<Value>) -> Result<()> {
        let attributes = &mut self.builder.network.nodes[node as usize].attributes;
        for (name, value) in given.iter() {
            let name = if name == "name" && given.get("label").is_none() { "label" } else { name };
            self.names.set(attributes, name, value.clone())?;
        }
        self.names.fill(attributes, "type", kind)?;
        cluster.map_or(Ok(()), |cluster| self.names.fill(attributes, "cluster", cluster))
    }

    /// Adds what a biologist knows without being told.
    fn clarify(&mut self, node: u32, metabolite: &Metabolite, main_compartment: Option<&str>) -> Result<()> {
        let attributes = &mut self.builder.network.nodes[node as usize].attributes;
        if let Some(label) = metabolite.label(main_compartment)
            && let Some(name) = metabolite.attributes.get("name").filter(|name| **name != label)
            && metabolite.attributes.get("label").is_none()
        {
            self.names.set(attributes, "label", label)?;
            self.names.set(attributes, "name", name.clone())?;
        }
        if metabolite.is_currency() {
            self.names.fill(attributes, "unimportant", true)?;
        }
        Ok(())
    }

    fn connect(
        &mut self,
        reaction: u32,
        participant: &'a Participant,
        [forwards, backwards]: [bool; 2],
    ) -> Result<()> {
        let metabolite = self.builder.node(participant.metabolite.as_str().into());
        let mut attributes = Attributes::default();
        if let Some(amount) = participant.stoichiometry {
            self.names.set(&mut attributes, "stoichiometry", amount)?;
        }
        if participant.part == Part::Modifier {
            self.names.set(&mut attributes, "role", "modifier")?;
        } else if forwards && backwards {
            self.names.set(&mut attributes, "undirected", true)?;
        }
        if participant.part == Part::Modifier || (participant.part == Part::Substrate) == forwards {
            self.builder.edge(metabolite, reaction, attributes);
        } else {
            self.builder.edge(reaction, metabolite, attributes);
        }
        Ok(())
    }
}

impl Reaction {
    /// Whether it runs as it is written, and whether the other way. The bounds of its flux decide, where it has any.
    /// They may be infinite, which JSON can only spell out or leave null.
    fn ways(&self) -> [bool; 2] {
        let bound = |names: [&str; 2], infinite: f64| match names
            .iter()
            .find_map(|name| self.attributes.get(name))?
        {
            Value::Null => Some(infinite),
            Value::String(text) => text.parse().ok(),
            number => number.as_f64(),
        };
        match (
            bound(["lower_bound", "lowerFluxBound"], f64::NEG_INFINITY),
            bound(["upper_bound", "upperFluxBound"], f64::INFINITY),
        ) {
            (Some(lower), Some(upper)) => [upper > 0.0 || lower >= 0.0, lower < 0.0],
            _ => [true, self.attributes.is_true("reversible")],
        }
    }

    fn named_subsystems(&self) -> impl Iterator<Item = &str> {
        self.subsystems.iter().map(|name| name.trim()).filter(|name| !name.is_empty())
    }
}

/// Each name once. Ties go by the alphabet, so that the order of a file's reactions does not matter.
fn commonest_first(mut names: Vec<&str>) -> Vec<&str> {
    names.sort_unstable();
    let mut runs: Vec<_> = names.chunk_by(|a, b| a == b).collect();
    runs.stable_sort_by_key(|run| Reverse(run.len()));
    runs.into_iter().map(|run| run[0]).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use crate::tests::{edge_attributes, network};

    fn column(metabolites: Value, name: &str) -> Value {
        let network = network(json!({"metabolites": metabolites, "reactions": []}).to_string());
        network.nodes.iter().map(|node| json!(node.attributes.get(name))).collect()
    }

    #[test]
    fn labels_drop_a_repeated_formula_and_name_all_compartments_but_the_main_one() {
        let metabolites = json!([
            {"id": "a", "name": "H2O H2O", "formula": "H2O", "compartment": "e"},
            {"id": "b", "name": "H2O", "formula": "H2O", "compartment": "c"},
            {"id": "c", "name": "Vitamin B12", "formula": "C63", "compartment": "c"},
        ]);
        assert_eq!(column(metabolites.clone(), "label"), json!(["H2O [e]", "H2O", "Vitamin B12"]));
        assert_eq!(column(metabolites, "name"), json!(["H2O H2O", null, null]));
    }

    #[test]
    fn currency_is_known_by_its_id_or_its_name_unless_the_file_disagrees() {
        let metabolites = json!([
            {"id": "M_atp_c"},
            {"id": "s_0803", "name": "Water"},
            {"id": "accoa_c", "name": "Acetyl-CoA"},
            {"id": "co2[e]", "unimportant": false},
        ]);
        assert_eq!(column(metabolites, "unimportant"), json!([true, true, null, false]));
    }

    #[test]
    fn the_edges_of_a_reaction_whose_flux_may_take_either_sign_are_undirected() {
        let reaction =
            |id, lower| json!({"id": id, "metabolites": {"a": -1}, "lower_bound": lower, "upper_bound": 9});
        let model = json!({"metabolites": [{"id": "a"}], "reactions": [reaction("r", -9), reaction("s", 0)]});
        assert_eq!(
            edge_attributes(&network(model.to_string())),
            json!([{"stoichiometry": 1.0, "undirected": true}, {"stoichiometry": 1.0}])
        );
    }
}
