#![no_main]

use libfuzzer_sys::fuzz_target;
use netatlas::Map;

fuzz_target!(|file: &[u8]| {
    match Map::from_json("file", file) {
        Ok(map) => {
            let places = map.places().len() as u32;
            assert!(map.links().iter().all(|link| link.source < places && link.target < places));
        }
        Err(error) => netatlas_fuzz::assert_names_the_file(&error),
    }
});
