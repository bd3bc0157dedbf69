//! What every fuzz target checks, besides that nothing panics, hangs or exhausts the memory.

use libfuzzer_sys::Corpus;
use netatlas::ReadOptions;

/// Reads a file that starts with one of the `signatures`. Others are turned down, so that the fuzzer
/// stays with one parser.
pub fn read(signatures: &[&str], file: &[u8]) -> Corpus {
    if !signatures.iter().any(|signature| file.starts_with(signature.as_bytes())) {
        return Corpus::Reject;
    }
    read_named("file", file, &ReadOptions::default())
}

/// Reads JSON that has the key by which one parser is chosen.
pub fn read_json(key: &str, file: &[u8]) -> Corpus {
    let has_key = String::from_utf8_lossy(file).contains(&format!("\"{key}\""));
    if has_key { read(&["{"], file) } else { Corpus::Reject }
}

pub fn read_named(name: &str, file: &[u8], options: &ReadOptions) -> Corpus {
    match netatlas::read_with(&[(name, file)], options) {
        Ok(network) => assert!(network.node_count() > 0, "an empty result must be an error"),
        Err(error) => assert_names_the_file(&error),
    }
    Corpus::Keep
}

pub fn assert_names_the_file(error: &netatlas::Error) {
    assert!(error.to_string().starts_with("file"), "{error}");
}
