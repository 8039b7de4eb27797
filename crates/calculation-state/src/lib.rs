//! The five contexts of a household's state, its results and its invariants.
