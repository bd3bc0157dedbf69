//! A file of numbered blocks of gzipped JSON, followed by a list of where each starts.

use std::io::{self, Write};

use rayon::prelude::*;
use serde::Serialize;

use crate::write::site::gzip;

/// So many blocks are made at once, which bounds the memory that they take.
const BATCH: usize = 512;

pub struct Blocks<'a> {
    out: &'a mut dyn Write,
    /// The start of each block, and the end of the last.
    offsets: Vec<u64>,
}

impl<'a> Blocks<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out, offsets: vec![0] }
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
                self.out.write_all(&packed)?;
                self.offsets.push(self.end() + packed.len() as u64);
            }
        }
        Ok(first)
    }

    /// Returns where the list starts.
    pub fn finish(self) -> io::Result<u64> {
        self.offsets.iter().try_for_each(|offset| self.out.write_all(&offset.to_le_bytes()))?;
        Ok(self.end())
    }

    fn end(&self) -> u64 {
        self.offsets[self.offsets.len() - 1]
    }
}
