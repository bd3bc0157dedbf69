//! What every fuzz target checks, besides that nothing panics, hangs or exhausts the memory.

use libfuzzer_sys::Corpus;

/// Reads a file that starts with one of the `signatures`. Others are turned down, so that the fuzzer
/// stays with one parser.
pub fn read(signatures: &[&str], file: &[u8]) -> Corpus {
    if !signatures.iter().any(|signature| file.starts_with(signature.as_bytes())) {
        return Corpus::Reject;
    }
    match netatlas::read("file", file) {
        Ok(network) => assert!(network.node_count() > 0, "an empty result must be an error"),
        Err(error) => assert_names_the_file(&error),
    }
    Corpus::Keep
}

pub fn assert_names_the_file(error: &netatlas::Error) {
    assert!(error.to_string().starts_with("file: "), "{error}");
}
