#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use netatlas::{ReadOptions, Shape::*};

// A table that is forced into a shape, which its length picks.
fuzz_target!(|file: &[u8]| -> Corpus {
    let shapes = [Edges, Records, Lists, Groups, Matrix, Distances, Correlations, Vectors, Nodes];
    let mut options = ReadOptions::default();
    options.shape = Some(shapes[file.len() % shapes.len()]);
    options.two_mode = [None, Some(true), Some(false)][file.len() / shapes.len() % 3];
    netatlas_fuzz::read_named("file", file, &options)
});
