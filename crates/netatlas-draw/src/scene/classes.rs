//! Sorts places, or regions, into the few classes that a legend can show.

use netatlas_model::{
    Map,
    query::{self, Categories, MISSING, Quantities, Variable, quoted},
};
use serde::Serialize;

use super::{Uint8Array, changes, own_colours, palette, scales, style::STYLE};

const MOST_CATEGORIES: usize = 8;
pub const FIXED: &str = "on one scale for all such periods";

/// The classes of one attribute: its commonest values, ranges of its numbers, or the colours that it names.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Classes {
    /// The attribute's name.
    pub title: String,
    /// How its values became classes, where the names do not tell.
    pub remark: Option<String>,
    /// The values or ranges, then "Other" and "No value" if any place needs them.
    pub names: Vec<String>,
    /// How many of the names are values or ranges.
    #[serde(skip)]
    pub proper: usize,
    /// For each name: how many of its places match the filters.
    pub sizes: Vec<u32>,
    /// For each name: its colour, as a path into the palette or as `#rrggbb`. Without one, places look as usual.
    pub swatches: Vec<String>,
    /// For each name: its marker, as SVG path data.
    pub shapes: Vec<&'static str>,
    /// For each name: the filter that hides its places.
    pub filters: Vec<String>,
    /// Whether most places have a colour, so that the land should have none.
    pub is_dense: bool,
    /// For each place, an index into `names`.
    pub of_place: Uint8Array,
}

/// A class of values.
pub struct Class {
    pub name: String,
    pub swatch: String,
    /// As a filter has them.
    pub values: String,
}

/// There are none without such an attribute.
pub fn classes(map: &Map, attribute: &str) -> Option<Classes> {
    let variable = query::variable(map, attribute).ok()?;
    let Some((most, quantities)) = query::fixed_scale(map, attribute).zip(variable.amounts()) else {
        return Some(Classes::of(&variable));
    };
    let (classes, rows) = scales::fixed_ranges(&variable.name, quantities, most);
    Some(Classes { remark: Some(FIXED.into()), ..Classes::new(&variable.name, classes, rows) })
}

/// With a class for each edge. Values that a filter asks for get colours first, however rare they are.
pub(super) fn of_edges(map: &Map, attribute: &str) -> Option<Classes> {
    let variable = query::edge_variable(map, attribute).ok()?;
    if variable.is_change || variable.amounts().is_some() {
        return Some(Classes::of(&variable));
    }
    let (categories, wanted) =
        (variable.categories(), query::values_wanted(&map.presentation.link_filters, attribute));
    let mut named = Vec::from_iter(0..categories.names.len() as u32);
    let is_wanted = |category: &u32| {
        wanted.iter().any(|value| value.eq_ignore_ascii_case(&categories.names[*category as usize].0))
    };
    if named.iter().any(is_wanted) {
        named.retain(is_wanted);
    }
    named.truncate(MOST_CATEGORIES);
    // Colours go by the alphabet, so that they stay the same in a file of one period, where the counts differ.
    let name = |category: u32| &*categories.names[category as usize].0;
    let class =
        |&own: &u32| named_class(name(own), named.iter().filter(|&&other| name(other) < name(own)).count());
    let class_of = |own: &[u32]| {
        own.first().map(|_| named.iter().rposition(|kind| own.contains(kind)).unwrap_or(named.len()))
    };
    Some(Classes::new(
        &variable.name,
        named.iter().map(class).collect(),
        categories.rows().map(class_of).collect(),
    ))
}

/// With a class for each region rather than for each place: by the mean of its matching places, or their commonest value.
pub(super) fn shades(map: &Map, attribute: &str) -> Option<Classes> {
    if query::is_growth(map, attribute) {
        return growth_shades(map, attribute);
    }
    let variable = query::variable(map, attribute).ok()?;
    let regions = (0..)
        .zip(&map.places)
        .map(|(index, place)| query::choice(map).matches(index).then_some(place.region as usize));
    if let Some(&Quantities { ref values, are_dates }) = variable.amounts() {
        let mut sums = vec![(0.0, 0.0); map.regions.len()];
        for (region, value) in regions.zip(values).filter_map(|(region, value)| region.zip(*value)) {
            sums[region] = (sums[region].0 + value, sums[region].1 + 1.0);
        }
        let values = sums.into_iter().map(|(sum, count)| (count > 0.0).then(|| sum / count)).collect();
        let means = Quantities { values, are_dates };
        let (classes, rows) = match query::fixed_scale(map, attribute) {
            Some(most) => scales::fixed_ranges(&variable.name, &means, most),
            None => scales::ranges(&means),
        };
        return Some(Classes {
            remark: Some("the mean".into()),
            ..Classes::new(&variable.name, classes, rows)
        });
    }
    let categories = variable.categories();
    let mut counts = vec![rustc_hash::FxHashMap::<u32, u32>::default(); map.regions.len()];
    for (region, own) in regions.zip(categories.rows()).filter_map(|(region, own)| Some((region?, own))) {
        own.iter().for_each(|&category| *counts[region].entry(category).or_default() += 1);
    }
    let commonest = Vec::from_iter(counts.iter().map(|counts| {
        counts
            .iter()
            .max_by_key(|&(&category, &count)| (count, std::cmp::Reverse(category)))
            .map(|(&category, _)| category)
    }));
    // The categories keep the colours that they have on places, as far as the palette goes.
    let mut used = Vec::from_iter(commonest.iter().flatten().copied());
    used.sort_unstable();
    used.dedup();
    used.truncate(MOST_CATEGORIES);
    let keeps_colours = used.last().is_some_and(|&last| (last as usize) < MOST_CATEGORIES);
    let class = |(turn, &category): (usize, &u32)| {
        named_class(
            &categories.names[category as usize].0,
            if keeps_colours { category as usize } else { turn },
        )
    };
    let rows =
        commonest.iter().map(|own| own.map(|own| used.binary_search(&own).unwrap_or(used.len()))).collect();
    let classes = Classes::new(&variable.name, used.iter().enumerate().map(class).collect(), rows);
    Some(Classes { remark: Some("the commonest".into()), ..classes })
}

