//! Circles among imports.

use std::collections::{BTreeSet, VecDeque};

use super::imports::Import;

/// The shortest circle through each file that is on one, the shortest first.
pub fn shortest(imports: &[Import]) -> Vec<Vec<&Import>> {
    let files: BTreeSet<&str> = imports.iter().map(|import| import.from.as_str()).collect();
    let mut circles: Vec<_> = files.into_iter().filter_map(|file| shortest_through(file, imports)).collect();
    circles.sort_by(|one, other| one.len().cmp(&other.len()).then_with(|| one.cmp(other)));
    circles.dedup();
    circles
}

/// A breadth-first search. The circle starts at its first file by name, so that equal circles compare equal.
fn shortest_through<'a>(start: &str, imports: &'a [Import]) -> Option<Vec<&'a Import>> {
    let mut reached = BTreeSet::new();
    let mut routes: VecDeque<Vec<&Import>> = VecDeque::from([Vec::new()]);
    while let Some(route) = routes.pop_front() {
        let end = route.last().map_or(start, |last| &last.to);
        for import in imports.iter().filter(|import| import.from == end) {
            let mut longer = route.clone();
            longer.push(import);
            if import.to == start {
                let first = (0..longer.len()).min_by_key(|&step| longer[step])?;
                longer.rotate_left(first);
                return Some(longer);
            }
            if reached.insert(&import.to) {
                routes.push_back(longer);
            }
        }
    }
    None
}
