//! The one list of all options. With it, code can tell which options were given, copy just those, and name one in a message.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error as _};

use crate::{Error, Layout, Options, Presentation, Result, Roles};

/// The struct that an option is a field of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Options,
    Roles,
    Presentation,
    ReadOptions,
    /// It is no field, but the file that follows the network's.
    Files,
}

/// A struct whose fields have [`Key`]s.
pub trait Keyed {
    const KEYS: &[Key];

    /// Whether both have the same value for a key, as they do for one of another struct.
    fn agrees(&self, other: &Self, key: Key) -> bool;

    /// Takes the value that `other` has for a key.
    fn copy(&mut self, other: &Self, key: Key);
}

/// Each entry is a key, its name and its field. The first braces have the structs that become [`Keyed`], and a field
/// that their entries lack does not compile.
macro_rules! keys {
    ({ $($struct:ident $({ $nested:ident })? [$($entries:tt)*])* } $($rest:tt)*) => {
        $(keys!(@keyed $struct $($nested)? [$($entries)*]);)*
        keys!(@list $($struct [$($entries)*])* $($rest)*);
    };
    (@keyed $struct:ident $($nested:ident)? [$($key:ident $name:literal $field:ident,)*]) => {
        impl Keyed for $struct {
            const KEYS: &[Key] = &[$(Key::$key),*];

            fn agrees(&self, other: &Self, key: Key) -> bool {
                let Self { $($field,)* $($nested,)? } = self;
                match key {
                    $(Key::$key => *$field == other.$field,)*
                    _ => true $(&& $nested.agrees(&other.$nested, key))?,
                }
            }

            fn copy(&mut self, other: &Self, key: Key) {
                match key {
                    $(Key::$key => self.$field.clone_from(&other.$field),)*
                    _ => { $(self.$nested.copy(&other.$nested, key))? }
                }
            }
        }
    };
    (@list $($group:ident [$($key:ident $name:literal $field:ident,)*])*) => {
        /// Stands for one option of a request.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Key {
            $($(#[doc = concat!("`", stringify!($group), "::", stringify!($field), "`.")] $key,)*)*
        }

        #[doc(hidden)]
        impl Key {
            pub const ALL: &[Self] = &[$($(Self::$key,)*)*];

            /// As in a map file, Python and JavaScript.
            pub fn name(self) -> &'static str {
                match self { $($(Self::$key => $name,)*)* }
            }

            pub fn group(self) -> Group {
                match self { $($(Self::$key => Group::$group,)*)* }
            }

            /// As in Rust.
            pub fn field(self) -> &'static str {
                match self {
                    key if key.group() == Group::Files => "a second file",
                    $($(Self::$key => concat!(stringify!($group), "::", stringify!($field)),)*)*
                }
            }
        }
    };
}

