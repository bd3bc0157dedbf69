//! From the bytes of a file to a [`Network`]. Use the crate `netatlas`: this one may change with any version.
//!
//! Every file takes the same way: it is unpacked (`gzip`), turned into text (`parts`), recognised
//! (`format`) and handed to its format's reader, which fills a `Builder`. A reader sees only UTF-8 with
//! `\n` line ends.

mod bibliography;
mod builder;
mod cell;
mod dates;
mod format;
mod gzip;
mod limits;
mod options;
mod parts;
mod ports;
mod similar;
#[cfg(test)]
mod tests;
mod text;

use std::borrow::Cow;

use netatlas_model::{Error, Key, Network, Note, Result, phrase};

use self::{
    bibliography::Listing,
    format::npy,
    parts::{Claim, Part},
};

pub use format::{
    table::{Preview, direction::as_edge_list},
    workbook::is_unpacking,
};
pub use gzip::peek;
pub use options::{DateOrder, ReadOptions, Relation, Shape};

/// The most bytes that a file may have, packed or unpacked.
pub const MAX_FILE_SIZE: usize = limits::BYTES;

/// Reads a network file of any known format, gzipped or not, in time linear in its size.
///
/// The format is told by the content. `name` appears in error messages, and its extension settles what that leaves open.
pub fn read(name: &str, bytes: &[u8]) -> Result<Network> {
    read_with(&[(name, bytes)], &ReadOptions::default())
}

/// Like [`read()`], for one file, for a network and a table of its nodes, or for any number of bibliographies. Each is its name and its
/// bytes. Where the content does not tell which is which, the network comes first.
pub fn read_with(files: &[(&str, &[u8])], options: &ReadOptions) -> Result<Network> {
    let mut contents = unpacked(files)?;
    if let Some(at) = contents.iter().position(|(_, bytes)| npy::is_npy(bytes)) {
        let (name, bytes) = contents.remove(at);
        let rows =
            parts_of(&contents, options)?.first().map(|table| table.rows_as_nodes(options)).transpose()?;
        if contents.len() > 1 {
            return Err(Error::new("expected vectors and at most one table of their rows").in_file(&name));
        }
        let mut network = npy::read(&bytes, rows, options).map_err(|error| error.in_file(&name))?;
        network.name = name;
        dates::rewrite(&mut network, options.dates);
        return Ok(network);
    }
    let parts = parts_of(&contents, options)?;
    let (listings, others) = bibliographies(&parts, options);
    if let Some((first, _)) = listings.first() {
        let mut network = bibliography::read(&listings, options)?;
        (network.name, network.directed) =
            (first.file.to_owned(), options.directed.unwrap_or(network.directed));
        add_nodes(&mut network, &others, options)?;
        dates::rewrite(&mut network, options.dates);
        return Ok(network);
    } else if let Some((name, _)) = files.first().filter(|_| options.relate.is_some()) {
        return Err(Error::new("expected a bibliography to relate the works of")
            .see([Key::Relate])
            .in_file(name));
    }
    with_main(files, parts, options, |main, others| {
        if main.is_network() && !options.similar_by.is_empty() {
            let error =
                Error::new("expected a table or a bibliography to compare the rows of, found a network");
            return Err(main.locate(error.see([Key::SimilarBy])));
        }
        let options = &ReadOptions {
            directed: options.directed.or_else(|| others.iter().find_map(Part::stated_direction)),
            ..options.clone()
        };
        let mut network = main.network(options)?;
        network.name = main.file.to_owned();
        network.directed = options.directed.unwrap_or(network.directed);
        if network.nodes.is_empty() {
            return Err(main.locate(Error::new("expected a network, found no nodes and no edges")));
        }
        let (own_sheets, second_file): (Vec<&Part>, Vec<&Part>) =
            others.iter().partition(|part| std::ptr::eq(part.file, main.file));
        if second_file.is_empty() {
            network.source = main.source(options);
            // A workbook may hold anything beside the network, so a sheet that does not fit is only noted.
            _ = add_nodes(&mut network, &own_sheets, options);
        } else {
            own_sheets.iter().for_each(|sheet| note_unread(&mut network, sheet, None));
            add_nodes(&mut network, &second_file, options)?;
        }
        dates::rewrite(&mut network, options.dates);
        Ok(network)
    })
}

/// Node-link JSON just as netatlas writes it, which needs no guess and no repair.
pub fn read_node_link(name: &str, bytes: &[u8]) -> Option<Network> {
    let network = format::node_link::read(str::from_utf8(bytes).ok()?).ok()?;
    (!network.nodes.is_empty()).then(|| Network { name: name.to_owned(), ..network })
}

/// The first rows of the table that [`read_with`] would take the edges from, if it is a table.
pub fn preview(files: &[(&str, &[u8])], options: &ReadOptions) -> Result<Option<Preview>> {
    let contents = unpacked(files)?;
    if contents.iter().any(|(_, bytes)| npy::is_npy(bytes)) {
        return Ok(None);
    }
    let parts = parts_of(&contents, options)?;
    let (listings, _) = bibliographies(&parts, options);
    if !listings.is_empty() {
        return Ok(Some(Preview::of_a_bibliography(bibliography::offers(&listings)?)));
    }
    with_main(files, parts, options, |main, others| {
        let mut preview =
            main.table(options).map_err(|error| main.locate(error))?.map(|table| table.preview());
        if let Some(preview) = &mut preview {
            preview.sheets = [main].into_iter().chain(others).filter_map(|part| part.sheet.clone()).collect();
        }
        Ok(preview)
    })
}

