//! A JSON value, as the file has it.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use crate::grid::Cell;

/// Unlike `serde_json::Value`, this keeps members in order, and keeps both of two with one name.
#[derive(Debug, Clone)]
pub(super) enum Json {
    Scalar(Cell),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(JsonVisitor)
    }
}

struct JsonVisitor;

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Json;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("JSON")
    }
    fn visit_unit<E: Error>(self) -> Result<Json, E> {
        Ok(Json::Scalar(Cell::default()))
    }
    fn visit_bool<E: Error>(self, value: bool) -> Result<Json, E> {
        self.visit_str(&value.to_string())
    }
    fn visit_i64<E: Error>(self, value: i64) -> Result<Json, E> {
        Ok(Json::Scalar(Cell { text: value.to_string(), ..Cell::number(value as f64) }))
    }
    fn visit_u64<E: Error>(self, value: u64) -> Result<Json, E> {
        Ok(Json::Scalar(Cell { text: value.to_string(), ..Cell::number(value as f64) }))
    }
    fn visit_f64<E: Error>(self, value: f64) -> Result<Json, E> {
        Ok(Json::Scalar(Cell::number(value)))
    }
    fn visit_str<E: Error>(self, text: &str) -> Result<Json, E> {
        Ok(Json::Scalar(Cell::text(text)))
    }
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Json, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).collect::<Result<_, _>>().map(Json::List)
    }
    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Json, A::Error> {
        std::iter::from_fn(|| members.next_entry().transpose()).collect::<Result<_, _>>().map(Json::Object)
    }
}

impl Json {
    pub fn cell(&self) -> Cell {
        match self {
            Self::Scalar(cell) => cell.clone(),
            Self::List(_) => Cell::text("[…]"),
            Self::Object(_) => Cell::text("{…}"),
        }
    }

    pub fn items(&self) -> Option<&[Self]> {
        if let Self::List(items) = self { Some(items) } else { None }
    }

    pub fn members(&self) -> Option<&[(String, Self)]> {
        if let Self::Object(members) = self { Some(members) } else { None }
    }

    /// Whether it holds no list or object.
    pub fn is_flat(&self) -> bool {
        let is_scalar = |value: &Self| matches!(value, Self::Scalar(_));
        self.items().unwrap_or_default().iter().all(is_scalar)
            && self.members().unwrap_or_default().iter().all(|member| is_scalar(&member.1))
    }

    pub fn size(&self) -> usize {
        match self {
            Self::Scalar(_) => 0,
            Self::List(items) => items.iter().map(|item| 1 + item.size()).sum(),
            Self::Object(members) => members.iter().map(|(_, value)| 1 + value.size()).sum(),
        }
    }
}
