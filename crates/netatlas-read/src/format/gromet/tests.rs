use netatlas_model::{Network, network::Node};
use serde_json::{Value, json};

use crate::tests::{error, network, node_attributes, notes, wires};

fn module(top: Value, functions: impl Into<Value>) -> Network {
    network(json!({"modules": [{"name": "m", "fn": top, "fn_array": functions.into()}]}).to_string())
}

fn label(node: &Node) -> String {
    node.attributes.text("label").unwrap().into()
}

/// The label of each node's `parent` or `body`, as `node<other`.
fn links(network: &Network, attribute: &str) -> Vec<String> {
    let link = |node: &Node| {
        let id = node.attributes.text(attribute)?;
        let other = network.nodes.iter().find(|other| other.id == id).unwrap();
        Some(format!("{}<{}", label(node), label(other)))
    };
    network.nodes.iter().filter_map(link).collect()
}

fn ports(names: &[&str]) -> Value {
    names.iter().map(|&name| json!({"box": 1, "name": (!name.is_empty()).then_some(name)})).collect()
}

fn function(name: &str, calls: &[usize]) -> Value {
    let calls: Value = calls.iter().map(|body| json!({"function_type": "FUNCTION", "body": body})).collect();
    json!({"b": [{"function_type": "FUNCTION", "name": name}], "bf": calls})
}

fn part(inputs: &[&str], outputs: &[&str]) -> Value {
    json!({"opi": ports(inputs), "opo": ports(outputs)})
}

#[test]
fn an_expression_holds_its_boxes_and_wires_run_with_the_flow() {
    let network = module(
        json!({"bf": [{"function_type": "EXPRESSION", "body": 1}], "pof": [{"name": "y"}], "wff": null}),
        [json!({
            "opi": ports(&["x"]), "opo": ports(&["", ""]), "wopio": [{"src": 2, "tgt": 1}],
            "bf": [
                {"function_type": "LITERAL", "value": {"value_type": "Integer", "value": 2}},
                {"function_type": "LANGUAGE_PRIMITIVE", "name": "ast.Sub"},
            ],
            "pif": [{"id": 2, "box": 2}, {"id": 1, "box": 2}], "pof": [{"box": 1}, {"box": 2}],
            "wff": [{"src": 1, "tgt": 1}], "wfopi": [{"src": 2, "tgt": 1}], "wfopo": [{"src": 1, "tgt": 2}],
        })],
    );
    assert_eq!((&*network.format, network.directed), ("GroMEt function network", true));
    assert_eq!(links(&network, "parent"), ["y<m", "2<y", "-<y"]);
    assert_eq!(wires(&network, label), ["2:out1>-:in2", "y:in1>-:in1", "-:out1>y:out1", "y:in1>y:out2"]);
    assert_eq!(
        node_attributes(&network)[3],
        json!({
            "label": "-", "type": "primitive", "name": "ast.Sub", "parent": "/modules/0/fn/bf/0",
            "pointer": "/modules/0/fn_array/0/bf/1", "ordered_ports": true,
            "ports": [{"id": "in1", "label": "x", "side": "in"}, {"id": "in2", "side": "in"}, {"id": "out1", "side": "out"}],
        })
    );
}

#[test]
fn each_call_gets_a_copy_but_a_recursive_one_points_at_its_ancestor() {
    let network = module(function("", &[1, 1]), [function("f_id3", &[1])]);
    assert_eq!(links(&network, "parent"), ["f<m", "f<m", "f<f", "f<f"]);
    let nodes = node_attributes(&network);
    assert_eq!([&nodes[3]["body"], &nodes[4]["body"]], ["/modules/0/fn/bf/0", "/modules/0/fn/bf/1"]);
    assert_eq!(network.nodes[4].id, "/modules/0/fn_array/0/bf/0#2");
}

#[test]
fn functions_that_nothing_calls_are_in_the_module() {
    let functions = [function("leaf", &[]), function("f", &[1]), function("g", &[4]), function("h", &[3])];
    let network = module(json!({}), functions);
    assert_eq!(links(&network, "parent"), ["f<m", "g<m", "leaf<f", "h<g", "g<h"]);
    assert_eq!(links(&network, "body"), ["g<g"]);
}

#[test]
fn calls_that_multiply_share_a_body_past_the_limit() {
    let calls = |number: usize| if number < 40 { vec![number + 1; 2] } else { Vec::new() };
    let functions: Vec<_> = (1..=40).map(|number| function(&format!("f{number}"), &calls(number))).collect();
    let network = module(function("", &[1]), functions);
    assert!((50_000..50_100).contains(&network.nodes.len()));
    assert!(network.nodes.iter().any(|node| label(node) == "f40"));
    assert!(
        notes(&network)[0]
            .ends_with("calls past the limit on copies: linked to the first copy of the function")
    );
}

