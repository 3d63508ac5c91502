//! The wording that notes and refusals share.

/// Counts the lines or cells that met one fate, for a single note.
#[derive(Default)]
pub struct Tally {
    pub count: usize,
    pub first_line: usize,
}

impl Tally {
    pub fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    pub fn note(&self, what: &str) -> Option<String> {
        match self.count {
            0 => None,
            1 => Some(format!("{what}: 1, on line {}.", self.first_line)),
            count => Some(format!("{what}: {count}, the first on line {}.", self.first_line)),
        }
    }
}

/// The first few names, quoted.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let shown = names.by_ref().take(6).map(quoted).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

pub fn quoted(text: &str) -> String {
    text.char_indices().nth(40).map_or_else(|| format!("“{text}”"), |(end, _)| format!("“{}…”", &text[..end]))
}
