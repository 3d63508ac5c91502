//! Which folders may use which.

/// The rule that forbids the file `from` to use the file `to`, if there is one.
pub fn broken_by(from: &str, to: &str) -> Option<&'static str> {
    const PROBABILITY: &str = "crates/solver/src/probability";
    if is_in(from, PROBABILITY) && !is_in(to, PROBABILITY) {
        return Some("The solver's probability/ uses nothing else of the crate");
    }
    let is_below_models = is_in(from, "crates/scenario/src/schema") || is_in(from, "crates/scenario/src/parts");
    if is_below_models && is_in(to, "crates/scenario/src/models") {
        return Some("The scenario's schema/ and parts/ do not use models/");
    }
    broken_in_page(from, to)
}

fn broken_in_page(from: &str, to: &str) -> Option<&'static str> {
    const SHELL: &str = "web/src/shell";
    if from == "web/src/main.rs" || is_in(from, SHELL) {
        return None;
    }
    if is_in(to, SHELL) {
        return Some("Nothing below the page's shell/ uses it");
    }
    let used_view = view_of(to)?;
    match view_of(from) {
        None => Some("Only the page's shell/ uses views/"),
        // views/mod.rs may list the views.
        Some(view) if view == used_view || view == "mod" => None,
        Some(_) => Some("A view uses no other view"),
    }
}

fn view_of(file: &str) -> Option<&str> {
    file.strip_prefix("web/src/views/")?.split(['/', '.']).next()
}

/// Whether the file is the module, or is in its folder.
fn is_in(file: &str, module: &str) -> bool {
    file.strip_prefix(module).is_some_and(|rest| rest == ".rs" || rest.starts_with('/'))
}
