//! The frame around the views: navigation, saving, sharing and embedding.

mod actions;
mod app;
mod embed_dialog;

pub use self::app::App;
