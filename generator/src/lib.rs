//! Generates permutations of F_{q²} built from Rédei functions.
