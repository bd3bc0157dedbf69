//! Measures as attributes. Python's tests hold their values against networkx.

use netatlas::{Map, NodeMeasure, Options};

use crate::common::Draft;

fn values(map: &Map, name: &str) -> Vec<f64> {
    (0..map.places().len() as u32)
        .map(|place| map.attributes(place).get(name).unwrap().as_f64().unwrap())
        .collect()
}

#[test]
fn an_attribute_of_the_same_name_is_kept_however_often_the_map_is_laid_out() {
    let draft = Draft::new(3, [(0, 1), (1, 2)])
        .with_node("strength", |node| 70 + node)
        .with_edge("km", |edge| 2 + edge);
    let map = draft.map_with(|options| options.measure = vec![NodeMeasure::Strength; 2]);
    assert_eq!(values(&map, "strength"), [1.0, 2.0, 1.0]);
    let mut options = map.options().clone();
    options.roles.edge_weight = Some("km".into());
    let again = map.rebuild(&options, |_| {}).unwrap();
    assert_eq!(
        [values(&again, "strength"), values(&again, "input_strength")],
        [[2.0, 5.0, 3.0], [70.0, 71.0, 72.0]]
    );
}

#[test]
fn a_tree_is_exact_at_any_size() {
    let count = 8000;
    let mut options = Options::default();
    options.measure = vec![NodeMeasure::Betweenness, NodeMeasure::Closeness];
    let tree = Draft::new(count, (1..count).map(|node| ((node - 1) / 2, node)));
    let map = netatlas::build(tree.network(), &options, |_| {}).unwrap();
    assert_eq!(map.report().notes, [""; 0]);
    // All paths between the root's two branches pass through it, and its distance from a node is that node's depth.
    let (left, depths) = (4095.0, (1..count).map(|node| f64::from((node + 1).ilog2())).sum::<f64>());
    let others = count as f64 - 1.0;
    let through_root = 2.0 * left * (others - left) / others / (others - 1.0);
    assert!((values(&map, "betweenness")[0] / through_root - 1.0).abs() < 1e-9);
    assert!((values(&map, "closeness")[0] / (others / depths) - 1.0).abs() < 1e-9);
}
