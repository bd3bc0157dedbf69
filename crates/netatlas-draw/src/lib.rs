//! What is drawn of a map, which is its [`Scene`], and the files that are [written](write()) of it.
//!
//! Use the crate `netatlas`. This one may change with any version.

mod scene;
mod write;

pub use self::{
    scene::{About, Classes, Column, Float32Array, Scene, Snapshot, Uint32Array, classes, ends},
    write::{
        Format, Picture, Site, write, write_json, write_json_for_page, write_json_without_scene,
        write_node_link, write_table, write_tiles,
    },
};
