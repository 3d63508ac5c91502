use super::{Sources, faults};

fn faults_in(folder: &str, files: &[(&str, &str)]) -> Vec<String> {
    let sources: Sources = files.iter().map(|(name, text)| (format!("{folder}/{name}"), text.to_string())).collect();
    faults(&sources).unwrap()
}

/// `b.rs` uses `a.rs`, so there is a circle exactly if `a.rs` uses `b.rs`.
fn closes_a_circle(root: &str, a: &str) -> bool {
    let root = format!("mod a; mod b; {root}");
    let a = format!("pub struct A; {a}");
    let b = "use crate::a::A; pub struct B; pub enum Kind { One } pub trait Walk {} pub fn label() {} \
             macro_rules! shout { () => {} } thread_local!(pub static MADE: u8 = 0);";
    !faults_in("crates/any/src", &[("lib.rs", &root), ("a.rs", &a), ("b.rs", b)]).is_empty()
}

#[test]
fn every_way_to_name_another_file_counts() {
    for (root, a) in [
        ("", "use crate::b::B;"),
        ("", "use super::b::{self, Walk as _};"),
        ("", "use crate::b; fn f() { b::label() }"),
        ("", "use crate::b as other; fn f(_: Vec<other::B>) {}"),
        ("", "fn f() { self::super::b::B::new() }"),
        ("", "fn f() { use crate::b::B; }"),
        ("", "use crate::b::*; fn f() { let label = label(); }"),
        ("", "use crate::b::Kind::*;"),
        ("", "pub use crate::b::B; impl B {}"),
        ("", "mod inner { use super::super::b::B; }"),
        ("", "fn f() { crate::b::MADE.get() }"),
        ("", "fn f() { shout!() }"),
        ("", "fn f() { view! { <p>{move || crate::b::label()}</p> } }"),
        ("", "use crate::b::*; fn f() { view! { <div><B /></div> } }"),
        ("", "macro_rules! make { () => { $crate::b::B } }"),
        ("", "struct S { #[serde(default = \"crate::b::label\")] text: u8 }"),
        ("pub use self::b::B;", "use crate::B;"),
        ("pub use b::B as Renamed;", "fn f(_: crate::Renamed) {}"),
        ("pub use b::*; pub use a::*;", "use crate::B;"),
        ("pub use b::*;", "use super::*; fn f(_: B) {}"),
        ("use b::B;", "use super::*; fn f(_: B) {}"),
    ] {
        assert!(closes_a_circle(root, a), "{root} {a}");
    }
}

#[test]
fn what_only_looks_like_an_import_does_not_count() {
    for (root, a) in [
        ("", ""),
        ("pub use a::A; pub use b::B;", "use crate::A as Same;"),
        ("", "pub use crate::b::B;"),
        ("", "use crate::b::*; struct B; fn f(_: B) {}"),
        ("", "use crate::b::*; use other::B; fn f(_: B) {}"),
        ("", "use crate::b::*; fn f(label: u8) { print!(\"{}\", label); drop(label) }"),
        ("", "use crate::b::*; fn f() { view! { <label label=x.label()></label> } }"),
        ("", "/// See [`crate::b::B`].\nfn f() { \"crate::b::B\"; }"),
        ("", "#[cfg(test)] mod tests { use crate::b::B; }"),
    ] {
        assert!(!closes_a_circle(root, a), "{root} {a}");
    }
}

#[test]
fn a_long_circle_is_named_once_with_its_lines() {
    let files = [
        ("lib.rs", "mod a; mod outside;"),
        ("outside.rs", "use crate::a::A;"),
        ("a/mod.rs", "mod b; mod c;\npub struct A(b::B);"),
        ("a/b.rs", "pub struct B(super::c::C);"),
        ("a/c.rs", "\n\npub struct C(super::A);"),
    ];
    let expected = "A circle of 3 files:\n  \
        src/a/b.rs:1 uses `super::c::C` of src/a/c.rs\n  \
        src/a/c.rs:3 uses `super::A` of src/a/mod.rs\n  \
        src/a/mod.rs:2 uses `b::B` of src/a/b.rs";
    assert_eq!(faults_in("src", &files), [expected]);
}

/// Whether one module may use another, in a crate that has only these two.
fn may_use(folder: &str, from: &str, to: &str) -> bool {
    let mut sources = Sources::new();
    let used = format!("use crate::{}::Used;", to.replace('/', "::"));
    for (module, text) in [(from, used.as_str()), (to, "pub struct Used;")] {
        let mut parent = format!("{folder}/lib.rs");
        let mut path = folder.to_owned();
        for name in module.split('/') {
            let declaration = format!("pub mod {name};");
            let source = sources.entry(parent).or_default();
            if !source.contains(&declaration) {
                source.push_str(&declaration);
            }
            path = format!("{path}/{name}");
            parent = format!("{path}/mod.rs");
        }
        sources.entry(parent).or_default().push_str(text);
    }
    faults(&sources).unwrap().is_empty()
}

#[test]
fn the_layers_hold_one_way() {
    for (folder, upper, lower) in [
        ("web/src", "shell/app", "views/chain"),
        ("web/src", "shell/app", "form"),
        ("web/src", "views/chain/editor", "widgets/table"),
        ("web/src", "views", "views/chain"),
        ("crates/solver/src", "demand", "probability/normal"),
        ("crates/scenario/src", "models/serial/solve", "schema"),
        ("crates/scenario/src", "models/serial", "parts/supply"),
    ] {
        assert!(may_use(folder, upper, lower), "{upper} uses {lower}");
        assert!(!may_use(folder, lower, upper), "{lower} uses {upper}");
    }
}

#[test]
fn a_view_uses_its_own_files_and_no_other_view() {
    assert!(may_use("web/src", "views/chain/editor", "views/chain/answer"));
    assert!(!may_use("web/src", "views/chain/editor", "views/chain_two/answer"));
}

#[test]
fn a_file_that_is_missing_or_does_not_parse_is_an_error() {
    for (text, message) in [("mod gone;", "src/lib.rs: `mod gone` has no file"), ("\nfn fn", "src/lib.rs:2: ")] {
        let sources = Sources::from([("src/lib.rs".to_owned(), text.to_owned())]);
        assert!(faults(&sources).unwrap_err().to_string().starts_with(message));
    }
}
