//! The page. Data goes one way: form → scenario → worker → report → view. It holds no inventory mathematics.

mod app;
mod browser;
mod chart;
mod engine;
mod form;
mod format;
mod inputs;
mod link;
mod views;
mod widgets;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(app::App);
}
