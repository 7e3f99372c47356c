//! The TOML of settings and themes.

use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::engine::text::Located;

/// Reads TOML whose keys may be in any case. Its `version` is looked at first, so that a later format is
/// refused as such and not for a field that this one lacks.
pub fn parse_versioned<T: DeserializeOwned>(source: &str, version: u32) -> Result<T, Located> {
    let located = |error: toml::de::Error| Located::new(error.span().unwrap_or_default(), error.message());
    let document = DeTable::parse(source).map_err(located)?;
    let (span, table) = (document.span(), lower_keys(document.into_inner())?);
    if let Some(found) = table.get("version")
        && found.get_ref().as_integer().is_some_and(|number| number.as_str() != version.to_string())
    {
        return Err(Located::new(
            found.span(),
            format!("this modscope reads version {version} of the format"),
        ));
    }
    T::deserialize(toml::de::Deserializer::from(Spanned::new(span, table))).map_err(located)
}

fn lower_keys(table: DeTable) -> Result<DeTable, Located> {
    let mut lowered = DeTable::new();
    for (key, mut value) in table {
        if let DeValue::Table(inner) = value.get_mut() {
            *inner = lower_keys(std::mem::take(inner))?;
        }
        if lowered.insert(Spanned::new(key.span(), key.get_ref().to_lowercase().into()), value).is_some() {
            return Err(Located::new(key.span(), "this key is given twice"));
        }
    }
    Ok(lowered)
}
