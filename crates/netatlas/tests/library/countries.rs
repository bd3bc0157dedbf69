//! Countries are the network's communities, under names that are true of them.

use netatlas::{Layout, Map, Region};
use netatlas_model::query::Describer;
use serde_json::json;

use crate::common::{Draft, area, roads, sides};

const FIELDS: [&str; 4] = ["solid state physics", "mRNA biology", "New York music", "Roman law"];

fn country(map: &Map, place: usize) -> &Region {
    &map.regions()[map.places()[place].region as usize]
}

/// Of four towns of 60.
fn names(draft: Draft) -> [String; 4] {
    let map = draft.map();
    [30, 90, 150, 210].map(|place| country(&map, place).label.clone())
}

fn towns() -> Draft {
    Draft::towns(4, 60).with_node("weight", |node| node % 60)
}

#[test]
fn each_community_is_one_compact_country_beside_those_that_it_is_linked_to() {
    let map = Draft::towns(8, 100).map();
    assert_eq!(map.regions().len(), 8);
    assert_eq!(roads(&map).filter(|road| road.source / 100 != road.target / 100).count(), 7);
    for town in 0..8 {
        let (own, next) = (country(&map, 100 * town), country(&map, 100 * ((town + 1) % 8)));
        assert!((0..100).all(|place| country(&map, 100 * town + place) == own));
        let corners = || sides(own).map(|[from, _]| from);
        let width = corners()
            .flat_map(|a| corners().map(move |b| (a[0] - b[0]).hypot(a[1] - b[1])))
            .fold(0.0, f64::max);
        assert!(area(own) > 0.25 * width * width, "{} has a tentacle", own.label);
        assert!(
            sides(next).any(|[from, _]| corners().any(|corner| corner == from)),
            "{town} is far from the next"
        );
    }
}

#[test]
fn every_layout_and_every_seed_has_the_same_groups_names_and_colours() {
    let draft = Draft::random(120, 200, 5);
    let groups = |layout, seed| {
        let map = draft
            .map_with(|options| (options.layout, options.seed, options.clustered) = (layout, seed, true));
        let group = |node: usize| country(&map, map.find(&node.to_string()).unwrap() as usize);
        (0..120).map(group).map(|region| (region.label.clone(), region.colour)).collect::<Vec<_>>()
    };
    let atlas = groups(Layout::Atlas, 0);
    assert!(atlas.iter().any(|group| *group != atlas[0]));
    for (layout, seed) in
        [(Layout::Atlas, 1), (Layout::Districts, 0), (Layout::Labelled, 2), (Layout::Split, 0)]
    {
        assert_eq!(groups(layout, seed), atlas, "{layout:?}");
    }
}

#[test]
fn a_users_clusters_are_kept_together_even_across_the_communities() {
    let map = Draft::towns(2, 150).with_node("cluster", |node| ["low", "high"][node % 150 / 75]).map();
    assert!(map.regions().iter().all(|region| region.polygons.len() <= 2));
    assert!(roads(&map).filter(|road| road.source % 150 / 75 != road.target % 150 / 75).count() <= 2);
}

#[test]
fn a_name_is_a_whole_value_or_a_whole_phrase_spelt_as_in_the_data() {
    assert_eq!(names(towns().with_node("field", |node| FIELDS[node / 60])), FIELDS);
    assert_eq!(names(towns().with_node("tags", |node| vec!["research", FIELDS[node / 60]])), FIELDS);
    assert_eq!(
        names(towns().with_node("label", |node| format!("{node}: the {}", FIELDS[node / 60]))),
        FIELDS
    );
}

#[test]
fn two_values_name_a_country_that_neither_is_true_of_alone() {
    let state = |node: usize| match node % 10 {
        _ if node >= 60 => "Elsewhere",
        0..4 => "Costa Rica",
        4..7 => "El Salvador",
        _ => "Elsewhere",
    };
    assert_eq!(names(towns().with_node("state", state))[0], "Costa Rica & El Salvador");
}

#[test]
fn what_is_true_of_a_few_or_of_all_or_only_of_the_drawing_is_no_name() {
    let draft = towns().with_node("label", |node| {
        if node % 6 == 0 && node < 60 { format!("Chupa Chups {node}") } else { format!("N{node}") }
    });
    let draft = draft
        .with_node("kind", |_| "page")
        .with_node("shape", |node| ["box", "oval", "egg", "star"][node / 60]);
    assert_eq!(names(draft), ["N59 & N58", "N119 & N118", "N179 & N178", "N239 & N238"]);
}

