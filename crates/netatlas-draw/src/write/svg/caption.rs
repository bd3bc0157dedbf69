//! The title above a picture, and the legend and the credit below it. A map that has nothing to explain has none.

use std::io;

use netatlas_model::{
    Layout, Map, Presentation, Route,
    geometry::{Point, snap},
    message::as_flags,
    query,
    request::presentation::{Gather, given},
    text,
};
use unicode_segmentation::UnicodeSegmentation;

use super::{
    Camera,
    pen::{Pen, coloured},
    ties,
};
use crate::{
    scene::{
        About, Classes, Scene, conditions,
        palette::Colour,
        style::{Paint, STYLE, Symboliser},
    },
    write::xml::Escaped,
};

/// A caption is laid out as wide as the map, within these bounds, and then scaled to fit it.
const WIDTHS: [f64; 2] = [420.0, 1200.0];
const MARGIN: f64 = 16.0;
const TITLE_SIZE: f64 = 22.0;
const FONT_SIZE: f64 = 12.5;
const ROW: f64 = 21.0;
/// The room for the word before each key, such as "Colour".
const INDENT: f64 = 58.0;
const SWATCH: f64 = 6.0;
/// Half the length of a line in a key.
const SAMPLE: f64 = 10.0;
const LONGEST_NAME: usize = 44;
/// Only a file's own colours can be more.
const MOST_CLASSES: usize = 12;
const SQUARE: &str = "M-1-1h2v2h-2z";
const PLATE: &str = "M-1-.55h2v1.1h-2z";
const PLATES: [(&str, &str); 3] = [
    ("single", "Drawn once"),
    ("copied", "One of several copies"),
    ("unimportant", "Unimportant, one per edge"),
];
const LINE: &str = "M-1-.3h2v.6h-2z";

#[derive(Default)]
pub struct Caption {
    /// The drawing's units for each of its own.
    zoom: f64,
    title: Band,
    legend: Band,
}

/// Signs and texts that flow in rows.
#[derive(Default)]
struct Band {
    width: f64,
    /// Where the next goes: its left, and the middle of its row.
    cursor: Point,
    indent: f64,
    height: f64,
    markup: String,
}

impl Caption {
    pub fn of(map: &Map, scene: &Scene, route: Option<&Route>, camera: Camera) -> Self {
        let presentation = &map.presentation;
        let Presentation { colour_by, size_by, shade_by, colour_links_by, title, credit, .. } = presentation;
        let has_style = [colour_by, size_by, shade_by, colour_links_by, title, credit]
            .into_iter()
            .any(|text| given(text).is_some());
        let has_keys = scene.widths.is_some()
            || (map.options.layout != Layout::Atlas
                && (scene.types.is_some()
                    || map.places.iter().any(|place| place.copy_id.is_some() || place.is_unimportant)));
        let is_whole = query::choice(map).is_everything() && map.network.excerpt.is_none();
        if !has_style && !has_keys && scene.signs.is_empty() && is_whole && presentation.route.is_empty() {
            return Self::default();
        }
        let across = camera.at(camera.view.max).x.max(1.0);
        let width = across.clamp(WIDTHS[0], WIDTHS[1]);
        let [title, legend] = [(); 2].map(|()| Band { width, ..Band::default() });
        let mut caption = Self { zoom: across / width, title, legend };
        if let Some(title) = given(&presentation.title) {
            caption.title.paragraph("", title, TITLE_SIZE, "labels.major");
        }
        caption.add_keys(map, scene, camera);
        for (word, sentence) in sentences(map, scene, route, camera.scale) {
            caption.legend.paragraph(word, &sentence, FONT_SIZE, "labels.minor");
        }
        caption
    }

