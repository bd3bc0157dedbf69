//! Tests of the public API. They are one program, which compiles and links once.

mod answers;
mod areas;
mod atlas;
mod common;
mod compound;
mod countries;
mod diagrams;
mod districts;
mod editions;
mod edits;
mod exports;
mod figures;
mod first_view;
mod geography;
mod guarantees;
mod labelled;
mod map_file;
mod measures;
mod nearness;
mod presentation;
mod queries;
mod reactions;
#[path = "../../../../tests/released/0.1.0/program.rs"]
mod released_0_1_0;
#[path = "../../../../tests/released/0.1.0-831bf0f/program.rs"]
mod released_831bf0f;
mod requests;
mod sharing;
mod split;
mod ties;
mod time;
