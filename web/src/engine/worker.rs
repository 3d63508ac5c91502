//! A classic worker made from a blob: the only kind that starts from a file or in a sandboxed frame.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::{Array, Function, Promise, Reflect};
use leptos::{prelude::window, task::spawn_local};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, Url};

/// The engine's reply or its progress, or why there is neither.
pub type Reply = Result<JsValue, String>;

/// Stops when dropped.
pub struct Worker {
    shared: Rc<Shared>,
    /// Whether its engine reads and writes files.
    pub has_readers: bool,
}

#[derive(Default)]
struct Shared {
    started: RefCell<Option<web_sys::Worker>>,
    /// A request that came while the engine's files were still loading.
    early: Cell<Option<JsValue>>,
}

impl Worker {
    pub fn start(has_readers: bool, on_reply: impl Fn(Reply) + Copy + 'static) -> Self {
        let shared = Rc::new(Shared::default());
        let weak = Rc::downgrade(&shared);
        spawn_local(async move {
            let files = engine_files(has_readers).await;
            let Some(shared) = weak.upgrade() else { return };
            match files.and_then(|files| spawn(&files, on_reply)) {
                Ok(worker) => {
                    if let Some(request) = shared.early.take() {
                        _ = worker.post_message(&request);
                    }
                    shared.started.replace(Some(worker));
                }
                Err(error) => on_reply(Err(describe(&error))),
            }
        });
        Self { shared, has_readers }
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

/// The worker's script and its WebAssembly, from `web/js/start.js`.
async fn engine_files(with_readers: bool) -> Result<Array, JsValue> {
    let global = |name: &str| Reflect::get(&window(), &name.into());
    let files = if with_readers {
        global("basestockCompleteEngine")?.dyn_into::<Function>()?.call0(&JsValue::NULL)?
    } else {
        global("basestockEngineFiles")?
    };
    Ok(JsFuture::from(files.dyn_into::<Promise>()?).await?.unchecked_into())
}

fn spawn(files: &Array, on_reply: impl Fn(Reply) + Copy + 'static) -> Result<web_sys::Worker, JsValue> {
    let script = BlobPropertyBag::new();
    script.set_type("text/javascript");
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&files.get(0)), &script)?;
    let worker = web_sys::Worker::new(&Url::create_object_url_with_blob(&blob)?)?;
    let on_message = move |event: web_sys::MessageEvent| on_reply(Ok(event.data()));
    let on_error = move |event: JsValue| on_reply(Err(describe(&event)));
    worker.set_onmessage(Some(Closure::<dyn Fn(_)>::new(on_message).into_js_value().unchecked_ref()));
    worker.set_onerror(Some(Closure::<dyn Fn(_)>::new(on_error).into_js_value().unchecked_ref()));
    worker.post_message(&files.get(1))?;
    Ok(worker)
}

fn describe(error: &JsValue) -> String {
    let message = Reflect::get(error, &"message".into()).ok().and_then(|message| message.as_string());
    message.unwrap_or_else(|| "the browser gave no reason".to_owned())
}
