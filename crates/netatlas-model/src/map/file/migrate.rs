//! Brings a map that an earlier release has saved up to date. No other code knows of such files.

use serde::Deserialize;

use super::damaged;
use crate::{
    Banner, Key, Layout, Map, NodeMeasure, Note, Result,
    geometry::{Point, bezier},
    map::MapText,
    message::{Message, Topic, as_flags},
};

/// The pieces of a connector that was saved as a curve.
const CURVE_PIECES: u32 = 48;

/// `file` is what the map was read from.
pub fn migrate(map: &mut Map, file: &[u8]) -> Result<()> {
    banners_to_nameplates(map);
    keep_route_through_unimportant(map);
    curves_to_points(map, file)
}

/// Whether it is an atlas from before there were towns. Only the layouts can give it those, so whoever opens it must.
pub fn lacks_towns(map: &Map) -> bool {
    let banners = map.regions.iter().filter_map(|region| region.banner.as_ref());
    map.options.layout == Layout::Atlas
        && map.places.iter().all(|place| place.placement.is_none())
        && banners.into_iter().all(|banner| banner.full_from == 0.0)
}

/// The name of a district or a cluster was once its banner alone, which stayed at any zoom.
fn banners_to_nameplates(map: &mut Map) {
    if map.options.layout == Layout::Atlas {
        return;
    }
    for region in map.regions.iter_mut().filter(|region| region.nameplate.is_none()) {
        let Some(banner) = &mut region.banner else { continue };
        let Banner { text, x, y, width, height, font_size, until, .. } = banner.clone();
        region.nameplate = Some(MapText { text, x, y, width, height, font_size });
        banner.until = until.min(Banner::LAST_ON_A_POSTER);
    }
}

/// That choice was once the default, so only the page's address has it.
fn keep_route_through_unimportant(map: &mut Map) {
    if map.presentation.address.iter().flat_map(|address| address.split('&')).any(|pair| pair == "avoid=no") {
        map.presentation.route_options.avoid_unimportant = false;
    }
}

/// A connector was once a cubic Bézier curve, without points.
fn curves_to_points(map: &mut Map, file: &[u8]) -> Result<()> {
    #[derive(Deserialize)]
    struct File {
        connectors: Vec<Connector>,
    }
    #[derive(Deserialize)]
    struct Connector {
        curve: [[f64; 2]; 4],
    }

    let connectors = map.nesting.as_mut().map_or(&mut [][..], |nesting| &mut nesting.connectors);
    if connectors.iter().any(|connector| connector.points.is_empty()) {
        let saved: File = serde_json::from_slice(file).map_err(damaged)?;
        for (connector, Connector { curve }) in connectors.iter_mut().zip(saved.connectors) {
            connector.points = bezier(curve.map(Point::from), CURVE_PIECES).map(Into::into).collect();
        }
    }
    Ok(())
}

/// Notes were once sentences alone, with the options named as flags. This is the typed note for such a sentence.
pub fn typed_note(sentence: &str) -> Option<Note> {
    let guess = sentence.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (see "));
    let note = match guess.filter(|(_, options)| options.starts_with("--")) {
        Some((text, options)) => Note::guess(text, [with_keys(options)]),
        None if sentence.starts_with("the nodes have positions, ") => Note::new(with_keys(sentence)),
        None => Note::new(sentence).about(topic(sentence)?),
    };
    (note.worded(as_flags) == sentence).then_some(note)
}

fn topic(sentence: &str) -> Option<Topic> {
    if sentence.ends_with("left out for lack of room: the edge's details have it") {
        Some(Topic::EdgeLabels)
    } else if sentence.contains("left closed: a map shows at most") {
        Some(Topic::ClosedGroups)
    } else {
        let (name, _) = sentence.split_once(" is estimated from ")?;
        NodeMeasure::lacking(name, &[]).map(|measure| Topic::Estimate { measure })
    }
}

fn with_keys(text: &str) -> Message {
    let word = |word: &str| {
        let flag = word.trim_end_matches(',');
        let key = flag.strip_prefix("--").and_then(|name| Key::named(&name.replace('-', "_")));
        key.map_or_else(|| word.into(), |key| Message::from(key).and(&word[flag.len()..]))
    };
    Message::list(text.split(' ').map(word), " ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::message::as_fields;

    #[test]
    fn old_sentences_get_their_options_and_topics() {
        let guess = typed_note("\"a --seed\" is taken as the weight (see --edge-weight, --shape)").unwrap();
        assert!(guess.is_guess());
        assert_eq!(
            guess.worded(as_fields),
            "\"a --seed\" is taken as the weight (see Roles::edge_weight, ReadOptions::shape)"
        );
        let estimate = typed_note("closeness is estimated from the paths of 9 of the 90 nodes").unwrap();
        assert_eq!(estimate.topic, Some(Topic::Estimate { measure: NodeMeasure::Closeness }));
        assert_eq!(typed_note("1 loop from a node to itself: kept but not drawn"), None);
    }
}
