//! The error for invalid input, which names the field by its path.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error {
    /// The path of the field, such as `demand.parts[1].weight`.
    pub field: String,
    /// A sentence that starts with the path, and says what is allowed and what was given.
    pub message: String,
}

impl Error {
    pub fn new(field: impl Into<String>, cause: impl fmt::Display) -> Self {
        let field = field.into();
        let clause = format!("{field} {cause}");
        // The cause of another error already has its full stop.
        Self { message: if clause.ends_with('.') { clause } else { clause + "." }, field }
    }

    /// The message without the path that it starts with.
    pub fn cause(&self) -> &str {
        self.message.strip_prefix(&self.field).unwrap_or(&self.message).trim_start()
    }

    /// Returns a function that converts a solver error, and prefixes its field with the path `parent`.
    pub fn under(parent: &str) -> impl Fn(basestock::Error) -> Self {
        move |error| Self::new(join(parent, error.field()), error.cause())
    }
}

pub(crate) fn join(parent: &str, key: &str) -> String {
    let mut path = String::with_capacity(parent.len() + 1 + key.len());
    path.push_str(parent);
    if !parent.is_empty() {
        path.push('.');
    }
    path.push_str(key);
    path
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
