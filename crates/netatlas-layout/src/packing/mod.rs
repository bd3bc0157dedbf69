//! Arranges convex shapes so that none overlaps another.

pub mod nudge;
pub mod pack;
