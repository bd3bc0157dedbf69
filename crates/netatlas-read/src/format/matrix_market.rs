//! Matrix Market: <https://math.nist.gov/MatrixMarket/formats.html>.
//!
//! A square matrix is an adjacency matrix. Any other joins its rows to its columns.

use netatlas_model::{Attributes, Error, Network, Result};
use serde_json::Value;

use super::{draft::Draft, lines::Lines, scalar};
use crate::{limits, text::excerpt};

/// Some collections have lost one of the banner's two percent signs.
pub fn is_matrix_market(text: &str) -> bool {
    let name = text.trim_start().strip_prefix('%').map(|rest| rest.trim_start_matches('%'));
    name.and_then(|name| name.get(..12)).is_some_and(|name| name.eq_ignore_ascii_case("MatrixMarket"))
}

pub fn read(text: &str) -> Result<Network> {
    let at = |number: usize| move |error: Error| error.at(format!("line {number}"));
    let (first, banner) =
        (1..).zip(text.lines()).find(|(_, line)| !line.trim().is_empty()).unwrap_or((1, ""));
    let banner = Banner::parse(banner).map_err(at(first))?;
    let mut lines = Lines::new(text);
    let (mut last, size) = lines.next().unwrap_or((first, ""));
    let mut matrix = Matrix::new(banner, size, text.len()).map_err(at(last))?;
    for (number, line) in lines {
        last = number;
        matrix.entry(line).map_err(at(number))?;
    }
    matrix.finish().map_err(at(last))
}

struct Banner {
    /// Every entry is listed, column by column and without its place.
    is_dense: bool,
    field: Field,
    symmetry: Symmetry,
}

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Pattern,
    Real,
    Complex,
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    /// The lower triangle is listed.
    Symmetric,
    /// The lower triangle is listed, without the diagonal.
    Skew,
}

impl Banner {
    fn parse(line: &str) -> Result<Self> {
        let line = line.to_ascii_lowercase();
        let mut words = line.split_whitespace().skip(1);
        match words.next() {
            Some("matrix") => {}
            other => return Err(expected("matrix", other)),
        }
        let is_dense = match words.next() {
            Some("coordinate") => false,
            Some("array") => true,
            other => return Err(expected("coordinate or array", other)),
        };
        let field = match words.next() {
            Some("pattern") if !is_dense => Field::Pattern,
            Some("real" | "double" | "integer" | "unsigned-integer") => Field::Real,
            Some("complex") => Field::Complex,
            other => return Err(expected("real, integer, complex or, with coordinates, pattern", other)),
        };
        let symmetry = match words.next() {
            Some("general") | None => Symmetry::General,
            Some("symmetric" | "hermitian") => Symmetry::Symmetric,
            Some("skew-symmetric") => Symmetry::Skew,
            other => return Err(expected("general, symmetric, skew-symmetric or hermitian", other)),
        };
        Ok(Self { is_dense, field, symmetry })
    }

    /// The first row that a dense matrix lists in a column.
    fn top_row(&self, column: u32) -> u32 {
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }
}

struct Matrix {
    banner: Banner,
    rows: u32,
    columns: u32,
    promised: u64,
    found: u64,
    /// The row and the column of a dense matrix's next entry.
    next: (u32, u32),
    unannounced_values: usize,
    draft: Draft<'static>,
}

