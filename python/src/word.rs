//! Python's words to letter numbers, and back.

use foldhash::HashMap;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyDict, PyFrozenSet, PyList, PySet, PyString};

/// The letters of one word, and of any other that is compared with it.
pub enum Alphabet<'py> {
    Bytes,
    /// An ASCII character is its own number, and other letters are numbered from 128.
    Characters(Vec<String>),
    Items(Bound<'py, PyDict>, Vec<Bound<'py, PyAny>>),
}

impl<'py> Alphabet<'py> {
    /// An empty one for the type of `word`.
    pub fn of(word: &Bound<'py, PyAny>) -> Self {
        if word.is_instance_of::<PyString>() {
            Self::Characters(Vec::new())
        } else if word.is_instance_of::<PyBytes>() || word.is_instance_of::<PyByteArray>() {
            Self::Bytes
        } else {
            Self::Items(PyDict::new(word.py()), Vec::new())
        }
    }

    /// `name` is the argument that an error blames.
    pub fn read(&mut self, word: &Bound<'py, PyAny>, name: &str) -> PyResult<Vec<u32>> {
        let wrong_type = |expected: &str| match word.get_type().name() {
            Ok(found) => PyTypeError::new_err(format!("{name} must be {expected}, not {found}")),
            Err(error) => error,
        };
        let widened = |bytes: &[u8]| bytes.iter().copied().map(u32::from).collect();
        match self {
            Self::Bytes => {
                let bytes = word.extract::<std::borrow::Cow<[u8]>>();
                Ok(widened(&bytes.map_err(|_| wrong_type("bytes, like the word"))?))
            }
            Self::Characters(others) => {
                let text = word
                    .cast::<PyString>()
                    .map_err(|_| wrong_type("a str, like the word"))?
                    .to_str()?;
                // CR LF is one character.
                let is_plain = text.is_ascii() && !text.contains('\r');
                Ok(if is_plain {
                    widened(text.as_bytes())
                } else {
                    number_characters(text, others)
                })
            }
            Self::Items(numbers, items) => {
                let is_unordered = word.is_instance_of::<PySet>()
                    || word.is_instance_of::<PyFrozenSet>()
                    || word.is_instance_of::<PyDict>();
                let letters = word.try_iter().ok().filter(|_| !is_unordered);
                let number = |item: PyResult<Bound<'py, PyAny>>| {
                    let item = item?;
                    word.py().check_signals()?;
                    if let Some(number) = numbers.get_item(&item)? {
                        return number.extract();
                    }
                    numbers.set_item(&item, items.len())?;
                    items.push(item);
                    Ok(u32::try_from(items.len() - 1)?)
                };
                letters
                    .ok_or_else(|| wrong_type("a str, bytes or a sequence"))?
                    .map(number)
                    .collect()
            }
        }
    }

    pub fn spell(&self, py: Python<'py>, word: &[u32]) -> PyResult<Py<PyAny>> {
        Ok(match self {
            Self::Bytes => {
                PyBytes::new(py, &word.iter().map(|&byte| byte as u8).collect::<Vec<_>>()).into()
            }
            Self::Characters(others) => {
                let mut text = String::with_capacity(word.len());
                for &letter in word {
                    match letter.checked_sub(128) {
                        None => text.push(char::from(letter as u8)),
                        Some(index) => text.push_str(&others[index as usize]),
                    }
                }
                PyString::new(py, &text).into()
            }
            Self::Items(_, items) => {
                PyList::new(py, word.iter().map(|&letter| &items[letter as usize]))?.into()
            }
        })
    }
}

fn number_characters(text: &str, others: &mut Vec<String>) -> Vec<u32> {
    let mut numbers: HashMap<_, _> = others.iter().cloned().zip(128..).collect();
    let mut word = Vec::with_capacity(text.len());
    scover::filter::characters(text, |character| {
        word.push(match character.as_bytes() {
            &[byte] => byte.into(),
            _ => numbers.get(character).copied().unwrap_or_else(|| {
                let number = 128 + others.len() as u32;
                others.push(character.to_owned());
                numbers.insert(character.to_owned(), number);
                number
            }),
        });
    });
    word
}
