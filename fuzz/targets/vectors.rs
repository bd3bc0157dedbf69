#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use netatlas::{ReadOptions, Shape};

// An array, or a table whose rows are compared.
fuzz_target!(|file: &[u8]| -> Corpus {
    let mut options = ReadOptions::default();
    options.shape = Some(Shape::Vectors);
    netatlas_fuzz::read_named("file", file, &options)
});
