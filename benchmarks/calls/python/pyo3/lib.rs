//! The benchmark's `Counter`, bound with PyO3 for comparison.

use pyo3::prelude::*;

#[pyclass]
#[derive(Default)]
struct Counter {
    total: i64,
}

#[pymethods]
impl Counter {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn add(&mut self, amount: i64) -> i64 {
        self.total = self.total.wrapping_add(amount);
        self.total
    }
}

#[pymodule]
fn counter_pyo3(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Counter>()
}
