//! The file has each note as a sentence, for people and for other programs. Those that name options or have a topic
//! it also has in full, so that every door can word them in its own way.

use crate::{Note, message::as_flags};

pub fn sentences(notes: &[Note]) -> Vec<String> {
    notes.iter().map(|note| note.worded(as_flags)).collect()
}

/// Those that are more than their sentences, each once.
pub fn typed<'a>(notes: impl Iterator<Item = &'a Note>) -> Vec<Note> {
    let mut typed = Vec::new();
    for note in notes.filter(|note| !note.is_plain()) {
        typed.extend((!typed.contains(note)).then(|| note.clone()));
    }
    typed
}

/// The sentences count, since another program may have changed them.
pub fn read(sentences: Vec<String>, typed: &[Note]) -> Vec<Note> {
    let note = |sentence: String| {
        let own = typed.iter().find(|note| note.worded(as_flags) == sentence);
        own.cloned().unwrap_or_else(|| Note::new(sentence))
    };
    sentences.into_iter().map(note).collect()
}
