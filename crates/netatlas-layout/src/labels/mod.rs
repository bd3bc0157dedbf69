//! Where labels have room, and from which zoom on.

pub mod placement;
pub mod reveal;
