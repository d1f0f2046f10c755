//! The cells of one line of CSV, and the numbers that spreadsheets put in them.

use super::TableError;

/// How a spreadsheet's failed cells start. Skipping one as a comment would shift every later result.
const FAILED_CELLS: [&str; 7] =
    ["#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#REF!", "#NULL!"];

/// Floating point holds every integer of so many digits.
const EXACT_DIGITS: usize = 15;

pub fn without_comment(line: &str) -> &str {
    let is_comment = |&at: &usize| !FAILED_CELLS.iter().any(|cell| line[at..].starts_with(cell));
    // Only a whole line is a comment after `//`, since in Sage that divides.
    let whole = line.trim_start().starts_with("//").then_some(0);
    let comments = [line.find('#').filter(is_comment), line.find("\\\\"), whole];
    &line[..comments.into_iter().flatten().min().unwrap_or(line.len())]
}

/// What separates cells. A space stands for any run of white space.
#[derive(Clone, Copy)]
pub struct Separator(char);

impl Separator {
    pub const SPACE: Self = Self(' ');

    /// A comma comes last, as it may also lie within a cell.
    pub fn of(line: &str) -> Self {
        let separates = |separator: &Self| separator.split(line).len() > 1;
        [Self('\t'), Self(';')].into_iter().find(separates).unwrap_or(Self(','))
    }

    pub fn is_in(self, line: &str) -> bool {
        line.contains(|c| self.is(c))
    }

    fn is(self, c: char) -> bool {
        c == self.0 || self.0 == ' ' && c.is_whitespace()
    }

    /// The cells without quotes and padding, and without the empty ones at the end.
    pub fn split(self, line: &str) -> Vec<&str> {
        let mut is_quoted = false;
        let cells = line.split(|c: char| {
            is_quoted ^= c == '"';
            !is_quoted && self.is(c)
        });
        let mut cells: Vec<_> = cells.map(|cell| cell.trim().trim_matches('"').trim()).collect();
        cells.retain(|cell| self.0 != ' ' || !cell.is_empty());
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        cells
    }
}

/// Whether a program wrote this in place of a value that it did not have.
pub fn is_missing(cell: &str) -> bool {
    let words = ["", "na", "n/a", "<na>", "nan", "null", "none", "inf", "-inf"];
    FAILED_CELLS.iter().chain(&words).any(|word| cell.eq_ignore_ascii_case(word))
}

/// The text with `2` for pandas' `2.0` and NumPy's `2.000e+00`.
pub fn with_whole_numbers(text: &str) -> Result<String, TableError> {
    let ends_number = |c: char| c == ',' || c.is_whitespace();
    let mut whole = String::new();
    for piece in text.split_inclusive(ends_number) {
        let (number, end) = piece.split_at(piece.trim_end_matches(ends_number).len());
        whole.extend([whole_number(number)?.as_deref().unwrap_or(number), end]);
    }
    Ok(whole)
}

/// The integer that a number in floating point stands for, if it shows all its digits.
fn whole_number(text: &str) -> Result<Option<String>, TableError> {
    if !text.contains(['.', 'e', 'E']) || text.parse::<f64>().is_err() {
        return Ok(None);
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let Ok(places) = exponent.parse() else { return Ok(None) };
    let (digits, rest) = fraction.split_at_checked(places).ok_or(TableError::Rounded)?;
    // In much of the world `1.000` is a thousand.
    if rest.contains(|digit| digit != '0') || mantissa == text && fraction.len() == 3 {
        return Ok(None);
    }
    let whole = format!("{integer}{digits}");
    if whole.len() > EXACT_DIGITS { Err(TableError::Rounded) } else { Ok(Some(whole)) }
}

/// Whether a cell for one coordinate holds a number with commas: `1,024` or `2,0`.
pub fn has_comma_in_number(cell: &str) -> bool {
    cell.contains(',') && cell.chars().all(|c| c.is_ascii_digit() || ",.-E+ ".contains(c))
}
