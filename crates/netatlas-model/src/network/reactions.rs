//! The two sides of a reaction. In a directed network, edges lead to a node of the type `reaction` from its
//! substrates, and from it to its products. They keep that order if it is reversible, and are marked `undirected`.

use rustc_hash::FxHashMap;

use super::{Edge, Network, Node, unordered};

/// The part that a metabolite has in a reaction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Participation {
    /// Index into the network's nodes.
    pub reaction: u32,
    pub is_product: bool,
    pub is_reversible: bool,
}

impl Network {
    #[doc(hidden)]
    pub fn is_reaction(&self, node: u32) -> bool {
        let kind = self.nodes[node as usize].attributes.get("type");
        kind.and_then(|kind| kind.as_str()).is_some_and(|kind| kind.eq_ignore_ascii_case("reaction"))
    }

    /// Whether it only adds up what a cell needs, as a biomass reaction does. Nothing turns into anything through it.
    #[doc(hidden)]
    pub fn is_pseudo_reaction(&self, node: u32) -> bool {
        const WORDS: [&str; 5] =
            ["biomass", "pseudoreaction", "pseudo reaction", "pseudo-reaction", "sbo:0000629"];
        let Node { id, attributes } = &self.nodes[node as usize];
        let is_said = || {
            let texts = ["name", "label", "annotation", "sboTerm"]
                .into_iter()
                .filter_map(|name| attributes.text(name));
            let mut texts = texts.chain([id.into()]).map(|text| text.to_lowercase());
            texts.any(|text| text == "growth" || WORDS.iter().any(|word| text.contains(word)))
        };
        self.is_reaction(node)
            && if attributes.get("pseudo").is_some() { attributes.is_true("pseudo") } else { is_said() }
    }

    /// By the [`unordered`] ends of their links. Modifiers have none, and neither has what is on both sides.
    #[doc(hidden)]
    pub fn participations(&self) -> FxHashMap<u64, Participation> {
        let is_reaction = |node| self.is_reaction(node);
        let mut parts = FxHashMap::default();
        if !self.directed || !(0..self.nodes.len() as u32).any(is_reaction) {
            return FxHashMap::default();
        }
        for Edge { source, target, attributes } in &self.edges {
            let is_product = is_reaction(*source);
            if is_product == is_reaction(*target) || attributes.text("role").as_deref() == Some("modifier") {
                continue;
            }
            let reaction = if is_product { *source } else { *target };
            let part =
                Participation { reaction, is_product, is_reversible: attributes.is_true("undirected") };
            let known = parts.entry(unordered(*source, *target)).or_insert(Some(part));
            known.take_if(|known| known.is_product != is_product);
        }
        parts.into_iter().filter_map(|(link, part)| Some((link, part?))).collect()
    }
}