fn growth_shades(map: &Map, title: &str) -> Option<Classes> {
    let growth = query::growth(map)?;
    let rates = Vec::from_iter(map.regions.iter().map(|region| growth.rate(&region.id)));
    let (classes, rows) = scales::growth_ranges(&rates);
    Some(Classes { remark: Some(growth.in_words()), ..Classes::new(title, classes, rows) })
}

impl Classes {
    fn of(variable: &Variable) -> Self {
        if variable.is_change {
            return changes::classes(variable);
        }
        if let Some(quantities) = variable.amounts() {
            let (classes, rows) = scales::ranges(quantities);
            return Self::new(&variable.name, classes, rows);
        }
        own_colours::classes(variable)
            .unwrap_or_else(|| Self::of_categories(&variable.name, variable.categories()))
    }

    fn of_categories(title: &str, categories: &Categories) -> Self {
        let named = categories.names.iter().take(MOST_CATEGORIES).enumerate();
        let classes = named.map(|(turn, (name, _))| named_class(name, turn)).collect();
        // A tag that nearly all have would hide the others.
        let class = |own: &[u32]| {
            let rarest = own.iter().rfind(|&&tag| (tag as usize) < MOST_CATEGORIES);
            own.first().map(|_| rarest.map_or(MOST_CATEGORIES, |&tag| tag as usize))
        };
        let remark = categories.are_tags().then(|| "of several, the last that is listed here".into());
        Self { remark, ..Self::new(title, classes, categories.rows().map(class).collect()) }
    }

    /// Each of the `rows` has its class, one past the last for any other value, or none for no value.
    pub(super) fn new(title: &str, mut classes: Vec<Class>, rows: Vec<Option<usize>>) -> Self {
        let (proper, attribute) = (classes.len(), quoted(title));
        let mut filters =
            Vec::from_iter(classes.iter().map(|class| format!("{attribute} != {}", class.values)));
        let listed = Vec::from_iter(classes.iter().map(|class| &*class.values).chain([MISSING])).join(" | ");
        let rest =
            [(Some(proper), "Other", format!("= {listed}")), (None, "No value", format!("!= {MISSING}"))];
        for (turn, (_, name, filter)) in
            rest.into_iter().enumerate().filter(|(_, rest)| rows.contains(&rest.0))
        {
            classes.push(Class {
                name: name.into(),
                swatch: format!("unclassed.{turn}"),
                values: String::new(),
            });
            filters.push(format!("{attribute} {filter}"));
        }
        let of_place =
            Uint8Array::from_iter(rows.iter().map(|row| row.unwrap_or_else(|| classes.len() - 1) as u8));
        let mut sizes = vec![0_u32; classes.len()];
        of_place.0.iter().for_each(|&class| sizes[usize::from(class)] += 1);
        let marker = &STYLE.marker;
        let shape = |class: usize| {
            if class < proper { &*marker.shapes[class % marker.shapes.len()] } else { &*marker.no_shape }
        };
        let shapes = (0..classes.len()).map(shape).collect();
        let (names, swatches) = classes.into_iter().map(|class| (class.name, class.swatch)).unzip();
        Self {
            title: title.into(),
            remark: None,
            names,
            proper,
            sizes,
            swatches,
            shapes,
            filters,
            is_dense: true,
            of_place,
        }
    }

    /// Counts only the places that match.
    pub(super) fn recount(&mut self, map: &Map) {
        self.sizes.fill(0);
        query::matching(map).for_each(|place| self.sizes[usize::from(self.of_place.0[place as usize])] += 1);
    }

    /// None for a place that looks as usual.
    pub(crate) fn swatch_of(&self, place: u32) -> Option<&str> {
        Some(&*self.swatches[usize::from(self.of_place.0[place as usize])])
            .filter(|swatch| !swatch.is_empty())
    }
}

fn named_class(name: &str, turn: usize) -> Class {
    Class {
        name: name.into(),
        swatch: format!("categories.{}", turn % palette::length_of("categories")),
        values: quoted(name),
    }
}
