//! What users type, read and checked: text, parameters, options and manifests.

pub mod error;
#[cfg(feature = "cli")]
pub mod manifest;
pub mod options;
pub mod params;
pub mod path;
#[cfg(feature = "cli")]
pub mod ranges;
pub mod request;
#[cfg(feature = "cli")]
pub mod table;
pub mod text;
