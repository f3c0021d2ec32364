//! Python's integers, of any size.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use slp_tools::UBig;
use slp_tools::display::Count;
use slp_tools::reduction::IBig;

pub(crate) struct Natural(pub(crate) UBig);

pub(crate) struct Integer(pub(crate) IBig);

impl FromPyObject<'_, '_> for Integer {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(small) = object.extract::<i64>() {
            return Ok(Self(small.into()));
        }
        let number = object.py().import("operator")?.call_method1("index", (object,))?;
        let size = number.abs()?;
        let bits = number.call_method0("bit_length")?.extract::<usize>()?;
        let bytes = size.call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
        let size = IBig::from(UBig::from_le_bytes(bytes.extract()?));
        Ok(Self(if number.lt(0)? { -size } else { size }))
    }
}

impl FromPyObject<'_, '_> for Natural {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        object
            .extract::<Integer>()?
            .0
            .try_into()
            .map(Self)
            .map_err(|_| PyValueError::new_err("expected a number that is not negative"))
    }
}

impl<'py> IntoPyObject<'py> for Natural {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        match u64::try_from(&self.0) {
            Ok(small) => Ok(small.into_pyobject(py)?.into_any()),
            Err(_) => py
                .get_type::<PyInt>()
                .call_method1("from_bytes", (PyBytes::new(py, &self.0.to_le_bytes()), "little")),
        }
    }
}

/// The number for people: with separators, and rounded if it is long.
#[pyfunction]
pub(crate) fn rounded(number: Natural) -> String {
    Count(&number.0).to_string()
}
