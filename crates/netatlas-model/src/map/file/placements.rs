//! The file's `placements`: how a node's label stands from each of some scales on.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::require;
use crate::{Place, Placement, Result, map::Town};

#[derive(Serialize, Deserialize)]
pub struct PlacementRecord<'a> {
    from: f64,
    dx: f64,
    dy: f64,
    width: f64,
    height: f64,
    font_size: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    grade: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<Cow<'a, str>>,
}

/// Beside the place from afar, and centred on it from scale 1. There are none if it is always centred.
pub fn records(place: &Place) -> Vec<PlacementRecord<'_>> {
    let Some(&Placement { dx, dy, width, height, font_size, grade, ref text }) = place.placement.as_deref()
    else {
        return Vec::new();
    };
    let texts = [text, place.text()].map(|own| (text != place.text()).then_some(own.into()));
    let [short, whole] = texts;
    let afar =
        PlacementRecord { from: 0.0, dx, dy, width, height, font_size, grade: Some(grade), text: short };
    let &Place { width, height, font_size, .. } = place;
    vec![
        afar,
        PlacementRecord { from: 1.0, dx: 0.0, dy: 0.0, width, height, font_size, grade: None, text: whole },
    ]
}

/// `text` is the node's own.
pub fn read(records: &[PlacementRecord], text: &str) -> Result<Option<Box<Placement>>> {
    let Some(&PlacementRecord { dx, dy, width, height, font_size, grade, text: ref short, .. }) =
        records.first()
    else {
        return Ok(None);
    };
    let grade = grade.unwrap_or(Town::GRADES);
    require(width > 0.0 && height > 0.0, "a placement's box is empty")?;
    require((1..=Town::GRADES).contains(&grade), "a placement's grade is not 1, 2 or 3")?;
    let text = short.as_deref().unwrap_or(text).to_owned();
    Ok(Some(Box::new(Placement { dx, dy, width, height, font_size, grade, text })))
}
