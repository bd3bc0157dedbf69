use serde_json::json;

use crate::tests::{edge_attributes, edges, error, ids, network, node_attributes, notes};

fn graphml(content: &str) -> String {
    format!("<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>{content}</graphml>")
}

#[test]
fn keys_give_names_types_and_defaults() {
    let network = network(graphml(
        "<key id='k' for='node' attr.name='code' attr.type='string'><default>none</default></key>
         <key id='k' for='edge' attr.name='weight' attr.type='double'/>
         <key id='b' attr.name='open' attr.type='boolean'/>
         <graph edgedefault='directed'>
           <node id='007'><data key='k'>12</data><data key='b'>True</data></node>
           <node id='b'><data key='b'/></node>
           <node id='c'><data key='k'/></node>
           <edge id='e' source='007' target='b' sourceport='north'><data key='k'> 2.50 </data></edge>
         </graph>",
    ));
    assert_eq!((&*network.format, network.directed, &*edges(&network)), ("GraphML", true, "007>b"));
    assert_eq!(
        node_attributes(&network),
        json!([{"code": "12", "open": true}, {"code": "none"}, {"code": ""}])
    );
    assert_eq!(
        edge_attributes(&network),
        json!([{"weight": 2.5, "id": "e", "sourceport": "north", "source_port": "north"}])
    );
    assert!(network.notes.is_empty());
}

#[test]
fn a_nested_graph_gives_its_nodes_a_parent() {
    let network = network(graphml(
        "<key id='parent' for='node'/>
         <graph edgedefault='directed'><node id='g'><graph>
           <node id='a'><data key='parent'>Ann</data></node><node id='b'/><edge source='a' target='b'/>
         </graph></node></graph>",
    ));
    assert_eq!((ids(&network), network.directed), (vec!["g", "a", "b"], true));
    assert_eq!(node_attributes(&network), json!([{}, {"parent": "g", "parent_": "Ann"}, {"parent": "g"}]));
}

#[test]
fn yed_gives_the_label_and_the_centre_of_the_active_drawing() {
    let network = network(graphml(
        "<key id='d' for='node' yfiles.type='nodegraphics'/><key id='e' for='edge' yfiles.type='edgegraphics'/>
         <graph><node id='n'><data key='d'><y:ProxyAutoBoundsNode><y:Realizers active='1'>
           <y:GroupNode><y:NodeLabel>Open</y:NodeLabel></y:GroupNode>
           <y:GroupNode><y:Geometry x='10' y='20' width='30' height='40'/><y:Fill color='#FFCC00'/>
             <y:NodeLabel/><y:NodeLabel>R&amp;D<y:LabelModel> </y:LabelModel></y:NodeLabel></y:GroupNode>
         </y:Realizers></y:ProxyAutoBoundsNode></data></node>
         <edge source='n' target='n'>
           <data key='e'><y:Arc><y:EdgeLabel>again</y:EdgeLabel></y:Arc></data></edge>
         </graph>",
    ));
    assert_eq!(
        node_attributes(&network),
        json!([{"label": "R&D", "x": 25.0, "y": 40.0,
                "shape_width": 30.0, "shape_height": 40.0, "color": "#FFCC00"}])
    );
    assert_eq!(edge_attributes(&network), json!([{"label": "again"}]));
}

#[test]
fn yed_live_gives_labels_too() {
    let network = network(graphml(
        "<key id='d' attr.name='NodeLabels'
              y:attr.uri='http://www.yworks.com/xml/yfiles-common/2.0/NodeLabels'/>
         <graph><node id='n'><data key='d'><x:List>
           <y:Label><y:Label.Text><![CDATA[<One>]]></y:Label.Text></y:Label><y:Label Text='Two'/>
         </x:List></data></node></graph>",
    ));
    assert_eq!(node_attributes(&network), json!([{"label": "<One>", "other_labels": ["Two"]}]));
}

#[test]
fn a_hyperedge_becomes_a_node() {
    let network = network(graphml(
        "<graph><hyperedge id='h'><endpoint node='a'/><endpoint node='h'/></hyperedge>
         <node id='a'/><node id='h'/></graph>",
    ));
    assert_eq!(edges(&network), "h#2>a h#2>h");
    assert_eq!(notes(&network), ["1 hyperedge drawn as a node that joins its ends"]);
}

#[test]
fn whatever_is_repaired_or_skipped_is_noted() {
    let network = network(graphml(
        "<graph edgedefault='undirected'><data key='title'>T</data>
           <node id='a'><data key='k'>1</data></node><node id='a'/>
           <edge source='a' target='b'/><edge source='b' target='a' directed='true'/>
         </graph><graph><node id='z'/></graph>",
    ));
    assert_eq!(node_attributes(&network), json!([{"k": 1}, {}]));
    assert_eq!((edge_attributes(&network), network.directed), (json!([{}, {"directed": true}]), false));
    assert_eq!(
        notes(&network),
        [
            "1 node that only edges mention: created",
            "1 node with the id of an earlier one: merged with it",
            "1 node value of an undeclared attribute: named by its key",
            "1 graph after the first: skipped",
            "1 attribute of the graph as a whole: skipped",
            "1 directed edge among undirected ones: marked \"directed\", but followed both ways",
        ]
    );
}

#[test]
fn an_edge_without_an_end_is_refused_with_its_line() {
    let message = error(graphml("<graph>\n<edge source='a'>\n</edge></graph>"));
    assert_eq!(message, "file: line 2: expected the attribute target in <edge>");
}

#[test]
fn a_default_cannot_multiply_a_small_file_without_bound() {
    let key = format!("<key id='k' attr.name='{}'><default>1</default></key>", "n".repeat(1 << 20));
    let nodes: String = (0..2000).map(|id| format!("<node id='{id}'/>")).collect();
    let message = error(graphml(&format!("{key}<graph>{nodes}</graph>")));
    assert_eq!(message, "file: line 1: the graph expands to more than the limit of 1024 MiB");
}

#[test]
fn ports_take_the_side_that_their_edges_suggest() {
    let network = network(graphml(
        "<graph edgedefault='directed'>
           <node id='g'><port name='i'><port name='o'/></port><graph><node id='a'/></graph></node>
           <edge source='g' sourceport='i' target='a'/><edge source='a' target='g' targetport='o'/>
         </graph>",
    ));
    assert_eq!(
        node_attributes(&network)[0],
        json!({"ports": [{"id": "i", "side": "in"}, {"id": "o", "side": "out"}]})
    );
}
