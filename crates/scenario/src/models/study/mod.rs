//! An experiment or a lesson. The study crate runs it.

pub mod scenario;
