//! Which elements of a document belong to XES.

use quick_xml::events::BytesStart;

use crate::filter::message::XesError;

const XES: &str = "http://www.xes-standard.org";
/// How many namespaces the open elements may declare in all.
const MOST_DECLARED: usize = 1000;

#[derive(Default)]
pub(super) struct Namespaces {
    /// Each with the depth of the open element that declares it, its prefix and its URI.
    declared: Vec<(usize, String, String)>,
    of_root: String,
}

impl Namespaces {
    /// Takes a root element, and returns what its traces may rely on: its name and its namespaces.
    pub(super) fn open_root(&mut self, root: &BytesStart) -> Result<Vec<String>, XesError> {
        self.of_root = self.namespace_of(root, 0)?.to_owned();
        let declared = self
            .declared
            .iter()
            .filter(|at| !at.1.is_empty())
            .map(|(_, prefix, uri)| format!("{prefix}={uri}"));
        Ok(declared.chain([format!("<{}>", root.name().into_inner())]).collect())
    }

    /// Whether an element is in the root's namespace, the standard's or none. Some writers declare
    /// one on the root alone, and some on each trace.
    #[inline]
    pub(super) fn is_xes(&mut self, element: &BytesStart, depth: usize) -> Result<bool, XesError> {
        self.declare(element, depth)?;
        let namespace = self.look_up(element);
        Ok(namespace.is_empty()
            || namespace == self.of_root
            || namespace.trim_end_matches('/') == XES)
    }

    /// Forgets what the elements from `depth` on have declared.
    #[inline]
    pub(super) fn close(&mut self, depth: usize) {
        while self.declared.pop_if(|declared| declared.0 >= depth).is_some() {}
    }

    fn namespace_of(&mut self, element: &BytesStart, depth: usize) -> Result<&str, XesError> {
        self.declare(element, depth)?;
        Ok(self.look_up(element))
    }

    #[inline]
    fn declare(&mut self, element: &BytesStart, depth: usize) -> Result<(), XesError> {
        if !element.attributes_raw().contains("xmlns") {
            return Ok(());
        }
        // The check for repeated names takes quadratic time.
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(ill_formed)?;
            if let Some(prefix) = attribute.key.into_inner().strip_prefix("xmlns") {
                if self.declared.len() == MOST_DECLARED {
                    return Err(XesError::TooManyNamespaces { limit: MOST_DECLARED });
                }
                self.declared.push((
                    depth,
                    prefix.trim_start_matches(':').to_owned(),
                    attribute.value.into_owned(),
                ));
            }
        }
        Ok(())
    }

    #[inline]
    fn look_up(&self, element: &BytesStart) -> &str {
        let prefix = element.name().prefix().map_or("", |prefix| prefix.into_inner());
        self.declared.iter().rfind(|declared| declared.1 == prefix).map_or("", |found| &found.2)
    }
}

pub(super) fn ill_formed(error: impl std::fmt::Display) -> XesError {
    XesError::IllFormed(error.to_string())
}
