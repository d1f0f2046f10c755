//! Drops the definitions that a C file does not use.
//!
//! The templates define every operation of a field in plain C, and this pass keeps those that the
//! S-box reaches. It works on paragraphs: a paragraph starts at an unindented line after a blank
//! one. One that defines a static function, a static constant or a macro stays only if a paragraph
//! that stays mentions it; every other paragraph stays, as does one that includes a header.

use std::collections::BTreeMap;

pub fn prune(source: &str) -> String {
    let paragraphs = paragraphs(source);
    let mut definitions: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    let mut pending = Vec::new();
    for (index, paragraph) in paragraphs.iter().enumerate() {
        let mut names = paragraph.lines().filter_map(defined_name).peekable();
        if names.peek().is_none() || paragraph.contains("#include") {
            pending.push(index);
        }
        names.for_each(|name| definitions.entry(name).or_default().push(index));
    }
    let mut kept = vec![false; paragraphs.len()];
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut kept[index], true) {
            let mentioned = identifiers(paragraphs[index]);
            pending.extend(mentioned.filter_map(|name| definitions.remove(name)).flatten());
        }
    }
    let kept = paragraphs.iter().zip(kept).filter_map(|(&text, kept)| kept.then_some(text));
    kept.collect::<Vec<_>>().join("\n\n") + "\n"
}

fn paragraphs(source: &str) -> Vec<&str> {
    let mut paragraphs = Vec::new();
    let mut start = 0;
    for (end, _) in source.match_indices("\n\n") {
        if !source[end + 2..].starts_with(' ') {
            paragraphs.push(source[start..end].trim_matches('\n'));
            start = end;
        }
    }
    paragraphs.push(source[start..].trim_matches('\n'));
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs
}

/// The name that an unindented line defines for this file alone.
fn defined_name(line: &str) -> Option<&str> {
    if let Some(definition) = line.strip_prefix("#define ") {
        return identifiers(definition).next();
    }
    let declarator = line.split(['(', '[', '=']).next()?;
    let is_local = line.starts_with("static ") || line.starts_with("INLINE ");
    identifiers(declarator).last().filter(|_| is_local)
}

/// The identifiers and numbers outside comments.
fn identifiers(code: &str) -> impl Iterator<Item = &str> {
    code.split("/*")
        .enumerate()
        .map(|(index, part)| match index {
            0 => part,
            _ => part.split_once("*/").map_or("", |(_, after)| after),
        })
        .flat_map(|code| code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'))
        .filter(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use super::prune;

    #[test]
    fn keeps_what_the_public_functions_reach_and_nothing_else() {
        let paragraphs = [
            (true, "#define TWO 2"),
            (false, "static const int TABLE[2] = {0, TWO};"),
            (false, "/* Unused. */\nINLINE int look(int i) {\n    i++;\n\n    return TABLE[i];\n}"),
            (true, "static int twice(int a) { return TWO * a; }"),
            (true, "int public(int a) { return twice(a); /* no look */ }"),
        ];
        let source = paragraphs.map(|(_, text)| text).join("\n\n\n");
        let kept: Vec<&str> = paragraphs.iter().filter(|(kept, _)| *kept).map(|p| p.1).collect();
        assert_eq!(prune(&source), kept.join("\n\n") + "\n");
    }
}
