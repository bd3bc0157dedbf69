use netatlas::Map;
use proptest::prelude::*;

use crate::common::{Draft, check, file, seeded};

#[test]
fn a_new_name_is_drawn_saved_and_kept_through_a_pin() {
    let map = Draft::towns(4, 100).map();
    let renamed = map.with_region_label(1, " Far\n away ").unwrap();
    check(&renamed);
    assert_eq!(renamed.regions()[1].banner.as_ref().unwrap().text, "FAR AWAY");
    let reopened = Map::from_json("m.json", &file(&renamed)).unwrap().with_pin(7, Some(1)).unwrap();
    assert!(reopened.regions().iter().any(|region| region.label == "Far away"));
    assert_eq!(
        map.with_region_label(1, " ").unwrap_err().to_string(),
        "a country needs a name, and so does a province"
    );
}

#[test]
fn a_promoted_node_joins_the_top_and_the_rest_of_the_map_stays() {
    let map = Draft::towns(8, 100).map();
    let village =
        map.places().iter().position(|place| usize::from(place.level) == map.level_reveals().len()).unwrap();
    let pinned = map.with_pin(village as u32, Some(1)).unwrap();
    check(&pinned);
    assert_eq!(pinned.places()[village].level, 1);
    let pairs = || map.places().iter().zip(pinned.places());
    assert!(pairs().filter(|(a, b)| (a.x, a.y) != (b.x, b.y)).count() < 16);
    let colour = |map: &Map, region: u32| map.regions()[region as usize].colour;
    assert!(pairs().all(|(a, b)| colour(&map, a.region) == colour(&pinned, b.region)));

    let released = pinned.with_pin(village as u32, None).unwrap();
    assert!(map.places().iter().zip(released.places()).all(|(a, b)| a.level == b.level));
}

#[test]
fn the_top_level_bypasses_a_demoted_node_where_it_can() {
    let draft =
        Draft::new(4, [(0, 1), (1, 2), (0, 2), (2, 3)]).with_edge("weight", |edge| [9, 9, 1, 1][edge]);
    let map = draft.with_node("level", |node| [1, 1, 1, 2][node]).map();
    let levels = |map: Map| map.places().iter().map(|place| place.level).collect::<Vec<_>>();
    assert_eq!(levels(map.with_pin(1, Some(2)).unwrap()), [1, 2, 1, 2]);
    assert_eq!(map.with_pin(1, Some(3)).unwrap_err().to_string(), "there is no level 3: the map has 1 to 2");
}

#[test]
fn a_demoted_node_that_cannot_be_bypassed_keeps_its_road_but_hides_its_label() {
    let map = Draft::new(4, [(0, 1), (1, 2), (2, 3)]).with_node("level", |node| [1, 1, 1, 2][node]).map();
    let pinned = map.with_pin(1, Some(2)).unwrap();
    assert!(pinned.places()[1].level == 1 && pinned.places()[1].reveal >= pinned.level_reveals()[1]);
}

#[test]
fn a_pin_below_the_last_level_of_a_new_layout_moves_up_to_it() {
    let pinned = Draft::towns(4, 100).map().with_pin(9, Some(6)).unwrap();
    let mut options = pinned.options().clone();
    options.levels = Some(2);
    let rebuilt = pinned.rebuild(&options, |_| {}).unwrap();
    assert_eq!((rebuilt.level_reveals().len(), rebuilt.options().pins["9"]), (2, 2));
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn the_guarantees_hold_after_any_pins(edges in 60..500_usize, seed: u64, pins in prop::collection::vec((0..14_u32, 1..=4_u8), 1..5)) {
        let mut map = Draft::random(150, edges, seed).map();
        for (place, level) in pins {
            let (place, level) = (place * place % 150, level.min(map.level_reveals().len() as u8));
            map = map.with_pin(place, Some(level)).unwrap();
            check(&map);
            prop_assert!(map.places()[place as usize].level <= level);
        }
    }
}
