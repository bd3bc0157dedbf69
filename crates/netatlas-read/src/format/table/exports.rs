//! Well-known tables of edges, whose headers tell their ends by no general rule.

use netatlas_model::{Network, Note, Result, network::number};
use rustc_hash::FxHashMap;

use super::{Table, words::simplified};
use crate::format::foreign::{AS_GTFS_EDGES, GTFS, refusal};

pub struct Export {
    /// The headings of the ends, simplified.
    ends: [&'static str; 2],
    /// It has this one too.
    mark: &'static str,
}

const fn export(source: &'static str, target: &'static str, mark: &'static str) -> Export {
    Export { ends: [source, target], mark }
}

const NODEXL: Export = export("vertex1", "vertex2", "vertex1");

const EXPORTS: [Export; 14] = [
    NODEXL,
    // Neo4j's APOC.
    export("start", "end", "labels"),
    // UN Comtrade, before and since 2023.
    export("reporter", "partner", "reportercode"),
    export("reporterdesc", "partnerdesc", "reportercode"),
    // The World Bank's WITS, and FAOSTAT's trade matrix.
    export("reportername", "partnername", "tradeflowname"),
    export("reportercountries", "partnercountries", "element"),
    // The US Census's commuters, and New York's taxis.
    export("hgeocode", "wgeocode", "s000"),
    export("pulocationid", "dolocationid", "pulocationid"),
    // Wikipedia's clickstream.
    export("prev", "curr", "n"),
    // DisGeNET, CTD twice, DGIdb and PrimeKG.
    export("genesymbol", "diseasename", "diseaseid"),
    export("chemicalname", "diseasename", "chemicalid"),
    export("chemicalname", "genesymbol", "chemicalid"),
    export("genename", "drugname", "geneclaimname"),
    export("xname", "yname", "xtype"),
];

impl Table<'_> {
    /// With the columns of its ends.
    pub(super) fn export(&self) -> Option<(&'static Export, [usize; 2])> {
        let names = self.simple_names();
        let find = |wanted: &str| names.iter().position(|name| name == wanted);
        EXPORTS.iter().find_map(|export| {
            Some((export, [find(export.ends[0])?, find(export.ends[1])?]))
                .filter(|_| find(export.mark).is_some())
        })
    }

    /// A timetable would pass for edges from trips to stops.
    pub(super) fn refuse_foreign(&self) -> Result<()> {
        let names = self.simple_names();
        let is_timetable =
            ["tripid", "stopid", "stopsequence"].iter().all(|name| names.contains(&name.to_string()));
        if is_timetable { Err(refusal(GTFS, AS_GTFS_EDGES)) } else { Ok(()) }
    }

    /// NodeXL can count a pair's rows, and write that count in each of them.
    pub(super) fn count_rows_once(&self, network: &mut Network) {
        const COUNT: &str = "Edge Weight";
        if self.export().is_none_or(|(export, _)| export.ends != NODEXL.ends) {
            return;
        }
        let has_counts = |is_ordered: bool| {
            let pair = |a: u32, b: u32| if is_ordered { [a, b] } else { [a.min(b), a.max(b)] };
            let mut rows = FxHashMap::<[u32; 2], f64>::default();
            network
                .edges
                .iter()
                .for_each(|edge| *rows.entry(pair(edge.source, edge.target)).or_default() += 1.0);
            let is_counted = |edge: &netatlas_model::network::Edge| {
                edge.attributes.get(COUNT).and_then(number) == Some(rows[&pair(edge.source, edge.target)])
            };
            rows.len() < network.edges.len() && network.edges.iter().all(is_counted)
        };
        if has_counts(true) || has_counts(false) {
            super::weigh_alike(network);
            network.notes.push(Note::new(format!("{COUNT:?} counts a pair's rows, so each row weighs 1")));
        }
    }

    fn simple_names(&self) -> Vec<String> {
        self.header.names.iter().take(200).map(|name| simplified(name)).collect()
    }
}
