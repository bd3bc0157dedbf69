//! Excel workbooks. Each sheet becomes text with tabs, and is then read like any other table.

use std::{
    borrow::Cow,
    cell::Cell,
    fmt::Display,
    io::{self, Cursor, Read},
    panic::{self, AssertUnwindSafe},
};

use calamine::{DataRef, Reader, Xlsx, XlsxError};
use netatlas_model::{Error, Result, sort::Sort};

use crate::limits::{self, Budget};

/// In seconds.
const DAY: f64 = 86_400.0;

thread_local!(static IS_UNPACKING: Cell<bool> = const { Cell::new(false) });

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The name and the text of each sheet that has any cells.
pub fn sheets(bytes: &[u8]) -> Result<Vec<(String, String)>> {
    check_archive(bytes, limits::BYTES)?;
    let mut workbook = unpacking(|| Xlsx::new(Cursor::new(bytes)))?;
    let mut budget = Budget::default();
    let worksheets =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    let names: Vec<String> = worksheets.map(|sheet| sheet.name.clone()).collect();
    let mut sheets = Vec::new();
    for name in names {
        // Cell by cell, because a range would allocate all the way to one stray cell in a far corner.
        let mut cells = unpacking(|| workbook.worksheet_cells_reader(&name))?;
        let mut sheet = Sheet::default();
        while let Some(cell) = unpacking(|| cells.next_cell())? {
            sheet.put(cell.get_position(), &shown(cell.get_value()), &mut budget)?;
        }
        sheets.extend(sheet.into_text().map(|text| (name, text)));
    }
    if sheets.is_empty() {
        Err(Error::new("expected a network, found an empty workbook"))
    } else {
        Ok(sheets)
    }
}

/// Whether this thread is in calamine, where a panic means a damaged file. A panic hook can keep quiet about that.
pub fn is_unpacking() -> bool {
    IS_UNPACKING.get()
}

/// calamine panics on some damaged files. A panic anywhere else is a bug of ours, and is not caught.
fn unpacking<T>(call: impl FnOnce() -> Result<T, XlsxError>) -> Result<T> {
    IS_UNPACKING.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(call));
    IS_UNPACKING.set(false);
    outcome.map_err(|_| Error::new("the workbook is damaged, and cannot be read"))?.map_err(damaged)
}

/// Unpacks everything once without keeping it, since an archive may lie about its sizes.
fn check_archive(bytes: &[u8], limit: usize) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if !archive.file_names().flatten().any(|name| name.eq_ignore_ascii_case("xl/workbook.xml")) {
        let has = |part: &str| archive.file_names().flatten().any(|name| name.contains(part));
        let (format, advice) = match () {
            () if has("content.xml") => ("an OpenDocument file", "save it as .xlsx or CSV"),
            () if has("Project_xml") => ("a Gephi project", "export it as GEXF"),
            () if has("CytoscapeSession") => ("a Cytoscape session", "export its network as GraphML"),
            () if has("stop_times.txt") => (super::foreign::GTFS, super::foreign::AS_GTFS_EDGES),
            () if has(".npy") => ("NumPy's arrays", "unpack the one with the vectors"),
            () => ("another zip archive than an .xlsx workbook", "unpack it, or save it as .xlsx or CSV"),
        };
        return Err(super::foreign::refusal(format, advice));
    }
    let mut left = limit as u64;
    for index in 0..archive.len() {
        let size = io::copy(&mut archive.by_index(index).map_err(damaged)?.take(left + 1), &mut io::sink())
            .map_err(damaged)?;
        let too_large = || {
            Error::too_large(format!("the workbook unpacks to more than the limit of {} MiB", limit >> 20))
        };
        left = left.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

fn damaged(cause: impl Display) -> Error {
    Error::new(format!("the workbook is damaged ({cause})"))
}

#[derive(Default)]
struct Sheet {
    /// The row, the column and the text of each cell that has any.
    cells: Vec<(u32, u32, String)>,
}

impl Sheet {
    fn put(&mut self, (row, column): (u32, u32), text: &str, budget: &mut Budget) -> Result<()> {
        if !text.trim().is_empty() {
            // The gap before a cell is spelled out in tabs and line ends.
            let (last_row, last_column) = self.cells.last().map_or((0, 0), |cell| (cell.0, cell.1));
            let gap = if row == last_row {
                column.abs_diff(last_column) as usize
            } else {
                (row.abs_diff(last_row) as usize).saturating_add(column as usize)
            };
            budget.spend(gap.saturating_add(size_of::<(u32, u32, String)>() + text.len()))?;
            self.cells.push((row, column, text.replace('"', "\"\"").replace("\r\n", "\n")));
        }
        Ok(())
    }

    /// Rows keep their numbers, as lines. Empty columns on the left are dropped.
    fn into_text(mut self) -> Option<String> {
        let left = self.cells.iter().map(|cell| cell.1).min()?;
        self.cells.stable_sort_by_key(|cell| (cell.0, cell.1));
        self.cells.dedup_by_key(|cell| (cell.0, cell.1));
        let (mut text, mut at) = (String::new(), (0, left));
        for (row, column, cell) in self.cells {
            text.extend((at.0..row).map(|_| '\n'));
            text.extend((if row == at.0 { at.1 } else { left }..column).map(|_| '\t'));
            text.extend(["\"", &cell, "\""]);
            at = (row, column);
        }
        Some(text)
    }
}

fn shown<'a>(value: &'a DataRef) -> Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.into(),
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::Bool(truth) => truth.to_string().into(),
        DataRef::Error(error) => error.to_string().into(),
        // Excel's calendar ends with the year 9999.
        DataRef::DateTime(time) if time.is_datetime() && (1.0..2_958_466.0).contains(&time.as_f64()) => {
            // A time is a fraction of a day, which may fall just short of its second.
            let seconds = (time.as_f64().fract() * DAY).round().min(DAY - 1.0) as u32;
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            let clock = if seconds == 0 { String::new() } else { format!(" {}", clock(seconds)) };
            format!("{year:04}-{month:02}-{day:02}{clock}").into()
        }
        DataRef::DateTime(time) if time.is_datetime() && (0.0..1.0).contains(&time.as_f64()) => {
            clock((time.as_f64() * DAY).round() as u32).into()
        }
        DataRef::DateTime(time) => time.as_f64().to_string().into(),
    }
}

