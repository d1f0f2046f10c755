//! A line of words above the elements, and which columns it says to read.

use super::TableError;
use super::cells::Separator;

/// Names for the columns of A and B in A + B·u.
const COORDINATES: [[&str; 2]; 5] =
    [["a", "b"], ["c0", "c1"], ["re", "im"], ["real", "imag"], ["real", "imaginary"]];

/// Names of a first column that only numbers the rows. pandas leaves it empty.
const ROW_NUMBERS: [&str; 8] = ["", "unnamed: 0", "index", "i", "id", "no", "no.", "row"];

/// Words of an element that is mistyped, missing or from another field. They make no header.
const NOT_NAMES: [&str; 14] =
    ["u", "t", "i", "z", "q", "p", "ubar", "tbar", "mod", "na", "nan", "null", "none", "inf"];

pub struct Header {
    pub separator: Separator,
    /// In lower case.
    names: Vec<String>,
}

impl Header {
    pub fn recognise(line: &str) -> Option<Self> {
        let split = |separator: Separator| {
            let names = separator.split(line).into_iter().map(str::to_lowercase).collect();
            Self { separator, names }
        };
        let (header, spaced) = (split(Separator::of(line)), split(Separator::SPACE));
        if header.names.len() == 1 && spaced.named_columns().is_some() {
            return Some(spaced);
        }
        let could_be_name = |name: &String| name.chars().next().is_none_or(char::is_alphabetic);
        let has_names =
            header.names.iter().all(could_be_name) && header.names.iter().any(|name| is_name(name));
        // What pandas writes for two columns without names.
        (has_names || header.names == ["", "0", "1"]).then_some(header)
    }

    pub fn width(&self) -> usize {
        self.names.len()
    }

    /// The columns of A and B, if exactly one pair of names says which they are.
    pub fn named_columns(&self) -> Option<[usize; 2]> {
        let column = |wanted| only((0..self.width()).filter(|&i| self.names[i] == wanted));
        only(COORDINATES.iter().filter_map(|&[a, b]| Some([column(a)?, column(b)?])))
    }

    /// The column of whole elements, or those of A and B.
    pub fn columns(&self) -> Result<Vec<usize>, TableError> {
        if let Some(named) = self.named_columns() {
            return Ok(named.into());
        }
        let first = usize::from(self.width() > 1 && ROW_NUMBERS.contains(&&*self.names[0]));
        match &self.names[first..] {
            [_] => Ok(vec![first]),
            [left, right] if are_in_order(right, left) => Ok(vec![first + 1, first]),
            [_, _] => Ok(vec![first, first + 1]),
            names => Err(TableError::WhichColumns(names.len())),
        }
    }
}

fn is_name(cell: &str) -> bool {
    let is_formula = cell.contains(['+', '-', '−', '*', '/', '^']);
    let mut words = cell.split(|c: char| !c.is_alphabetic());
    words.any(|word| word.len() > usize::from(is_formula) && !NOT_NAMES.contains(&word))
}

/// As `x_a` and `x_b` are, or `x0` and `x1`.
fn are_in_order(first: &str, second: &str) -> bool {
    COORDINATES.iter().chain(&[["0", "1"]]).any(|[a, b]| {
        first.strip_suffix(a).is_some_and(|stem| second.strip_suffix(b) == Some(stem))
    })
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
