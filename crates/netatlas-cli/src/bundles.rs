//! The viewer's bundles. Each is empty if `build.rs` could not get it.

/// The whole app in one HTML file.
pub const PAGE: &str = include_str!(concat!(env!("OUT_DIR"), "/index.html"));

/// The page of a site, which draws an atlas from its tiles.
pub(crate) const TILED_PAGE: &str = include_str!(concat!(env!("OUT_DIR"), "/tiled.html"));

/// What the notebook widget is made of, by name.
pub const WIDGET: [(&str, &[u8]); 3] = [
    ("loader", include_bytes!(concat!(env!("OUT_DIR"), "/loader.js"))),
    ("viewer", include_bytes!(concat!(env!("OUT_DIR"), "/viewer.js"))),
    ("engine", include_bytes!(concat!(env!("OUT_DIR"), "/engine.wasm.xz"))),
];
