//! A worker that runs the engine.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use basestock_scenario::Error;
use js_sys::Reflect;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;

/// The engine's reply or its progress, or why there is neither.
pub type Reply = Result<JsValue, String>;

/// The result in a last reply, or the engine's refusal.
pub fn outcome_of(reply: Reply) -> Result<Result<JsValue, Error>, String> {
    let reply = reply?;
    let part = |name: &str| Reflect::get(&reply, &name.into()).unwrap_or_default();
    let refusal: Option<Error> = serde_wasm_bindgen::from_value(part("Err")).map_err(|error| error.to_string())?;
    Ok(refusal.map_or_else(|| Ok(part("Ok")), Err))
}

/// Stops when dropped.
pub struct Worker {
    shared: Rc<Shared>,
    /// Whether it runs the complete engine, and not the first.
    pub is_complete: bool,
}

#[derive(Default)]
struct Shared {
    started: RefCell<Option<web_sys::Worker>>,
    /// A request that came while the engine's files were still loading.
    early: Cell<Option<JsValue>>,
}

impl Worker {
    pub fn start(is_complete: bool, on_reply: impl Fn(Reply) + Copy + 'static) -> Self {
        let shared = Rc::new(Shared::default());
        let weak = Rc::downgrade(&shared);
        spawn_local(async move {
            let started = start_worker(is_complete).await.map(JsValue::unchecked_into::<web_sys::Worker>);
            match (started, weak.upgrade()) {
                (Ok(worker), Some(shared)) => {
                    listen(&worker, on_reply);
                    if let Some(request) = shared.early.take() {
                        _ = worker.post_message(&request);
                    }
                    shared.started.replace(Some(worker));
                }
                (Err(error), Some(_)) => on_reply(Err(describe(&error))),
                // It was dropped while its files loaded.
                (Ok(worker), None) => worker.terminate(),
                (Err(_), None) => {}
            }
        });
        Self { shared, is_complete }
    }

    pub fn send(&self, request: JsValue) {
        match &*self.shared.started.borrow() {
            Some(worker) => _ = worker.post_message(&request),
            None => self.shared.early.set(Some(request)),
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        if let Some(worker) = self.shared.started.take() {
            worker.set_onmessage(None);
            worker.set_onerror(None);
            worker.terminate();
        }
    }
}

#[wasm_bindgen]
extern "C" {
    /// See `web/js/start.js`.
    #[wasm_bindgen(catch, js_namespace = window, js_name = basestockStartWorker)]
    async fn start_worker(is_complete: bool) -> Result<JsValue, JsValue>;
}

fn listen(worker: &web_sys::Worker, on_reply: impl Fn(Reply) + Copy + 'static) {
    let on_message = move |event: web_sys::MessageEvent| on_reply(Ok(event.data()));
    let on_error = move |event: JsValue| on_reply(Err(describe(&event)));
    worker.set_onmessage(Some(Closure::<dyn Fn(_)>::new(on_message).into_js_value().unchecked_ref()));
    worker.set_onerror(Some(Closure::<dyn Fn(_)>::new(on_error).into_js_value().unchecked_ref()));
}

fn describe(error: &JsValue) -> String {
    let message = Reflect::get(error, &"message".into()).ok().and_then(|message| message.as_string());
    message.unwrap_or_else(|| "the browser gave no reason".to_owned())
}
