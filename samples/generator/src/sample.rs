//! A sample network, and its form as node-link JSON.

use std::collections::{BTreeSet, HashMap};

use serde_json::{Value, json};

pub struct Sample {
    /// The title, the credit and the like.
    pub about: Value,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

pub struct Node {
    /// Also the label, unless a fact is.
    pub id: String,
    pub weight: u32,
    pub facts: Vec<(&'static str, String)>,
}

pub struct Edge {
    pub source: usize,
    pub target: usize,
    pub weight: u32,
    pub relation: &'static str,
}

impl Sample {
    /// Leaves out the nodes that no edge touches.
    pub fn new(about: Value, nodes: Vec<Node>, mut edges: Vec<Edge>) -> Self {
        let touched: BTreeSet<usize> = edges.iter().flat_map(|edge| [edge.source, edge.target]).collect();
        let indexes: HashMap<usize, usize> = touched.into_iter().zip(0..).collect();
        for edge in &mut edges {
            (edge.source, edge.target) = (indexes[&edge.source], indexes[&edge.target]);
        }
        let nodes = (0..).zip(nodes).filter(|(index, _)| indexes.contains_key(index));
        Self { about, nodes: nodes.map(|(_, node)| node).collect(), edges }
    }

    /// One node or edge a line, so that a regenerated sample makes a readable diff.
    pub fn to_json(&self) -> String {
        let nodes = self.nodes.iter().map(|Node { id, weight, facts }| {
            let facts: String =
                facts.iter().map(|(name, value)| format!(r#","{name}":{}"#, json!(value))).collect();
            format!(r#"{{"id":{},"weight":{weight}{facts}}}"#, json!(id))
        });
        let edges = self.edges.iter().map(|&Edge { source, target, weight, relation }| {
            let [source, target] = [source, target].map(|end| json!(self.nodes[end].id));
            format!(r#"{{"source":{source},"target":{target},"weight":{weight},"relation":"{relation}"}}"#)
        });
        format!(
            "{{\"directed\":true,\n\"graph\":{},\n\"nodes\":[\n{}\n],\n\"links\":[\n{}\n]}}\n",
            self.about,
            nodes.collect::<Vec<_>>().join(",\n"),
            edges.collect::<Vec<_>>().join(",\n"),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_is_node_link_json_without_isolated_nodes() {
        let node = |id: &str| Node { id: id.into(), weight: 2, facts: vec![("type", "a \\ b".into())] };
        let edges = vec![Edge { source: 2, target: 0, weight: 3, relation: "part of" }];
        let sample = Sample::new(json!({}), vec![node("\"a\""), node("alone"), node("b")], edges);

        let json: Value = serde_json::from_str(&sample.to_json()).unwrap();
        assert_eq!(json["nodes"][0], json!({"id": "\"a\"", "weight": 2, "type": "a \\ b"}));
        assert_eq!(json["nodes"].as_array().unwrap().len(), 2);
        assert_eq!(
            json["links"],
            json!([{"source": "b", "target": "\"a\"", "weight": 3, "relation": "part of"}])
        );
    }
}
