//! Field arithmetic for generated S-boxes.
