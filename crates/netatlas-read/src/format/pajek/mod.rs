//! Pajek's networks (`.net`) and projects (`.paj`), from Batagelj and Mrvar's reference manual.

mod line;
#[cfg(test)]
mod tests;

use std::iter::Peekable;

use netatlas_model::{Attributes, Error, Network, Result};
use serde_json::Value;

use self::line::Line;
use super::{dot::decode_entities, draft::Draft, lines::Lines};
use crate::{limits, text::excerpt};

/// So many lines of a title may stand before the first section.
const TITLE_LINES: usize = 5;

pub fn is_pajek(text: &str) -> bool {
    let lines = || Lines::new(text).map(|(_, line)| heading(line));
    let starts_a_network = |(keyword, rest): (String, Line)| {
        keyword == "network"
            || (keyword == "vertices" && rest.rest().starts_with(|c: char| c.is_ascii_digit()))
    };
    lines().next().flatten().is_some_and(|(keyword, _)| keyword == "vertices")
        || lines().take(TITLE_LINES + 1).flatten().any(starts_a_network)
}

pub fn read(text: &str) -> Result<Network> {
    let mut reader = Reader {
        lines: Lines::new(text).peekable(),
        line_number: 1,
        file_size: text.len(),
        draft: Draft::new("Pajek"),
        vertices: None,
        first_mode: None,
        values: Vec::new(),
    };
    reader.file().map_err(|error| error.at(format!("line {}", reader.line_number)))?;
    reader.draft.finish()
}

/// The keyword, in lower case, of a line such as `*Vertices 9`, and the rest of the line.
fn heading(line: &str) -> Option<(String, Line<'_>)> {
    let line = line.strip_prefix('*')?.trim_start();
    let (keyword, rest) = line.split_at(line.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(line.len()));
    Some((keyword.to_ascii_lowercase(), Line::new(rest)))
}

struct Reader<'a> {
    lines: Peekable<Lines<'a>>,
    line_number: usize,
    file_size: usize,
    draft: Draft<'a>,
    vertices: Option<u32>,
    /// In a two-mode network, how many vertices are of the first mode.
    first_mode: Option<u32>,
    /// Partitions and vectors, which may come before their network: the kind, the name and the numbers of each.
    values: Vec<(String, String, Vec<Value>)>,
}

impl<'a> Reader<'a> {
    fn file(&mut self) -> Result<()> {
        let mut skipped = 0;
        let titles = std::iter::from_fn(|| self.row()).count();
        self.draft.builder.note_count(titles, "line", "above the first section: skipped");
        while let Some((keyword, rest)) = self.heading()? {
            match &*keyword {
                "network" | "vertices" if self.vertices.is_some() => {
                    self.draft.builder.note("the file has further networks: only the first is read");
                    break;
                }
                "network" => {}
                "vertices" => self.vertex_section(rest)?,
                "arcs" | "edges" => self.edge_section(keyword == "arcs", rest)?,
                "arcslist" | "edgeslist" => self.list_section(keyword == "arcslist", rest)?,
                "matrix" => self.matrix_section(rest)?,
                "partition" | "vector" => self.value_section(&keyword, rest)?,
                "permutation" | "cluster" | "hierarchy" | "description" | "events" => {
                    skipped += 1;
                    self.own_vertex_count();
                    while self.row().is_some() {}
                }
                _ => {
                    let found = excerpt(&format!("*{keyword}"));
                    return Err(Error::new(format!(
                        "expected a section such as *Arcs or *Edges, found {found}"
                    )));
                }
            }
        }
        self.draft.builder.note_count(
            skipped,
            "section",
            "other than a network, a partition or a vector: skipped",
        );
        self.apply_values()
    }

    fn heading(&mut self) -> Result<Option<(String, Line<'a>)>> {
        let Some((number, line)) = self.lines.next() else { return Ok(None) };
        self.line_number = number;
        heading(line).map(Some).ok_or_else(|| Line::new(line).expected("a section such as *Vertices"))
    }

