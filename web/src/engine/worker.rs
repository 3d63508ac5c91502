//! A classic worker made from a blob: the only kind that starts from a file or in a sandboxed frame.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::{Array, Promise, Reflect};
use leptos::{prelude::window, task::spawn_local};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, Url};

/// The engine's reply or its progress, or why there is neither.
pub type Reply = Result<JsValue, String>;

/// Stops when dropped.
pub struct Worker(Rc<Shared>);

#[derive(Default)]
struct Shared {
    started: RefCell<Option<web_sys::Worker>>,
    /// A request that came while the engine's files were still loading.
    early: Cell<Option<String>>,
}

impl Worker {
    pub fn start(on_reply: impl Fn(Reply) + Copy + 'static) -> Self {
        let shared = Rc::new(Shared::default());
        let weak = Rc::downgrade(&shared);
        spawn_local(async move {
            let files = engine_files().await;
            let Some(shared) = weak.upgrade() else { return };
            match files.and_then(|files| spawn(&files, on_reply)) {
                Ok(worker) => {
                    shared.early.take().map(|request| worker.post_message(&request.into()));
                    shared.started.replace(Some(worker));
                }
                Err(error) => on_reply(Err(describe(&error))),
            }
        });
        Self(shared)
    }

    pub fn send(&self, request: String) {
        match &*self.0.started.borrow() {
            Some(worker) => _ = worker.post_message(&request.into()),
            None => self.0.early.set(Some(request)),
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        if let Some(worker) = self.0.started.take() {
            worker.set_onmessage(None);
            worker.set_onerror(None);
            worker.terminate();
        }
    }
}

/// The worker's script and its WebAssembly, from `web/js/start.js`.
async fn engine_files() -> Result<Array, JsValue> {
    let files: Promise = Reflect::get(&window(), &"basestockEngineFiles".into())?.dyn_into()?;
    Ok(JsFuture::from(files).await?.unchecked_into())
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
