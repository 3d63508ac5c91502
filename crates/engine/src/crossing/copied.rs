//! Small, plain input, copied in one call.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use basestock_scenario::schema::Value;
use wasm_bindgen::prelude::*;

use super::kind::Kind;

/// Room for a site or a short chain. For more, the crossing is a small part of the work.
const MOST_VALUES: usize = 128;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = basestockCopy)]
    fn copy(input: &JsValue, rows: &mut [f64]) -> i32;

    #[wasm_bindgen(js_name = basestockWord)]
    fn word(number: usize) -> String;
}

thread_local! {
    /// The keys and texts that JavaScript has numbered.
    static WORDS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// One value of the input.
pub struct Copied {
    /// For each value its key, its kind, its number and its count.
    rows: Rc<[[f64; 4]; MOST_VALUES]>,
    row: usize,
}

impl Copied {
    pub fn of(input: &JsValue) -> Option<Self> {
        let mut rows = Rc::new([[0.0; 4]; MOST_VALUES]);
        let word_count = usize::try_from(copy(input, Rc::get_mut(&mut rows)?.as_flattened_mut())).ok()?;
        WORDS.with_borrow_mut(|words| words.extend((words.len()..word_count).map(word)));
        Some(Self { rows, row: 0 })
    }

    pub fn value(&self) -> Value {
        let [_, kind, number, count] = self.rows[self.row];
        match Kind::of(kind) {
            Kind::Number => Value::Number(number),
            Kind::Text => Value::Text(WORDS.with_borrow(|words| words[number as usize].clone())),
            Kind::Flag => Value::Flag(number == 1.0),
            Kind::Null | Kind::End => Value::Absent,
            Kind::List => Value::List { length: count as usize },
            Kind::Object => Value::Object,
        }
    }

    pub fn each_key(&self, visit: &mut dyn FnMut(&str)) {
        WORDS.with_borrow(|words| {
            for row in self.rows_within(Kind::Object) {
                visit(&words[self.key_of(row)]);
            }
        });
    }

    pub fn member(&self, key: &str) -> Option<Self> {
        let row = WORDS.with_borrow(|words| self.rows_within(Kind::Object).find(|&row| words[self.key_of(row)] == key));
        Some(Self { rows: self.rows.clone(), row: row? })
    }

    pub fn entry(&self, index: usize) -> Option<Self> {
        let row = self.rows_within(Kind::List).nth(index)?;
        Some(Self { rows: self.rows.clone(), row })
    }

    fn key_of(&self, row: usize) -> usize {
        self.rows[row][0] as usize
    }

    /// Those of its members, if it is of this kind.
    fn rows_within(&self, wanted: Kind) -> Range<usize> {
        let [_, kind, first, count] = self.rows[self.row];
        if Kind::of(kind) == wanted { first as usize..(first + count) as usize } else { 0..0 }
    }
}