    fn add_keys(&mut self, map: &Map, scene: &Scene, camera: Camera) {
        let (legend, look) = (&mut self.legend, STYLE.look(map.options.layout));
        let own = |swatch: &str| Colour::Named(swatch.into());
        // A file's own colours have no names to tell.
        let named = scene.colours.as_ref().filter(|_| map.presentation.colour_by.is_some());
        named.inspect(|colours| legend.classes("Colour", colours, |_| SQUARE, own));
        if let Some(types) = &scene.types {
            let fill = |swatch: &str| own(if scene.colours.is_some() { "plate" } else { swatch });
            legend.classes("Shape", types, |class| types.shapes[class], fill);
        }
        if let Some(shades) = &scene.shades {
            let land = look.terrain.iter().find(|rule| rule.layer.as_deref() == Some("land"));
            let fill = land.and_then(|rule| Paint::of(&[&rule.paint], &["shaded"]).fill).unwrap_or(own("$"));
            legend.classes("Land", shades, |_| SQUARE, |swatch| own(&fill.on_paper(swatch).to_string()));
        }
        scene.link_colours.as_ref().inspect(|colours| legend.classes("Links", colours, |_| LINE, own));
        if let Some(widths) = &scene.widths {
            legend.key("Width", &widths.title, widths.remark, ROW);
            for (name, width) in &widths.samples {
                let half = width / self.zoom / 2.0 / SAMPLE;
                legend.entry(
                    &format!("M-1-{half:.3}H1V{half:.3}H-1z"),
                    SAMPLE,
                    &own("poster.edge"),
                    None,
                    name,
                );
            }
        }
        legend.plates(scene);
        for (turn, (place, lane)) in ties::kept(map).into_iter().enumerate() {
            if turn == 0 {
                legend.key("Ties", "join the copies of", None, ROW);
            }
            legend.entry(LINE, SAMPLE, &ties::colour(lane), None, &map.places[place as usize].label);
        }
        let discs = look.terrain.iter().find(|rule| rule.draw == Symboliser::Discs);
        if let Some((sizes, rule)) = scene.sizes.as_ref().zip(discs) {
            let paint = Paint::of(&[&rule.paint], &[]);
            let largest =
                paint.radius.map_or(0.0, |radius| radius.at(camera.scale, map.bounds().size().max_element()));
            legend.key("Size", &sizes.title, sizes.remark, (2.0 * largest / self.zoom + 4.0).max(ROW));
            for (name, size) in &sizes.samples {
                let radius = (largest * f64::from(*size) / 255.0).max(paint.least_radius) / self.zoom;
                legend.entry(
                    "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0",
                    radius,
                    &own("plate"),
                    Some(&STYLE.marker.stroke),
                    name,
                );
            }
        }
    }

    /// How high it is above the map and below it, in the drawing's units.
    pub fn margins(&self) -> [f64; 2] {
        [&self.title, &self.legend]
            .map(|band| if band.height > 0.0 { ((band.height + MARGIN) * self.zoom).ceil() } else { 0.0 })
    }

