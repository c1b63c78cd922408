//! The native part of the Python module `scover`.
//!
//! `single` answers one `word`, and `listing` enumerates. `run` starts the library's filter on a file
//! or a `frame`, whose `cells` come through the Arrow C interface in `ffi`, in any `layout`. Its rows
//! become the `columns` of a `table`.

mod cells;
mod columns;

mod ffi;
mod frame;
#[cfg(target_os = "linux")]
mod huge_pages;
mod layout;
mod listing;
mod run;
mod single;
mod table;
mod word;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        listing::{PrimitiveWords, primitive_words},
        run::{Outcome, letter_columns, options, run},
        single::{
            AllShortest, Coverage, Covers, Reduced, Shortest, all_shortest, coverage, covers,
            is_primitive, reduce, shortest,
        },
        table::{Column, stream},
    };

    /// Runs the command, and returns its exit status.
    #[pyfunction]
    fn command(py: Python, arguments: Vec<std::ffi::OsString>) -> u8 {
        py.detach(|| scover::command::run(arguments))
    }
}
