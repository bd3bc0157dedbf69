//! Which nodes belong together.

use netatlas_model::{
    network::{Partition, Weighted},
    parallel,
};

use super::{Analysis, WantedLevels};
use crate::countries::Countries;

/// Ratios of affinities must fit into single precision.
const LEAST_AFFINITY: f64 = 1e-9;

pub struct Communities {
    pub countries: Countries,
    /// For each country, the colour that sets it apart from those that it is most linked to.
    pub colours: Vec<u8>,
    /// The finer communities that steer the embedding. The map's provinces are cut from its finished land.
    pub provinces: Partition,
    pub affinities: Weighted,
    pub wanted: WantedLevels,
}

impl Communities {
    /// `countries` finds those from the links' weights.
    pub fn new(analysis: &Analysis, countries: impl FnOnce(&Weighted) -> Countries + Send) -> Self {
        let weights = analysis.weights();
        let (countries, affinities) = parallel::join(|| countries(&weights), || affinities(analysis));
        let (provinces, colours) = parallel::join(
            || analysis.census().provinces(&countries, &weights),
            || countries.colours(&weights),
        );
        Self { wanted: analysis.levels(&countries, &provinces), countries, colours, provinces, affinities }
    }
}

/// How much the nodes of each link belong together: the link's share of the weight at one end, plus that at the
/// other. So a leaf clings to its hub, and the hub to no one in particular.
fn affinities(analysis: &Analysis) -> Weighted {
    let (canonical, graph) = (&analysis.canonical, &analysis.canonical.graph);
    // The square root keeps a few very strong links from silencing all others.
    let weights: Vec<f64> = canonical.weights.iter().map(|weight| weight.sqrt()).collect();
    let strengths = graph.strengths(&weights);
    let affinity = |(ends, weight): (&[u32; 2], &f64)| {
        ends.iter().map(|&end| weight / strengths[end as usize]).sum::<f64>().max(LEAST_AFFINITY)
    };
    Weighted::new(graph, &canonical.ends.iter().zip(&weights).map(affinity).collect::<Vec<f64>>())
}
