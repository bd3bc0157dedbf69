//! Keeps a measure's values as an attribute of the nodes.

use std::sync::Arc;

use serde_json::Value;

use super::{Measured, Scope};
use crate::{
    Network, NodeMeasure, Note,
    message::Topic,
    network::{Node, rounded},
};

impl NodeMeasure {
    /// The attribute that tells which values are estimates, so that every table and export does.
    #[doc(hidden)]
    pub fn estimate_mark(self) -> String {
        format!("{}_is_estimate", self.name())
    }
}

impl Network {
    /// An attribute of the input that has the name, and other values, is kept with `input_` before it.
    #[doc(hidden)]
    pub fn add_measure(&mut self, measured: Measured) {
        let name = Arc::<str>::from(measured.measure.name());
        let values = measured.as_attributes();
        let differs =
            |(node, value): (&Node, &Value)| node.attributes.get(&name).is_some_and(|own| own != value);
        if self.nodes.iter().zip(&values).any(differs) {
            let spare = Arc::<str>::from(format!("input_{name}"));
            self.notes.push(Note::new(format!("the input's own attribute {name:?} is now called {spare:?}")));
            for attributes in self.nodes.iter_mut().map(|node| &mut node.attributes) {
                attributes.get(&name).cloned().into_iter().for_each(|own| attributes.set(spare.clone(), own));
            }
        }
        self.node_strays.retain(|stray| stray.attribute != name);
        self.store(measured, values);
    }

    /// Gives new values to a measure that it has.
    #[doc(hidden)]
    pub fn renew_measure(&mut self, measured: Measured) {
        let values = measured.as_attributes();
        self.store(measured, values);
    }

    /// For measuring anew.
    #[doc(hidden)]
    pub fn forget_measures(&mut self, measures: &[NodeMeasure]) {
        let names =
            Vec::from_iter(measures.iter().flat_map(|measure| [measure.name(), measure.estimate_mark()]));
        self.remove_node_attributes(&names);
        self.measured_under.retain(|name, _| !names.contains(name));
        self.notes.retain(|note| note.measure().is_none_or(|measure| !measures.contains(&measure)));
    }

    /// Whether a measure that it has is of this part of it.
    #[doc(hidden)]
    pub fn is_measured_under(&self, measure: NodeMeasure, scope: &Scope) -> bool {
        self.measured_under.get(&measure.name()).unwrap_or(&Scope::default()) == scope
    }

    /// Whether a measure that it has comes from a sample of the paths.
    #[doc(hidden)]
    pub fn is_sampled(&self, measure: NodeMeasure) -> bool {
        let is_of_paths = matches!(measure, NodeMeasure::Betweenness | NodeMeasure::Closeness);
        is_of_paths && self.notes.iter().any(|note| note.topic == Some(Topic::Estimate { measure }))
    }

    #[doc(hidden)]
    pub fn remove_node_attributes(&mut self, names: &[String]) {
        self.nodes.iter_mut().for_each(|node| node.attributes.remove(names));
    }

    fn store(&mut self, Measured { measure, estimates, scope, note, .. }: Measured, values: Vec<Value>) {
        let [name, mark] = [measure.name(), measure.estimate_mark()].map(Arc::<str>::from);
        self.remove_node_attributes(&[measure.estimate_mark()]);
        self.nodes.iter_mut().zip(values).for_each(|(node, value)| node.attributes.set(name.clone(), value));
        for (node, is_estimate) in self.nodes.iter_mut().zip(estimates) {
            node.attributes.set(mark.clone(), is_estimate.into());
        }
        self.notes.retain(|note| note.measure() != Some(measure));
        self.notes.extend(note);
        match scope == Scope::default() {
            true => self.measured_under.remove(&*name),
            false => self.measured_under.insert(measure.name(), scope),
        };
    }
}

impl Measured {
    pub fn fits(&self, network: &Network) -> bool {
        self.values.len() == network.nodes.len()
    }

    /// Whatever its sign.
    pub fn most(&self) -> f64 {
        self.values.iter().flatten().fold(0.0, |most, value| value.abs().max(most))
    }

    fn as_attributes(&self) -> Vec<Value> {
        self.values.iter().map(|number| number.map_or(Value::Null, rounded)).collect()
    }
}
