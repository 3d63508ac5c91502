//! The last optimum. Trying levels of one's own, or watching a run, asks again for that of the same network.

use std::cell::RefCell;
use std::rc::Rc;

use crate::Error;

pub struct Last<Question, Answer>(RefCell<Option<(Question, Rc<Answer>)>>);

impl<Question: PartialEq, Answer> Last<Question, Answer> {
    pub const fn new() -> Self {
        Self(RefCell::new(None))
    }

    pub fn answer(
        &self,
        question: Question,
        solve: impl FnOnce() -> Result<Answer, Error>,
    ) -> Result<Rc<Answer>, Error> {
        let answer = match self.0.take() {
            Some((asked, answer)) if asked == question => answer,
            _ => Rc::new(solve()?),
        };
        self.0.replace(Some((question, Rc::clone(&answer))));
        Ok(answer)
    }
}
