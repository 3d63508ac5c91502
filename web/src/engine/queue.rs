//! One call at a time per worker. Only the latest call of each job waits, and a worker that is busy with a call that
//! nobody wants any more is replaced.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use leptos::prelude::set_timeout;

use super::catalogue;
use super::worker::{Reply, Worker};

/// How long an unwanted call may finish in, since a new worker takes about as long to start.
const PATIENCE: Duration = Duration::from_millis(60);
/// The catalogue's worker holds files and levels that may have taken many seconds to work out.
const CATALOGUE_PATIENCE: Duration = Duration::from_secs(1);
/// A catalogue's call that reports no progress is as a rule far shorter than finding the levels again, so it is given
/// this many times that patience.
const QUIET_ROUNDS: u32 = 8;

/// Each lane has its own worker.
#[derive(Clone, Copy)]
pub enum Lane {
    Answers,
    /// Long work, which must not hold up an answer.
    Background,
    /// The catalogue, whose calls go with the user's files.
    Catalogue,
    /// Pasted histories that are long or have dates.
    Pastes,
    /// Work of seconds for a figure on the side, which must not hold up other long work either.
    Extras,
}

/// Gets any reports of progress, then the reply.
type Callback = Rc<dyn Fn(Reply)>;

/// A call in JSON.
pub(super) struct Request {
    pub text: String,
    pub needs_complete_engine: bool,
}

#[derive(Default)]
struct Queue {
    worker: Option<Worker>,
    running: Option<Running>,
    waiting: BTreeMap<usize, (Request, Callback)>,
}

struct Running {
    job: usize,
    call: usize,
    reply: Callback,
    /// Whether it has reported progress.
    is_long: bool,
}

thread_local! {
    static QUEUES: [RefCell<Queue>; 5] = Default::default();
}

pub fn next_id() -> usize {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl Lane {
    pub(super) fn submit(self, job: usize, request: Request, reply: impl Fn(Reply) + 'static) {
        self.withdraw(job);
        self.with(|queue| queue.waiting.insert(job, (request, Rc::new(reply))));
        // Deferred, so that the jobs of one change are all waiting before the first is picked.
        leptos::task::spawn_local(async move { self.start_next() });
    }

    pub(super) fn withdraw(self, job: usize) {
        let unwanted = self.with(|queue| {
            queue.waiting.remove(&job);
            queue.running.as_ref().filter(|running| running.job == job).map(|running| running.call)
        });
        if let Some(call) = unwanted {
            match self {
                Self::Answers | Self::Background | Self::Pastes | Self::Extras => {
                    set_timeout(move || self.abandon(call), PATIENCE);
                }
                Self::Catalogue => self.bear_with(call, QUIET_ROUNDS),
            }
        }
    }

    fn bear_with(self, call: usize, rounds: u32) {
        let decide = move || {
            let is_quiet = |running: &Running| running.call == call && !running.is_long;
            let may_go_on = rounds > 1 && self.with(|queue| queue.running.as_ref().is_some_and(is_quiet));
            if may_go_on { self.bear_with(call, rounds - 1) } else { self.abandon(call) }
        };
        set_timeout(decide, CATALOGUE_PATIENCE);
    }

    fn abandon(self, call: usize) {
        self.with(|queue| {
            if queue.running.take_if(|running| running.call == call).is_some() {
                queue.worker = None;
            }
        });
        self.start_next();
    }

    fn start_next(self) {
        self.with(|queue| {
            if queue.running.is_none()
                && let Some((job, (request, reply))) = queue.waiting.pop_first()
            {
                queue.running = Some(Running { job, call: next_id(), reply, is_long: false });
                let Request { text, needs_complete_engine } = request;
                let message = match self {
                    Self::Answers | Self::Background | Self::Pastes | Self::Extras => text.into(),
                    Self::Catalogue => catalogue::message(text),
                };
                queue.worker.take_if(|worker| needs_complete_engine && !worker.is_complete);
                let start = || Worker::start(needs_complete_engine, move |reply| self.receive(reply));
                queue.worker.get_or_insert_with(start).send(message);
            }
        });
    }

    fn receive(self, reply: Reply) {
        let callback = self.with(|queue| {
            if reply.is_err() {
                queue.worker = None;
            }
            let is_progress = reply.as_ref().is_ok_and(|reply| reply.as_f64().is_some());
            let callback = queue.running.as_ref().map(|running| running.reply.clone());
            if !is_progress {
                queue.running = None;
            } else if let Some(running) = &mut queue.running {
                running.is_long = true;
            }
            callback
        });
        self.start_next();
        if let Some(callback) = callback {
            callback(reply);
        }
    }

    fn with<T>(self, act: impl FnOnce(&mut Queue) -> T) -> T {
        QUEUES.with(|queues| act(&mut queues[self as usize].borrow_mut()))
    }
}
