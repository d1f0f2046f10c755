//! Where generated Rust finds `redei-runtime`, for crates that rename or re-export it.

use std::{fmt, str::FromStr};

use syn::parse::Parser;

use super::OptionError;
use crate::input::text::Quoted;

/// A Rust path such as `crate::runtime`. It holds no space, bracket or comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuntimePath(String);

impl RuntimePath {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn to_syn(&self) -> syn::Path {
        parse(&self.0).expect("the path was parsed when it was read")
    }
}

fn parse(text: &str) -> syn::Result<syn::Path> {
    syn::Path::parse_mod_style.parse_str(text)
}

impl FromStr for RuntimePath {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        let text = text.trim();
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"_:#".contains(&byte);
        if text.bytes().all(is_plain) && parse(text).is_ok() {
            Ok(Self(text.to_owned()))
        } else {
            Err(OptionError::RuntimePath { text: Quoted::new(text) })
        }
    }
}

impl fmt::Display for RuntimePath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