impl Matrix {
    /// `size` is the line `rows columns [entries]`.
    fn new(banner: Banner, size: &str, file_size: usize) -> Result<Self> {
        let mut words = size.split_whitespace();
        let mut count = |what: &str| {
            let word = words.next();
            let count = word.and_then(|word| word.parse::<u64>().ok());
            count.ok_or_else(|| expected(&format!("the number of {what}"), word))
        };
        let (rows, columns) = (count("rows")?, count("columns")?);
        limits::claimed_nodes(if rows == columns { rows } else { rows.saturating_add(columns) }, file_size)?;
        if rows != columns && banner.symmetry != Symmetry::General {
            return Err(Error::new(format!(
                "expected a symmetric matrix to be square, found {rows} by {columns}"
            )));
        }
        let promised = match banner.symmetry {
            _ if !banner.is_dense => count("entries")?,
            Symmetry::General => rows * columns,
            Symmetry::Symmetric => rows * (rows + 1) / 2,
            Symmetry::Skew => rows * rows.saturating_sub(1) / 2,
        };

        let (rows, columns) = (rows as u32, columns as u32);
        let mut draft = Draft::new("Matrix Market");
        if rows == columns {
            draft.add_numbered_nodes("", rows, None)?;
        } else {
            draft.add_numbered_nodes("row ", rows, Some("row"))?;
            draft.add_numbered_nodes("column ", columns, Some("column"))?;
            draft.builder.note("the matrix is not square: each row and each column is a node");
        }
        let next = (banner.top_row(0), 0);
        Ok(Self { banner, rows, columns, promised, found: 0, next, unannounced_values: 0, draft })
    }

    /// `[row column] [value [imaginary part]]`
    fn entry(&mut self, line: &str) -> Result<()> {
        if self.found == self.promised {
            return Err(self.miscounted("more"));
        }
        self.found += 1;
        let mut words = line.split_whitespace();
        let (row, column) = if self.banner.is_dense {
            self.advance()
        } else {
            (index(words.next(), "row", self.rows)?, index(words.next(), "column", self.columns)?)
        };
        let attributes = self.attributes(&mut words)?;
        if let Some(word) = words.next() {
            return Err(expected("the end of the line", Some(word)));
        }

        let is_zero = attributes.get("weight").and_then(Value::as_f64) == Some(0.0);
        if !(self.banner.is_dense && is_zero) {
            let is_square = self.rows == self.columns;
            let target = if is_square { column } else { self.rows + column };
            self.draft.edge(row, target, is_square && self.banner.symmetry == Symmetry::General, attributes);
        }
        Ok(())
    }

    fn advance(&mut self) -> (u32, u32) {
        let (row, column) = self.next;
        self.next = if row + 1 < self.rows {
            (row + 1, column)
        } else {
            (self.banner.top_row(column + 1), column + 1)
        };
        (row, column)
    }

    fn attributes<'w>(&mut self, words: &mut impl Iterator<Item = &'w str>) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        match (self.banner.field, words.next()) {
            (Field::Pattern, None) => {}
            (Field::Complex, first) => {
                let (real, imaginary) = (number(first)?, number(words.next())?);
                for (name, value) in
                    [("weight", libm::hypot(real, imaginary)), ("real", real), ("imaginary", imaginary)]
                {
                    self.draft.set(&mut attributes, name, value)?;
                }
            }
            (field, word) => {
                self.unannounced_values += usize::from(field == Field::Pattern);
                let value = number(word)?;
                let whole = word.map(scalar::number).filter(Value::is_i64);
                self.draft.set(&mut attributes, "weight", whole.unwrap_or(value.into()))?;
            }
        }
        Ok(attributes)
    }

    fn finish(mut self) -> Result<Network> {
        if self.found < self.promised {
            return Err(self.miscounted(&self.found.to_string()));
        }
        let rest = "in a matrix that is declared a pattern: taken as the weight";
        self.draft.builder.note_count(self.unannounced_values, "value", rest);
        self.draft.finish()
    }

    fn miscounted(&self, found: &str) -> Error {
        Error::new(format!("expected as many entries as the header says, {}, found {found}", self.promised))
    }
}

fn index(word: Option<&str>, what: &str, count: u32) -> Result<u32> {
    let index = word.and_then(|word| word.parse::<u32>().ok()?.checked_sub(1)).filter(|&index| index < count);
    index.ok_or_else(|| expected(&format!("a {what} from 1 to {count}"), word))
}

/// Fortran may write `1.5D+02`.
fn number(word: Option<&str>) -> Result<f64> {
    let parse = |word: &str| scalar::finite(word).or_else(|| scalar::finite(&word.replace(['D', 'd'], "e")));
    word.and_then(parse).ok_or_else(|| expected("a number", word))
}

