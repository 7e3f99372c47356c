//! Options that take one of a few names.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Reads a name as its value. The engine's types thus need not know of the argument parser.
pub fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    named: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(named.map(|(name, _)| name)).try_map(move |given| {
        named.into_iter().find(|(name, _)| *name == given).map(|(_, value)| value).ok_or("no such choice")
    })
}
