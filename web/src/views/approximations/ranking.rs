//! The methods by what they cost, and what each one fitted.

use basestock_scenario::report::{ApproximationsReport, Method, MethodReport, PricedMethod};
use leptos::prelude::*;

use super::jobs::Comparison;
use super::methods::{look, method_of};
use crate::form::Form;
use crate::format::{amount, digits, percent, share, whole};
use crate::widgets::{Fold, TableTools, texts};

#[component]
pub fn Ranking(comparison: Comparison) -> impl IntoView {
    let (form, report) = (Form::current(), comparison.report);
    let ranked = move || report.map(|_, report| ranked(report)).unwrap_or_default();
    let exact = |report: &ApproximationsReport| {
        let best = report.optimal;
        view! {
            <tr class="exact">
                <th scope="row">"Exact"</th><td>{whole(best.base_stock)}</td><td class="excess">"–"</td>
                <td class="wide-only">{amount(best.cost)}</td><td>{share(best.service_level)}</td>
                <td class="wide-only">{share(best.fill_rate)}</td>
            </tr>
        }
    };
    view! {
        <table class="ranking">
            <caption class="unseen">"Methods ranked by extra cost. Tick one to draw it in the charts."</caption>
            <thead>
                <tr>
                    <th scope="col">"Method"<span class="wide-only">" (tick to draw)"</span></th>
                    <th scope="col">"Level"</th>
                    <th scope="col" class="excess">"Extra cost"</th>
                    <th scope="col" class="wide-only">"Cost per "{move || form.period().0}</th>
                    <th scope="col">"Service level"</th>
                    <th scope="col" class="wide-only">"Fill rate"</th>
                </tr>
            </thead>
            <tbody>
                {move || report.map(|_, report| exact(report))}
                <For each=ranked key=|method| *method children=move |method| row(comparison, method) />
            </tbody>
        </table>
        <TableTools name="Methods ranked" rows=Callback::new(move |()| report.map(|_, report| exported(report)).unwrap_or_default()) />
    }
}

fn exported(report: &ApproximationsReport) -> Vec<Vec<String>> {
    let cells = |name: &str, level, excess: Option<f64>, cost, service, fill| {
        texts([
            name,
            &whole(level),
            &excess.map(percent).unwrap_or_default(),
            &amount(cost),
            &share(service),
            &share(fill),
            "",
        ])
    };
    let best = report.optimal;
    let methods = ranked(report).into_iter().filter_map(|method| {
        Some(match report.methods.iter().find(|other| method_of(other) == method)? {
            MethodReport::Priced(at) => {
                cells(look(method).name, at.base_stock, at.excess_percent, at.cost, at.service_level, at.fill_rate)
            }
            MethodReport::Unavailable { unavailable, .. } => {
                texts([look(method).name, "", "", "", "", "", unavailable])
            }
        })
    });
    let headings = texts(["Method", "Level", "Extra cost", "Cost", "Service level", "Fill rate", "Note"]);
    [headings, cells("Exact", best.base_stock, None, best.cost, best.service_level, best.fill_rate)]
        .into_iter()
        .chain(methods)
        .collect()
}

fn ranked(report: &ApproximationsReport) -> Vec<Method> {
    let cost =
        |method: &MethodReport| if let MethodReport::Priced(priced) = method { priced.cost } else { f64::INFINITY };
    let mut methods: Vec<_> = report.methods.iter().collect();
    methods.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    methods.into_iter().map(method_of).collect()
}

fn row(Comparison { report, drawn, .. }: Comparison, method: Method) -> impl IntoView {
    let look = look(method);
    let cells = move |report: &ApproximationsReport| {
        let excess =
            |other: &MethodReport| if let MethodReport::Priced(priced) = other { priced.excess_percent } else { None };
        let worst = report.methods.iter().filter_map(excess).fold(1.0, f64::max);
        Some(match report.methods.iter().find(|other| method_of(other) == method)? {
            MethodReport::Unavailable { unavailable, .. } => {
                view! { <td colspan="5" class="reason">{unavailable.clone()}</td> }.into_any()
            }
            MethodReport::Priced(priced) => priced_cells(priced, worst).into_any(),
        })
    };
    let toggle = move |is_on: bool| {
        drawn.update(|drawn| {
            drawn.retain(|&other| other != method);
            drawn.extend(is_on.then_some(method));
        });
    };
    view! {
        <tr>
            <th scope="row">
                <label title=look.idea>
                    <input
                        type="checkbox"
                        style:accent-color=look.tone.css()
                        prop:checked=move || drawn.read().contains(&method)
                        on:change:target=move |event| toggle(event.target().checked())
                    />
                    {look.name}
                </label>
            </th>
            {move || report.map(|_, report| cells(report))}
        </tr>
    }
}

fn priced_cells(priced: &PricedMethod, worst: f64) -> impl IntoView + use<> {
    let spread = priced.spread.and_then(|spread| {
        let (range, runs) = (spread.excess_percent?, spread.runs);
        Some(view! { <small>{format!("{} to {} in {runs} runs", percent(range.min), percent(range.max))}</small> })
    });
    view! {
        <td>{whole(priced.base_stock)}</td>
        <td class="excess">
            <span>{priced.excess_percent.map_or("–".to_owned(), percent)}</span>
            <i style:width=format!("{:.1}%", 60.0 * priced.excess_percent.unwrap_or(0.0) / worst)></i>
            {spread}
        </td>
        <td class="wide-only">{amount(priced.cost)}</td>
        <td>{share(priced.service_level)}</td>
        <td class="wide-only">{share(priced.fill_rate)}</td>
    }
}

#[component]
pub fn Fits(comparison: Comparison) -> impl IntoView {
    let entry = |report: &MethodReport| {
        let look = look(method_of(report));
        let fit = match report {
            MethodReport::Unavailable { unavailable, .. } => unavailable.clone(),
            MethodReport::Priced(priced) => fitted(priced),
        };
        view! { <dt>{look.name}</dt><dd>{look.idea}" "<span class="hint">{fit}</span></dd> }
    };
    let fits = move |report: &ApproximationsReport| {
        let need = report.lead_time_demand;
        let skewness = need.skewness.map(|skewness| format!(" Its skewness is {}.", digits(skewness, 3)));
        view! {
            <p>"Lead-time demand has a mean of "{digits(need.mean, 4)}" and a standard deviation of "{digits(need.sd, 4)}"."{skewness}</p>
            <dl class="terms">{report.methods.iter().map(entry).collect_view()}</dl>
        }
    };
    view! {
        <Fold id="fits" title="What each method does, and what it fitted">
            <div class="prose" class:stale=move || comparison.report.progress.is_stale()>
                {move || comparison.report.map(|_, report| fits(report))}
            </div>
        </Fold>
    }
}

fn fitted(priced: &PricedMethod) -> String {
    let named = |(name, value): (&String, &f64)| {
        format!("{} {}", name.replace('_', " ").replace("sd", "SD"), digits(*value, 4))
    };
    let spread = priced.spread.map(|spread| {
        let levels = spread.base_stock;
        format!(
            " Over {} runs its level went from {} to {}, with a mean of {}.",
            spread.runs,
            levels.min,
            levels.max,
            digits(levels.mean, 4)
        )
    });
    format!(
        "Here: {}.{}",
        priced.parameters.iter().map(named).collect::<Vec<_>>().join(", "),
        spread.unwrap_or_default()
    )
}