/// The content of a file that may be gzipped.
pub fn unpack<'a>(name: &str, bytes: &'a [u8]) -> Result<Cow<'a, [u8]>> {
    gzip::unpack(bytes, limits::BYTES).map_err(|error| error.in_file(name))
}

/// Gives a network's nodes the attributes in a table.
pub fn add_node_table(network: &mut Network, name: &str, bytes: &[u8], options: &ReadOptions) -> Result<()> {
    let bytes = unpack(name, bytes)?;
    let parts = parts::parts(name, &bytes, options).map_err(|error| error.in_file(name))?;
    add_nodes(network, &Vec::from_iter(&parts), options)?;
    dates::rewrite(network, options.dates);
    Ok(())
}

fn unpacked<'a>(files: &[(&str, &'a [u8])]) -> Result<Vec<(String, Cow<'a, [u8]>)>> {
    files.iter().map(|&(name, bytes)| Ok((name.to_owned(), unpack(name, bytes)?))).collect()
}

fn parts_of<'a>(contents: &'a [(String, Cow<[u8]>)], options: &ReadOptions) -> Result<Vec<Part<'a>>> {
    let mut parts = Vec::new();
    for (name, bytes) in contents {
        parts.extend(parts::parts(name, bytes, options).map_err(|error| error.in_file(name))?);
    }
    Ok(parts)
}

/// The parts that list works, and those of any other file. There are none if they only describe another file's nodes.
fn bibliographies<'a>(
    parts: &'a [Part],
    options: &ReadOptions,
) -> (Vec<(&'a Part<'a>, Listing)>, Vec<&'a Part<'a>>) {
    let is_wanted = |part: &&Part| {
        options.sheet.as_ref().zip(part.sheet.as_ref()).is_none_or(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    let candidates = parts.iter().filter(|part| !part.is_network()).filter(is_wanted);
    let mut listings =
        Vec::from_iter(candidates.filter_map(|part| Some((part, Listing::of(part.text(), options)?))));
    listings.retain(|(part, listing)| !(part.is_foreign() && matches!(listing, Listing::Sheet(..))));
    let is_listed = |part: &&Part| listings.iter().any(|(own, _)| std::ptr::eq(own.file, part.file));
    let others = Vec::from_iter(parts.iter().filter(|part| !is_listed(part)));
    let leads = listings.first().is_some_and(|(first, listing)| {
        let is_sure = listing.is_certain() || options.relate.is_some() || listings.len() == parts.len();
        is_sure
            && std::ptr::eq(first.file, parts[0].file)
            && others.iter().all(|other| other.claim(options) < Claim::Likely)
    });
    if leads { (listings, others) } else { Default::default() }
}

/// Hands over the part that holds the edges, and all others.
fn with_main<T>(
    files: &[(&str, &[u8])],
    mut parts: Vec<Part>,
    options: &ReadOptions,
    take: impl FnOnce(&Part, &[Part]) -> Result<T>,
) -> Result<T> {
    if !(1..=2).contains(&files.len()) {
        return Err(Error::new(format!(
            "expected a network and at most one table of its nodes, found {} files",
            files.len()
        )));
    }
    let main = match &options.sheet {
        Some(wanted) => parts
            .iter()
            .position(|part| part.sheet.as_ref().is_some_and(|sheet| sheet.eq_ignore_ascii_case(wanted)))
            .ok_or_else(|| {
                let sheets: Vec<_> = parts.iter().filter_map(|part| part.sheet.as_deref()).collect();
                Error::new(format!("there is no sheet {wanted:?} among {sheets:?}")).in_file(files[0].0)
            })?,
        None if parts.len() == 1 => 0,
        // Of equals, the first.
        None => (0..parts.len()).rev().max_by_key(|&index| parts[index].claim(options)).unwrap_or(0),
    };
    take(&parts.remove(main), &parts)
}

/// From the first of the `tables` that describes the network's nodes.
fn add_nodes(network: &mut Network, tables: &[&Part], options: &ReadOptions) -> Result<()> {
    let mut outcome = None;
    for table in tables {
        if outcome == Some(Ok(())) {
            note_unread(network, table, None);
        } else if let Err(error) = outcome.insert(table.describe(network, options)) {
            note_unread(network, table, Some(error));
        }
    }
    outcome.unwrap_or(Ok(()))
}

fn note_unread(network: &mut Network, part: &Part, why: Option<&Error>) {
    let why = why.map(|error| phrase![" (", error.without_file().message(), ")"]).unwrap_or_default();
    let sheet = part.sheet.as_deref().unwrap_or(part.file);
    network.notes.push(Note::new(phrase![format!("sheet {sheet:?}: not read"), why]));
}
