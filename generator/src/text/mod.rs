//! Readers of what people write. They know no field.

mod quoted;

pub use quoted::Quoted;
