//! Colours the lines between places by an attribute of their edges.

use netatlas_model::{Map, query};
use rustc_hash::FxHashMap;

use super::{Batch, Classes, Column, Features, Joins, Layer, Line, classes};

pub struct LinkColours<'a> {
    map: &'a Map,
    /// With a class for each edge.
    classes: Classes,
}

impl<'a> LinkColours<'a> {
    pub fn of(map: &'a Map, attribute: &str) -> Option<Self> {
        classes::of_edges(map, attribute).map(|classes| Self { map, classes })
    }

    /// Moves each line into a batch with the tag `inked`, and with the swatch of its class.
    pub fn paint(&self, layer: &mut Layer) {
        let (Features::Lines(lines), Joins::Places | Joins::Towards) = (&mut layer.features, layer.joins)
        else {
            return;
        };
        let (mut numbers, batches) = (FxHashMap::default(), &mut layer.batches);
        for line in lines {
            let Some(class) = self.class_of(line).filter(|_| layer.name != "dividers") else { continue };
            line.batch = *numbers.entry((line.batch, class)).or_insert_with(|| {
                let plain = &batches[line.batch as usize];
                let tags =
                    plain.tags.iter().copied().filter(|&tag| tag != "inked").chain(["inked"]).collect();
                batches.push(Batch { tags, swatch: self.classes.swatches[class].clone(), ..plain.clone() });
                batches.len() as u32 - 1
            });
        }
    }

    /// The commonest named class among a line's matching edges, and of equals the one that is rarest on the map.
    fn class_of(&self, line: &Line) -> Option<usize> {
        let link = query::link_at(self.map, line.ends)?;
        let mut counts = vec![0_u32; self.classes.names.len()];
        query::edges_of(self.map, link, None)
            .filter(|&edge| line.edges.is_empty() || line.edges.binary_search(&(edge as u32)).is_ok())
            .for_each(|edge| counts[usize::from(self.classes.of_place.0[edge])] += 1);
        let present =
            (0..counts.len()).filter(|&class| counts[class] > 0 && !self.classes.swatches[class].is_empty());
        present.max_by_key(|&class| (class < self.classes.proper, counts[class]))
    }

    /// Its sizes count the matching edges.
    pub fn into_key(self) -> Classes {
        let (choice, mut sizes) = (query::choice(self.map), vec![0; self.classes.names.len()]);
        let matches =
            self.classes.of_place.0.iter().enumerate().filter(|&(edge, _)| choice.edge_matches(edge));
        matches.for_each(|(_, &class)| sizes[usize::from(class)] += 1);
        let remark = (self.map.links.len() < self.map.network.edge_count())
            .then(|| "of several edges, the commonest".into());
        Classes { sizes, remark, of_place: Column(Vec::new()), ..self.classes }
    }
}
