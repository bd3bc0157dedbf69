use netatlas::{Map, Presentation, RouteOptions, Via};
use serde_json::json;

use crate::common::{at, document, layer, map_of, svg};

/// `a + 2 b ⇌ c + d` in one subsystem, and `d → e` in none.
fn model(layout: &str) -> Map {
    let reactions = json!([
        { "id": "R", "subsystem": "Core", "lower_bound": -9, "upper_bound": 9, "flux": -6, "metabolites": { "a": -1, "b": -2, "c": 1, "d": 1 } },
        { "id": "S", "lower_bound": 0, "upper_bound": 9, "flux": 2, "metabolites": { "d": -1, "e": 1 } },
    ]);
    let metabolites = ["a", "b", "c", "d", "e"].map(|id| json!({ "id": id }));
    map_of(
        &json!({ "metabolites": metabolites, "reactions": reactions }).to_string(),
        json!({ "layout": layout }),
    )
}

/// The metabolites that have a filled head, and those that have a hollow one.
fn heads(map: &Map) -> [String; 2] {
    let picture = svg(map);
    [false, true].map(|is_hollow| {
        let paths =
            picture.lines().filter(|path| path.contains("nonzero") && path.contains("stroke=") == is_hollow);
        let tips = paths.flat_map(|path| path.split(" d=\"").nth(1).unwrap().split('M').skip(1));
        let nearest = |head: &str| {
            let (x, y) = head.split('L').next().unwrap().split_once(' ').unwrap();
            let [x, y] = [x, y].map(|text| text.parse::<f64>().unwrap());
            let away = |&place: &u32| {
                at(&map.places()[place as usize])
                    .iter()
                    .zip([x, y])
                    .map(|(a, b)| (a - b).powi(2))
                    .sum::<f64>()
            };
            map.id((0..map.places().len() as u32).min_by(|a, b| away(a).total_cmp(&away(b))).unwrap())
        };
        let mut ids = Vec::from_iter(tips.map(nearest));
        ids.sort_unstable();
        ids.concat()
    })
}

#[test]
fn substrates_meet_on_one_side_and_products_on_the_other() {
    let map = model("labelled");
    let reaction = map.find("R").unwrap();
    let port = |id: &str| {
        let ends = [map.find(id).unwrap(), reaction];
        let link = map
            .links()
            .iter()
            .find(|link| ends.contains(&link.source) && ends.contains(&link.target))
            .unwrap();
        let line = map.line(link);
        let ([x, y], centre) = (
            line[if link.source == reaction { 1 } else { line.len() - 2 }],
            at(&map.places()[reaction as usize]),
        );
        [x - centre[0], y - centre[1]]
    };
    let [a, b, c, d] = ["a", "b", "c", "d"].map(port);
    assert!(a == b && c == d && a[0] * c[0] + a[1] * c[1] < 0.0);
    assert_eq!(heads(&map), ["cde", "ab"]);
    assert!(layer(&svg(&map), "Edge labels").concat().ends_with(">2</text>"));
    let equations =
        ["R", "S"].map(|id| map.attributes(map.find(id).unwrap()).text("equation").unwrap().into_owned());
    assert_eq!(equations, ["a + 2 b ⇌ c + d", "d → e"]);
}

#[test]
fn a_flux_sets_the_widths_and_a_negative_one_turns_the_reaction_round() {
    let widths_by = |name: &str| {
        let mut presentation = Presentation::default();
        presentation.width_by = Some(name.into());
        model("labelled").present(presentation, |_| {})
    };
    let map = widths_by("flux").unwrap();
    assert_eq!(heads(&map), ["abe", "cd"]);
    let edges = layer(&svg(&map), "Edges").concat();
    assert!(edges.contains(r#"stroke-width="2.50""#) && edges.contains(r#"stroke-width="0.88""#), "{edges}");
    assert!(
        widths_by("flax").unwrap_err().to_string().contains("the widths: no edge has the attribute \"flax\"")
    );
}

#[test]
fn no_route_leaves_a_reaction_by_the_side_that_it_came() {
    for (layout, via, directed) in [
        ("districts", Via::Graph, true),
        ("atlas", Via::Graph, false),
        ("atlas", Via::Tree, false),
        ("atlas", Via::Top, false),
    ] {
        let (map, mut options) = (model(layout), RouteOptions::default());
        (options.via, options.directed) = (via, directed);
        let steps = |ends: [&str; 2]| {
            let [from, to] = ends.map(|id| map.find(id).unwrap());
            map.route(from, to, options).map(|route| route.links.len())
        };
        assert_eq!(
            [["a", "b"], ["c", "e"], ["a", "e"], ["c", "b"]].map(steps),
            [None, None, Some(4), Some(2)],
            "{via:?}"
        );
    }
}

#[test]
fn a_route_may_end_at_biomass_but_does_not_pass_through_it() {
    let reaction = |id: &str, from: &str, to: &str| json!({ "id": id, "subsystem": "Core", "lower_bound": 0, "upper_bound": 9, "metabolites": { from: -1, to: 1 } });
    let reactions = [reaction("BIOMASS_core", "a", "c"), reaction("R", "a", "b"), reaction("S", "b", "c")];
    let model =
        json!({ "metabolites": (["a", "b", "c"].map(|id| json!({ "id": id }))), "reactions": reactions });
    for layout in ["districts", "atlas"] {
        let map = map_of(&model.to_string(), json!({ "layout": layout }));
        let steps = |ends: [&str; 2]| {
            let [from, to] = ends.map(|id| map.find(id).unwrap());
            map.route(from, to, RouteOptions::default()).map(|route| route.links.len())
        };
        assert_eq!(
            [["a", "c"], ["a", "BIOMASS_core"], ["BIOMASS_core", "c"]].map(steps),
            [Some(4), Some(1), Some(1)]
        );
    }
}

#[test]
fn a_reaction_without_a_subsystem_is_told_and_shown() {
    let map = model("districts");
    assert!(map.report().notes.iter().any(|note| note.starts_with("1 reaction without a subsystem")));
    let saved = document(&map);
    let guests = saved["nodes"].as_array().unwrap().iter().filter(|node| node["guest"] == true);
    assert_eq!(Vec::from_iter(guests.map(|node| &node["id"])), ["S"]);
    assert_eq!(layer(&svg(&map), "Nodes").iter().filter(|plate| plate.contains("dasharray")).count(), 1);
}
