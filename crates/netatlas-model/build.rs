//! Writes a table of the bundled font's widths, so that no program needs a parser of fonts to measure a label.

use std::{env, fs, path::PathBuf};

const FONT: &[u8] = include_bytes!("assets/Roboto-Medium-subset.ttf");
/// The minus sign is the last character that it has.
const LAST_LETTER: char = '\u{2212}';

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let font = ttf_parser::Face::parse(FONT, 0).expect("the bundled font is valid");
    let advance = |letter| font.glyph_hor_advance(font.glyph_index(letter)?);
    let advances = Vec::from_iter(('\0'..=LAST_LETTER).map(advance));
    let (em, count) = (font.units_per_em(), advances.len());
    let table = format!("const EM: u16 = {em};\nstatic ADVANCES: [Option<u16>; {count}] = {advances:?};\n");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(folder.join("advances.rs"), table).expect("OUT_DIR is writable");
}
