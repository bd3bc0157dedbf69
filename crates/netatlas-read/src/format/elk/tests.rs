use netatlas_model::Network;
use serde_json::{Value, json};

use crate::tests::{edge_attributes, error, ids, network, node_attributes, notes, wires};

fn read(file: Value) -> Network {
    network(file.to_string())
}

fn wires_by_id(network: &Network) -> Vec<String> {
    wires(network, |node| node.id.clone())
}

#[test]
fn children_get_a_parent_a_pointer_and_a_position_on_the_whole_page() {
    let network = read(json!({"id": "root", "children": [{
        "id": "g", "x": 10, "y": 20, "labels": [{"text": "one"}, {}, {"text": "two"}], "edges": null,
        "children": [{"id": 7, "x": 1, "y": 2, "width": 30, "height": 40, "properties": {"type": "gate"}}],
    }]}));
    assert_eq!((&*network.format, network.directed, ids(&network)), ("ELK JSON", true, vec!["g", "7"]));
    assert_eq!(
        node_attributes(&network),
        json!([
            {"label": "one\ntwo", "x": 10.0, "y": 20.0, "pointer": "/children/0"},
            {"type": "gate", "x": 11.0, "y": 22.0, "shape_width": 30, "shape_height": 40, "parent": "g",
             "pointer": "/children/0/children/0"},
        ])
    );
}

#[test]
fn a_port_goes_by_its_border_along_the_flow_and_otherwise_by_its_use() {
    let port = |id: &str, side: &str| json!({"id": id, "layoutOptions": {"org.eclipse.elk.port.side": side}});
    let ports = [port("n", "NORTH"), port("s", "south"), port("e", "EAST"), port("w", "WEST")];
    let network = read(json!({
        "layoutOptions": {"elk.direction": "DOWN"},
        "children": [{"id": "g", "ports": ports, "children": [{"id": "a"}]}, {"id": "b"}],
        "edges": [{"sources": ["e"], "targets": ["a"]}, {"sources": ["w"], "targets": ["b"]}],
    }));
    let ports = &node_attributes(&network)[0]["ports"];
    assert_eq!([0, 1, 2, 3].map(|port| &ports[port]["side"]), ["in", "out", "in", "out"]);
}

#[test]
fn edges_come_in_both_forms_and_a_hyperedge_joins_all_its_ends() {
    let network = read(json!({
        "children": [{"id": "a", "ports": [{"id": "p", "labels": [{"text": "sum"}]}]}, {"id": "b"}],
        "edges": [
            {"id": "e", "source": "a", "sourcePort": "p", "target": "b", "targetPort": "missing",
             "labels": [{"text": "x"}], "bendPoints": []},
            {"sources": ["p"], "targets": ["b", "c"]},
        ],
    }));
    assert_eq!(wires_by_id(&network), ["a:p>b:missing", "a:p>b", "a:p>c"]);
    assert_eq!(
        edge_attributes(&network)[0],
        json!({"id": "e", "label": "x", "pointer": "/edges/0", "source_port": "p", "target_port": "missing"})
    );
    let nodes = node_attributes(&network);
    assert_eq!(nodes[0]["ports"], json!([{"id": "p", "label": "sum", "side": "out"}]));
    assert_eq!(nodes[1].get("ports"), None);
    assert_eq!(
        notes(&network),
        [
            "1 node that only edges mention: created",
            "1 hyperedge drawn as an edge from each source to each target",
            "1 route of an earlier layout: skipped"
        ]
    );
}

#[test]
fn a_graph_with_ports_is_a_node() {
    let network = read(json!({
        "id": "g", "ports": [{"id": "p"}], "children": [{"id": "a"}],
        "edges": [{"sources": ["p"], "targets": ["a"]}],
    }));
    assert_eq!(wires_by_id(&network), ["g:p>a"]);
    assert_eq!(node_attributes(&network)[1]["parent"], "g");
}

#[test]
fn a_list_of_nodes_is_node_link_data_whatever_stands_beside_it() {
    assert_eq!(read(json!({"children": 2, "fn": 1, "nodes": ["a"]})).format, "node-link JSON");
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let shared_port = r#"{"children": [{"id": "a", "ports": [{"id": "p"}]}, {"id": "b", "ports": [{"id": "p"}]}],
        "edges": [{"sources": ["p"], "targets": ["a"]}]}"#;
    for (file, expected) in [
        (r#"{"children": [{"name": "a"}], "edges": []}"#, r#"/children/0: expected "id" in this ELK node"#),
        (
            r#"{"children": [{"id": 1}, {"id": 1}], "edges": []}"#,
            r#"/children/1: expected each node once, found "1" again"#,
        ),
        (
            r#"{"children": [{"id": []}], "edges": []}"#,
            "line 1, column 24: expected an id: a string or a number",
        ),
        (
            r#"{"children": [], "edges": [{"sources": ["a"]}]}"#,
            r#"/edges/0: expected "targets" or "target" in this edge"#,
        ),
        (shared_port, r#"/edges/0: expected one port "p", found it on several nodes"#),
    ] {
        assert_eq!(error(file), format!("file: {expected}"));
    }
    assert!(error(r#"{"children": ["#.repeat(1000) + &"]}".repeat(1000)).ends_with("limit of 128"));
}

#[test]
fn a_hyperedge_cannot_exhaust_the_memory() {
    let ends = vec!["a"; 10_000];
    let file = json!({"children": [], "edges": [{"sources": ends, "targets": ends}]});
    assert!(error(file.to_string()).contains("more than the limit of 16 million edges"));
}
