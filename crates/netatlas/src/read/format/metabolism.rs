//! A metabolic model as a network: substrate → reaction → product.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::read::builder::{Builder, Names};
use crate::read::limits::Budget;
use crate::{Attributes, Network, Result};

#[derive(Default)]
pub struct Model {
    pub metabolites: Vec<Metabolite>,
    pub reactions: Vec<Reaction>,
}

pub struct Metabolite {
    pub id: String,
    /// The `name` among them becomes the label.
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
        for Metabolite { id, attributes } in &model.metabolites {
            let node = self.builder.declare(id.into());
            self.describe(node, "metabolite", attributes, clusters(id))?;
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
            reaction.participants.iter().try_for_each(|participant| self.connect(node, participant))?;
        }
        self.builder.note_count(renamed, "reaction", "with the id of a metabolite: given the prefix R_");
        Ok(())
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

    fn connect(&mut self, reaction: u32, participant: &'a Participant) -> Result<()> {
        let metabolite = self.builder.node(participant.metabolite.as_str().into());
        let mut attributes = Attributes::default();
        if let Some(amount) = participant.stoichiometry {
            self.names.set(&mut attributes, "stoichiometry", amount)?;
        }
        if participant.part == Part::Modifier {
            self.names.set(&mut attributes, "role", "modifier")?;
        }
        match participant.part {
            Part::Substrate | Part::Modifier => self.builder.edge(metabolite, reaction, attributes),
            Part::Product => self.builder.edge(reaction, metabolite, attributes),
        }
        Ok(())
    }
}

impl Reaction {
    fn named_subsystems(&self) -> impl Iterator<Item = &str> {
        self.subsystems.iter().map(|name| name.trim()).filter(|name| !name.is_empty())
    }
}

/// Each name once. Ties go by the alphabet, so that the order of a file's reactions does not matter.
fn commonest_first(mut names: Vec<&str>) -> Vec<&str> {
    names.sort_unstable();
    let mut runs: Vec<_> = names.chunk_by(|a, b| a == b).collect();
    runs.sort_by_key(|run| Reverse(run.len()));
    runs.into_iter().map(|run| run[0]).collect()
}
