//! The solver against routes that share no code with it.

mod approximations;
mod chain;
mod closed_forms;
mod demand;
mod fast_paths;
mod properties;
mod review_period;
mod simulation;
mod support;
mod transition_matrix;
mod two_stage;
