//! Forces that all layouts share.

mod angles;
mod nearby;
mod pressure;
mod pyramid;
mod repulsion;
mod stress;

pub use angles::spread_angles;
pub use nearby::{NearbyEdges, Wall};
pub use pressure::Pressure;
pub use repulsion::repulsion;
pub use stress::stress_layout;
