use serde_json::{Value, json};

use crate::tests::{edge_attributes, edges, error, ids, network, node_attributes};

fn label_of(settings: &str) -> Value {
    node_attributes(&network(format!("graph G {{ a [{settings}] }}")))[0]["label"].clone()
}

#[test]
fn chains_lists_and_subgraphs_expand_to_edges() {
    let network = network("DiGraph { a -> b -> { c; subgraph s { d } }; e, f -> a; g }");
    assert!(network.directed);
    assert_eq!(ids(&network), ["a", "b", "c", "d", "e", "f", "g"]);
    assert_eq!(edges(&network), "a>b b>c b>d e>a f>a");
}

#[test]
fn names_are_the_same_however_they_are_quoted() {
    let network =
        network("# 1 \"x\"\ngraph { ab; \"a\" + \"b\" // c\n \"a\\\nb\" /* d */ -1.5--007 2b \"\\\"\\\\\" }");
    assert_eq!(ids(&network), ["ab", "-1.5", "007", "2b", r#""\\"#]);
}

#[test]
fn loops_and_repeats_are_kept() {
    assert_eq!(edges(&network("graph { a -- a; a -- b; b -- a }")), "a>a a>b b>a");
}

#[test]
fn a_strict_graph_applies_a_repeat_to_the_earlier_edge() {
    let network = network("strict graph { a -- b [x=1]; edge [z=3]; b:p -- a [y=2] }");
    assert_eq!(edge_attributes(&network), json!([{"x": 1, "y": 2, "headport": "p", "target_port": "p"}]));
}

#[test]
fn a_strict_digraph_keeps_both_directions() {
    assert_eq!(edges(&network("strict digraph { a -> b -> a -> b }")), "a>b b>a");
}

#[test]
fn a_key_names_an_edge() {
    assert_eq!(edges(&network("graph { a -- b [key=1]; a -- b [key=1]; a -- b [key=2] }")), "a>b a>b");
}

#[test]
fn defaults_apply_from_where_they_are_set_to_the_end_of_their_subgraph() {
    let network =
        network("graph { a; node [k=1]; subgraph s { node [k=2]; a; b } c; subgraph s { d } e [k=3] }");
    assert_eq!(node_attributes(&network), json!([{}, {"k": 2}, {"k": 1}, {"k": 2}, {"k": 3}]));
}

#[test]
fn edges_take_defaults_ports_and_their_desired_length() {
    let network =
        network("graph { edge [color=red, len=1]; a:p:n -- b:s [len=2.5; weight=\"3\"][label=\"\\E\"] }");
    assert_eq!(
        edge_attributes(&network),
        json!([{"color": "red", "length": 2.5, "weight": 3, "label": "a--b", "tailport": "p:n", "headport": "s", "source_port": "p"}])
    );
}

#[test]
fn an_edge_without_a_len_has_the_default_where_another_has_one() {
    let edges = |body: &str| edge_attributes(&network(format!("graph {{ a -- b; {body} }}")));
    assert_eq!(edges("b -- c [len=3]"), json!([{"length": 1}, {"length": 3}]));
    assert_eq!(edges("b -- c [len=3]; layout=fdp"), json!([{"length": 0.3}, {"length": 3}]));
    assert_eq!(edges("b -- c [len=3]; c -- d [len=\"\"]")[2], json!({"length": 1}));
    assert_eq!(edges("b -- c [len=\"\"]")[0], json!({}));
    // That is the user's own attribute, of which Graphviz knows nothing.
    assert_eq!(edges("b -- c [length=3]"), json!([{}, {"length": 3}]));
}

#[test]
fn a_shapes_size_is_not_taken_for_the_label_box() {
    let network = network(r#"graph { a [width=0.5, height=2, pos="3,4.5!"] }"#);
    assert_eq!(
        node_attributes(&network),
        json!([{"shape_width": 0.5, "shape_height": 2, "pos": "3,4.5!", "x": 3.0, "y": -4.5}])
    );
}

#[test]
fn clusters_go_by_their_label_or_else_their_name() {
    let network = network(
        "graph { subgraph cluster_0 { a; { subgraph cluster_1 { b } } label=Top } subgraph s { c } }",
    );
    assert_eq!(node_attributes(&network), json!([{"cluster": "Top"}, {"cluster": ["Top", "cluster_1"]}, {}]));
}

#[test]
fn clusters_that_share_a_label_stay_apart() {
    let network =
        network("graph { subgraph cluster_a { label=L; a } subgraph b { graph [cluster=true, label=L] b } }");
    assert_eq!(node_attributes(&network), json!([{"cluster": "L (cluster_a)"}, {"cluster": "L (b)"}]));
}

#[test]
fn label_escapes_become_plain_text() {
    assert_eq!(label_of(r#"label="\N of \G\nleft\lright\r""#), "a of G\nleft\nright");
    assert_eq!(
        label_of(r#"label="C:\\new \"x\" R&amp;D &eacute;&#233;&Omega; &c;""#),
        r#"C:\new "x" R&D ééΩ &c;"#
    );
    assert_eq!(label_of("label=12"), "12");
}

#[test]
fn a_name_with_line_breaks_is_its_own_label() {
    assert_eq!(node_attributes(&network(r#"graph { "a\nb" }"#)), json!([{"label": "a\nb"}]));
}

#[test]
fn an_html_label_keeps_its_text_and_its_rows() {
    let table = "<table>\n <tr><td><b>x</b>y</td><td>1 &lt; 2</td></tr><!-- <c> --><TR><TD>\\N<br/>z</TD></TR></table>";
    assert_eq!(label_of(&format!("label=<{table}>")), "xy 1 < 2\na\nz");
}

#[test]
fn a_record_has_a_line_for_each_field() {
    assert_eq!(label_of(r#"label="<p> x|{y \| z|<q>}", shape=Mrecord"#), "x\ny | z");
    assert_eq!(label_of(r#"label="x|y""#), "x|y");
}

#[test]
fn a_declared_charset_is_honoured() {
    let file = encoding_rs::BIG5.encode("graph { charset=\"Big-5\"; 中文 }").0;
    assert_eq!(ids(&network(file)), ["中文"]);
}

#[test]
fn errors_give_the_line_and_what_was_expected() {
    for (file, expected) in [
        ("graph {\na -> b }", r#"line 2: expected -- in an undirected graph, found "->""#),
        ("graph {\na --\n}", r#"line 3: expected a node or a subgraph to end the edge, found "}""#),
        ("graph {\na [bold]\n}", r#"line 2: expected =, found "]""#),
        ("graph {\na\n", "line 2: expected a statement or }, found the end of the file"),
        ("graph {\n\"a\n}", "line 2: expected \" to close the string that starts here"),
        ("graph {\n/* a\n}", "line 2: expected */ to close the comment that starts here"),
        ("graph {\na-b }", "line 2: unexpected '-'; a name that holds it needs quotes"),
        ("graph { a }\ngraph { b }", "line 2: expected one graph, found a second; give each its own file"),
    ] {
        assert_eq!(error(file), format!("file: {expected}"));
    }
}

#[test]
fn deep_nesting_is_refused_before_the_stack_runs_out() {
    let nested = |depth| format!("graph {{ {} a {} }}", "{".repeat(depth), "}".repeat(depth));
    assert_eq!(ids(&network(nested(128))), ["a"]);
    assert!(error(nested(100_000)).contains("nest deeper than the limit of 128"));
}

#[test]
fn a_small_file_that_stands_for_a_huge_network_is_refused() {
    let nodes: String = (0..10_000).map(|node| format!("{node} ")).collect();
    assert!(
        error(format!("graph {{ {{ {nodes} }} -- {{ {nodes} }} }}")).contains("limit of 16 million edges")
    );
}

#[test]
fn all_entities_of_html_4_are_known() {
    let read = network(r#"graph { a [label="&euro;5 &rarr; &hearts; &unknown;"] }"#);
    assert_eq!(read.nodes[0].attributes.text("label").unwrap(), "€5 → ♥ &unknown;");
}
