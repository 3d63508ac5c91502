//! Values on their way between JavaScript and WebAssembly.
//!
//! A call across costs more than most of what it fetches, and for a small case such calls took longer than solving it.
//! So a value crosses in bulk, as numbers, which `js/crossing.js` writes or reads on the other side.

mod copied;
mod input;
mod kind;
mod live;
mod output;
mod serializer;

pub use self::input::JsInput;
pub use self::serializer::to_js;
