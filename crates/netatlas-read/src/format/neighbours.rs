//! A JSON object with each node's neighbours under its id, as networkx's `to_dict_of_lists` and `to_dict_of_dicts` give.

use netatlas_model::{Attributes, Network, Result, network::display};
use serde_json::{Map, Value};

use super::{draft::Draft, json_graph::attributes};

/// Any object might hold lists, so most nodes that it names must be among its keys.
pub fn are_neighbours(file: &Map<String, Value>) -> bool {
    let Some(lists) = file.values().map(neighbours).collect::<Option<Vec<_>>>() else { return false };
    let names = Vec::from_iter(lists.iter().flatten().map(|(name, _)| name));
    !names.is_empty() && 3 * names.iter().filter(|&&name| file.contains_key(name)).count() >= names.len()
}

/// It is undirected if each edge is listed from both its ends.
pub fn read(file: &Map<String, Value>) -> Result<Network> {
    let mut draft = Draft::new("JSON adjacency list");
    let mut arcs = Vec::new();
    for (id, list) in file {
        let source = draft.builder.node(id.into());
        for (name, data) in neighbours(list).unwrap_or_default() {
            let own = match data {
                Value::Number(_) => [("weight".into(), data.clone())].into_iter().collect::<Attributes>(),
                _ => attributes(&mut draft, data, &[], &[])?,
            };
            arcs.push((source, draft.builder.node(name.into()), own));
        }
    }
    let listed: rustc_hash::FxHashMap<_, _> =
        arcs.iter().map(|(source, target, own)| ((*source, *target), own)).collect();
    let is_directed = arcs.iter().any(|(source, target, own)| listed.get(&(*target, *source)) != Some(&own));
    for (source, target, own) in
        arcs.into_iter().filter(|(source, target, _)| is_directed || source <= target)
    {
        draft.edge(source, target, is_directed, own);
    }
    draft.finish()
}

/// Each with its edge's weight or attributes, if it has any.
fn neighbours(list: &Value) -> Option<Vec<(String, &Value)>> {
    match list {
        Value::Array(names) => {
            let name = |name: &Value| {
                (name.is_string() || name.is_number()).then(|| (display(name).into_owned(), &Value::Null))
            };
            names.iter().map(name).collect()
        }
        Value::Object(edges) => edges
            .iter()
            .map(|(name, data)| (data.is_object() || data.is_number()).then(|| (name.clone(), data)))
            .collect(),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::tests::{edge_attributes, edges, error, network};

    #[test]
    fn neighbours_may_be_lists_or_objects_and_other_objects_are_refused() {
        let lists = network(r#"{"a": ["b", "c"], "b": ["c"], "c": []}"#);
        assert_eq!((edges(&lists), lists.directed), ("a>b a>c b>c".to_owned(), true));
        let both_ways = network(r#"{"a": {"b": {"weight": 2}}, "b": {"a": {"weight": 2}}}"#);
        assert_eq!((edge_attributes(&both_ways), both_ways.directed), (json!([{"weight": 2}]), false));
        assert!(error(r#"{"fruit": ["fig"], "colours": ["red"]}"#).contains("expected \"nodes\""));
    }
}
