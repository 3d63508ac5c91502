//! While the user types or drags, only the charts on screen keep up. The others follow at the next pause.

use std::time::Duration;

use leptos::{ev, html, prelude::*};

use super::plot::Plot;
use crate::browser;

/// Longer than the gap between the repeats of a held key.
const PAUSE: Duration = Duration::from_millis(200);

#[derive(Clone, Copy)]
pub struct Pace {
    is_hurried: Memo<bool>,
}

impl Pace {
    pub fn provide() {
        let pause = RwSignal::new(None::<TimeoutHandle>);
        let hurry = move || {
            if let Some(earlier) = pause.get_untracked() {
                earlier.clear();
            }
            pause.set(set_timeout_with_handle(move || pause.set(None), PAUSE).ok());
        };
        window_event_listener(ev::input, move |_| hurry());
        window_event_listener(ev::keydown, move |_| hurry());
        window_event_listener(ev::pointermove, move |event| {
            if event.buttons() != 0 {
                hurry();
            }
        });
        window_event_listener(ev::beforeprint, move |_| pause.set(None));
        provide_context(Self { is_hurried: Memo::new(move |_| pause.read().is_some()) });
    }

    /// The plot of the chart in `holder`. While it waits, it is not even made.
    pub fn follow(
        holder: NodeRef<html::Div>,
        plot: impl Fn() -> Option<Plot> + Send + Sync + 'static,
    ) -> Memo<Option<Plot>> {
        let Self { is_hurried } = expect_context();
        let is_on_screen = browser::is_on_screen(holder);
        let can_wait = Memo::new(move |_| !is_on_screen.get() && is_hurried.get());
        Memo::new_owning(move |last: Option<Option<Plot>>| match last {
            Some(last @ Some(_)) if can_wait.get() => (last, false),
            last => {
                can_wait.track();
                let next = plot();
                let has_changed = last.is_none_or(|last| last != next);
                (next, has_changed)
            }
        })
    }
}
