//! Tests of the public API. They are one program, which compiles and links once.

mod atlas;
mod common;
mod compound;
mod districts;
mod exports;
mod guarantees;
mod labelled;
mod map_file;
mod names_and_edits;
mod queries;
mod split;
mod ties;