fn clock(seconds: u32) -> String {
    format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use serde_json::json;

    use super::*;
    use crate::tests::{edge_attributes, edges, error, network, node_attributes, notes};

    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// Each sheet is its name and its rows, with `|` between cells. It starts at B2.
    fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let mut add = |name: &str, xml: String| {
            archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
            archive.write_all(xml.as_bytes()).unwrap();
        };
        let (mut list, mut links) = (String::new(), String::new());
        for (number, (name, rows)) in (1..).zip(sheets) {
            list += &format!(r#"<sheet name="{name}" sheetId="{number}" r:id="rId{number}"/>"#);
            links += &format!(
                r#"<Relationship Id="rId{number}" Type="{KINDS}/worksheet" Target="worksheets/sheet{number}.xml"/>"#
            );
            let mut data = String::new();
            for (row, line) in (2..).zip(rows.lines()) {
                let cell = |(column, text): (char, &str)| match text.strip_prefix('=') {
                    Some(number) => format!(r#"<c r="{column}{row}"><v>{number}</v></c>"#),
                    None => format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{text}</t></is></c>"#),
                };
                data += &format!(
                    r#"<row r="{row}">{}</row>"#,
                    ('B'..).zip(line.split('|')).map(cell).collect::<String>()
                );
            }
            add(
                &format!("xl/worksheets/sheet{number}.xml"),
                format!("<worksheet><sheetData>{data}</sheetData></worksheet>"),
            );
        }
        let main =
            format!(r#"<Relationship Id="rId1" Type="{KINDS}/officeDocument" Target="xl/workbook.xml"/>"#);
        add("_rels/.rels", format!("<Relationships>{main}</Relationships>"));
        add("xl/workbook.xml", format!("<workbook><sheets>{list}</sheets></workbook>"));
        add("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>"));
        archive.finish().unwrap().into_inner()
    }

    const EDGES: (&str, &str) = ("Links", "Trade in 1900\n\nFrom|To|Weight\n007|=12|=0.5\n=12|#a \"b\"|=3");

    #[test]
    fn the_sheets_of_edges_and_of_nodes_are_found_in_any_order() {
        let read = network(workbook(&[("About", "Made in March"), ("People", "Id|Label\n007|Bond"), EDGES]));
        assert_eq!(edges(&read), "007>12 12>#a \"b\"");
        assert_eq!(edge_attributes(&read), json!([{"Weight": 0.5}, {"Weight": 3}]));
        assert_eq!(node_attributes(&read)[0], json!({"Label": "Bond"}));
        assert!(
            notes(&read).iter().any(|note| note.starts_with("sheet \"About\": not read")),
            "{:?}",
            notes(&read)
        );
    }

    #[test]
    fn a_time_that_falls_just_short_of_its_second_is_that_second() {
        let time = |days| {
            shown(&DataRef::DateTime(calamine::ExcelDateTime::new(
                days,
                calamine::ExcelDateTimeType::DateTime,
                false,
            )))
            .into_owned()
        };
        assert_eq!(time(45_000.354_166_666_6), "2023-03-15 08:30:00");
        assert_eq!(time(0.354_166_666_6), "08:30:00");
    }

    #[test]
    fn an_error_names_the_sheet_and_its_row() {
        let message = error(workbook(&[("Links", "from|to\na|b\nc|d|e")]));
        assert!(message.starts_with("file, sheet \"Links\": line 4: expected at most 2 cells"), "{message}");
    }

    #[test]
    fn a_workbook_is_unpacked_only_up_to_the_limit() {
        let large = workbook(&[("Links", &"x".repeat(2 << 20))]);
        assert_eq!(
            check_archive(&large, 1 << 20).unwrap_err().to_string(),
            "the workbook unpacks to more than the limit of 1 MiB"
        );
    }

    #[test]
    fn a_workbook_that_was_cut_short_is_an_error() {
        let whole = workbook(&[EDGES]);
        (4..whole.len()).step_by(7).for_each(|length| assert!(error(&whole[..length]).contains("damaged")));
    }

    #[test]
    fn a_panic_in_the_library_is_a_damaged_workbook() {
        let outcome = unpacking::<()>(|| {
            assert!(is_unpacking());
            panic::resume_unwind(Box::new(()))
        });
        assert_eq!(outcome.unwrap_err().to_string(), "the workbook is damaged, and cannot be read");
        assert!(!is_unpacking());
    }
}
