//! The frame around the views: navigation, saving, sharing and embedding.

mod actions;
mod app;
mod embed_choices;
mod embed_dialog;
mod given;
mod listing;
mod pinned_answer;
mod undo_buttons;

pub use self::app::App;
