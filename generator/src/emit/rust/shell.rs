//! What stands around the items of every Rust file, so that it can go into any project.
//!
//! The items are in one private module, which sees none of the names around an `include!`, and
//! which rustfmt is told to skip. The header opens with a doc comment, since only then is it a part
//! of that module and safe from a formatter that wraps comments.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::text;

pub struct Shell {
    pub header: Vec<String>,
    /// A `use` that must stand outside the module.
    pub import: Option<TokenStream>,
    pub items: TokenStream,
    /// These win over a glob import of the user's. Any other public item is exported by a glob, so
    /// that one which a later release adds gives way to the user's own item of that name.
    pub exports: Vec<&'static str>,
}

impl Shell {
    pub fn text(self) -> String {
        let Self { header, import, items, exports } = self;
        let exports = exports.iter().map(|name| format_ident!("{name}"));
        // Lints are named one by one, since allowing a group fails where one of it is forbidden.
        let import = import.map(|import| {
            quote! {
                #[rustfmt::skip]
                #import
            }
        });
        let code = text::render(quote! {
            #[rustfmt::skip]
            #[allow(dead_code, unreachable_pub, clippy::pedantic, clippy::nursery, reason = "generated")]
            mod redei_generated { #items }
            #[rustfmt::skip]
            #[allow(unused_imports, unreachable_pub, reason = "generated")]
            pub use self::redei_generated::{#(#exports,)* *};
            #import
        });
        let mark = |index| if index == 0 { "///" } else { "//" };
        let comments =
            header.iter().enumerate().map(|(index, line)| format!("{} {line}", mark(index)));
        comments.map(|line| line.trim_end().to_owned() + "\n").chain([code]).collect()
    }
}

/// For a module that calls methods of the prelude's traits, which `no_implicit_prelude` takes away.
pub fn prelude() -> TokenStream {
    quote! {
        #[allow(unused_imports, reason = "for `no_implicit_prelude`")]
        use ::core::prelude::v1::*;
    }
}
