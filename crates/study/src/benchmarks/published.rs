//! The figures that the test beds are checked against.

/// Zheng and Federgruen (1991), as quoted in stockpyl's tests: the Poisson mean, the min, the max and the cost.
pub const ORDER_COST: [[f64; 4]; 24] = [
    [10.0, 6.0, 40.0, 35.022],
    [15.0, 10.0, 49.0, 42.698],
    [20.0, 14.0, 62.0, 49.173],
    [21.0, 15.0, 65.0, 50.406],
    [22.0, 16.0, 68.0, 51.632],
    [23.0, 17.0, 52.0, 52.757],
    [24.0, 18.0, 54.0, 53.518],
    [25.0, 19.0, 56.0, 54.262],
    [30.0, 23.0, 66.0, 57.819],
    [35.0, 28.0, 77.0, 61.215],
    [40.0, 33.0, 87.0, 64.512],
    [45.0, 37.0, 97.0, 67.776],
    [50.0, 42.0, 108.0, 70.975],
    [51.0, 43.0, 110.0, 71.611],
    [52.0, 44.0, 112.0, 72.246],
    [55.0, 47.0, 118.0, 74.149],
    [59.0, 51.0, 126.0, 76.679],
    [60.0, 52.0, 129.0, 77.306],
    [61.0, 52.0, 131.0, 77.929],
    [63.0, 54.0, 73.0, 78.287],
    [64.0, 55.0, 74.0, 78.402],
    [65.0, 56.0, 75.0, 78.518],
    [70.0, 62.0, 81.0, 79.037],
    [75.0, 67.0, 86.0, 79.554],
];

/// Demand with a mean of 5.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Poisson,
    Geometric,
}

/// Zipkin (2008), Tables 3 and 4. After the demand: the delivery time, the cost of a lost sale, the least cost of any
/// rule, the cost of the best base stock and, recomputed independently, that of the best capped rule.
#[rustfmt::skip]
pub const LOST_SALES: [(Shape, [f64; 5]); 32] = [
    (Shape::Poisson, [1.0, 4.0, 4.04, 4.16, 4.065]),
    (Shape::Poisson, [2.0, 4.0, 4.4, 4.64, 4.406]),
    (Shape::Poisson, [3.0, 4.0, 4.6, 4.98, 4.631]),
    (Shape::Poisson, [4.0, 4.0, 4.73, 5.2, 4.798]),
    (Shape::Poisson, [1.0, 9.0, 5.44, 5.55, 5.481]),
    (Shape::Poisson, [2.0, 9.0, 6.09, 6.32, 6.119]),
    (Shape::Poisson, [3.0, 9.0, 6.53, 6.86, 6.616]),
    (Shape::Poisson, [4.0, 9.0, 6.84, 7.27, 6.912]),
    (Shape::Poisson, [1.0, 19.0, 6.68, 6.73, 6.688]),
    (Shape::Poisson, [2.0, 19.0, 7.66, 7.84, 7.721]),
    (Shape::Poisson, [3.0, 19.0, 8.36, 8.6, 8.401]),
    (Shape::Poisson, [4.0, 19.0, 8.89, 9.23, 8.954]),
    (Shape::Poisson, [1.0, 39.0, 7.84, 7.86, 7.842]),
    (Shape::Poisson, [2.0, 39.0, 9.11, 9.19, 9.133]),
    (Shape::Poisson, [3.0, 39.0, 10.04, 10.22, 10.085]),
    (Shape::Poisson, [4.0, 39.0, 10.79, 11.06, 10.893]),
    (Shape::Geometric, [1.0, 4.0, 9.82, 10.04, 9.871]),
    (Shape::Geometric, [2.0, 4.0, 10.24, 10.7, 10.321]),
    (Shape::Geometric, [3.0, 4.0, 10.47, 11.13, 10.524]),
    (Shape::Geometric, [4.0, 4.0, 10.61, 11.44, 10.689]),
    (Shape::Geometric, [1.0, 9.0, 14.51, 14.73, 14.583]),
    (Shape::Geometric, [2.0, 9.0, 15.5, 15.99, 15.641]),
    (Shape::Geometric, [3.0, 9.0, 16.14, 16.87, 16.296]),
    (Shape::Geometric, [4.0, 9.0, 16.58, 17.54, 16.727]),
    (Shape::Geometric, [1.0, 19.0, 19.22, 19.4, 19.314]),
    (Shape::Geometric, [2.0, 19.0, 20.89, 21.31, 21.067]),
    (Shape::Geometric, [3.0, 19.0, 22.06, 22.73, 22.292]),
    (Shape::Geometric, [4.0, 19.0, 22.95, 23.85, 23.208]),
    (Shape::Geometric, [1.0, 39.0, 23.87, 24.0, 23.947]),
    (Shape::Geometric, [2.0, 39.0, 26.21, 26.55, 26.388]),
    (Shape::Geometric, [3.0, 39.0, 27.96, 28.51, 28.22]),
    (Shape::Geometric, [4.0, 39.0, 29.36, 30.12, 29.67]),
];

/// The delivery time, the cost of a lost sale, and the best capped rule's cost by an independent grid search.
#[rustfmt::skip]
pub const LONG_LEAD_TIMES: [(Shape, [f64; 3]); 12] = [
    (Shape::Poisson, [6.0, 4.0, 5.033]),
    (Shape::Poisson, [8.0, 4.0, 5.191]),
    (Shape::Poisson, [10.0, 4.0, 5.272]),
    (Shape::Poisson, [6.0, 19.0, 9.808]),
    (Shape::Poisson, [8.0, 19.0, 10.374]),
    (Shape::Poisson, [10.0, 19.0, 10.663]),
    (Shape::Geometric, [6.0, 4.0, 10.927]),
    (Shape::Geometric, [8.0, 4.0, 10.99]),
    (Shape::Geometric, [10.0, 4.0, 10.996]),
    (Shape::Geometric, [6.0, 19.0, 24.518]),
    (Shape::Geometric, [8.0, 19.0, 25.437]),
    (Shape::Geometric, [10.0, 19.0, 25.997]),
];

/// Bijvank, Bhulai and Huh (2015), Table 1, as quoted in NimaMan/invman: the min, the max and the cost.
pub const WITH_ORDER_COST: [f64; 3] = [17.0, 23.0, 11.62];
