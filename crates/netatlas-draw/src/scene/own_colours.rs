//! The colours that a file gives its nodes.

use netatlas_model::{
    Map,
    query::{self, Variable, quoted},
    sort::Sort,
};
use rustc_hash::FxHashMap;

use super::{Classes, classes::Class};

/// Graphviz fills with the first, and outlines with the third.
const NAMES: [&str; 4] = ["fillcolor", "fill", "color", "colour"];
/// A place's class is a byte, and "Other" and "No value" need one too.
const MOST: usize = 250;

/// If all places have the same, it would say nothing and hide the regions' colours.
pub(super) fn own_colours(map: &Map) -> Option<Classes> {
    let attributes = map.network.node_attribute_names();
    let named = NAMES.iter().filter_map(|name| attributes.iter().find(|own| own.eq_ignore_ascii_case(name)));
    named
        .filter_map(|name| classes(&query::variable(map, name).ok()?))
        .find(|classes| classes.names.len() > 1 || !map.has_regions())
}

/// A class for each colour, if the attribute is named like one of colours and most of its values are.
pub fn classes(variable: &Variable) -> Option<Classes> {
    NAMES.iter().any(|name| variable.name.to_lowercase().ends_with(name)).then_some(())?;
    let mut counts = FxHashMap::<String, usize>::default();
    variable.texts().flatten().for_each(|text| *counts.entry(text.into_owned()).or_default() += 1);
    let mut known =
        Vec::from_iter(counts.iter().filter_map(|(text, &count)| Some((text, count, parse(text)?))));
    known.stable_sort_by_key(|&(text, count, _)| (std::cmp::Reverse(count), text));
    let coloured: usize = known.iter().map(|known| known.1).sum();
    (2 * coloured > counts.values().sum()).then_some(())?;

    // Of a smooth ramp's many colours, the nearly equal ones share a class.
    let grouped = |dropped_bits: u32| {
        let (mut numbers, mut groups) = (FxHashMap::default(), Vec::<([u8; 3], Vec<&str>)>::new());
        for &(text, _, colour) in &known {
            let number =
                *numbers.entry(colour.map(|channel| channel >> dropped_bits)).or_insert(groups.len());
            groups.extend((number == groups.len()).then_some((colour, Vec::new())));
            groups[number].1.push(text);
        }
        groups
    };
    let groups = (0..8).map(grouped).find(|groups| groups.len() <= MOST)?;
    let numbers: FxHashMap<&str, usize> = groups
        .iter()
        .enumerate()
        .flat_map(|(class, group)| group.1.iter().map(move |&text| (text, class)))
        .collect();
    let class = |(colour, texts): &([u8; 3], Vec<&str>)| Class {
        name: texts[0].into(),
        swatch: swatch(*colour),
        values: Vec::from_iter(texts.iter().map(|text| quoted(text))).join(" | "),
    };
    let rows =
        variable.texts().map(|text| Some(numbers.get(&*text?).copied().unwrap_or(groups.len()))).collect();
    let mut classes = Classes::new(&variable.name, groups.iter().map(class).collect(), rows);
    classes.swatches[groups.len()..].iter_mut().for_each(String::clear);
    classes.is_dense = 2 * coloured > classes.of_place.0.len();
    Some(classes)
}

pub fn swatch([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// As CSS has it, or Graphviz: `gray40`, `red3`, or hue, saturation and value from 0 to 1.
pub fn parse(text: &str) -> Option<[u8; 3]> {
    let text = text.trim().to_ascii_lowercase();
    let name = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let shares: Option<Vec<f32>> = text
        .split([',', ' '])
        .filter(|part| !part.is_empty())
        .map(|part| part.parse().ok().filter(|share| (0.0..=1.0).contains(share)))
        .collect();
    let colour = match (shares.as_deref(), text[name.len()..].parse::<f32>()) {
        (Some(&[hue, saturation, value]), _) => {
            csscolorparser::Color::from_hsva(360.0 * hue, saturation, value, 1.0)
        }
        (_, Ok(percent)) if ["gray", "grey"].contains(&name) => {
            csscolorparser::Color::from_hsva(0.0, 0.0, percent / 100.0, 1.0)
        }
        _ if text.starts_with('#') || text.ends_with(')') => csscolorparser::parse(&text).ok()?,
        // Without its `#`, the parser would take a word such as "fade" for hexadecimal.
        _ if name.chars().all(|letter| letter.is_ascii_hexdigit()) => return None,
        _ => csscolorparser::parse(name).ok()?,
    };
    let [red, green, blue, opacity] = colour.to_rgba8();
    (opacity > 0).then_some([red, green, blue])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_are_read_as_css_and_graphviz_spell_them() {
        for magenta in
            ["#FF00FF", "#f0f", "#ff00ff80", "Magenta", "magenta1", "rgb(255, 0, 255)", "0.8333333 1 1"]
        {
            assert_eq!(parse(magenta), Some([255, 0, 255]), "{magenta}");
        }
        assert_eq!(parse("gray40"), Some([102; 3]));
        assert_eq!(["fade", "123", "", "transparent", "claret"].map(parse), [None; 5]);
    }
}
