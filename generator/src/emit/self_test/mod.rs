//! Known answers for people who port an S-box: a text file, and a self-test in each language.

mod rust;
mod states;

pub use states::KnownStates;

use super::{Sbox, c, comment};
use crate::math::field::{Fq2, QuadraticField};

pub struct KnownAnswers<'a> {
    sbox: &'a Sbox<'a>,
    field: &'a QuadraticField,
    /// x and P(x).
    pairs: &'a [[Fq2; 2]],
}

impl<'a> KnownAnswers<'a> {
    /// `None` unless a self-test is asked for.
    pub fn of(sbox: &'a Sbox<'a>) -> Option<Self> {
        let pairs = sbox.summary.known_answers.as_ref()?;
        Some(Self { sbox, field: sbox.map.field(), pairs })
    }

    pub fn text(&self) -> String {
        let rows = self.pairs.iter().map(|pair| {
            let [x, y] = pair.each_ref().map(|element| self.field.show(element));
            let [x_bytes, y_bytes] =
                self.encode(pair, |byte| format!("{byte:02x}")).map(|b| b.concat());
            format!("{x} {y} {x_bytes} {y_bytes}")
        });
        text_file(self.sbox, "x, P(x), then the encodings of both in hexadecimal", rows)
    }

    /// A source file that defines `NAME_self_test`.
    pub fn c(&self) -> String {
        let row = |pair| {
            let encodings = self.encode(pair, |byte| format!("{byte:#04x}"));
            c::text::braces(encodings.map(c::text::braces))
        };
        let answers = c::text::rows(self.pairs.iter().map(row));
        c::self_test(self.sbox, self.pairs.len(), answers)
    }

    fn encode<T>(&self, pair: &[Fq2; 2], byte: impl Fn(u8) -> T) -> [Vec<T>; 2] {
        pair.each_ref().map(|element| self.field.to_bytes(element).into_iter().map(&byte).collect())
    }
}

/// Comments start with `#`, and every other line is one of the `rows`.
fn text_file(sbox: &Sbox, columns: &str, rows: impl Iterator<Item = String>) -> String {
    let rows: String = rows.map(|row| row + "\n").collect();
    format!("{}\n#\n# Each line: {columns}.\n{rows}", comment(sbox, "#"))
}
