//! A file as text: all of it, or each sheet of a workbook.

use std::{borrow::Cow, sync::Arc};

use netatlas_model::{Error, Network, Note, Result};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::{
    ReadOptions, Shape,
    format::{self, Format, table::Table, workbook},
    limits, text,
};

/// How sure it is that a part holds a network's edges.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// It describes nodes, or cannot be read.
    None,
    Doubtful,
    Likely,
    Plain,
}

pub struct Part<'a> {
    pub file: &'a str,
    pub sheet: Option<String>,
    text: Cow<'a, str>,
    /// `None` for a table. An error is held back, as `--delimiter` makes a table of any text.
    format: Result<Option<Format>>,
    /// Whether the text was made from another form of table, and has tabs.
    is_converted: bool,
    /// If the encoding had to be guessed.
    pub note: Option<Note>,
}

/// The `bytes` must be unpacked.
pub fn parts<'a>(file: &'a str, bytes: &'a [u8], options: &ReadOptions) -> Result<Vec<Part<'a>>> {
    if workbook::is_zip(bytes) {
        let part = |(sheet, text): (String, String)| Part {
            file,
            sheet: Some(sheet),
            text: composed(text.into()),
            format: Ok(None),
            is_converted: true,
            note: None,
        };
        return Ok(workbook::sheets(bytes)?.into_iter().map(part).collect());
    }
    format::refuse_binary(bytes)?;
    let (text, note) = text::decode(bytes, options.encoding.as_deref(), format::declared_encoding)?;
    if let Some(table) = format::records::as_table(&text) {
        return Ok(vec![Part {
            file,
            sheet: None,
            text: composed(table.into()),
            format: Ok(None),
            is_converted: true,
            note,
        }]);
    }
    let format = Format::of(&text, &format::extension(file));
    let text = if format == Ok(None) { composed(text) } else { text };
    Ok(vec![Part { file, sheet: None, text, format, is_converted: false, note }])
}

impl Part<'_> {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it is in a format of networks, which no bibliography is.
    pub fn is_network(&self) -> bool {
        matches!(self.format, Ok(Some(_)))
    }

    pub fn is_foreign(&self) -> bool {
        self.format.is_err()
    }

    /// `None` for any other format.
    pub fn table(&self, options: &ReadOptions) -> Result<Option<Table<'_>>> {
        self.format(options)?.is_none().then(|| self.as_table(options)).transpose()
    }

    /// The text, if it is worth showing beside the map.
    pub fn source(&self, options: &ReadOptions) -> Option<Arc<str>> {
        let is_table = self.format(options) == Ok(None);
        (!is_table && self.text.len() <= limits::SOURCE_BYTES).then(|| Arc::from(&*self.text))
    }

    /// NodeXL says on a sheet of its own whether the edges are directed.
    pub fn stated_direction(&self) -> Option<bool> {
        self.sheet.as_ref()?;
        self.text.lines().find_map(|row| match &*row.trim().replace('"', "") {
            "Graph Type\tDirected" => Some(true),
            "Graph Type\tUndirected" => Some(false),
            _ => None,
        })
    }

    pub fn claim(&self, options: &ReadOptions) -> Claim {
        self.table(options).map_or(Claim::None, |table| table.map_or(Claim::Plain, |table| table.claim()))
    }

    /// A node for each row, in their order.
    pub fn rows_as_nodes(&self, options: &ReadOptions) -> Result<Network> {
        let options = ReadOptions {
            shape: Some(Shape::Nodes),
            header: options.header.or(Some(true)),
            similar_by: Vec::new(),
            ..options.clone()
        };
        let table = self
            .table(&options)
            .and_then(|table| table.ok_or_else(|| Error::new("expected a table with a row for each vector")));
        let mut network = table
            .and_then(|table| table.rows_as_nodes(&[], |_| Ok(())))
            .map_err(|error| self.locate(error))?;
        self.locate_strays(&mut network);
        network.notes.extend(self.note.clone().map(|note| note.of_file(self.file)));
        Ok(network)
    }

    pub fn network(&self, options: &ReadOptions) -> Result<Network> {
        let read = || match self.format(options)? {
            Some(format) => format.read(&self.text),
            None => self.as_table(options)?.network(),
        };
        let mut network = read().map_err(|error| self.locate(error))?;
        self.locate_strays(&mut network);
        network.notes.splice(0..0, self.note.clone());
        if let Some(sheet) = &self.sheet {
            network.format += &format!(" in sheet {sheet:?}");
        }
        Ok(network)
    }

    /// Gives the network's nodes the attributes in this table of nodes.
    pub fn describe(&self, network: &mut Network, options: &ReadOptions) -> Result<()> {
        let options =
            ReadOptions { decimal: options.decimal, id: options.id.clone(), ..ReadOptions::default() };
        let mut describe = || match self.table(&options)? {
            Some(table) if !table.is_plainly_edges() || options.id.is_some() => table.describe(network),
            _ => Err(Error::new("expected a table of nodes to go with the edges, found a second network")),
        };
        describe().map_err(|error| self.locate(error))?;
        self.locate_strays(network);
        network.notes.extend(self.note.clone().map(|note| note.of_file(self.file)));
        network.format += &format!(
            ", with nodes from {}",
            self.sheet.as_ref().map_or_else(|| self.file.to_owned(), |sheet| format!("sheet {sheet:?}"))
        );
        Ok(())
    }

    pub fn locate(&self, error: Error) -> Error {
        error.in_file(&self.name())
    }

    fn format(&self, options: &ReadOptions) -> Result<Option<Format>> {
        if options.delimiter.is_some() { Ok(None) } else { self.format.clone() }
    }

    fn as_table(&self, options: &ReadOptions) -> Result<Table<'_>> {
        let delimiter = if self.is_converted { Some('\t') } else { options.delimiter };
        let header = options.header.or((self.is_converted && self.sheet.is_none()).then_some(true));
        Table::of(self.file, &self.text, &ReadOptions { delimiter, header, ..options.clone() })
    }

    fn locate_strays(&self, network: &mut Network) {
        for stray in network.node_strays.iter_mut().chain(&mut network.edge_strays) {
            stray.file.get_or_insert_with(|| self.name());
        }
    }

    fn name(&self) -> String {
        self.sheet
            .as_ref()
            .map_or_else(|| self.file.to_owned(), |sheet| format!("{}, sheet {sheet:?}", self.file))
    }
}

/// Tables name a node anew in every cell, and an accent can be typed in two ways that look the same.
fn composed(text: Cow<'_, str>) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(&text) { text } else { text.nfc().collect() }
}
