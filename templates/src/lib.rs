//! The C templates.
