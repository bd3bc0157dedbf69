//! The metabolites that carry energy, electrons or small groups between reactions of any pathway.

use super::Metabolite;

/// Each has its id in BiGG, and its usual names.
const CURRENCY: [(&str, &[&str]); 24] = [
    ("h", &["H+", "H(+)", "proton"]),
    ("h2o", &["H2O", "water"]),
    ("o2", &["O2", "oxygen", "dioxygen"]),
    ("h2o2", &["H2O2", "hydrogen peroxide"]),
    ("co2", &["CO2", "carbon dioxide"]),
    ("hco3", &["HCO3-", "bicarbonate"]),
    ("nh4", &["NH4+", "NH3", "ammonium", "ammonia"]),
    ("na1", &["Na+", "sodium"]),
    ("pi", &["phosphate", "orthophosphate"]),
    ("ppi", &["PPi", "diphosphate", "pyrophosphate"]),
    ("atp", &["ATP"]),
    ("adp", &["ADP"]),
    ("amp", &["AMP"]),
    ("gtp", &["GTP"]),
    ("gdp", &["GDP"]),
    ("nad", &["NAD", "NAD+", "NAD(+)"]),
    ("nadh", &["NADH"]),
    ("nadp", &["NADP", "NADP+", "NADP(+)"]),
    ("nadph", &["NADPH"]),
    ("fad", &["FAD"]),
    ("fadh2", &["FADH2"]),
    ("coa", &["CoA", "coenzyme A"]),
    ("ACP", &["acyl carrier protein"]),
    ("cmp", &["CMP"]),
];

impl Metabolite {
    pub(super) fn is_currency(&self) -> bool {
        let (id, name) = (self.bigg_id(), self.short_name().unwrap_or_default());
        CURRENCY.iter().any(|(known, names)| {
            id == Some(known) || names.iter().any(|known| known.eq_ignore_ascii_case(name))
        })
    }

    /// The `atp` of `M_atp_c` or `atp[c]`.
    fn bigg_id(&self) -> Option<&str> {
        let id = self.id.strip_prefix("M_").unwrap_or(&self.id);
        Some(id.rsplit_once(['_', '['])?.0)
    }
}
