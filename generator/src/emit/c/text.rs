//! The layout of comments, lists and long lines.

use std::fmt::Display;

pub const WIDTH: usize = 110;
pub const INDENT: &str = "    ";

/// A block comment, which nothing in `lines` can end.
pub fn comment(lines: &[impl AsRef<str>]) -> String {
    // `??/` is a trigraph, and compilers warn of a comment that seems to open another.
    let harmless =
        |line: &str| line.replace("*/", "* /").replace("/*", "/ *").replace("??/", "?? /");
    let lines: Vec<String> = lines.iter().map(|line| harmless(line.as_ref())).collect();
    format!("/* {} */", lines.join("\n * ").replace(" * \n", " *\n"))
}

/// `{a, b, c}` on one line.
pub fn braces(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("{{{}}}", items.join(", "))
}

/// [`braces`], on lines of its own unless it is short.
pub fn initialiser(items: impl IntoIterator<Item = impl Display>) -> String {
    let line = braces(items);
    if line.len() <= WIDTH / 2 {
        return line;
    }
    format!("{{\n{}\n}}", wrap(&line[1..line.len() - 1], INDENT, INDENT))
}

/// An initialiser with each row on a new line.
pub fn rows(rows: impl IntoIterator<Item = String>) -> String {
    let deeper = INDENT.repeat(2);
    let lines: String = rows.into_iter().map(|row| wrap(&row, INDENT, &deeper) + ",\n").collect();
    format!("{{\n{lines}}}")
}

/// The definition of a function, from statements that are not yet indented.
pub fn function(specifiers: &str, name: &str, parameters: &[String], lines: &[String]) -> String {
    let deeper = INDENT.repeat(2);
    let head = wrap(&format!("{specifiers} {name}({}) {{", parameters.join(", ")), "", &deeper);
    let line = |line: &String| {
        let (indent, code) = line.split_at(line.len() - line.trim_start().len());
        wrap(code, &format!("{INDENT}{indent}"), &format!("{deeper}{indent}")) + "\n"
    };
    format!("{head}\n{}}}", lines.iter().map(line).collect::<String>())
}

/// Breaks a line after commas. The first part gets `indent`, and the others `continuation`.
pub fn wrap(line: &str, indent: &str, continuation: &str) -> String {
    let mut text = indent.to_owned();
    let mut line_start = 0;
    for (index, part) in line.split_inclusive(", ").enumerate() {
        if index > 0 && text.len() - line_start + part.trim_end().len() > WIDTH {
            text.pop();
            text.push('\n');
            line_start = text.len();
            text += continuation;
        }
        text += part;
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn nothing_breaks_out_of_a_comment() {
        let comment = super::comment(&["a*/b /*/ **// ???/", "", "/end*"]);
        let inside = &comment[2..comment.len() - 2];
        assert!(["*/", "/*", "??/"].iter().all(|mark| !inside.contains(mark)), "{comment}");
    }
}
