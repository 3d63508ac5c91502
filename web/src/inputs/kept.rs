//! The ways to the other inputs that are kept for a view, after a link or an item of the catalogue was opened in it.

use leptos::prelude::*;

use crate::form::Form;
use crate::storage::Persistence;
use crate::widgets::When;

#[component]
pub fn KeptInputs() -> impl IntoView {
    let form = Form::current();
    let persistence = Persistence::current();
    let shows_link = Signal::derive(move || form.shows_link(form.view.get()));
    view! {
        <When is=shows_link>
            <div class="offer kept">
                <p>"Your own inputs are kept, and open on your next visit. The link that you opened does not replace them."</p>
                <div class="offers">
                    <button on:click=move |_| persistence.return_from_link()>"Back to my own inputs"</button>
                    <button on:click=move |_| form.keep_link()>"Replace them with these"</button>
                </div>
            </div>
        </When>
        <When is=Signal::derive(move || form.has_changed_link())>
            <div class="offer kept">
                <p>"These are your own inputs. The changes that you made to a link are kept too."</p>
                <div class="offers">
                    <button on:click=move |_| persistence.step(|| form.show_changed_link())>"Show those changes"</button>
                    <button on:click=move |_| form.discard_changed_link()>"Discard them"</button>
                </div>
            </div>
        </When>
        <When is=Signal::derive(move || form.has_displaced_inputs() && !shows_link.get())>
            <div class="offer kept">
                <p>"What you had here before you opened an item of the catalogue is kept."</p>
                <button on:click=move |_| persistence.step(|| form.restore_displaced_inputs())>"Back to my own inputs"</button>
            </div>
        </When>
    }
}