    /// Over the map, some of which may reach beyond its frame.
    pub fn write(&self, pen: &mut Pen) -> io::Result<()> {
        let (Point { x: width, y: bottom }, [head, foot]) =
            (pen.camera.at(pen.camera.view.max), self.margins());
        for (name, band, top, height) in
            [("Title", &self.title, -head, head), ("Legend", &self.legend, bottom, foot)]
        {
            if height > 0.0 {
                pen.start_layer(name)?;
                let (paper, zoom) = (filled("poster.page"), self.zoom);
                writeln!(pen.out, r#"<rect y="{top}" width="{width}" height="{height}"{paper}/>"#)?;
                let place = format!("translate(0 {top}) scale({zoom:.5}) translate(0 {})", MARGIN / 2.0);
                writeln!(pen.out, "<g transform=\"{place}\" text-anchor=\"start\">\n{}</g>", band.markup)?;
            }
        }
        Ok(())
    }
}

/// What the picture leaves out or picks out, and where it comes from, each after a word for it.
fn sentences(map: &Map, scene: &Scene, route: Option<&Route>, scale: f64) -> Vec<(&'static str, String)> {
    let (presentation, about) = (&map.presentation, About::of(map));
    let label =
        |id: &String| map.find(id).map_or(id.clone(), |place| query::distinct_label(map, place).into());
    let of_all = |count: usize| format!("{count} of {} nodes", map.network.node_count());
    let filter = about.match_count.map(|count| {
        format!("{}: {}", of_all(count), conditions(&presentation.filters, &presentation.link_filters))
    });
    let set = about.set_size.map(|size| {
        let source = match (&presentation.gather, &presentation.set[..]) {
            (Some(Gather::Search(query)), []) => format!("the hits for “{query}”"),
            (Some(Gather::Matches([nodes, links])), []) => conditions(nodes, links),
            (Some(Gather::Area(id)), []) => (0..map.area_count())
                .map(|area| map.area(area))
                .find(|area| area.id == *id)
                .map_or(id, |area| &area.label)
                .clone(),
            (None, few @ ([_] | [_, _] | [_, _, _])) => Vec::from_iter(few.iter().map(label)).join(", "),
            _ => "those that were picked".into(),
        };
        let reach = presentation
            .steps
            .filter(|&steps| steps > 0)
            .map(|steps| format!("within {} of ", steps_text(steps as usize)));
        format!("{}, in blue: {}{source}", of_all(size), reach.unwrap_or_default())
    });
    let journey = <&[String; 2]>::try_from(&presentation.route[..]).ok().map(|ends| {
        let [from, to] = ends.each_ref().map(label);
        let outcome = route.map_or("there is none".into(), |route| steps_text(route.links.len()));
        let among = if map.network.excerpt.is_some() { " among these nodes" } else { "" };
        format!("From {from} to {to}{among}: {outcome}")
    });
    let ([all, roads, ..], [chosen, drawn]) = (scene.link_counts, scene.chosen_links);
    let has_ferries = scene.layer("ferries").is_some_and(|ferries| {
        ferries.lines().iter().any(|line| ferries.batches[line.batch as usize].opacity_at(scale) > 0.0)
    });
    let lines = [
        (map.options.layout == Layout::Atlas && roads < all)
            .then(|| format!("Roads are a tree of {roads} of the {all} links.")),
        has_ferries.then(|| {
            "A dashed arc is the strongest link between the labelled places of two countries.".into()
        }),
        (drawn > 0 && drawn < chosen).then(|| {
            format!("The strongest {drawn} of the {chosen} chosen links are drawn as straight lines.")
        }),
    ];
    let lines = Some(Vec::from_iter(lines.into_iter().flatten()).join(" ")).filter(|lines| !lines.is_empty());
    let named = [
        ("Signs", Some(scene.signs.join(" ")).filter(|signs| !signs.is_empty())),
        ("Filter", about.excerpt),
        ("Filter", filter),
        ("Values", about.scope),
        ("Set", set),
        ("Route", journey),
        ("Lines", lines),
    ];
    let caveats = map.report.notes.iter().filter(|note| note.measure().is_some());
    let caveats = caveats.map(|note| ("Note", note.worded(as_flags)));
    let credit = given(&presentation.credit).map(|credit| ("Data", credit.to_owned()));
    named
        .into_iter()
        .filter_map(|(word, sentence)| Some((word, sentence?)))
        .chain(caveats)
        .chain(credit)
        .collect()
}

fn steps_text(count: usize) -> String {
    format!("{count} step{}", if count == 1 { "" } else { "s" })
}

fn filled(colour: &str) -> String {
    coloured("fill", Colour::Named(colour.into()).on_paper(""), 1.0)
}

impl Band {
    fn start_row(&mut self, height: f64) {
        self.cursor = Point::new(MARGIN + self.indent, self.height + height / 2.0);
        self.height += height;
    }

    /// Starts a row with a word in its margin.
    fn start(&mut self, word: &str, height: f64) {
        self.indent = 0.0;
        self.start_row(height);
        if !word.is_empty() {
            self.text(word, FONT_SIZE, "border");
            (self.indent, self.cursor.x) = (INDENT, MARGIN + INDENT);
        }
    }

