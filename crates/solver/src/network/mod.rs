//! Exact figures for several sites that supply one another.

pub mod serial;
