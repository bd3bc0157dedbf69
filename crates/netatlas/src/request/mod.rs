//! The one way from files and options to a map.

mod input;
mod make;
mod resolve;
mod settings;

use std::collections::BTreeSet;

use netatlas_model::{Key, Layout, Options, Presentation, Progress, Result, network::Assignment};
use netatlas_read::ReadOptions;

pub use self::{
    input::{Input, open_earlier},
    make::{Like, make},
    resolve::leave_in_place,
};
use crate::{Map, building::Observer};

/// All that a user asks for. Start from [`Request::default`] and set what you need.
///
/// An option is **given** if it differs from its default, or is listed in [`given`](Self::given). What is given goes
/// over what a map file or an earlier edition has, and that goes over the default. Measures and pins add to theirs.
///
/// ```
/// use netatlas::{Key, Preference, Request};
///
/// let file = [("ferries.csv", &b"source,target\nOslo,Bergen\nBergen,Hull\nHull,York\n"[..])];
/// let mut request = Request::default();
/// (request.options.prefer, request.options.seed) = (Preference::Compact, 7);
/// let compact = request.make(request.read(&file)?, None, |_| {})?;
///
/// let mut request = Request::default();
/// request.given.insert(Key::Prefer);
/// let map = request.make(compact.into(), None, |_| {})?;
/// assert_eq!((map.options().prefer, map.options().seed), (Preference::Balanced, 7));
/// # Ok::<(), netatlas::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// How the files are read.
    pub reading: ReadOptions,
    /// How the network is laid out.
    pub options: Options,
    /// The style, the filters and the set. An empty filter or node stands for none.
    pub presentation: Presentation,
    /// The options that count as given although they have their default values.
    pub given: BTreeSet<Key>,
    /// Whether to start from the default options, and not from those of a map file or an earlier edition. A map file is
    /// then laid out anew, in its own layout unless another is given.
    pub reset: bool,
    /// Whether to lay the set, or else the filters' matches, out alone in the end.
    pub alone: bool,
    /// Attributes that a program hands over beside its network.
    #[doc(hidden)]
    pub assignments: Vec<Assignment>,
    /// If the file stands for a data frame of edges: the names of the columns with their ends.
    #[doc(hidden)]
    pub frame_ends: Option<[String; 2]>,
}

impl Request {
    /// Reads a network or a map file, and perhaps a table of its nodes. Each file is its name and its bytes.
    pub fn read(&self, files: &[(&str, &[u8])]) -> Result<Input> {
        let mut input = Input::read(files, &self.reading)?;
        if let Some(ends) = &self.frame_ends {
            netatlas_read::as_edge_list(input.network_mut(), ends, self.reading.directed);
        }
        self.assignments.iter().try_for_each(|assignment| input.network_mut().assign(assignment.clone()))?;
        Ok(input)
    }

    /// Makes the map, as an [update](Map::update) if there is an earlier one to make it `like`.
    ///
    /// A map stays as it is, edits included, unless an option of its layout changes. Measures, the choice of
    /// [`Links`](crate::Links) and the presentation move nothing.
    pub fn make(&self, input: Input, like: Option<&Map>, mut progress: impl FnMut(Progress)) -> Result<Map> {
        let like = like.map(|earlier| Like::Edition(earlier.model()));
        make(self, input, like, &mut Observer::of(&mut progress)).map(Map::from)
    }

    /// The first option that is set although the map's layout ignores it, with the layout that it is for.
    #[doc(hidden)]
    pub fn ignored_option(&self, input: &Input, like: Option<&Map>) -> Option<(Key, Layout)> {
        resolve::ignored_option(self, input, like.map(Map::model))
    }
}
