//! Tables, by RFC 4180.

use std::{borrow::Cow, io};

use netatlas_model::{
    Map,
    network::display,
    query::{self, Listing},
    sort::Sort,
};

use super::table::Table;

pub fn write(map: &Map, out: &mut dyn io::Write) -> io::Result<()> {
    let mut table = Table::of_nodes(map, query::choice(map));
    if map.presentation.rank_by.is_some() {
        let mut ranks = vec![usize::MAX; map.places.len()];
        for (rank, &place) in query::ranked(map).iter().enumerate() {
            map.copies(place).for_each(|copy| ranks[copy as usize] = rank);
        }
        table.rows.stable_sort_by_key(|row| row.place.map_or(usize::MAX, |place| ranks[place as usize]));
    }
    let header = || ["id"].into_iter().chain(table.used().map(|(_, column)| &*column.name)).map(Cow::from);
    let rows = || {
        table.rows.iter().map(|row| {
            let values =
                table.used().map(|(column, _)| table.value(row, column).map(display).unwrap_or_default());
            [row.ids[0].into()].into_iter().chain(values)
        })
    };
    write_rows(header, rows, out)
}

/// A table that the page shows, with its columns and its order. That of the nodes has their ids last.
pub fn write_table(map: &Map, listing: &Listing, out: &mut dyn io::Write) -> io::Result<()> {
    let table = query::sheet(map, listing, 0, usize::MAX)
        .map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
    let id = if table.columns.iter().any(|name| name.eq_ignore_ascii_case("id")) { "map_id" } else { "id" };
    let id = (listing.rows == query::Rows::Nodes).then_some(id);
    let header = || table.columns.iter().map(String::as_str).chain(id).map(Cow::from);
    let rows =
        || table.rows.iter().map(|row| row.cells.iter().map(display).chain(id.map(|_| row.ids[0].into())));
    write_rows(header, rows, out)
}

/// It goes through the cells twice.
fn write_rows<'a, Header, Rows>(
    header: impl Fn() -> Header,
    rows: impl Fn() -> Rows,
    out: &mut dyn io::Write,
) -> io::Result<()>
where
    Header: Iterator<Item = Cow<'a, str>>,
    Rows: Iterator<Item: Iterator<Item = Cow<'a, str>>>,
{
    // Excel takes a file for UTF-8 only if it has this mark.
    if !header().chain(rows().flatten()).all(|text| text.is_ascii()) {
        out.write_all("\u{feff}".as_bytes())?;
    }
    write_row(header(), out)?;
    rows().try_for_each(|row| write_row(row, out))
}

fn write_row<'a>(cells: impl Iterator<Item = Cow<'a, str>>, out: &mut dyn io::Write) -> io::Result<()> {
    for (index, text) in cells.enumerate() {
        // A spreadsheet would run it as a formula. The apostrophe is how it is told not to.
        let is_formula = text.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r'])
            && !text.parse().is_ok_and(f64::is_finite);
        let (comma, guard) = (if index > 0 { "," } else { "" }, if is_formula { "'" } else { "" });
        if text.contains([',', ';', '"', '\t', '\n', '\r']) {
            write!(out, "{comma}\"{guard}{}\"", text.replace('"', "\"\""))?;
        } else {
            write!(out, "{comma}{guard}{text}")?;
        }
    }
    out.write_all(b"\r\n")
}
