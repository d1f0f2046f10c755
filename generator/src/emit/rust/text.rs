//! From tokens to the text of a file, with the comments and blank lines that tokens cannot hold.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

/// Starts a doc comment that is to become a plain one.
const PLAIN: &str = "~";

/// A `//` comment before a `let` statement.
pub fn comment(text: &str) -> TokenStream {
    let text = format!("{PLAIN} {text}");
    quote!(#[doc = #text])
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// In decimal up to 32 bits, else in hexadecimal.
pub fn word(value: u64) -> syn::LitInt {
    let text = if value >> 32 == 0 { value.to_string() } else { format!("{value:#018x}") };
    syn::LitInt::new(&text, Span::call_site())
}

pub fn render(header: &[String], items: TokenStream) -> String {
    let file: syn::File = syn::parse2(items).expect("the back ends print whole items");
    let mut lines: Vec<_> =
        header.iter().map(|line| format!("// {line}").trim_end().to_owned()).collect();
    let mut previous = "";
    let code = prettyplease::unparse(&file);
    for line in code.lines() {
        if opens_paragraph(previous, line.trim_start()) {
            lines.push(String::new());
        }
        lines.push(line.replacen(&format!("///{PLAIN}"), "//", 1));
        previous = line.trim_start();
    }
    lines.join("\n") + "\n"
}

fn opens_paragraph(previous: &str, line: &str) -> bool {
    let is_heading = |line: &str| line.starts_with("///") || line.starts_with("#[");
    let opens_item =
        is_heading(line) || ["impl", "fn ", "pub "].iter().any(|start| line.starts_with(start));
    let ends_imports = previous.starts_with("use ") && !line.starts_with("use ");
    previous.is_empty()
        || ends_imports
        || opens_item && !is_heading(previous) && !previous.ends_with('{')
}
