//! The text of Graphviz's HTML-like labels: <https://graphviz.org/doc/info/shapes.html#html>.

use std::borrow::Cow;

/// The names of the characters from U+00A0 on.
const LATIN_1: &str = "\
    nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 \
    sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc \
    Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve \
    Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute \
    acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde \
    ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// The names of the characters from U+03B1 on.
const GREEK: &str = "\
    alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma \
    tau upsilon phi chi psi omega";

/// The other entities of HTML 4, which are those that Graphviz knows.
const SYMBOLS: &str = "\
    OElig=Œ oelig=œ Scaron=Š scaron=š Yuml=Ÿ fnof=ƒ circ=ˆ tilde=˜ thetasym=ϑ upsih=ϒ piv=ϖ \
    ensp=\u{2002} emsp=\u{2003} thinsp=\u{2009} zwnj=\u{200c} zwj=\u{200d} lrm=\u{200e} rlm=\u{200f} \
    ndash=– mdash=— lsquo=‘ rsquo=’ sbquo=‚ ldquo=“ rdquo=” bdquo=„ dagger=† Dagger=‡ bull=• hellip=… \
    permil=‰ prime=′ Prime=″ lsaquo=‹ rsaquo=› oline=‾ frasl=⁄ euro=€ image=ℑ weierp=℘ real=ℜ trade=™ \
    alefsym=ℵ larr=← uarr=↑ rarr=→ darr=↓ harr=↔ crarr=↵ lArr=⇐ uArr=⇑ rArr=⇒ dArr=⇓ hArr=⇔ forall=∀ \
    part=∂ exist=∃ empty=∅ nabla=∇ isin=∈ notin=∉ ni=∋ prod=∏ sum=∑ minus=− lowast=∗ radic=√ prop=∝ \
    infin=∞ ang=∠ and=∧ or=∨ cap=∩ cup=∪ int=∫ there4=∴ sim=∼ cong=≅ asymp=≈ ne=≠ equiv=≡ le=≤ ge=≥ \
    sub=⊂ sup=⊃ nsub=⊄ sube=⊆ supe=⊇ oplus=⊕ otimes=⊗ perp=⊥ sdot=⋅ lceil=⌈ rceil=⌉ lfloor=⌊ rfloor=⌋ \
    lang=\u{2329} rang=\u{232a} loz=◊ spades=♠ clubs=♣ hearts=♥ diams=♦";

const LONGEST_ENTITY: usize = "&#x10ffff;".len();

/// Drops the tags. Rows and `<br/>` become lines, and the cells of a row are set apart by spaces.
pub fn text(html: &str) -> String {
    let mut lines = vec![String::new()];
    let mut rest = html;
    loop {
        let (content, markup) = rest.split_once('<').unwrap_or((rest, ""));
        let line = lines.len() - 1;
        lines[line].push_str(content);
        let Some((tag, after)) = markup.split_once(if markup.starts_with("!--") { "-->" } else { ">" })
        else {
            break;
        };
        let name = tag.trim_start_matches('/').split(|c: char| !c.is_ascii_alphabetic()).next();
        match name.map(str::to_ascii_lowercase).as_deref() {
            Some("br" | "tr" | "hr") => lines.push(String::new()),
            Some("td") => lines[line].push(' '),
            _ => {}
        }
        rest = after;
    }
    let lines = lines.iter().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    decode_entities(&lines.collect::<Vec<_>>().join("\n")).into_owned()
}

/// The markup in each cell of each row of the outermost table.
pub fn cells(html: &str) -> Vec<Vec<&str>> {
    let (mut rows, mut depth, mut start) = (Vec::<Vec<&str>>::new(), 0, 0);
    for (at, _) in html.match_indices('<') {
        let name =
            html[at + 1..].split(|c: char| !c.is_ascii_alphabetic() && c != '/').next().unwrap_or_default();
        match (&*name.to_ascii_lowercase(), depth) {
            ("table", _) => depth += 1,
            ("/table", _) => depth -= 1,
            ("tr", 1) => rows.push(Vec::new()),
            ("td", 1) => start = at,
            ("/td", 1) => rows
                .last_mut()
                .into_iter()
                .for_each(|row| row.push(&html[std::mem::replace(&mut start, at)..at])),
            _ => {}
        }
    }
    rows
}

/// Resolves `&amp;`, `&#233;` and the like, which Graphviz allows in every label. Unknown ones stay.
pub fn decode_entities(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else { return text.into() };
    let mut decoded = first.to_owned();
    for piece in rest.split('&') {
        let entity = piece.split_once(';').filter(|(name, _)| name.len() < LONGEST_ENTITY);
        let (c, after) =
            entity.and_then(|(name, after)| Some((character(name)?, after))).unwrap_or(('&', piece));
        decoded.push(c);
        decoded.push_str(after);
    }
    decoded.into()
}

fn character(entity: &str) -> Option<char> {
    if let Some(number) = entity.strip_prefix('#') {
        let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |hex| (hex, 16));
        return char::from_u32(u32::from_str_radix(digits, radix).ok()?).filter(|&c| c != '\0');
    }
    let listed = |names: &str, first: char, entity: &str| {
        names.split(' ').zip(first..).find_map(|(name, c)| (name == entity).then_some(c))
    };
    match entity {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => listed(LATIN_1, '\u{a0}', entity)
            .or_else(|| {
                SYMBOLS
                    .split(' ')
                    .find_map(|pair| pair.strip_prefix(entity)?.strip_prefix('=')?.chars().next())
            })
            .or_else(|| listed(GREEK, 'α', entity))
            .or_else(|| listed(GREEK, 'α', &entity.to_ascii_lowercase())?.to_uppercase().next()),
    }
}
