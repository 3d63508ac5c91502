//! Constructors for the errors of the file readers.

use crate::results::FileError;

/// The largest file, once unpacked.
pub const MAX_FILE_BYTES: usize = 200 << 20;

pub type Result<T, E = FileError> = std::result::Result<T, E>;

/// `field` names the option with which the user can resolve the error, or is `file` if there is none.
pub fn error(field: &str, message: impl Into<String>) -> FileError {
    FileError { field: field.to_owned(), message: message.into(), preview: None, is_over_limit: false }
}

pub fn over_limit(message: impl Into<String>) -> FileError {
    FileError { is_over_limit: true, ..error("file", message) }
}

pub fn too_large() -> FileError {
    over_limit("The file is over the limit of 200 MB, unpacked. Split it, or leave out columns that are not needed.")
}

pub const NO_ROWS: &str = "The file has no rows of data.";
