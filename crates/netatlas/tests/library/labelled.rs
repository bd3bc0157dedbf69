use netatlas::{Blend, Layout, Map, Metric, Options};
use proptest::{prelude::*, sample::select};

use crate::common::{Draft, at, bounds, check, distance, drawn_pairs, file, seeded, watched};

fn options(adjust: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    options.layout = Layout::Labelled;
    adjust(&mut options);
    options
}

fn figure(draft: &Draft, adjust: impl FnOnce(&mut Options)) -> Map {
    draft.map_with(|own| *own = options(adjust))
}

/// Two grids of 4 by 4 with their own positions: one squeezed together, and far from it one with room.
fn squeezed_grid() -> Draft {
    let edges = (0..32).flat_map(|node| [(node, node + 1), (node, node + 4)]);
    let draft = Draft::new(32, edges.filter(|&(a, b)| a / 16 == b / 16 && (a % 4 < 3 || b == a + 4)));
    let along = |node: usize, step: usize, gap: usize| if node < 16 { step } else { 100 + gap * step };
    draft.with_node("x", |node| along(node, node % 4, 11)).with_node("y", |node| along(node, node / 4 % 4, 6))
}

fn moved_between(before: &Map, after: &Map) -> Vec<usize> {
    (0..before.places().len())
        .filter(|&place| at(&before.places()[place]) != at(&after.places()[place]))
        .collect()
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn on_any_canvas_labels_are_inside_and_apart_and_the_rest_are_counted(
        nodes in 1..70_usize,
        seed in 0..1000_u64,
        canvas in [150.0..900.0, 150.0..900.0],
        blend in select(vec![Blend::Taubin, Blend::Laplacian, Blend::Uniform]),
        metric in select(vec![Metric::Chebyshev, Metric::Euclidean, Metric::Manhattan]),
        (clustered, stacked) in any::<(bool, bool)>(),
    ) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut draft = Draft::random(nodes, nodes * 3 / 2, seed).with_node("label", |_| "word ".repeat(rng.usize(1..9)));
        if stacked {
            draft = draft.with_node("x", |node| node % 2).with_node("y", |_| 0);
        }
        let map = figure(&draft, |own| (own.canvas, own.blend, own.metric, own.clustered) = (Some(canvas), blend, metric, clustered));
        prop_assert_eq!(map.frame(), [0.0, 0.0, canvas[0], canvas[1]]);
        prop_assert_eq!(drawn_pairs(&map), draft.pairs());
        let left_out = map.places().iter().filter(|place| !place.is_labelled()).count();
        let is_told = map.report().notes.iter().any(|note| note.starts_with(&format!("{left_out} label")));
        prop_assert_eq!(is_told, left_out > 0);
        prop_assert!(map.places().iter().all(|place| place.font_size >= 8.0 - 1e-9));
        prop_assert!(file(&Map::from_json("figure.json", &file(&map)).unwrap()) == file(&map));
    }

    #[test]
    fn a_dragged_node_goes_where_it_is_put_and_the_rest_makes_room(place in 0..40_u32, onto in 0..40_u32) {
        let map = figure(&Draft::towns(4, 10), |_| {});
        let [from, to] = [place, onto].map(|place| at(&map.places()[place as usize]));
        let moved = map.with_moved(&[place], [to[0] - from[0], to[1] - from[1]]).unwrap();
        check(&moved);
        let now = at(&moved.places()[place as usize]);
        prop_assert!((now[0] - to[0]).hypot(now[1] - to[1]) < 6.0);
    }

    #[test]
    fn a_small_edit_moves_only_what_is_in_its_way(seed in 0..1000_u64, place in 0..70_u32, by in [-30.0..30.0, -30.0..30.0]) {
        let map = figure(&Draft::random(70, 140, seed), |_| {});
        let bare = map.with_labels(&[place], false).unwrap();
        prop_assert_eq!(moved_between(&map, &bare), [0_usize; 0]);
        let dragged = map.with_moved(&[place], by).unwrap();
        let shown_again = bare.with_moved(&[place], by).unwrap().with_labels(&[place], true).unwrap();
        for after in [dragged, shown_again] {
            check(&after);
            let [x0, y0, x1, y1] = bounds(&after.places()[place as usize]);
            for other in moved_between(&map, &after).into_iter().filter(|&other| other != place as usize) {
                let [left, top, right, bottom] = bounds(&map.places()[other]);
                let gap = (left - x1).max(x0 - right).max(top - y1).max(y0 - bottom);
                prop_assert!(gap < 4.0, "{other} has moved, {gap} pixels away");
            }
        }
    }
}

#[test]
fn labels_shrink_before_the_least_important_are_left_out() {
    let draft = Draft::new(40, (1..40).map(|node| (0, node))).with_node("weight", |node| node);
    let on = |side: f64| figure(&draft, |own| own.canvas = Some([side; 2]));
    assert!(on(600.0).report().notes.is_empty());
    let (smaller, fewer) = (on(240.0), on(140.0));
    assert!(smaller.places().iter().all(|place| place.is_labelled() && place.font_size < 14.0));
    assert!(matches!(&smaller.report().notes[..], [note] if note.starts_with("labels shrunk to")));
    let labelled: Vec<bool> = fewer.places().iter().map(|place| place.is_labelled()).collect();
    assert!(labelled.is_sorted() && !labelled[0] && labelled[39]);
}

