//! Gives the countries their ids, names and colours.

use netatlas_model::{Map, Region};

use crate::{
    atlas::{
        analysis::Analysis,
        earlier::{Ancestry, EarlierAtlas},
    },
    countries::{Countries, is_named_after},
};

pub struct NamedCountries {
    pub countries: Countries,
    /// For each country.
    pub identities: Vec<Identity>,
}

/// What tells a country from the others.
pub struct Identity {
    pub id: String,
    pub name: String,
    /// Whether the user gave it that name.
    pub is_renamed: bool,
    /// It gets this colour unless a neighbour on the map has it.
    pub colour: u8,
    /// Whether an earlier map gave it that colour.
    pub is_inherited: bool,
}

impl NamedCountries {
    pub fn new(analysis: &Analysis, countries: Countries, earlier: Option<&EarlierAtlas>) -> Self {
        let colours = countries.colours(&analysis.weights());
        Self { identities: identities(analysis, &countries, &colours, earlier), countries }
    }
}

impl Identity {
    pub fn of(Region { id, label, colour, is_renamed, .. }: &Region) -> Self {
        Self {
            id: id.clone(),
            name: label.clone(),
            is_renamed: *is_renamed,
            colour: *colour,
            is_inherited: true,
        }
    }
}

/// A country keeps the identity that it has on an `earlier` atlas.
pub fn identities(
    analysis: &Analysis,
    countries: &Countries,
    colours: &[u8],
    earlier: Option<&EarlierAtlas>,
) -> Vec<Identity> {
    let count = countries.nodes.count;
    let Ancestry { ancestors, ids } = match earlier {
        Some(earlier) => earlier.ancestry(analysis, countries),
        None => Ancestry { ancestors: vec![None; count], ids: (0..count).map(|id| id.to_string()).collect() },
    };
    let ancestor = |country: usize| Some(&earlier?.map.regions[ancestors[country]? as usize]);
    let outdated = earlier.map(|earlier| outdated_names(analysis, countries, earlier.map, &ancestors));
    let is_true = |country: &usize| outdated.as_ref().is_none_or(|outdated| !outdated[*country]);
    let kept = (0..count)
        .filter(is_true)
        .filter_map(|country| Some((country, &*ancestor(country)?.label)))
        .collect();
    let names = analysis.census().names(countries, kept);
    let identity = |(country, (id, name)): (usize, (String, String))| {
        let inherited = ancestor(country).map(|region| region.colour);
        Identity {
            id,
            name,
            is_renamed: ancestor(country).is_some_and(|region| region.is_renamed),
            colour: inherited.unwrap_or(colours[country]),
            is_inherited: inherited.is_some(),
        }
    };
    ids.into_iter().zip(names).enumerate().map(identity).collect()
}

/// For each country, whether its ancestor was named after a member that it does not have, and not by the user.
fn outdated_names(
    analysis: &Analysis,
    countries: &Countries,
    earlier: &Map,
    ancestors: &[Option<u32>],
) -> Vec<bool> {
    let mut country_of_place = vec![None; earlier.places.len()];
    let places = analysis.canonical.sorted(&earlier.places_of(analysis.network));
    for (place, &country) in places.into_iter().zip(&countries.nodes.part) {
        place.inspect(|&place| country_of_place[place as usize] = Some(country as usize));
    }
    // For each earlier country, the members in its name.
    let mut namesakes = vec![Vec::new(); earlier.regions.len()];
    for (place, country) in earlier.places.iter().zip(country_of_place) {
        let region = &earlier.regions[place.region as usize];
        if !region.is_renamed
            && analysis.facts.clusters.is_none()
            && is_named_after(&region.label, &place.label)
        {
            namesakes[place.region as usize].push((&place.label, country));
        }
    }
    let is_outdated = |(country, ancestor): (usize, &Option<u32>)| {
        let namesakes = ancestor.map_or(&[][..], |ancestor| &namesakes[ancestor as usize]);
        // Several members may have one label.
        namesakes.iter().any(|&(label, _)| !namesakes.contains(&(label, Some(country))))
    };
    ancestors.iter().enumerate().map(is_outdated).collect()
}
