//! A request from options that arrive by name, as Python's and JavaScript's do.

use netatlas_model::{Error, Key, Result, request::Group};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::Request;

#[doc(hidden)]
impl Request {
    /// Every key counts as given, and `null` gives its default. An error names the key whose value is wrong.
    pub fn from_settings(settings: &[(Key, Value)]) -> Result<Self> {
        let mut request = Self {
            reading: group(settings, Group::ReadOptions)?,
            options: group(settings, Group::Options)?,
            presentation: group(settings, Group::Presentation)?,
            given: settings.iter().map(|&(key, _)| key).collect(),
            ..Self::default()
        };
        request.options.roles = group(settings, Group::Roles)?;
        Ok(request)
    }

    /// The members of an object, each of which must be an option in one of the `groups`.
    pub fn settings(object: Map<String, Value>, groups: &[Group]) -> Result<Vec<(Key, Value)>> {
        object.into_iter().map(|(name, value)| Ok((Key::among(groups, &name)?, value))).collect()
    }
}

fn group<T: DeserializeOwned + Default>(settings: &[(Key, Value)], group: Group) -> Result<T> {
    let (mut members, mut values) = (Map::new(), T::default());
    // One member is added at a time, because serde does not tell which one it refuses.
    for (key, value) in settings.iter().filter(|(key, value)| key.group() == group && !value.is_null()) {
        members.insert(key.name().into(), value.clone());
        values = serde_json::from_value(members.clone().into())
            .map_err(|error| Error::new(format!("{}: {error}", key.name())))?;
    }
    Ok(values)
}
