use std::fmt;

/// The steps of a build, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Stage {
    /// Computing the measures that were asked for.
    Measures,
    /// Finding the groups that become regions.
    Communities,
    /// Bringing related nodes near each other.
    Embedding,
    /// Choosing the roads of each level.
    Levels,
    /// Giving the places their positions.
    Layout,
    /// Moving places until no labels overlap.
    Labels,
    /// Drawing the borders of the regions.
    Countries,
    /// Finding the scale from which each label shows.
    Zoom,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Stage::Measures => "Measuring nodes",
            Stage::Communities => "Finding communities",
            Stage::Embedding => "Bringing related nodes together",
            Stage::Levels => "Choosing roads",
            Stage::Layout => "Laying out roads",
            Stage::Labels => "Placing labels",
            Stage::Countries => "Drawing countries",
            Stage::Zoom => "Ordering labels by zoom",
        })
    }
}

/// Where a build stands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The step that is under way.
    pub stage: Stage,
    /// An estimate of the finished share of the whole build, from 0 to 1.
    pub done: f64,
}

/// The share of a build that measures take, if there are any.
const MEASURING: f64 = 0.25;

impl Progress {
    /// Of a layout's stage, in a build that has measured first.
    #[doc(hidden)]
    pub fn after_measures(self) -> Self {
        Self { done: MEASURING + (1.0 - MEASURING) * self.done, ..self }
    }

    /// Of measures that are computed for a finished map.
    #[doc(hidden)]
    pub fn of_measures(done: f64) -> Self {
        Self { stage: Stage::Measures, done }
    }

    /// `share` is the finished part of this stage.
    #[doc(hidden)]
    pub fn within(stage: Stage, share: f64) -> Self {
        let (from, to) = match stage {
            Stage::Measures => (0.0, MEASURING),
            Stage::Communities => (0.0, 0.05),
            Stage::Embedding => (0.05, 0.3),
            Stage::Levels => (0.3, 0.35),
            Stage::Layout => (0.35, 0.65),
            Stage::Labels => (0.65, 0.85),
            Stage::Countries => (0.85, 0.97),
            Stage::Zoom => (0.97, 1.0),
        };
        Self { stage, done: from + (to - from) * share }
    }
}
