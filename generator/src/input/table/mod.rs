//! Elements one to a line, as people type them and as spreadsheets, pandas and R save them.
//!
//! Lines of words before the first element are titles, and the last of them is the header. After
//! that every line is an element, a comment or an error, so that results never slip out of step.

mod cells;
mod header;

use self::cells::{
    Separator, has_comma_in_number, is_missing, with_whole_numbers, without_comment,
};
use self::header::Header;
use super::params::{ElementReader, Problem};
use super::text::Quoted;
use crate::math::field::Fq2;

#[derive(Debug, thiserror::Error)]
enum TableError {
    #[error(transparent)]
    Element(#[from] Problem),
    #[error(
        "it is in floating point, which may have lost digits; save the column as text or as \
         whole numbers"
    )]
    Rounded,
    #[error(
        "a cell for one coordinate holds a comma; save numbers without separators or decimals, \
         or keep only one column of elements"
    )]
    CommaInCell,
    #[error("a cell for the element is empty or holds no value; fill it in, or remove the row")]
    EmptyCell,
    #[error(
        "the header has {names} cells and this row {cells}; give each column a name and a value"
    )]
    Width { cells: usize, names: usize },
    #[error("the table has {0} columns; name those of A and B `a` and `b` in a header row")]
    WhichColumns(usize),
}

/// A line that was refused, and why.
#[derive(Debug, thiserror::Error)]
#[error("bad element {text}: {problem}")]
pub struct BadRow {
    text: Quoted,
    problem: TableError,
}

pub enum Row {
    Element(Fq2),
    /// A blank line, a comment, or a header that leaves no doubt.
    Nothing,
    /// Taken for a title or a header. If it was meant as an element, this is what is wrong with it.
    Words {
        is_one_cell: bool,
        as_element: BadRow,
    },
}

pub struct Table<'a> {
    reader: ElementReader<'a>,
    header: Option<Header>,
    has_elements: bool,
}

impl<'a> Table<'a> {
    pub fn new(reader: ElementReader<'a>) -> Self {
        Self { reader, header: None, has_elements: false }
    }

    pub fn read(&mut self, line: &str) -> Result<Row, BadRow> {
        let line = without_comment(line);
        let is_blank = line.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"'));
        // Excel's way to name the separator.
        if is_blank || !self.has_elements && line.starts_with("sep=") {
            return Ok(Row::Nothing);
        }
        let element = match &self.header {
            Some(header) if header.width() > 1 => self.below(header, line),
            _ => self.alone(line),
        };
        let bad = match element {
            Ok(x) => {
                self.has_elements = true;
                return Ok(Row::Element(x));
            }
            Err(problem) => BadRow { text: Quoted::new(line.trim()), problem },
        };
        let header = if self.has_elements { None } else { Header::recognise(line) };
        let Some(header) = header else { return Err(bad) };
        let header = self.header.insert(header);
        Ok(match header.named_columns() {
            Some(_) => Row::Nothing,
            None => Row::Words { is_one_cell: header.width() == 1, as_element: bad },
        })
    }

    fn alone(&self, line: &str) -> Result<Fq2, TableError> {
        let (text, cells) = (line.trim(), line.trim().trim_end_matches([',', ';']));
        // `2,` has lost its second coordinate, and must not pass for `2`.
        let text = if cells.contains([',', ';']) { cells } else { text };
        self.reader.read(text).or_else(|problem| match &Separator::of(line).split(line)[..] {
            [_] if text.ends_with([',', ';']) => Err(TableError::EmptyCell),
            cells @ ([_] | [_, _]) => self.in_cells(cells),
            cells if cells.iter().all(|cell| cell.parse::<f64>().is_ok()) => {
                Err(TableError::WhichColumns(cells.len()))
            }
            _ => Err(problem.into()),
        })
    }

    fn below(&self, header: &Header, line: &str) -> Result<Fq2, TableError> {
        let (cells, names) = (header.separator.split(line), header.width());
        if cells.len() > names || !header.separator.is_in(line) {
            return Err(TableError::Width { cells: cells.len(), names });
        }
        let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
        self.in_cells(&header.columns()?.into_iter().map(cell).collect::<Vec<_>>())
    }

    /// One cell with an element, or two with its coordinates.
    fn in_cells(&self, cells: &[&str]) -> Result<Fq2, TableError> {
        if cells.iter().any(|cell| is_missing(cell)) {
            return Err(TableError::EmptyCell);
        }
        if cells.len() == 2 && cells.iter().any(|cell| has_comma_in_number(cell)) {
            return Err(TableError::CommaInCell);
        }
        Ok(self.reader.read(&with_whole_numbers(&cells.join(","))?)?)
    }
}
