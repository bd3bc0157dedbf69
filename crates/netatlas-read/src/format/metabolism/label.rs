//! Labels that are short, and that tell a metabolite from the same one in another compartment.

use std::borrow::Cow;

use super::{Metabolite, commonest_first};

/// Nobody spells these out, and a poster repeats them hundreds of times.
const ABBREVIATIONS: [(&str, &str); 4] = [
    ("Nicotinamide adenine dinucleotide", "NAD+"),
    ("Nicotinamide adenine dinucleotide - reduced", "NADH"),
    ("Nicotinamide adenine dinucleotide phosphate", "NADP+"),
    ("Nicotinamide adenine dinucleotide phosphate - reduced", "NADPH"),
];

/// The one with the most metabolites.
pub fn main_compartment(metabolites: &[Metabolite]) -> Option<String> {
    let all: Vec<_> = metabolites.iter().filter_map(Metabolite::compartment).collect();
    commonest_first(all.iter().map(AsRef::as_ref).collect()).first().map(|&name| name.to_owned())
}

impl Metabolite {
    /// As `D-Glucose [e]`. The main compartment goes without saying.
    pub(super) fn label(&self, main_compartment: Option<&str>) -> Option<String> {
        let name = self.short_name()?;
        Some(match self.compartment().filter(|own| Some(&**own) != main_compartment) {
            Some(compartment) if !name.ends_with(']') => format!("{name} [{compartment}]"),
            _ => name.to_owned(),
        })
    }

    /// Without the formula that BiGG appends to some names, as in `H2O H2O`.
    pub(super) fn short_name(&self) -> Option<&str> {
        let text = |name| self.attributes.get(name)?.as_str().map(str::trim).filter(|text| !text.is_empty());
        let (name, formula) = (text("name")?, text("formula").or_else(|| text("chemicalFormula")));
        let name = match name.rsplit_once(' ') {
            Some((rest, last)) if Some(last) == formula => rest.trim_end(),
            _ => name,
        };
        let abbreviation = ABBREVIATIONS.iter().find(|(long, _)| long.eq_ignore_ascii_case(name));
        Some(abbreviation.map_or(name, |&(_, short)| short))
    }

    fn compartment(&self) -> Option<Cow<'_, str>> {
        self.attributes.text("compartment")
    }
}
