//! Which elements of a document belong to XES.
//!
//! quick-xml's `NsReader` parses the attributes of every element, which makes a log take a third longer. So its
//! resolver is shown only the elements that have `xmlns` in them.

use quick_xml::events::BytesStart;
use quick_xml::name::{NamespaceError, NamespaceResolver, PrefixDeclaration, ResolveResult};

use crate::filter::message::XesError;

const XES: &str = "http://www.xes-standard.org";
/// How many namespaces the open elements may declare in all.
const MOST_DECLARED: usize = 1000;

#[derive(Default)]
pub(super) struct Namespaces {
    resolver: NamespaceResolver,
    of_root: String,
}

impl Namespaces {
    /// Takes a root element, and returns what its traces may rely on: its name and its prefixes.
    pub(super) fn open_root(&mut self, root: &BytesStart) -> Result<Vec<String>, XesError> {
        self.enter(root, 0)?;
        self.of_root = self.of(root).to_owned();
        let prefixes = self.resolver.bindings().filter_map(|(prefix, uri)| match prefix {
            PrefixDeclaration::Named(prefix) => Some(format!("{prefix}={}", uri.0)),
            PrefixDeclaration::Default => None,
        });
        Ok(prefixes.chain([format!("<{}>", root.name().into_inner())]).collect())
    }

    /// Whether an element is in the root's namespace, the standard's or none. Some writers declare
    /// one on the root alone, and some on each trace.
    #[inline]
    pub(super) fn is_xes(&mut self, element: &BytesStart, depth: usize) -> Result<bool, XesError> {
        self.enter(element, depth)?;
        let namespace = self.of(element);
        Ok(namespace.is_empty()
            || namespace == self.of_root
            || namespace.trim_end_matches('/') == XES)
    }

    /// `depth` elements are open around `element`. What any others have declared is forgotten.
    #[inline]
    fn enter(&mut self, element: &BytesStart, depth: usize) -> Result<(), XesError> {
        self.resolver.set_level(depth as u16);
        if element.attributes_raw().contains("xmlns") {
            self.resolver.set_max_namespace_bindings(MOST_DECLARED);
            self.resolver.push(element).map_err(|error| match error {
                NamespaceError::TooManyBindings(limit) => XesError::TooManyNamespaces { limit },
                error => ill_formed(error),
            })?;
        }
        Ok(())
    }

    #[inline]
    fn of(&self, element: &BytesStart) -> &str {
        match self.resolver.resolve_prefix(element.name().prefix(), true) {
            ResolveResult::Bound(namespace) => namespace.0,
            _ => "",
        }
    }
}

pub(super) fn ill_formed(error: impl std::fmt::Display) -> XesError {
    XesError::IllFormed(error.to_string())
}
