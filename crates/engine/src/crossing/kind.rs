//! The kinds of value, by the numbers that `js/crossing.js` gives them.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Number,
    Text,
    Flag,
    Null,
    List,
    Object,
    /// Closes a list or an object.
    End,
}

impl Kind {
    pub fn of(number: f64) -> Self {
        [Self::Number, Self::Text, Self::Flag, Self::Null, Self::List, Self::Object, Self::End][number as usize]
    }
}