#[test]
fn a_loop_leads_its_variables_through_its_parts() {
    let network = module(
        json!({"bl": [{"pre": 1, "condition": 2, "body": 3, "post": 4}], "pil": ports(&["x"]), "pol": ports(&["x"])}),
        [part(&[], &["i"]), part(&["i"], &[""]), part(&["", ""], &["i", "x"]), part(&["x"], &["x"])],
    );
    assert_eq!(links(&network, "parent"), ["loop<m", "pre<loop", "condition<loop", "body<loop", "post<loop"]);
    assert_eq!(
        wires(&network, label),
        [
            "pre:out1>condition:in1",
            "loop:in1>body:in1",
            "pre:out1>body:in2",
            "body:out2>post:in1",
            "post:out1>loop:out1"
        ]
    );
}

#[test]
fn a_conditional_feeds_both_branches_or_passes_values_by_the_only_one() {
    let wires = |other: Value| {
        let top = json!({"bc": [{"name": "if", "condition": 1, "body_if": 2, "body_else": other}],
            "pic": ports(&["x"]), "poc": ports(&["x"])});
        wires(&module(top, [part(&["x"], &["x", ""]), part(&[""], &["x"])]), label)
    };
    let start = ["if:in1>condition:in1", "condition:out1>then:in1", "then:out1>if:out1"];
    assert_eq!(wires(json!(2)), [&start[..], &["condition:out1>else:in1", "else:out1>if:out1"]].concat());
    assert_eq!(wires(Value::Null), [&start[..], &["condition:out1>if:out1"]].concat());
}

#[test]
fn in_the_older_form_parts_are_boxes_beside_their_group() {
    let file = json!({
        "fn": {
            "bf": [{"contents": 2}, {"contents": 1}], "bc": [{"condition": 2, "body_if": 1}],
            "pic": ports(&["", ""]), "pif": [{"box": 2}], "wl_cargs": [{"src": 1, "tgt": 2}],
        },
        "attributes": [{"type": "FN", "value": part(&[""], &[""])}, {"type": "FN", "value": part(&[""], &[])},
            {"type": "IMPORT", "value": {"name": "math.sin"}}],
    });
    let network = network(file.to_string());
    assert_eq!(
        links(&network, "parent"),
        ["math.sin<module", "then<conditional", "condition<conditional", "conditional<module"]
    );
    assert_eq!(wires(&network, label), ["conditional:in2>condition:in1", "conditional:in1>then:in1"]);
}

#[test]
fn a_wire_to_an_undefined_port_is_kept() {
    let network = module(json!({"wfopo": [{"src": 1, "tgt": -1}]}), Value::Null);
    assert_eq!(wires(&network, label), ["?:pof -1>m:opo 1"]);
    assert!(network.nodes.iter().all(|node| node.attributes.get("ports").is_none()));
    assert_eq!(notes(&network), ["1 wire to a port that is not defined: kept"]);
}

#[test]
fn a_literal_shows_its_value() {
    for (kind, value, expected) in [
        ("List", json!("hi"), "\"hi\"".to_owned()),
        ("None", json!("None"), "None".to_owned()),
        ("List", json!([{"value": 1.5}, {"name": "t"}]), "[1.5, t]".to_owned()),
        ("Map", json!("é".repeat(99)), "é".repeat(32) + "…"),
    ] {
        let network = module(json!({"bf": [{"value": {"value_type": kind, "value": value}}]}), Value::Null);
        assert_eq!(label(&network.nodes[1]), expected);
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (top, expected) in [
        (
            r#"{"bf": [{"body": 1}]}"#,
            "/fn/bf/0: expected the number of a function network, of which there are 0, found 1",
        ),
        (
            r#"{"pif": [{"box": 0}]}"#,
            r#"/fn/pif/0: expected the number of a box in "bf", of which there are 0, found 0"#,
        ),
        (r#"{"bf": [{}, {}], "pof": [{}]}"#, r#"/fn/pof/0: expected "box" in this port"#),
        (
            r#"{"bf": [{}], "bl": [{"condition": 1, "body": 1}]}"#,
            "/fn/bl/0: expected box 1 in one loop or conditional, found it again",
        ),
        (
            r#"{"bf": [{"body": "f"}]}"#,
            r#"line 1, column 27: invalid type: string "f", expected a whole number"#,
        ),
        (r#"{"wxy": []}"#, r#"line 1, column 18: expected a known table of wires, found "wxy""#),
    ] {
        assert_eq!(error(format!(r#"{{"fn": {top}}}"#)), format!("file: {expected}"));
    }
    assert_eq!(
        error(r#"{"modules": [{"fn": null}]}"#),
        r#"file: /modules/0: expected "fn" in this GroMEt module"#
    );
}
