//! Numbered blocks of gzipped JSON, followed by a list of where each starts.

use std::io;

use netatlas_model::parallel::prelude::*;
use serde::Serialize;

use crate::write::site::gzip;

/// So many blocks are made at once, which bounds the memory that they take.
const BATCH: usize = 512;

pub struct Blocks<'a> {
    out: &'a mut Vec<u8>,
    /// The start of each block, and the end of the last.
    offsets: Vec<u64>,
}

impl<'a> Blocks<'a> {
    /// Offsets count from the start of `out`, which may hold other things.
    pub fn new(out: &'a mut Vec<u8>) -> Self {
        Self { offsets: vec![out.len() as u64], out }
    }

    /// Adds a block for each of the `parts`, and returns the number of the first.
    pub fn append<Part: Sync, Block: Serialize>(
        &mut self,
        parts: impl IntoIterator<Item = Part>,
        block: impl Fn(&Part) -> Block + Sync,
    ) -> io::Result<usize> {
        let first = self.offsets.len() - 1;
        for batch in Vec::from_iter(parts).chunks(BATCH) {
            let pack = |part| Ok(gzip(&serde_json::to_vec(&block(part))?));
            for packed in batch.par_iter().map(pack).collect::<io::Result<Vec<_>>>()? {
                self.out.extend(packed);
                self.offsets.push(self.out.len() as u64);
            }
        }
        Ok(first)
    }

    /// Returns where the list starts.
    pub fn finish(self) -> usize {
        let start = self.out.len();
        self.out.extend(self.offsets.iter().flat_map(|offset| offset.to_le_bytes()));
        start
    }
}
