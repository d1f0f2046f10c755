//! What a user typed, made fit to repeat in a message.

use std::fmt;

const MOST_CHARACTERS: usize = 60;

/// Text in backquotes, cut to one short line and with control characters escaped, so that it can
/// neither flood a terminal nor start a line that Cargo would take for an instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quoted(String);

impl Quoted {
    pub fn new(text: &str) -> Self {
        let mut shown = String::new();
        for (count, character) in text.chars().enumerate() {
            match character {
                _ if count == MOST_CHARACTERS => return Self(shown + "…"),
                '\\' | '\'' | '"' => shown.push(character),
                _ => shown.extend(character.escape_debug()),
            }
        }
        Self(shown)
    }
}

impl fmt::Display for Quoted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.0)
    }
}
