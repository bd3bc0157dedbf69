//! The texts that stand along an edge.

use std::borrow::Cow;

use super::{
    Edge, Network,
    column::{Column, Rows},
    number,
};
use crate::{Result, Roles};

/// Where along its edge a label belongs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Along {
    Tail,
    Middle,
    Head,
}

/// The attributes that label edges.
pub struct EdgeLabels<'a> {
    /// The one in the role, if any.
    pub name: Option<&'a str>,
    /// Unless the user has chosen one, Graphviz's further labels and a reaction's coefficients show too.
    has_more: bool,
}

impl<'a> EdgeLabels<'a> {
    pub fn of(network: &'a Network, roles: &Roles) -> Result<Self> {
        let edges = Rows::Edges(network);
        let column = Column::find(edges, &edges.names(), roles.edge_label.as_deref(), &["label"])?;
        Ok(Self { name: column.map(|column| column.name), has_more: roles.edge_label.is_none() })
    }

    pub fn texts<'e>(
        &self,
        Edge { attributes, .. }: &'e Edge,
    ) -> impl Iterator<Item = (Along, Cow<'e, str>)> {
        let more = |name| attributes.text(name).filter(|_| self.has_more);
        let coefficient = || {
            let amount =
                number(attributes.get("stoichiometry")?).filter(|&amount| self.has_more && amount != 1.0)?;
            Some(amount.to_string().into())
        };
        let middle =
            self.name.and_then(|name| attributes.text(name)).or_else(|| more("xlabel")).or_else(coefficient);
        [(Along::Tail, more("taillabel")), (Along::Middle, middle), (Along::Head, more("headlabel"))]
            .into_iter()
            .filter_map(|(along, text)| Some((along, text?)))
    }
}
