//! VOSviewer's JSON: <https://app.vosviewer.com/docs/file-types/json-file-type>.

use netatlas_model::{Network, Result};
use serde_json::Value;

use super::{
    draft::Draft,
    json_graph::{attributes, name},
};

/// `network` is what the file has under that key.
pub fn read(network: &Value) -> Result<Network> {
    let mut draft = Draft::new("VOSviewer JSON");
    let list = |key: &str| (1..).zip(network[key].as_array().into_iter().flatten());
    let clusters: Vec<&Value> = list("clusters").map(|(_, cluster)| cluster).collect();
    for (number, item) in list("items") {
        let id = name(item, "id")
            .or_else(|_| name(item, "label"))
            .map_err(|error| error.at(format_args!("item {number} of the list")))?;
        let node = draft.builder.declare(id.into());
        let mut own = attributes(&mut draft, item, &["id"], &["weights", "scores"])?;
        // Its y points up, and it may name its clusters.
        item["y"].as_f64().map_or(Ok(()), |y| draft.set(&mut own, "y", 0.0 - y))?;
        draft.budget.spend(clusters.len())?;
        let cluster = clusters
            .iter()
            .find(|cluster| cluster["cluster"] == item["cluster"])
            .and_then(|cluster| cluster["label"].as_str());
        cluster.map_or(Ok(()), |label| draft.set(&mut own, "cluster", label))?;
        draft.describe(node, own)?;
    }
    for (number, link) in list("links") {
        let mut end = |key| {
            name(link, key)
                .map(|id| draft.builder.node(id.into()))
                .map_err(|error| error.at(format_args!("link {number} of the list")))
        };
        let (source, target) = (end("source_id")?, end("target_id")?);
        let own = attributes(&mut draft, link, &["source_id", "target_id"], &[])?;
        draft.edge(source, target, false, own);
    }
    draft.builder.note_declarations();
    draft.finish()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::tests::{edges, network, node_attributes};

    #[test]
    fn items_keep_their_weights_and_their_clusters_names() {
        let read = network(
            r#"{"network": {"items": [{"id": 1, "label": "soil", "y": 2, "cluster": 1, "weights": {"Links": 3}}, {"id": 2}],
                "links": [{"source_id": 1, "target_id": 2, "strength": 4}], "clusters": [{"cluster": 1, "label": "Earth"}]}}"#,
        );
        assert_eq!(
            node_attributes(&read)[0],
            json!({"label": "soil", "y": -2.0, "cluster": "Earth", "Links": 3})
        );
        assert_eq!(
            (edges(&read), read.report(&Default::default()).unwrap().roles.edge_weight),
            ("1>2".to_owned(), Some("strength".into()))
        );
    }
}
