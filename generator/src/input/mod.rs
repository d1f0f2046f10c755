//! What users type, read and checked: text, parameters, options and manifests.

pub mod error;
#[cfg(feature = "cli")]
pub mod manifest;
pub mod options;
pub mod params;
pub mod path;
pub mod request;
pub mod text;
