//! Least squares, and summaries of a list.

pub struct Regression {
    /// The intercept first.
    pub coefficients: Vec<f64>,
    pub r_squared: f64,
    pub adjusted_r_squared: f64,
}

/// Each row is its predictors and its response. Nothing where the rows do not fix the coefficients.
pub fn regress(rows: &[(Vec<f64>, f64)]) -> Option<Regression> {
    let size = rows.first()?.0.len() + 1;
    // The normal equations, with the right-hand side as the last column.
    let mut system = vec![vec![0.0; size + 1]; size];
    for (predictors, response) in rows {
        let row = [&[1.0], &predictors[..], &[*response]].concat();
        for (equation, factor) in system.iter_mut().zip(&row) {
            equation.iter_mut().zip(&row).for_each(|(sum, value)| *sum += factor * value);
        }
    }
    let scales: Vec<f64> = (0..size).map(|index| system[index][index]).collect();
    for index in 0..size {
        let pivot = Some(system[index].clone()).filter(|pivot| pivot[index] > 1e-10 * scales[index])?;
        for (_, equation) in system.iter_mut().enumerate().filter(|other| other.0 != index) {
            let factor = equation[index] / pivot[index];
            equation.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
    }
    let mut fit = Regression {
        coefficients: (0..size).map(|index| system[index][size] / system[index][index]).collect(),
        r_squared: 0.0,
        adjusted_r_squared: 0.0,
    };
    let mean = rows.iter().map(|row| row.1).sum::<f64>() / rows.len() as f64;
    let squares = |centre: &dyn Fn(&[f64]) -> f64| rows.iter().map(|row| (row.1 - centre(&row.0)).powi(2)).sum::<f64>();
    let unexplained = squares(&|predictors| fit.at(predictors)) / squares(&|_| mean);
    (fit.r_squared, fit.adjusted_r_squared) =
        (1.0 - unexplained, 1.0 - unexplained * (rows.len() - 1) as f64 / rows.len().saturating_sub(size) as f64);
    fit.adjusted_r_squared.is_finite().then_some(fit)
}

impl Regression {
    pub fn at(&self, predictors: &[f64]) -> f64 {
        self.coefficients[0] + self.coefficients[1..].iter().zip(predictors).map(|(a, b)| a * b).sum::<f64>()
    }
}

pub fn mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

/// The mean, the median and the maximum.
pub fn summary(mut values: Vec<f64>) -> Option<[f64; 3]> {
    values.sort_by(f64::total_cmp);
    let count = values.len();
    Some([mean(&values)?, (values[(count - 1) / 2] + values[count / 2]) / 2.0, values[count - 1]])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn anscombes_first_set() {
        let x = [10.0, 8.0, 13.0, 9.0, 11.0, 14.0, 6.0, 4.0, 12.0, 7.0, 5.0];
        let y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
        let fit = regress(&x.into_iter().map(|x| vec![x]).zip(y).collect::<Vec<_>>()).unwrap();
        let figures = [fit.coefficients[0], fit.coefficients[1], fit.r_squared, fit.adjusted_r_squared];
        assert_eq!(figures.map(|figure| format!("{figure:.4}")), ["3.0001", "0.5001", "0.6665", "0.6295"]);
    }

    #[test]
    fn a_predictor_that_never_varies_gives_no_fit() {
        assert!(regress(&[(vec![2.0], 1.0), (vec![2.0], 3.0), (vec![2.0], 4.0)]).is_none());
    }
}
