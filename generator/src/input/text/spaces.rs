//! Characters that look like a space or like nothing, and come along with pasted text.

use std::fmt;

/// Such a character. It displays as its name, since it cannot be seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OddSpace(char);

impl OddSpace {
    pub fn is(c: char) -> bool {
        (c.is_whitespace() && !c.is_ascii())
            || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
    }

    /// The first in `text`.
    pub fn find(text: &str) -> Option<Self> {
        text.chars().find(|&c| Self::is(c)).map(Self)
    }
}

impl fmt::Display for OddSpace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.0 {
            '\u{a0}' | '\u{2007}' | '\u{202f}' => "a no-break space",
            c if c.is_whitespace() => "a typographic space",
            _ => "an invisible character",
        };
        write!(f, "{name} (U+{:04X})", u32::from(self.0))
    }
}
