//! Each input is declared once, as a field of a type that derives [`Declared`]:
//!
//! ```text
//! /// Units on the shelf now.
//! #[input(label = "On hand", range = Range::Closed(0.0, MAX_AMOUNT), default = Some(0.0))]
//! pub on_hand: f64,
//! ```
//!
//! The field gives the key, the kind and the description. Each setting is a field of [`Input`], or on a variant of
//! [`Variant`]. Three more are the macro's own: `like` names a declaration to start from, `read` a function that reads
//! the field in place of its type's own, and `finish`, on a struct, a function that gets the value once it is read.
//!
//! The reader, the page's form and links, `docs/inputs.md` and the tests of bad values all follow from the declaration.
//! The reader checks an input's form, and the solver its range.

mod declared;
mod field;
mod input;
mod path;
mod untyped;

pub use basestock_derive::Declared;

pub use self::declared::{Alternatives, Declared, Record};
pub(crate) use self::declared::{read_choice, read_member, read_record, read_type};
pub use self::field::Field;
pub use self::input::{Input, Kind, Place, Range, Slider, Suggestion, Unit, Variant, members};
pub use self::path::find;
pub use self::untyped::{Untyped, Value};
