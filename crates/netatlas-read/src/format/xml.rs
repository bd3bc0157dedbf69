//! Walks an XML document element by element, without building its tree.
//!
//! A document type is never read, so no entity can load a file or expand: only `&amp;`, its four
//! siblings and character references are known. Namespaces are ignored, as writers often get them wrong.

use std::{borrow::Cow, fmt::Display};

use encoding_rs::Encoding;
use netatlas_model::{Error, Result};
use quick_xml::{
    Reader,
    escape::{EscapeError, unescape},
    events::{BytesStart, Event, attributes::Attributes},
};

use super::scalar;
use crate::{
    limits,
    text::{excerpt, place},
};

/// The elements of XHTML that begin a line of text.
const BLOCKS: [&str; 5] = ["p", "br", "div", "li", "tr"];

/// Hands the root element to `read_root`, and gives any error the line that had been reached.
pub fn read<'a, T>(
    text: &'a str,
    read_root: impl FnOnce(&mut Xml<'a>, Element<'a>) -> Result<T>,
) -> Result<T> {
    let mut xml = Xml::new(text);
    let result =
        xml.root().and_then(|root| read_root(&mut xml, root)).and_then(|value| xml.end().map(|()| value));
    result.map_err(|error| error.at(place(text, xml.offset)))
}

pub fn root_name(text: &str) -> Result<&str> {
    let mut xml = Xml::new(text);
    xml.root().map(|root| root.name).map_err(|error| error.at(place(text, xml.offset)))
}

/// The encoding that `<?xml … ?>` names. A file in which that is legible as ASCII is not UTF-16.
pub fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let bytes = bytes.trim_ascii_start();
    if !bytes.starts_with(b"<?xml") {
        return None;
    }
    let Ok(Event::Decl(declaration)) = Reader::from_reader(bytes).read_event() else { return None };
    Encoding::for_label(declaration.encoding()?.ok()?.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible())
}

/// A start tag. Its names have lost their prefixes.
pub struct Element<'a> {
    pub name: &'a str,
    pub attributes: Vec<(&'a str, Cow<'a, str>)>,
    depth: usize,
}

impl<'a> Element<'a> {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.find(name).map(|value| value.trim())
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        scalar::finite(self.get(name)?)
    }

    pub fn require(&self, name: &str) -> Result<Cow<'a, str>> {
        let missing = || Error::new(format!("expected the attribute {name} in <{}>", self.name));
        self.find(name).cloned().ok_or_else(missing)
    }

    fn find(&self, name: &str) -> Option<&Cow<'a, str>> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| value)
    }
}

pub struct Xml<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// The names of the elements that are open.
    open: Vec<&'a str>,
    /// Where the latest piece began.
    offset: usize,
}

enum Piece<'a> {
    Start(Element<'a>),
    Content(Event<'a>),
    EndOfFile,
}

impl<'a> Xml<'a> {
    fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { text, reader, open: Vec::new(), offset: 0 }
    }

    /// The next element directly inside `parent`. What is left of the one before is skipped.
    pub fn child(&mut self, parent: &Element) -> Result<Option<Element<'a>>> {
        loop {
            match self.descendant(parent)? {
                Some(element) if element.depth > parent.depth + 1 => {}
                child => return Ok(child),
            }
        }
    }

    /// The next element at any depth inside `ancestor`.
    pub fn descendant(&mut self, ancestor: &Element) -> Result<Option<Element<'a>>> {
        while self.open.len() >= ancestor.depth {
            if let Piece::Start(element) = self.next()? {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// All the text that is left in an element, trimmed.
    pub fn text(&mut self, element: &Element) -> Result<String> {
        let mut text = String::new();
        while self.open.len() >= element.depth {
            match self.next()? {
                Piece::Start(inner) if BLOCKS.contains(&inner.name) => text.push('\n'),
                Piece::Content(Event::Text(plain)) => text += &plain,
                Piece::Content(Event::CData(verbatim)) => text += &verbatim,
                Piece::Content(Event::GeneralRef(name)) => text += &resolve(&format!("&{};", &*name))?,
                _ => {}
            }
        }
        Ok(text.trim().to_owned())
    }

    fn root(&mut self) -> Result<Element<'a>> {
        loop {
            match self.next()? {
                Piece::Start(root) => return Ok(root),
                Piece::Content(_) => {}
                Piece::EndOfFile => {
                    return Err(Error::new("expected an XML element, found the end of the file"));
                }
            }
        }
    }

    fn end(&mut self) -> Result<()> {
        loop {
            match self.next()? {
                Piece::Start(Element { name, depth: 1, .. }) => {
                    return Err(Error::new(format!("expected the end of the file, found <{name}>")));
                }
                Piece::EndOfFile => return Ok(()),
                _ => {}
            }
        }
    }

    fn next(&mut self) -> Result<Piece<'a>> {
        self.offset = self.reader.buffer_position() as usize;
        match self.reader.read_event().map_err(malformed)? {
            Event::Start(tag) => self.start(&tag).map(Piece::Start),
            Event::Eof => self.open.last().map_or(Ok(Piece::EndOfFile), |name| {
                Err(Error::new(format!("expected </{name}>, found the end of the file")))
            }),
            event => {
                if matches!(event, Event::End(_)) {
                    self.open.pop();
                }
                Ok(Piece::Content(event))
            }
        }
    }

    fn start(&mut self, tag: &BytesStart) -> Result<Element<'a>> {
        if self.open.len() == limits::NESTING {
            return Err(Error::new(format!("elements nest deeper than the limit of {}", limits::NESTING)));
        }
        let name = self.in_text(tag.name().into_inner());
        self.open.push(name);

        let mut attributes = Vec::new();
        for (index, attribute) in Attributes::new(self.in_text(tag), name.len()).enumerate() {
            if index == limits::ATTRIBUTES {
                return Err(Error::new(format!("<{name}> has more than the limit of {index} attributes")));
            }
            let attribute = attribute.map_err(malformed)?;
            if attribute.key.as_namespace_binding().is_none() {
                let key = without_prefix(self.in_text(attribute.key.into_inner()));
                attributes.push((key, attribute_value(self.in_text(&attribute.value))?));
            }
        }
        Ok(Element { name: without_prefix(name), attributes, depth: self.open.len() })
    }

    /// The parser lends out slices of the text only for as long as its event lives. This finds them again.
    fn in_text(&self, slice: &str) -> &'a str {
        let start = slice.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        self.text.get(start..).and_then(|rest| rest.get(..slice.len())).unwrap_or_default()
    }
}

