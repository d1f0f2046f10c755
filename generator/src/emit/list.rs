//! Nested lists in square brackets, as Python and circom both write them.

const INDENT: &str = "    ";

pub enum List {
    Items(Vec<String>),
    Rows(Vec<List>),
}

impl List {
    pub fn of<T>(items: impl IntoIterator<Item = T>, show: impl Fn(T) -> String) -> Self {
        Self::Items(items.into_iter().map(show).collect())
    }

    pub fn of_rows<T>(rows: impl IntoIterator<Item = T>, row: impl Fn(T) -> Self) -> Self {
        Self::Rows(rows.into_iter().map(row).collect())
    }

    /// After `start`, and indented as that is. What does not fit in `width` takes more lines.
    pub fn text(&self, start: &str, width: usize) -> String {
        let whole = format!("{start}{}", self.on_one_line());
        if whole.len() < width {
            return whole;
        }
        let outer = &start[..start.len() - start.trim_start().len()];
        let inner = format!("{outer}{INDENT}");
        let lines: Vec<_> = match self {
            Self::Rows(rows) => rows.iter().map(|row| row.text(&inner, width)).collect(),
            Self::Items(items) => {
                let longest = items.iter().map(String::len).max().unwrap_or(0);
                let in_a_line = (width - inner.len()) / (longest + ", ".len());
                let line = |items: &[String]| format!("{inner}{}", items.join(", "));
                items.chunks(in_a_line.max(1)).map(line).collect()
            }
        };
        // circom takes no comma after the last item.
        format!("{start}[\n{}\n{outer}]", lines.join(",\n"))
    }

    pub fn on_one_line(&self) -> String {
        let items = match self {
            Self::Items(items) => items.join(", "),
            Self::Rows(rows) => rows.iter().map(Self::on_one_line).collect::<Vec<_>>().join(", "),
        };
        format!("[{items}]")
    }
}
