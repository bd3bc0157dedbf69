#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

// A table has no signature, so this target also covers decoding and telling formats apart.
fuzz_target!(|file: &[u8]| -> Corpus { netatlas_fuzz::read(&[""], file) });
