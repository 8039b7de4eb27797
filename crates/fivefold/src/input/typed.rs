//! From a normalised tree to a typed value.

use calculation_state::{Problem, Refusal, pointer};
use serde::de::value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer};
use serde::de::{DeserializeOwned, Deserializer, IntoDeserializer, Visitor};
use serde::forward_to_deserialize_any;
use serde_json::Error;
use serde_path_to_error::Segment;

use super::tree::{Member, Node};

/// Fails only where a type asks for more than its schema says.
pub(super) fn from_node<T: DeserializeOwned>(node: &Node) -> Result<T, Refusal> {
    // Keeping track of the path is slow, so it is left to a second attempt.
    T::deserialize(node).or_else(|_| serde_path_to_error::deserialize(node)).map_err(|error| {
        let step = |segment: &Segment| match segment {
            Segment::Seq { index } => format!("/{index}"),
            Segment::Map { key } | Segment::Enum { variant: key } => pointer(&[key]),
            Segment::Unknown => String::new(),
        };
        let path: String = error.path().iter().map(step).collect();
        Problem::new(
            path,
            format_args!("This cannot be read: {}", error.inner()),
            "Check it against the schema",
        )
        .into()
    })
}

fn map_of<'de>(
    members: &'de [Member],
) -> MapDeserializer<'de, impl Iterator<Item = (&'de str, &'de Node<'de>)>, Error> {
    MapDeserializer::new(members.iter().map(|(key, value)| (&**key, value)))
}

impl<'de> Deserializer<'de> for &'de Node<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self {
            Node::Null | Node::Omitted => visitor.visit_unit(),
            Node::Boolean(value) => visitor.visit_bool(*value),
            Node::Number(number) => number.deserialize_any(visitor),
            Node::Text(text) => visitor.visit_borrowed_str(text),
            Node::List(items) => SeqDeserializer::new(items.iter()).deserialize_any(visitor),
            Node::Object(members) => visitor.visit_map(map_of(members)),
            Node::ByYear(years) => {
                visitor.visit_map(MapDeserializer::new(years.iter().map(|(year, value)| (*year, value))))
            }
            Node::StandIn(_, node) => node.deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self {
            Node::Null => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self {
            Node::Text(text) => visitor.visit_enum((**text).into_deserializer()),
            Node::Object(members) => visitor.visit_enum(MapAccessDeserializer::new(map_of(members))),
            Node::StandIn(_, node) => node.deserialize_enum(name, variants, visitor),
            _ => self.deserialize_any(visitor),
        }
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct seq
        tuple tuple_struct map struct identifier ignored_any
    }
}

impl<'de> IntoDeserializer<'de, Error> for &'de Node<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
