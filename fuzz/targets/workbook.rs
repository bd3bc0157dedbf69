#![no_main]

use std::io::{Cursor, Write};

use libfuzzer_sys::{Corpus, fuzz_target};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

const PARTS: [&str; 6] = [
    "_rels/.rels",
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "xl/styles.xml",
    "xl/sharedStrings.xml",
    "xl/worksheets/sheet1.xml",
];

// Each line is one part of the archive. Changes to a packed file would get no further than its checksums.
fuzz_target!(|file: &[u8]| -> Corpus {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in PARTS.into_iter().zip(file.split(|&byte| byte == b'\n')) {
        archive
            .start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))
            .unwrap();
        archive.write_all(xml).unwrap();
    }
    netatlas_fuzz::read_named("file", &archive.finish().unwrap().into_inner(), &Default::default())
});