#[test]
fn leaders_without_a_name_and_namesakes_are_passed_over() {
    let label = |node: usize| match node % 60 {
        59 => "·".to_owned(),
        57 | 58 => format!("Paris {}", node / 60),
        _ => format!("N{node}"),
    };
    assert_eq!(names(towns().with_node("label", label))[1], "Paris 1 & N116");
    let mut same = names(towns().with_node("label", |_| "Springfield"));
    same.sort();
    assert_eq!(same, ["Springfield", "Springfield (119)", "Springfield (179)", "Springfield (239)"]);
}

#[test]
fn every_country_shows_its_name_and_a_place_at_the_overview() {
    // All of the important places are in one town.
    let map = Draft::towns(12, 200).with_node("weight", |node| node).map();
    let [x0, y0, x1, y1] = map.frame();
    let overview = (1100.0 / (x1 - x0)).min(680.0 / (y1 - y0));
    for (region, index) in map.regions().iter().zip(0..) {
        assert!(
            region.banner.as_ref().is_some_and(|banner| (banner.reveal..banner.until).contains(&overview))
        );
        assert!(map.places().iter().any(|place| place.region == index && place.reveal <= overview));
    }
}

/// Of each town: a title that every paper has, and keywords of which a quarter have one and a fifth another.
fn papers() -> Draft {
    let topics = [
        ["vector fields", "topology"],
        ["graph drawing", "trees"],
        ["Volume Rendering", "GPU"],
        ["text mining", "topics"],
    ];
    let keywords = |node: usize| match (topics[node / 60], node % 20) {
        ([first, _], 0..5) => format!("visualization,{first}"),
        ([_, second], 5..9) => format!("{second}; visualization"),
        _ => "visualization,data".to_owned(),
    };
    let title =
        |node| format!("Study {node}: on what can be seen of data when one looks at it for long enough");
    towns().with_node("label", title).with_node("keywords", keywords)
}

#[test]
fn the_phrases_that_set_a_country_apart_name_it_whole_and_its_details_list_them() {
    let expected = [
        "vector fields & topology",
        "graph drawing & trees",
        "Volume Rendering & GPU",
        "text mining & topics",
    ];
    assert_eq!(names(papers()), expected);
    let map = papers().map();
    let details = json!(Describer::of(map.model()).details(map.places()[30].region, 0, 0));
    assert_eq!(details["phrases"], json!([["vector fields", 0.25, 0.0], ["topology", 0.2, 0.0]]));
}

#[test]
fn the_shared_start_of_paths_and_dotted_names_is_a_name() {
    let starts = ["java.awt", "java.io", "src/viewer/paint", "std::vec"];
    let path = |node: usize| format!("{}{}N{node}", starts[node / 60], [".", ".", "/", "::"][node / 60]);
    assert_eq!(names(towns().with_node("label", path)), starts);
}

#[test]
fn no_name_is_cut_off_or_only_a_number_or_the_word_for_none() {
    let title = |node: usize| {
        format!("Chapter {node}, in which the travellers come to a town that is like all others")
    };
    for name in names(towns().with_node("label", title)) {
        assert!(!name.contains('…') && name.len() <= 48, "{name}");
    }
    let clustered = papers().with_node("cluster", |node| ["7", "2.5", "NA", "Words"][node / 60]);
    let expected =
        ["7: vector fields & topology", "2.5: graph drawing & trees", "NA: Volume Rendering & GPU", "Words"];
    assert_eq!(names(clustered), expected);
}

#[test]
fn areas_are_renamed_by_their_names_or_ids() {
    let map = papers().map();
    let rename = |known: &str| map.with_names(&[(known.to_owned(), "Flow".to_owned())]);
    for known in ["vector fields & topology", &country(&map, 30).id] {
        let renamed = rename(known).unwrap();
        assert_eq!(country(&renamed, 30).banner.as_ref().unwrap().text, "FLOW");
        assert_eq!(country(&renamed, 90).label, country(&map, 90).label);
    }
    assert_eq!(
        rename("Narnia").unwrap_err().to_string(),
        "no country or province has the name or the id \"Narnia\""
    );
}
