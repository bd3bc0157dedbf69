use netatlas_model::query;

use super::Map;
use crate::{AreaName, Hit, Neighbour, Network, Result, Route, RouteOptions, Rows, Sheet, TablePage};

/// Questions.
impl Map {
    /// The place with this id. A node's id leads to the first of its copies.
    pub fn find(&self, id: &str) -> Option<u32> {
        self.model.find(id)
    }

    /// At most `limit` places whose label, id or attributes have every word of the query, the best
    /// first, and of a node's copies the first alone. Case, accents and one typo in a word are forgiven.
    /// The first search builds an index.
    ///
    /// ```
    /// let network = netatlas::read("bands.csv", "from,to\nBjörk,Radiohead\n".as_bytes())?;
    /// let map = netatlas::build(network, &netatlas::Options::default(), |_| {})?;
    /// assert_eq!(map.places()[map.search("bjrok", 5)[0].place as usize].label, "Björk");
    /// # Ok::<(), netatlas::Error>(())
    /// ```
    pub fn search(&self, query: &str, limit: usize) -> Vec<Hit> {
        query::search(&self.model, query, limit)
    }

    /// The neighbours of a place along the edges that match the filters on links, whichever of its copies they are drawn at: by
    /// strength, and then by importance.
    pub fn neighbours(&self, place: u32) -> Vec<Neighbour> {
        query::neighbours(&self.model, place)
    }

    /// The shortest route between two places, if there is one. All copies of a node count as one. No route
    /// goes through a reaction from one substrate to another, or from one product to another.
    pub fn route(&self, from: u32, to: u32, options: RouteOptions) -> Option<Route> {
        query::route(&self.model, from, to, options)
    }

    /// The [regions](Self::regions), and then the provinces. An area's number is its index here.
    ///
    /// ```
    /// let network = netatlas::read("ferries.csv", b"source,target\nOslo,Bergen\nBergen,Hull\n")?;
    /// let map = netatlas::build(network, &netatlas::Options::default(), |_| {})?;
    /// let map = map.with_area_labels([(map.area_of(0), "North Sea")])?;
    /// assert_eq!((map.areas()[0].label, map.areas()[0].size), ("North Sea", 3));
    /// # Ok::<(), netatlas::Error>(())
    /// ```
    pub fn areas(&self) -> Vec<AreaName<'_>> {
        query::area_names(&self.model)
    }

    /// The smallest [area](Self::areas) that the place lies in.
    pub fn area_of(&self, place: u32) -> u32 {
        self.model.area_of(place)
    }

    /// The places in the set of its [presentation](Self::present), or without a set those that match its filters, and so by default
    /// all. Of a node's copies it has one.
    pub fn chosen(&self) -> Vec<u32> {
        query::chosen(&self.model)
    }

    /// The [chosen](Self::chosen) nodes and the matching edges among them, to be laid out alone. They have no measures,
    /// as the map's are of another network.
    pub fn chosen_network(&self) -> Network {
        query::chosen_network(&self.model)
    }

    /// The [chosen](Self::chosen) nodes as a table, sorted by the presentation's `rank_by` or else by importance. It
    /// has at most `count` rows, from the one at `start`.
    ///
    /// ```
    /// let network = netatlas::read("ferries.csv", b"source,target\nOslo,Bergen\nBergen,Hull\n")?;
    /// let map = netatlas::build(network, &netatlas::Options::default(), |_| {})?;
    /// let top = map.table(0, 1);
    /// assert_eq!((top.total, top.rows[0].id, &*top.columns[0]), (3, "Bergen", "label"));
    /// # Ok::<(), netatlas::Error>(())
    /// ```
    pub fn table(&self, start: usize, count: usize) -> TablePage<'_> {
        query::table(&self.model, start, count)
    }

    /// The table of the [chosen](Self::chosen) nodes, or of their links, edges, countries or flows. It is sorted by the
    /// presentation's `rank_by` if that names one of its columns. A map without regions has no countries and no flows.
    ///
    /// ```
    /// let network = netatlas::read("mail.csv", b"from,to\nsales,legal\nsales,legal\nlegal,sales\n")?;
    /// let map = netatlas::build(network, &netatlas::Options::default(), |_| {})?;
    /// let links = map.sheet(netatlas::Rows::Links)?;
    /// assert_eq!(links.columns[..3], ["source", "target", "weight"]);
    /// assert_eq!((&links.rows[0].ids[..], links.rows[0].cells[2].as_u64()), (&["sales", "legal"][..], Some(2)));
    /// # Ok::<(), netatlas::Error>(())
    /// ```
    pub fn sheet(&self, rows: Rows) -> Result<Sheet<'_>> {
        query::sheet(&self.model, &query::Listing { rows, ..Default::default() }, 0, usize::MAX)
    }

    /// How much more of the weight among the [chosen](Self::chosen) nodes lies within the regions than chance would put
    /// there, as networkx defines it. Negative weights count by their size.
    pub fn modularity(&self) -> f64 {
        query::modularity(&self.model)
    }

    /// The pairs of lines that meet as they are drawn, and have no end in common.
    pub fn crossings(&self) -> u32 {
        query::drawn_crossings(&self.model)
    }

    /// The crossings that a split figure would have with straight lines: before any split, and then after each.
    pub fn crossings_by_split(&self) -> Vec<u32> {
        query::crossings_by_split(&self.model)
    }
}
