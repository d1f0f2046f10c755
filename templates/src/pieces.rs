//! A C file as a list of pieces, each of which says what it needs.
//!
//! The templates define every operation of a field, and a given S-box uses few of them. So a
//! template prints a [`Mark`] before each definition, with its name and the names that it uses:
//!
//! ```text
//! {{ f.piece("square", "mul") }}
//! INLINE fq fq_square(fq a) { return fq_mul(a, a); }
//! ```
//!
//! The file is the pieces marked `always`, and all that they need in turn, in the order of printing.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt::{self, Display, Write};

/// A definition, or several that stand or fall together.
#[derive(Default)]
pub struct Piece {
    /// `None` if it is in every file.
    pub name: Option<String>,
    needs: Vec<Need>,
    pub text: String,
}

/// Names the piece `{prefix}_{name}` if there is one, and otherwise the piece `name`.
#[derive(Clone)]
struct Need {
    prefix: String,
    name: String,
}

/// Collects what templates print. The last piece is the one being printed.
#[derive(Default)]
pub struct Pieces(RefCell<Vec<Piece>>);

impl Pieces {
    pub fn scope(&self, prefix: impl Display) -> Scope<'_> {
        Scope { pieces: self, prefix: prefix.to_string() }
    }

    /// Every piece of a template whose marks are of these pieces, with the positions of those it needs.
    pub fn of(&self, template: &dyn Display) -> Vec<(Piece, Vec<usize>)> {
        self.0.replace(vec![Piece::default()]);
        write!(Sink(self), "{template}").expect("printing to memory does not fail");
        let pieces = self.0.take();
        let mut positions = BTreeMap::new();
        for (position, piece) in pieces.iter().enumerate() {
            // Programs that share a definition each bring it, and the first serves them all.
            positions.entry(piece.name.clone()).or_insert(position);
        }
        let find = |Need { prefix, name }: &Need| {
            let position = |name| positions.get(&Some(name)).copied();
            position(format!("{prefix}_{name}"))
                .or_else(|| position(name.clone()))
                .unwrap_or_else(|| panic!("no piece of C defines {name}"))
        };
        let with_needs = |piece: Piece| {
            let needed = piece.needs.iter().map(find).collect();
            (piece, needed)
        };
        pieces.into_iter().map(with_needs).collect()
    }

    /// The text of the pieces that are always there, and of all that they need.
    pub fn closure(&self, template: &dyn Display) -> String {
        let pieces = self.of(template);
        let mut is_kept = vec![false; pieces.len()];
        let mut pending: Vec<_> =
            (0..pieces.len()).filter(|&i| pieces[i].0.name.is_none()).collect();
        while let Some(position) = pending.pop() {
            if !is_kept[position] {
                is_kept[position] = true;
                pending.extend(&pieces[position].1);
            }
        }
        let kept = pieces.iter().zip(is_kept).filter(|(_, is_kept)| *is_kept);
        paragraphs(kept.map(|((piece, _), _)| piece.text.trim()))
    }

    fn change_last(&self, change: impl FnOnce(&mut Piece)) {
        change(self.0.borrow_mut().last_mut().expect("marks are printed only by `Pieces::of`"));
    }
}

/// With a blank line between two texts, unless both are of one line.
fn paragraphs<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    let (mut file, mut follows_short) = (String::new(), false);
    for text in texts.filter(|text| !text.is_empty()) {
        let is_short = !text.contains('\n') && !text.ends_with("*/");
        if !(file.is_empty() || is_short && follows_short) {
            file.push('\n');
        }
        file.extend([text, "\n"]);
        follows_short = is_short;
    }
    file
}

struct Sink<'a>(&'a Pieces);

impl Write for Sink<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.change_last(|piece| piece.text += text);
        Ok(())
    }
}

/// Makes the marks of one arithmetic. It prints as the prefix of that one's functions, which is
/// also the type of its values: `fq`, `avx2` and so on. Lists of needs are separated by spaces.
#[derive(Clone)]
pub struct Scope<'a> {
    pieces: &'a Pieces,
    prefix: String,
}

impl<'a> Scope<'a> {
    /// Another scope of the same file.
    pub fn under(&self, prefix: impl Display) -> Self {
        self.pieces.scope(prefix)
    }

    /// Starts the piece `{prefix}_{name}`.
    pub fn piece(&self, name: impl Display, needs: impl Display) -> Mark<'a> {
        self.global(format!("{self}_{name}"), needs)
    }

    /// Starts a piece whose name has no prefix.
    pub fn global(&self, name: impl Display, needs: impl Display) -> Mark<'a> {
        Mark { start: Start::Named(name.to_string()), ..self.needs(needs) }
    }

    /// Starts a piece that is in every file.
    pub fn always(&self, needs: impl Display) -> Mark<'a> {
        Mark { start: Start::Always, ..self.needs(needs) }
    }

    /// Adds to the needs of the piece being printed.
    pub fn needs(&self, needs: impl Display) -> Mark<'a> {
        let need = |name: &str| Need { prefix: self.prefix.clone(), name: name.to_owned() };
        let needs = needs.to_string().split_whitespace().map(need).collect();
        Mark { pieces: self.pieces, start: Start::Nothing, needs, text: String::new() }
    }

    /// Goes before a loop that is to be unrolled.
    pub(crate) fn unroll_if(&self, is_wanted: bool) -> Mark<'a> {
        let word = if is_wanted { "UNROLL " } else { "" };
        self.needs(word).before(word)
    }
}

impl Display for Scope<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.prefix)
    }
}

/// Takes effect when it is printed, and not before: askama evaluates expressions ahead of the text
/// around them.
pub struct Mark<'a> {
    pieces: &'a Pieces,
    start: Start,
    needs: Vec<Need>,
    text: String,
}

enum Start {
    Nothing,
    Always,
    Named(String),
}

impl Mark<'_> {
    /// The mark, followed by this text.
    pub fn before(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }
}

impl Display for Mark<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = |name| self.pieces.0.borrow_mut().push(Piece { name, ..Piece::default() });
        match &self.start {
            Start::Nothing => {}
            Start::Always => start(None),
            Start::Named(name) => start(Some(name.clone())),
        }
        self.pieces.change_last(|piece| piece.needs.extend_from_slice(&self.needs));
        f.write_str(&self.text)
    }
}
