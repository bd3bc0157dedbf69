//! What a user can ask for: how a map is laid out, and how it is presented.

#[cfg(feature = "cli")]
pub mod flags;
mod keys;
pub mod options;
pub mod presentation;

pub use self::keys::{Group, Key, Keyed};
