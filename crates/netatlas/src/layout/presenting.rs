//! Gives a finished map its presentation, and carries that over to other maps of the same network.

use crate::{
    Error, Gather, Map, Network, NodeMeasure, Options, Presentation, Progress, Result, Roles, Stage,
};

impl Map {
    /// The same map with another style, other filters and another set, which its pictures, pages and tables then have.
    /// A measure that is named and that the map lacks is computed first, with `progress`.
    ///
    /// ```
    /// use netatlas::{Options, Presentation};
    ///
    /// let network = netatlas::read("ferries.csv", b"source,target\nOslo,Bergen\nBergen,Hull\nHull,York\n")?;
    /// let mut brokers = Presentation::default();
    /// brokers.filters.push("betweenness > 0".into());
    /// let map = netatlas::build(network, &Options::default(), |_| {})?.present(brokers, |_| {})?;
    /// assert_eq!(Vec::from_iter(map.chosen().into_iter().map(|place| map.id(place))), ["Bergen", "Hull"]);
    /// # Ok::<(), netatlas::Error>(())
    /// ```
    pub fn present(mut self, presentation: Presentation, progress: impl FnMut(Progress)) -> Result<Self> {
        self.present_in_place(presentation, progress).map(|_| self)
    }

    /// Returns the presentation that it had. After an error it still has that.
    #[doc(hidden)]
    pub fn present_in_place(
        &mut self,
        presentation: Presentation,
        mut progress: impl FnMut(Progress),
    ) -> Result<Presentation> {
        let report = |done| progress(Progress { stage: Stage::Measures, done });
        self.measured(&self.lacking_measures(&presentation), report)
            .and_then(|all| all.into_iter().try_for_each(|measured| self.add_measure(measured)))
            .map_err(|error| error.in_file(self.name()))?;
        Ok(self.swap_presentation(self.checked(presentation)?))
    }

    /// A presentation made ready for [`Self::swap_presentation`]. The map must have the measures that it names.
    #[doc(hidden)]
    pub fn checked(&self, mut presentation: Presentation) -> Result<Presentation> {
        self.check(&presentation, &self.presentation)
            .and_then(|()| self.name_by_ids(&mut presentation))
            .map_err(|error| error.in_file(self.name()))?;
        Ok(presentation)
    }

    /// Its presentation, with nothing that depends on where the places are.
    #[doc(hidden)]
    pub fn lasting_presentation(&self) -> Presentation {
        let mut presentation = Presentation { address: None, ..self.presentation.clone() };
        if matches!(presentation.gather, Some(Gather::Area(_) | Gather::Lasso(_))) {
            presentation.set =
                self.chosen().into_iter().map(|place| self.original(place).to_owned()).collect();
            (presentation.gather, presentation.steps) = (None, None);
        }
        presentation
    }

    /// Lays the [chosen](Self::chosen_network) nodes out alone, in the same style.
    #[doc(hidden)]
    pub fn alone(&self, mut progress: impl FnMut(Progress)) -> Result<Self> {
        let Presentation { rank_by, ascending, .. } = self.presentation.clone();
        let style = Presentation { rank_by, ascending, ..self.presentation.style() };
        let network = self.chosen_network();
        if network.nodes.is_empty() {
            return Err(Error::new("no node matches, so there is nothing to lay out").in_file(self.name()));
        }
        let options = self.options_for(&network);
        super::build(network, &options, &mut progress)?.present(style, progress)
    }

    /// Its options, for a part of its network: without those that name what may be gone, or that have been carried out.
    #[doc(hidden)]
    pub fn options_for(&self, part: &Network) -> Options {
        let (roles, _) = self.roles_for(part);
        let Options {
            layout,
            seed,
            prefer,
            max_degree,
            links,
            aspect,
            corners,
            blend,
            metric,
            clustered,
            rule,
            ..
        } = self.options;
        Options {
            layout,
            seed,
            prefer,
            max_degree,
            links,
            aspect,
            corners,
            blend,
            metric,
            clustered,
            rule,
            roles,
            ..Options::default()
        }
    }

    /// Its roles, without those whose attribute another network lacks, and the names of those attributes.
    pub(super) fn roles_for(&self, network: &Network) -> (Roles, Vec<String>) {
        let mut roles = self.options.roles.clone();
        let names = [network.node_attribute_names(), network.edge_attribute_names()].concat();
        let is_lost = |name: &mut String| {
            let is_there = names.iter().any(|own| own.eq_ignore_ascii_case(name));
            !(name.is_empty()
                || is_there
                || NodeMeasure::lacking(name, &[])
                    .is_some_and(|measure| self.options.measure.contains(&measure)))
        };
        let Roles {
            label,
            kind,
            weight,
            level,
            cluster,
            parent,
            x,
            y,
            edge_weight,
            distance,
            length,
            edge_label,
        } = &mut roles;
        let all =
            [label, kind, weight, level, cluster, parent, x, y, edge_weight, distance, length, edge_label];
        let lost = all.into_iter().filter_map(|role| role.take_if(is_lost)).collect();
        (roles, lost)
    }

    /// For a presentation that is [checked](Self::checked), or that this map has had before.
    #[doc(hidden)]
    pub fn swap_presentation(&mut self, presentation: Presentation) -> Presentation {
        self.indexes.forget_choice();
        std::mem::replace(&mut self.presentation, presentation)
    }

    /// Takes over the measures and the presentation of another edit of the same map.
    #[doc(hidden)]
    pub fn present_like(&mut self, other: &Self) {
        (self.network, self.options.measure) = (other.network.clone(), other.options.measure.clone());
        self.take_notes();
        self.swap_presentation(other.presentation.clone());
    }
}
