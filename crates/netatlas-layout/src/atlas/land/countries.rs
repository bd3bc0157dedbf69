//! Gives the countries their ids, names and colours.

use netatlas_model::Region;

use crate::{
    atlas::{
        analysis::Analysis,
        earlier::{Ancestry, EarlierAtlas},
    },
    countries::Countries,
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
    pub fn of(Region { id, label, colour, .. }: &Region) -> Self {
        Self { id: id.clone(), name: label.clone(), colour: *colour, is_inherited: true }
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
    let kept = (0..count).filter_map(|country| Some((country, &*ancestor(country)?.label))).collect();
    let names = analysis.census().names(countries, kept);
    let identity = |(country, (id, name)): (usize, (String, String))| {
        let inherited = ancestor(country).map(|region| region.colour);
        Identity {
            id,
            name,
            colour: inherited.unwrap_or(colours[country]),
            is_inherited: inherited.is_some(),
        }
    };
    ids.into_iter().zip(names).enumerate().map(identity).collect()
}
