#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use netatlas::{ReadOptions, Relation};

fuzz_target!(|file: &[u8]| -> Corpus {
    let mut options = ReadOptions::default();
    options.relate = Some(
        [Relation::Authors, Relation::Keywords, Relation::Citations, Relation::References][file.len() % 4],
    );
    netatlas_fuzz::read_named("file", file, &options)
});
