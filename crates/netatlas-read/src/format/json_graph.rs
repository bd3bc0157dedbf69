//! JSON Graph Format, versions 1 and 2: <https://jsongraphformat.info>.

use netatlas_model::{Attributes, Error, Network, Result, network::display};
use serde_json::{Map, Value};

use super::draft::Draft;

/// `graphs` has one at least.
pub fn read(graphs: &[Value]) -> Result<Network> {
    let (mut draft, graph) = (Draft::new("JSON Graph Format"), &graphs[0]);
    let listed = graph["nodes"].as_array().into_iter().flatten().map(|node| (name(node, "id"), node));
    let keyed = graph["nodes"].as_object().into_iter().flatten().map(|(id, node)| (Ok(id.clone()), node));
    for (number, (id, fields)) in (1..).zip(listed.chain(keyed)) {
        let node = draft
            .builder
            .declare(id.map_err(|error| error.at(format_args!("node {number} of the list")))?.into());
        let attributes = attributes(&mut draft, fields, &["id"], &["metadata"])?;
        draft.describe(node, attributes)?;
    }
    let is_directed = graph["directed"].as_bool().unwrap_or(true);
    for (number, fields) in (1..).zip(graph["edges"].as_array().into_iter().flatten()) {
        let mut end = |key| {
            name(fields, key)
                .map(|id| draft.builder.node(id.into()))
                .map_err(|error| error.at(format_args!("edge {number} of the list")))
        };
        let (source, target) = (end("source")?, end("target")?);
        let attributes = attributes(&mut draft, fields, &["source", "target", "directed"], &["metadata"])?;
        draft.edge(source, target, fields["directed"].as_bool().unwrap_or(is_directed), attributes);
    }
    draft.builder.note_declarations();
    draft.builder.note_count(
        graph["hyperedges"].as_array().map_or(0, Vec::len),
        "hyperedge",
        "of more than two ends: skipped",
    );
    draft.builder.note_count(graphs.len() - 1, "graph", "after the first: skipped");
    draft.finish()
}

/// The id under a key of an object.
pub fn name(fields: &Value, key: &str) -> Result<String> {
    let id = Some(&fields[key]).filter(|id| id.is_number() || id.as_str().is_some_and(|id| !id.is_empty()));
    id.map(|id| display(id).into_owned()).ok_or_else(|| Error::new(format!("expected an id in {key:?}")))
}

/// The fields of an object but for those that are `skipped`, and then the fields of those that are `opened`.
pub fn attributes(
    draft: &mut Draft,
    fields: &Value,
    skipped: &[&str],
    opened: &[&str],
) -> Result<Attributes> {
    fn entries(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
        value.as_object().into_iter().flat_map(Map::iter)
    }
    let mut attributes = Attributes::default();
    for (name, value) in
        entries(fields).filter(|(name, _)| !skipped.contains(&&***name) && !opened.contains(&&***name))
    {
        draft.set(&mut attributes, name, value.clone())?;
    }
    for (outer, (name, value)) in
        opened.iter().flat_map(|&outer| entries(&fields[outer]).map(move |entry| (outer, entry)))
    {
        let name = if attributes.get(name).is_some() { &format!("{outer}.{name}") } else { name };
        draft.set(&mut attributes, name, value.clone())?;
    }
    Ok(attributes)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::tests::{edge_attributes, edges, error, network, node_attributes};

    #[test]
    fn both_versions_are_read_with_their_metadata() {
        let links =
            r#""edges": [{"source": "a", "target": "b", "relation": "knows", "metadata": {"weight": 2}}]"#;
        let first = format!(
            r#"{{"graphs": [{{"nodes": [{{"id": "a", "metadata": {{"age": 7}}}}, {{"id": "b"}}], {links}}}]}}"#
        );
        let second =
            format!(r#"{{"graph": {{"nodes": {{"a": {{"metadata": {{"age": 7}}}}, "b": {{}}}}, {links}}}}}"#);
        for read in [first, second].map(network) {
            assert_eq!((edges(&read), read.directed), ("a>b".to_owned(), true));
            assert_eq!(
                (node_attributes(&read), edge_attributes(&read)),
                (json!([{"age": 7}, {}]), json!([{"relation": "knows", "weight": 2}]))
            );
        }
        assert_eq!(
            error(r#"{"graph": {"edges": [{"source": "a"}]}}"#),
            r#"file: edge 1 of the list: expected an id in "target""#
        );
    }
}