keys! {
    {
        Options { roles } [
            Layout "layout" layout,
            Seed "seed" seed,
            Project "project" project,
            Strongest "strongest" strongest,
            Resolution "resolution" resolution,
            Measure "measure" measure,
            Levels "levels" levels,
            Prefer "prefer" prefer,
            MaxDegree "max_degree" max_degree,
            Links "links" links,
            Pins "pins" pins,
            Aspect "aspect" aspect,
            DuplicateAbove "duplicate_above" duplicate_above,
            Unimportant "unimportant" unimportant,
            HideUnimportant "hide_unimportant" hide_unimportant,
            Corners "corners" corners,
            Canvas "canvas" canvas,
            Blend "blend" blend,
            Metric "metric" metric,
            Clustered "clustered" clustered,
            Unlabelled "unlabelled" unlabelled,
            Splits "splits" splits,
            Resolve "resolve" resolve,
            Split "split" split,
            KeepWhole "keep_whole" keep_whole,
            Rule "rule" rule,
            Relayout "relayout" relayout,
            Expand "expand" expand,
            Open "open" open,
            Closed "closed" closed,
            Duplicates "duplicates" duplicates,
        ]
        Roles [
            Label "label" label,
            Type "type" kind,
            Weight "weight" weight,
            Level "level" level,
            Cluster "cluster" cluster,
            Parent "parent" parent,
            X "x" x,
            Y "y" y,
            EdgeWeight "edge_weight" edge_weight,
            Distance "distance" distance,
            Length "length" length,
            EdgeLabel "edge_label" edge_label,
        ]
        // Each comes after those that it needs.
        Presentation [
            Exact "exact" exact,
            ColourBy "colour_by" colour_by,
            SizeBy "size_by" size_by,
            ShadeBy "shade_by" shade_by,
            WidthBy "width_by" width_by,
            ColourLinksBy "colour_links_by" colour_links_by,
            Title "title" title,
            Credit "credit" credit,
            Where "where" filters,
            WhereLink "where_link" link_filters,
            Baseline "baseline" baseline,
            MeasureMatches "measure_matches" measure_matches,
            Set "set" set,
            Gather "gather" gather,
            Steps "steps" steps,
            RankBy "rank_by" rank_by,
            Ascending "ascending" ascending,
            Route "route" route,
            RouteOptions "route_options" route_options,
            Address "address" address,
        ]
    }
    ReadOptions [
        Encoding "encoding" encoding,
        Directed "directed" directed,
        Sheet "sheet" sheet,
        Delimiter "delimiter" delimiter,
        Decimal "decimal" decimal,
        Dates "dates" dates,
        Header "header" header,
        Shape "shape" shape,
        Relate "relate" relate,
        SimilarBy "similar_by" similar_by,
        Separator "separator" separator,
        TwoMode "two_mode" two_mode,
        Matrix "matrix" matrix,
        Source "source" source,
        Target "target" target,
        Id "id" id,
    ]
    Files [
        Nodes "nodes" nodes,
    ]
}

#[doc(hidden)]
impl Key {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|key| key.name() == name)
    }

    /// The key of this name in one of the `groups`. The error suggests the one that may be meant.
    pub fn among(groups: &[Group], name: &str) -> Result<Self> {
        let known = Self::ALL.iter().copied().filter(|key| groups.contains(&key.group()));
        Self::named(name).filter(|key| groups.contains(&key.group())).ok_or_else(|| {
            let error = Error::new(format!("there is no option {name:?}"));
            let distance = |key: &Self| strsim::damerau_levenshtein(name, key.name());
            match Self::named(name).or_else(|| known.min_by_key(distance).filter(|key| distance(key) <= 2)) {
                Some(meant) => error.see([meant]),
                None => error,
            }
        })
    }

    /// The layout whose option it is, unless it is for all.
    pub fn layout(self) -> Option<Layout> {
        use Key::*;
        Some(match self {
            Levels | Prefer | MaxDegree | Links | Pins => crate::Layout::Atlas,
            Aspect | DuplicateAbove | Unimportant | HideUnimportant | Corners => crate::Layout::Districts,
            Canvas | Blend | Metric | Clustered | Unlabelled => crate::Layout::Labelled,
            Splits | Resolve | Split | KeepWhole | Rule | Relayout => crate::Layout::Split,
            Expand | Open | Closed | Duplicates => crate::Layout::Compound,
            _ => return None,
        })
    }

    /// Those that settle where a labelled figure has its places, beside the choice of its labels.
    pub fn of_a_figure() -> impl Iterator<Item = Self> {
        let own = [Self::Seed, Self::Resolution, Self::Canvas, Self::Blend, Self::Metric, Self::Clustered];
        own.into_iter().chain(Roles::KEYS.iter().copied())
    }

    /// A split figure starts from a labelled one, and so heeds its options too.
    pub fn is_heeded_by(self, layout: Layout) -> bool {
        self.layout().is_none_or(|own| own == layout || (own, layout) == (Layout::Labelled, Layout::Split))
    }
}

impl Serialize for Key {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        Self::named(&name).ok_or_else(|| D::Error::custom(format_args!("there is no option {name:?}")))
    }
}
