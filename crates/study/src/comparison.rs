//! Our figures beside the printed ones.

/// In units of the last decimal. Printed figures are sometimes cut off rather than rounded.
const AGREES_WITHIN: f64 = 1.1;
const NOTHING: &str = "–";

#[derive(Default)]
pub struct Comparison {
    pub rows: Vec<Vec<String>>,
    pub printed: usize,
    pub agreeing: usize,
}

impl Comparison {
    /// Both figures have `places` decimals. `reason` is what is known of a difference.
    pub fn add(&mut self, case: &[&dyn ToString], ours: Option<f64>, printed: Option<f64>, places: i32, reason: &str) {
        let tolerance = AGREES_WITHIN * 0.1f64.powi(places);
        let agrees = ours.zip(printed).is_some_and(|(ours, printed)| (ours - printed).abs() <= tolerance);
        self.printed += usize::from(printed.is_some());
        self.agreeing += usize::from(agrees);

        let mut row: Vec<String> = case.iter().map(|cell| cell.to_string()).collect();
        for figure in [ours, printed] {
            row.push(figure.map_or(NOTHING.to_owned(), |figure| format!("{figure:.*}", places as usize)));
        }
        row.push(match printed {
            None => NOTHING.to_owned(),
            Some(_) if agrees => "✓ yes".to_owned(),
            Some(_) => format!("✗ {reason}"),
        });
        self.rows.push(row);
    }
}

/// Where `value` stands among a printed table's rows or columns.
pub fn place(printed: &[f64], value: f64) -> Option<usize> {
    printed.iter().position(|&other| other == value)
}
