//! Translates Graphviz's attributes where they mean something else here, or go by another name.

use std::sync::Arc;

use netatlas_model::Attributes;
use serde_json::Value;

use super::{
    label::{self, Subject},
    lexer::Id,
};
use crate::{
    builder::Names,
    cell,
    ports::{SOURCE_PORT, TARGET_PORT},
};

/// Attributes as the file spells them.
pub type Settings<'a> = Vec<(Arc<str>, Id<'a>)>;

pub fn setting<'s, 'a>(settings: &'s Settings<'a>, name: &str) -> Option<&'s Id<'a>> {
    settings.iter().find(|(key, _)| **key == *name).map(|(_, value)| value)
}

pub fn of_node(
    settings: &Settings,
    subject: &Subject,
    clusters: Vec<String>,
    names: &mut Names,
) -> Attributes {
    let is_record = setting(settings, "shape")
        .is_some_and(|shape| ["record", "Mrecord"].iter().any(|name| shape.text.eq_ignore_ascii_case(name)));
    let translate = |(name, value): &(Arc<str>, Id)| match &**name {
        "label" if is_record => (name.clone(), label::record_text(value, subject).into()),
        "label" => (name.clone(), label::text(value, subject).into()),
        // These are inches of a shape, and must not be taken for the label's box in pixels.
        "width" | "height" => (unused(settings, format!("shape_{name}"), names), cell::value(&value.text)),
        _ => (name.clone(), cell::value(&value.text)),
    };
    let mut attributes: Attributes = settings.iter().map(translate).collect();

    let mut derive = |name: &str, value: Value| {
        if attributes.text(name).is_none() {
            attributes.set(names.share(name), value);
        }
    };
    // The default label is `\N`, which differs from the name only if that has line breaks in it.
    if setting(settings, "label").is_none() && subject.node.is_some_and(|name| name.contains('\\')) {
        derive("label", label::text(&Id::plain(r"\N"), subject).into());
    }
    if let Some(rows) =
        setting(settings, "label").and_then(|label| label::compartments(label, subject, is_record))
    {
        derive("compartments", rows.into());
    }
    if let Some((x, y)) = setting(settings, "pos").and_then(|pos| point(&pos.text)) {
        // Graphviz's y points up, and a map's down.
        derive("x", x.into());
        derive("y", (0.0 - y).into());
    }
    match &clusters[..] {
        [] => {}
        [only] => derive("cluster", only.as_str().into()),
        _ => derive("cluster", clusters.into()),
    }
    attributes
}

pub fn of_edge(settings: &Settings, subject: &Subject, names: &mut Names) -> Attributes {
    let translate = |(name, value): &(Arc<str>, Id)| match &**name {
        "label" | "xlabel" | "headlabel" | "taillabel" => (name.clone(), label::text(value, subject).into()),
        "len" if setting(settings, "length").is_none() => (names.share("length"), cell::value(&value.text)),
        _ => (name.clone(), cell::value(&value.text)),
    };
    let mut attributes: Attributes = settings.iter().map(translate).collect();
    for (name, own_name) in [(SOURCE_PORT, "tailport"), (TARGET_PORT, "headport")] {
        if let Some(port) = setting(settings, own_name).and_then(|end| port(&end.text))
            && attributes.get(name).is_none()
        {
            attributes.set(names.share(name), port.into());
        }
    }
    attributes
}

/// The port in `port`, `port:point` or `point`, where a compass point only aims Graphviz's line.
fn port(end: &str) -> Option<&str> {
    const POINTS: [&str; 10] = ["n", "ne", "e", "se", "s", "sw", "w", "nw", "c", "_"];
    let (before, last) = end.rsplit_once(':').unwrap_or(("", end));
    Some(if POINTS.contains(&last) { before } else { end }).filter(|port| !port.is_empty())
}

/// `name`, changed if need be so as not to replace an attribute of the user's.
fn unused(settings: &Settings, mut name: String, names: &mut Names) -> Arc<str> {
    while setting(settings, &name).is_some() {
        name.push('_');
    }
    names.share(&name)
}

/// `x,y`, perhaps with a third coordinate or a `!` that pins it.
fn point(text: &str) -> Option<(f64, f64)> {
    let parts = text.trim().trim_end_matches('!').split(',');
    let mut coordinates = parts.map(|part| part.trim().parse().ok().filter(|value: &f64| value.is_finite()));
    Some((coordinates.next()??, coordinates.next()??))
}
