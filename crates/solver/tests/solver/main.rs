//! The solver against routes that share no code with it.

mod approximations;
mod closed_forms;
mod demand;
mod properties;
mod simulation;
mod support;
mod transition_matrix;
