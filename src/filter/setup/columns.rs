//! The table of columns, for a front end's help.

use crate::filter::message::OptionName;
use crate::filter::plan::{CellType, Column, Mode};

/// A column that rows may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ColumnInfo(Column);

impl ColumnInfo {
    /// Every column.
    pub fn all() -> impl Iterator<Item = Self> {
        Column::ALL.iter().copied().map(Self)
    }

    /// The default columns of the mode that `option` turns on, and then its others. `None` if it
    /// turns none on.
    #[must_use]
    pub fn of_mode(option: OptionName) -> Option<[Vec<Self>; 2]> {
        let mode = Mode::ALL.into_iter().find(|mode| mode.options().last() == Some(&option))?;
        let defaults = mode.default_columns();
        let others = mode.columns().filter(|column| !defaults.contains(column));
        Some([defaults.iter().copied().map(Self).collect(), others.map(Self).collect()])
    }

    /// Its name.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// Whether its cells are words or letters of the input.
    #[doc(hidden)]
    #[must_use]
    pub fn holds_letters(self) -> bool {
        matches!(self.0.cell_type(), CellType::Letters | CellType::Letter)
    }

    /// What it holds, in a few words.
    #[must_use]
    pub fn description(self) -> &'static str {
        self.0.help()
    }
}