    /// The next line of this section.
    fn row(&mut self) -> Option<Line<'a>> {
        let (number, line) = self.lines.next_if(|(_, line)| !line.starts_with('*'))?;
        self.line_number = number;
        Some(Line::new(line))
    }

    /// In a project, a partition and the like go on with a `*Vertices` line of their own.
    fn own_vertex_count(&mut self) {
        self.lines.next_if(|(_, line)| heading(line).is_some_and(|(keyword, _)| keyword == "vertices"));
    }

    fn vertex_count(&self) -> Result<u32> {
        self.vertices.ok_or_else(|| Error::new("expected *Vertices before this section"))
    }

    /// `*Vertices count [first mode]`, and then lines of `number [label [x y [z]] parameters]`.
    fn vertex_section(&mut self, mut heading: Line) -> Result<()> {
        let count = heading.accept(|word| word.parse().ok());
        let count = count.ok_or_else(|| heading.expected("the number of vertices"))?;
        let count = limits::claimed_nodes(count, self.file_size)?;
        self.vertices = Some(count);
        self.first_mode = heading.accept(|word| word.parse().ok()).filter(|first| (1..count).contains(first));
        self.draft.add_numbered_nodes("", count, self.first_mode.map(|_| "mode 1"))?;
        for vertex in self.first_mode.unwrap_or(count)..count {
            let mut attributes = Attributes::default();
            self.draft.set(&mut attributes, "type", "mode 2")?;
            self.draft.describe(vertex, attributes)?;
        }

        while let Some(mut line) = self.row() {
            let vertex = line.vertex(count)?;
            let mut attributes = Attributes::default();
            if let Some(label) = line.word()? {
                self.draft.set(
                    &mut attributes,
                    "label",
                    decode_entities(&label.trim().replace("\\n", "\n")),
                )?;
            }
            for (axis, coordinate) in ["x", "y", "z"].into_iter().zip(std::iter::from_fn(|| line.number())) {
                self.draft.set(&mut attributes, axis, coordinate)?;
            }
            // After a position, a word is no part of the label. Some programs put a colour there.
            if attributes.get("y").is_some() && !line.rest().contains(char::is_whitespace) && line.is_colour()
            {
                self.draft.set(&mut attributes, "color", line.word()?)?;
            }
            line.parameters(&mut self.draft, &mut attributes)?;
            self.draft.describe(vertex, attributes)?;
        }
        Ok(())
    }

    /// Lines of `[relation:] source target [weight] parameters`.
    fn edge_section(&mut self, is_directed: bool, heading: Line) -> Result<()> {
        let (count, relation) = (self.vertex_count()?, relation(heading));
        while let Some(mut line) = self.row() {
            let mut attributes = self.in_relation(line.accept(|word| word.strip_suffix(':')).or(relation))?;
            let (source, target) = (line.vertex(count)?, line.vertex(count)?);
            if let Some(weight) = line.number() {
                self.draft.set(&mut attributes, "weight", weight)?;
            } else if line.rest().starts_with(|c: char| c.is_ascii_digit()) {
                return Err(line.expected("a weight such as 1.5"));
            }
            line.parameters(&mut self.draft, &mut attributes)?;
            self.draft.edge(source, target, is_directed, attributes);
        }
        Ok(())
    }

    /// Lines of a source and all its targets.
    fn list_section(&mut self, is_directed: bool, heading: Line) -> Result<()> {
        let (count, relation) = (self.vertex_count()?, relation(heading));
        while let Some(mut line) = self.row() {
            let source = line.vertex(count)?;
            while !line.is_empty() {
                let mut attributes = self.in_relation(relation)?;
                // A minus before the target is the sign of the arc.
                if let Some(rest) = line.rest().strip_prefix('-') {
                    line = Line::new(rest);
                    self.draft.set(&mut attributes, "sign", -1)?;
                }
                self.draft.edge(source, line.vertex(count)?, is_directed, attributes);
            }
        }
        Ok(())
    }

    /// Weights, row by row. With two modes, the rows are of the first and the columns of the second.
    fn matrix_section(&mut self, heading: Line) -> Result<()> {
        let (count, relation) = (self.vertex_count()?, relation(heading));
        let (rows, columns) = self.first_mode.map_or((0..count, 0..count), |first| (0..first, first..count));
        let size = format!("a matrix of {} by {} numbers", rows.len(), columns.len());
        let mut cells = rows.flat_map(|row| columns.clone().map(move |column| (row, column)));
        while let Some(mut line) = self.row() {
            while !line.is_empty() {
                let (row, column) =
                    cells.next().ok_or_else(|| Error::new(format!("expected {size}, found more")))?;
                let weight = line.number().ok_or_else(|| line.expected("a number"))?;
                if weight.as_f64() != Some(0.0) {
                    let mut attributes = self.in_relation(relation)?;
                    self.draft.set(&mut attributes, "weight", weight)?;
                    self.draft.edge(row, column, self.first_mode.is_none(), attributes);
                }
            }
        }
        cells.next().map_or(Ok(()), |_| Err(Error::new(format!("expected {size}, found fewer"))))
    }

    /// A number for each vertex, which becomes an attribute with the section's name.
    fn value_section(&mut self, keyword: &str, heading: Line) -> Result<()> {
        let name = heading.rest().trim_matches('"').trim_end_matches(".clu").trim_end_matches(".vec");
        let name = if name.is_empty() { keyword } else { name };
        self.own_vertex_count();
        let mut values = Vec::new();
        while let Some(mut line) = self.row() {
            while !line.is_empty() {
                values.push(line.number().ok_or_else(|| line.expected("a number"))?);
            }
        }
        self.values.push((keyword.to_owned(), name.to_owned(), values));
        Ok(())
    }

    fn apply_values(&mut self) -> Result<()> {
        for (keyword, name, values) in std::mem::take(&mut self.values) {
            if values.len() != self.vertex_count()? as usize {
                let note =
                    format!("the {keyword} {} has not one number for each vertex: skipped", excerpt(&name));
                self.draft.builder.note(note);
                continue;
            }
            for (vertex, value) in (0..).zip(values) {
                let mut attributes = Attributes::default();
                self.draft.set(&mut attributes, &name, value)?;
                self.draft.describe(vertex, attributes)?;
            }
        }
        Ok(())
    }

    fn in_relation(&mut self, relation: Option<&str>) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        if let Some(relation) = relation {
            self.draft.set(&mut attributes, "relation", relation)?;
        }
        Ok(attributes)
    }
}

/// The name, or else the number, in a heading such as `*Arcs :2 "likes"`.
fn relation(heading: Line<'_>) -> Option<&str> {
    let numbered = heading.rest().strip_prefix(':')?.trim_start();
    Some(numbered.split_once(char::is_whitespace).map_or(numbered, |(_, name)| name.trim().trim_matches('"')))
}
