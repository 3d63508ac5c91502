//! The views. Each asks one question of the shared inputs.

mod approximations;
mod catalogue;
mod chain;
mod one_site;
mod study;
mod watch;

use basestock_scenario::Scenario;
use leptos::{ev::MouseEvent, prelude::*};

use crate::browser::opens_elsewhere;
use crate::form::{Form, examples};
use crate::keeping::{Keeper, link};

const ASSUMPTIONS: &str = "Assumes steady demand, customers who wait, and no order cost or minimum.";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    OneSite,
    Approximations,
    Chain,
    Catalogue,
    Study,
}

impl View {
    pub const ALL: [Self; 5] = [Self::OneSite, Self::Approximations, Self::Chain, Self::Catalogue, Self::Study];

    pub fn of(scenario: &Scenario) -> Self {
        match scenario {
            Scenario::SingleSite(_) => Self::OneSite,
            Scenario::Approximations(_) => Self::Approximations,
            Scenario::Serial(_) => Self::Chain,
            Scenario::Catalogue(_) => Self::Catalogue,
            Scenario::Study(_) => Self::Study,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::OneSite => "One site",
            Self::Approximations => "Approximations",
            Self::Chain => "Supply chain",
            Self::Catalogue => "Catalogue",
            Self::Study => "Study",
        }
    }

    pub fn model(self) -> &'static str {
        match self {
            Self::OneSite => "single_site",
            Self::Approximations => "approximations",
            Self::Chain => "serial",
            Self::Catalogue => "catalogue",
            Self::Study => "study",
        }
    }

    pub fn goals(self) -> &'static [&'static str] {
        match self {
            Self::OneSite | Self::Catalogue => &["min_cost", "service_level", "fill_rate", "cycle_service_level"],
            Self::Approximations => &["min_cost", "service_level"],
            Self::Chain => &["min_cost", "service_level", "fill_rate"],
            Self::Study => &[],
        }
    }

    /// The starts of the keys of its inputs.
    pub fn inputs(self) -> &'static [&'static str] {
        match self {
            Self::OneSite => &[
                "period",
                "demand",
                "supply",
                "holding_cost",
                "goal",
                "review_period",
                "base_stock",
                "second_supply",
                "stock",
            ],
            Self::Approximations => &["period", "demand", "supply", "holding_cost", "goal", "rounding"],
            Self::Chain => &[
                "period",
                "demand",
                "goal",
                "stages",
                "base_stocks",
                "compare_methods",
                "exhaustive_search",
                "backlog_caps",
            ],
            Self::Catalogue => {
                &["period", "supply", "holding_cost", "goal", "review_period", "holding_rate", "fit", "back_test"]
            }
            Self::Study => &["topic", "settings"],
        }
    }

    /// The paths that an embedded copy can lock whole, with their labels.
    pub fn input_groups(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Chain => &[("demand", "All of demand"), ("stages", "All stages and links"), ("goal", "The goal")],
            Self::Catalogue => &[
                ("items", "The items"),
                ("supply,review_period", "All of the supplier"),
                ("goal,holding_cost", "The goal and costs"),
                ("fit", "The fit"),
            ],
            Self::Study => &[("settings", "All settings")],
            _ => &[
                ("demand", "All of demand"),
                ("supply,review_period", "All of the supplier"),
                ("goal,holding_cost", "The goal and costs"),
            ],
        }
    }

    pub fn render(self) -> AnyView {
        match self {
            Self::OneSite => one_site::OneSite().into_any(),
            Self::Approximations => approximations::Approximations().into_any(),
            Self::Chain => chain::SupplyChain().into_any(),
            Self::Catalogue => catalogue::Catalogue().into_any(),
            Self::Study => study::Study().into_any(),
        }
    }
}

/// Goes to a view with the user's inputs. In a new tab it opens the view's example.
#[component]
pub fn ViewLink(
    to: View,
    /// Whether inputs that the user has not changed come along too.
    #[prop(optional)]
    same_case: bool,
    children: Children,
) -> impl IntoView {
    let (form, keeper) = (Form::current(), Keeper::current());
    let go = move |event: MouseEvent| {
        if opens_elsewhere(&event) {
            return;
        }
        event.prevent_default();
        if same_case {
            form.keep_all();
        }
        if form.view.get_untracked() != to {
            keeper.step(|| form.go(to));
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    };
    view! {
        <a href=link::encode(&examples::first(to).scenario) aria-current=move || (form.view.get() == to).then_some("page") on:click=go>
            {children()}
        </a>
    }
}