fn without_prefix(name: &str) -> &str {
    name.split_once(':').map_or(name, |(_, local)| local)
}

/// In a value, only an escaped line break or tab is one; the others are spaces.
fn attribute_value(raw: &str) -> Result<Cow<'_, str>> {
    if raw.contains(['\n', '\t']) {
        Ok(resolve(&raw.replace(['\n', '\t'], " "))?.into_owned().into())
    } else {
        resolve(raw)
    }
}

fn resolve(escaped: &str) -> Result<Cow<'_, str>> {
    unescape(escaped).map_err(|error| match error {
        EscapeError::UnrecognizedEntity(_, name) => Error::new(format!(
            "expected &amp;, &lt;, &gt;, &quot;, &apos; or a character's number, found the entity {}; \
             other entities are never expanded",
            excerpt(&name)
        )),
        EscapeError::UnterminatedEntity(_) => Error::new("expected &amp;, found & alone"),
        other => malformed(other),
    })
}

fn malformed(cause: impl Display) -> Error {
    Error::new(format!("expected well-formed XML: {cause}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::{error, ids, network};

    #[test]
    fn prefixes_comments_and_a_document_type_change_nothing() {
        let file = r#"<?xml version="1.0"?><!-- <gexf> --><!DOCTYPE graphml SYSTEM "graphml.dtd">
            <g:graphml xmlns:g="urn:g"><g:graph><g:node id="a&amp;&#233;&#x3b1;"/><g:node id='b
c'/></g:graph></g:graphml>"#;
        assert_eq!(ids(&network(file)), ["a&éα", "b c"]);
    }

    #[test]
    fn entities_of_a_document_type_are_neither_loaded_nor_expanded() {
        for definition in [r#"SYSTEM "other.txt""#, r#""&amp;&amp;""#] {
            for node in [r#"<node id="&e;"/>"#, r#"<node id="a"><data key="k">&e;</data></node>"#] {
                let file = format!("<!DOCTYPE graphml [<!ENTITY e {definition}>]>\n<graphml><graph>{node}");
                let message = error(file);
                assert!(
                    message.starts_with("file: line 2: ") && message.contains("never expanded"),
                    "{message}"
                );
            }
        }
    }

    #[test]
    fn malformed_xml_is_refused_with_its_line() {
        for (file, message) in [
            ("<graphml>\n<graph>\n<node id='a'/>", "line 3: expected </graph>, found the end of the file"),
            ("<graphml>\n<graph>\n</node>", "line 3: expected well-formed XML"),
            ("<graphml>\n<graph id=G>", "line 2: expected well-formed XML"),
            ("<graphml>\n<graph id='R&D'>", "line 2: expected &amp;, found & alone"),
            ("<graphml/>\n<graphml/>", "line 2: expected the end of the file, found <graphml>"),
        ] {
            assert!(error(file).contains(message), "{}", error(file));
        }
    }

    #[test]
    fn nesting_has_a_limit() {
        let file = format!("<graphml>{}", "<graph><node id='a'>".repeat(10_000));
        assert_eq!(error(file), "file: line 1: elements nest deeper than the limit of 128");
    }

    #[test]
    fn the_declared_encoding_is_used() {
        let file =
            "<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node id='Москва'/></graph></graphml>";
        assert_eq!(ids(&network(encoding_rs::KOI8_R.encode(file).0)), ["Москва"]);
        assert_eq!(declared_encoding(b"<?xml version='1.0' encoding='UTF-16'?>"), None);
    }
}
