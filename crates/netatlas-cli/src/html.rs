//! A map as one HTML file that works offline, and the page of a site.

use std::io::{self, BufWriter, Write};

use anyhow::{Context, Result};
use base64::{prelude::BASE64_STANDARD, write::EncoderWriter};
use flate2::{Compression, write::GzEncoder};
use netatlas_model::Map;

use crate::bundles::{PAGE, TILED_PAGE};

/// How the element of a template starts that the map file or the manifest goes into.
const SLOT: &str = r#"<script id="embedded-map" "#;

/// Lets a caller fail before it spends time on a map that it cannot write.
pub fn ensure_available() -> Result<()> {
    around_slot(PAGE).and(around_slot(TILED_PAGE)).map(drop)
}

/// The map file is gzipped and in base64, so none of its text can be taken for markup.
pub fn write(map: &Map, out: &mut dyn Write) -> Result<()> {
    fill(PAGE, out, |slot| {
        let mut packed = GzEncoder::new(EncoderWriter::new(slot, &BASE64_STANDARD), Compression::default());
        let mut json = BufWriter::new(&mut packed);
        netatlas_draw::write_json_for_page(map, &mut json)?;
        json.into_inner()?;
        packed.finish()?.finish().map(drop)
    })
}

pub fn write_tiled(manifest: &str, out: &mut dyn Write) -> Result<()> {
    fill(TILED_PAGE, out, |slot| ScriptSafe(slot).write_all(manifest.as_bytes()))
}

/// Whether netatlas wrote a page that starts like this.
pub fn is_ours(start: &[u8]) -> bool {
    start.windows(SLOT.len()).any(|part| part == SLOT.as_bytes())
}

fn fill(
    template: &str,
    out: &mut dyn Write,
    write_data: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let (before, after) = around_slot(template)?;
    out.write_all(before.as_bytes())?;
    write_data(out)?;
    out.write_all(after.as_bytes())?;
    Ok(())
}

fn around_slot(template: &str) -> Result<(&str, &str)> {
    let end_of_tag = |slot: usize| Some(slot + template[slot..].find('>')? + 1);
    let content = template.rfind(SLOT).and_then(end_of_tag).context(
        "this netatlas was built without its viewer, so it cannot write HTML. Run `npm run build` in \
         the source folder and build it again, or write a map file with `-o NAME.json`",
    )?;
    Ok(template.split_at(content))
}

/// Escapes every `<` in JSON, so that no label can end the script element or open a comment.
/// JSON has that character only in strings, where the escape means the same.
struct ScriptSafe<W>(W);

impl<W: Write> Write for ScriptSafe<W> {
    fn write(&mut self, json: &[u8]) -> io::Result<usize> {
        for (index, part) in json.split(|&byte| byte == b'<').enumerate() {
            if index > 0 {
                self.0.write_all(br"\u003c")?;
            }
            self.0.write_all(part)?;
        }
        Ok(json.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_json_is_escaped_and_reads_back_the_same() {
        let labels = ["</script>", "<!--", "<<", r"\<"];
        let mut json = Vec::new();
        serde_json::to_writer(ScriptSafe(&mut json), &labels).unwrap();
        assert!(!json.contains(&b'<'));
        assert_eq!(serde_json::from_slice::<Vec<String>>(&json).unwrap(), labels);
    }
}