    fn text(&mut self, text: &str, size: f64, ink: &str) {
        let Point { x, y } = snap(self.cursor + Point::Y * size * STYLE.text.baseline);
        self.markup += &format!(
            "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\"{}>{}</text>\n",
            filled(ink),
            Escaped(text)
        );
        self.cursor.x += text::line_width(text, size);
    }

    fn paragraph(&mut self, word: &str, text: &str, size: f64, ink: &str) {
        let height = ROW.max(1.4 * size);
        self.start(word, height);
        let (text, room, mut line) =
            (text::one_line(text), self.width - MARGIN - self.cursor.x, String::new());
        // Some scripts have no spaces to break at.
        let pieces = text.split_inclusive(' ').flat_map(|word| match text::line_width(word, size) > room {
            true => word.graphemes(true).collect(),
            false => vec![word],
        });
        for piece in pieces {
            if !line.is_empty() && text::line_width(&(line.clone() + piece), size) > room {
                self.text(std::mem::take(&mut line).trim_end(), size, ink);
                self.start_row(height);
            }
            line += piece;
        }
        self.text(&line, size, ink);
    }

    fn key(&mut self, word: &str, title: &str, remark: Option<&str>, height: f64) {
        self.start(word, height);
        self.text(&text::shortened(title, LONGEST_NAME), FONT_SIZE, "labels.major");
        remark.inspect(|remark| self.text(&format!("({remark})"), FONT_SIZE, "border"));
        self.cursor.x += 2.0 * SWATCH;
    }

    fn classes(
        &mut self,
        word: &str,
        classes: &Classes,
        shape: impl Fn(usize) -> &'static str,
        fill: impl Fn(&str) -> Colour,
    ) {
        self.key(word, &classes.title, classes.remark.as_deref(), ROW);
        let listed = classes.names.iter().zip(&classes.swatches).enumerate().take(MOST_CLASSES);
        for (class, (name, swatch)) in listed.filter(|(_, (_, swatch))| !swatch.is_empty()) {
            self.entry(shape(class), SWATCH, &fill(swatch), Some(&STYLE.marker.stroke), name);
        }
    }

    /// Where they differ, and have no colours of the user's.
    fn plates(&mut self, scene: &Scene) {
        let has = |tag: &str| scene.places.batches.iter().any(|batch| batch.tags.contains(&tag));
        if has("copied") && has("hued") {
            self.paragraph(
                "Copies",
                "Those of one node share a colour and a number.",
                FONT_SIZE,
                "labels.minor",
            );
        } else if scene.colours.is_none() && (has("copied") || has("unimportant")) {
            self.start("Plates", ROW);
            for (kind, name) in PLATES.into_iter().filter(|(kind, _)| has(kind)) {
                let [fill, edge] =
                    ["fill", "edge"].map(|part| Colour::Named(format!("poster.plates.{kind}.{part}")));
                self.entry(PLATE, SAMPLE, &fill, Some(&edge), name);
            }
        }
    }

    fn entry(&mut self, shape: &str, radius: f64, fill: &Colour, stroke: Option<&Colour>, name: &str) {
        let name = text::shortened(name, LONGEST_NAME);
        if self.cursor.x + 2.0 * radius + SWATCH + text::line_width(&name, FONT_SIZE) > self.width - MARGIN {
            self.start_row(ROW.max(2.0 * radius));
        }
        let Point { x, y } = snap(self.cursor + Point::X * radius);
        let style = coloured("fill", fill.on_paper(""), 1.0)
            + &stroke.map(|stroke| coloured("stroke", stroke.on_paper(""), 1.0)).unwrap_or_default();
        let stroke = STYLE.marker.width / radius;
        self.markup += &format!(
            "<path transform=\"translate({x} {y}) scale({radius:.2})\"{style} stroke-width=\"{stroke:.3}\" d=\"{shape}\"/>\n"
        );
        self.cursor.x += 2.0 * radius + SWATCH;
        self.text(&name, FONT_SIZE, "labels.minor");
        self.cursor.x += SWATCH;
    }
}