fn expected(what: &str, found: Option<&str>) -> Error {
    Error::new(format!("expected {what}, found {}", found.map_or("the end of the line".into(), excerpt)))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::tests::{edge_attributes, edges, error, ids, network, notes};
    use netatlas_model::Network;

    fn matrix(rest: &str) -> Network {
        network(format!("%%MatrixMarket matrix {rest}"))
    }

    #[test]
    fn a_general_matrix_is_directed_and_keeps_its_empty_rows() {
        let network = matrix("coordinate real general\n% note\n\n3 3 3\n1 2 .5\n2 1 4\n2 2 1.5D+02\n");
        assert_eq!(
            (&*network.format, network.directed, ids(&network)),
            ("Matrix Market", true, vec!["1", "2", "3"])
        );
        assert_eq!(edges(&network), "1>2 2>1 2>2");
        assert_eq!(edge_attributes(&network), json!([{"weight": 0.5}, {"weight": 4}, {"weight": 150.0}]));
    }

    #[test]
    fn a_symmetric_matrix_is_undirected() {
        let network = matrix("coordinate pattern symmetric\n2 2 1\n2 1\n");
        assert_eq!((network.directed, edge_attributes(&network)), (false, json!([{}])));
    }

    #[test]
    fn a_dense_matrix_goes_column_by_column_and_its_zeros_are_no_edges() {
        assert_eq!(edges(&matrix("array real general\n2 2\n0\n1\n2\n0.0\n")), "2>1 1>2");
        assert_eq!(edges(&matrix("array real symmetric\n3 3\n0\n1\n0\n1\n1\n0\n")), "2>1 2>2 3>2");
        assert_eq!(edges(&matrix("array real skew-symmetric\n3 3\n1\n1\n1\n")), "2>1 3>1 3>2");
    }

    #[test]
    fn a_matrix_that_is_not_square_joins_rows_to_columns() {
        assert_eq!(edges(&matrix("coordinate pattern general\n1 2 1\n1 2\n")), "row 1>column 2");
    }

    #[test]
    fn a_complex_entry_weighs_its_modulus() {
        let network = matrix("coordinate complex hermitian\n2 2 1\n2 1 3 -4\n");
        assert_eq!(edge_attributes(&network), json!([{"weight": 5.0, "real": 3.0, "imaginary": -4.0}]));
    }

    #[test]
    fn values_in_a_pattern_are_kept_with_a_note() {
        let network = matrix("coordinate pattern symmetric\n2 2 1\n2 1 7\n");
        assert_eq!(edge_attributes(&network), json!([{"weight": 7}]));
        assert_eq!(notes(&network), ["1 value in a matrix that is declared a pattern: taken as the weight"]);
    }

    #[test]
    fn errors_give_the_line_and_what_was_expected() {
        for (rest, message) in [
            ("sparse real", "line 1: expected coordinate or array, found \"sparse\""),
            ("coordinate real\n2 2", "line 2: expected the number of entries, found the end of the line"),
            ("coordinate real\n2 2 1\n0 1 1", "line 3: expected a row from 1 to 2, found \"0\""),
            (
                "coordinate real\n2 2 2\n1 2 1",
                "line 3: expected as many entries as the header says, 2, found 1",
            ),
            (
                "coordinate real\n2 2 0\n1 2 1",
                "line 3: expected as many entries as the header says, 0, found more",
            ),
            (
                "array real\n9000000000 9000000000",
                "line 2: the header claims 9000000000 nodes, more than the limit",
            ),
        ] {
            let error = error(format!("%%MatrixMarket matrix {rest}"));
            assert!(error.contains(message), "{error}");
        }
    }

    #[test]
    fn unsigned_integers_are_weights() {
        let read = network("%%MatrixMarket matrix coordinate unsigned-integer general\n2 2 1\n1 2 7");
        assert_eq!(read.edges[0].attributes.text("weight").unwrap(), "7");
    }
}
