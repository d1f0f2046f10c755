//! Ready-made S-boxes.
