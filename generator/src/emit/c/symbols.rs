//! The names that a file shares with its users, kept apart from its own.
//!
//! The templates are rendered with [`PUBLIC`] in place of the S-box's name, so the two kinds of
//! identifier can be told apart. With the name `fq`, the internal `fq_add` then becomes `fq_add_`.

use std::collections::BTreeSet;

/// Starts each public identifier, in capitals if that is a macro. No generated text holds a `§`.
pub const PUBLIC: &str = "§name";

pub struct Symbols {
    prefix: String,
    /// All that the header declares.
    public: BTreeSet<String>,
}

impl Symbols {
    pub fn new(prefix: String, header: &str) -> Self {
        let mut symbols = Self { prefix, public: BTreeSet::new() };
        let marked = header.split(ends_identifier).filter(|word| word.contains('§'));
        symbols.public = marked.map(|word| symbols.spelled(word)).collect();
        symbols
    }

    /// `text` with the S-box's name in it. No public identifier ends in `_`.
    pub fn resolve(&self, text: &str) -> String {
        let mut resolved = String::with_capacity(text.len());
        for piece in text.split_inclusive(ends_identifier) {
            let word = piece.trim_end_matches(ends_identifier);
            match word {
                _ if word.contains('§') => resolved += &self.spelled(word),
                _ if self.public.contains(word) => resolved.extend([word, "_"]),
                _ => resolved += word,
            }
            resolved += &piece[word.len()..];
        }
        resolved
    }

    fn spelled(&self, word: &str) -> String {
        word.replace(PUBLIC, &self.prefix)
            .replace(&PUBLIC.to_ascii_uppercase(), &self.prefix.to_ascii_uppercase())
    }
}

fn ends_identifier(c: char) -> bool {
    !(c.is_ascii_alphanumeric() || c == '_' || c == '§')
}
