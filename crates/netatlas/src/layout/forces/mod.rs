//! Forces that all layouts share.

mod nearby;
mod pressure;
mod pyramid;

pub use nearby::{NearbyEdges, Wall};
pub use pressure::Pressure;