#[test]
fn a_ratio_for_each_node_keeps_more_of_the_shape_than_one_for_all() {
    let drift = |blend| {
        let (options, mut start) =
            (options(|own| (own.canvas, own.blend) = (Some([1400.0; 2]), blend)), None);
        let watch = |sketch: &Map| _ = start.get_or_insert_with(|| sketch.clone());
        let map = watched(squeezed_grid().network(), &options, watch);
        assert_eq!(map.report().roles.x.as_deref(), Some("x"));
        let start = start.unwrap();
        (16..31)
            .map(|a| (distance(&map, a, a + 1) / distance(&start, a, a + 1) - 1.0).abs())
            .fold(0.0, f64::max)
    };
    let (own, uniform) = (drift(Blend::Taubin), drift(Blend::Uniform));
    assert!(own < 0.05 && uniform > 0.5, "{own} {uniform}");
}

#[test]
fn found_clusters_are_the_towns_and_stay_together() {
    let map = figure(&Draft::towns(5, 10), |own| own.clustered = true);
    let region = |place: u32| map.places()[place as usize].region;
    assert!((0..50).all(|place| region(place) == region(place - place % 10)) && map.regions().len() == 5);
    let nearest = |place: u32| {
        (0..50)
            .filter(|&other| other != place)
            .min_by(|&a, &b| distance(&map, place, a).total_cmp(&distance(&map, place, b)))
    };
    assert!((0..50).filter(|&place| region(nearest(place).unwrap()) == region(place)).count() >= 47);
}

#[test]
fn labels_can_be_taken_away_and_given_back() {
    let map = figure(&Draft::towns(2, 10), |own| own.unlabelled = vec!["place 3".into()]);
    let fewer = map.with_labels(&[5, 6], false).unwrap();
    assert_eq!(fewer.options().unlabelled, ["3", "5", "6"]);
    assert!(fewer.places()[5].text().is_empty() && fewer.places()[5].width < 10.0);
    let all = fewer.with_labels(&[3, 5, 6], true).unwrap();
    assert!(all.places().iter().all(|place| place.text() == place.label));
    check(&all);
}

#[test]
fn a_node_that_was_placed_by_hand_stays_through_other_edits_the_file_and_tidying() {
    let map = figure(&Draft::towns(4, 10), |_| {}).with_moved(&[0], [25.0, 20.0]).unwrap();
    let map = Map::from_json("figure.json", &file(&map)).unwrap();
    let [to, from] = [0, 20].map(|place| at(&map.places()[place]));
    let crowded = map.with_moved(&[20], [to[0] - from[0], to[1] - from[1]]).unwrap();
    let tidied = crowded.tidied().unwrap();
    [&crowded, &tidied].into_iter().for_each(check);
    assert!(!moved_between(&map, &crowded).contains(&0));
    let moved = moved_between(&crowded, &tidied);
    assert!(moved.len() > 20 && !moved.contains(&0) && !moved.contains(&20), "{moved:?}");
}

#[test]
fn each_label_lies_in_its_own_cell() {
    let map = figure(&Draft::towns(2, 10), |_| {});
    let cells = netatlas_layout::cells_of(map.model());
    for (place, index) in map.places().iter().zip(0..) {
        for [x, y] in [[-0.5, -0.5], [0.5, 0.5]]
            .map(|[x, y]| [place.x + x * place.width * 0.9, place.y + y * place.height * 0.9])
        {
            assert_eq!(
                cells.owners[(y / cells.step) as usize * cells.columns + (x / cells.step) as usize],
                index
            );
        }
    }
}

#[test]
fn the_settling_can_be_watched_and_ends_the_same() {
    let mut sketches = Vec::new();
    let watch = |sketch: &Map| sketches.push(at(&sketch.places()[0]));
    let map = watched(squeezed_grid().network(), &options(|_| {}), watch);
    assert!(sketches.len() > 3 && sketches[0] != sketches[3]);
    assert!(map == figure(&squeezed_grid(), |_| {}));
}

#[test]
fn what_cannot_be_drawn_is_refused_with_the_reason() {
    let error = |nodes, canvas| {
        let options = options(|own| own.canvas = canvas);
        netatlas::build(Draft::new(nodes, []).network(), &options, |_| {}).unwrap_err().to_string()
    };
    assert!(error(2001, None).ends_with("the atlas layout is made for large networks"));
    assert_eq!(
        error(50, Some([20.0; 2])),
        "draft.json: the canvas is too small for 50 nodes, even without their labels"
    );
    assert_eq!(error(5, Some([0.0, f64::NAN])), "each side of the canvas must be from 16 to 20,000 pixels");
}
