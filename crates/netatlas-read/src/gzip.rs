//! Unpacks gzipped files.

use std::{borrow::Cow, io::Read};

use flate2::bufread::MultiGzDecoder;
use netatlas_model::{Error, Result};

const MAGIC: &[u8] = b"\x1f\x8b";

/// The file's content, unpacked if need be, unless it is longer than `limit`.
pub fn unpack(bytes: &[u8], limit: usize) -> Result<Cow<'_, [u8]>> {
    let too_large = |what| Error::too_large(format!("{what} more than the limit of {} MiB", limit >> 20));
    if bytes.len() > limit {
        return Err(too_large("the file holds"));
    }
    if !bytes.starts_with(MAGIC) {
        return Ok(bytes.into());
    }

    // In blocks, because `read_to_end` would double a full buffer just to learn that there is more.
    let mut decoder = MultiGzDecoder::new(bytes);
    let mut block = vec![0; 1 << 16];
    let mut content = Vec::new();
    loop {
        match decoder.read(&mut block) {
            Ok(0) => return Ok(content.into()),
            Ok(size) if content.len() + size > limit => return Err(too_large("the file unpacks to")),
            Ok(size) => content.extend_from_slice(&block[..size]),
            Err(cause) => return Err(Error::new(format!("the gzip data is damaged or cut short ({cause})"))),
        }
    }
}

/// The first `count` bytes of the content, or as many as can be had.
pub fn peek(bytes: &[u8], count: usize) -> Cow<'_, [u8]> {
    if !bytes.starts_with(MAGIC) {
        return bytes[..count.min(bytes.len())].into();
    }
    let mut start = Vec::new();
    _ = MultiGzDecoder::new(bytes).take(count as u64).read_to_end(&mut start);
    start.into()
}
