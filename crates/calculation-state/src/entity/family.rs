//! Who is whose spouse and child, from the roles and the listed relationships.

use finmath::Rate;
use indexmap::IndexMap;

use super::{EntityContext, Relationship, RelationshipType, Role};

impl EntityContext {
    /// Each person's spouse, by person index. The primary and the partner are spouses unless either has
    /// another spouse, or lists the other as parent or child.
    #[doc(hidden)]
    pub fn spouses(&self) -> Vec<Option<usize>> {
        let mut spouses = vec![None; self.persons.len()];
        let mut marry = |one: usize, other: usize| {
            if spouses[one].is_none() && spouses[other].is_none() {
                spouses[one] = Some(other);
                spouses[other] = Some(one);
            }
        };
        for (person, target, tie) in self.listed_ties() {
            if tie.relationship_type == RelationshipType::Spouse {
                marry(person, target);
            }
        }
        if let (Some(primary), Some(partner)) =
            (self.first_with(Role::Primary), self.first_with(Role::Partner))
        {
            let is_their_tie = |pair| pair == (primary, partner) || pair == (partner, primary);
            if !self.listed_ties().any(|(person, target, _)| is_their_tie((person, target))) {
                marry(primary, partner);
            }
        }
        spouses
    }

    /// Each parent and child once, by person index, with the child's financial dependence where it is given.
    /// A dependant in no listed parent or child tie is the child of the primary and the partner, unless
    /// they are the spouse of either.
    #[doc(hidden)]
    pub fn parent_ties(&self) -> Vec<(usize, usize, Option<Rate>)> {
        let mut ties: IndexMap<(usize, usize), Option<Rate>> = IndexMap::new();
        let heads = [self.first_with(Role::Primary), self.first_with(Role::Partner)];
        let mut is_placed = vec![false; self.persons.len()];
        for (person, target, tie) in self.listed_ties() {
            let pair = match tie.relationship_type {
                RelationshipType::Child => Some((person, target)),
                RelationshipType::Parent => Some((target, person)),
                RelationshipType::Spouse => None,
            };
            if let Some(pair) = pair {
                let dependence = ties.entry(pair).or_default();
                *dependence = dependence.or(tie.financial_dependence);
            }
            if pair.is_some() || heads.contains(&Some(person)) || heads.contains(&Some(target)) {
                is_placed[person] = true;
                is_placed[target] = true;
            }
        }
        for (child, person) in self.persons.values().enumerate() {
            if person.role == Role::Dependant && !is_placed[child] {
                ties.extend(heads.into_iter().flatten().map(|parent| ((parent, child), None)));
            }
        }
        ties.into_iter().map(|((parent, child), dependence)| (parent, child, dependence)).collect()
    }

    /// Each listed relationship between two different known persons: who lists it, and whom it names.
    pub(crate) fn listed_ties(&self) -> impl Iterator<Item = (usize, usize, &Relationship)> {
        self.persons.values().enumerate().flat_map(move |(index, person)| {
            person.relationships.iter().filter_map(move |tie| {
                let target = self.persons.get_index_of(&tie.target_person_id)?;
                (target != index).then_some((index, target, tie))
            })
        })
    }

    fn first_with(&self, role: Role) -> Option<usize> {
        self.persons.values().position(|person| person.role == role)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn household(partner_ties: Value, child_ties: Value) -> EntityContext {
        let person =
            |role, ties| json!({ "role": role, "date_of_birth": "1990-01-01", "relationships": ties });
        let persons = json!({
            "a": person("primary", json!([])),
            "b": person("partner", partner_ties),
            "c": person("dependant", child_ties),
        });
        serde_json::from_value(json!({ "persons": persons })).unwrap()
    }

    #[test]
    fn roles_alone_make_a_couple_and_their_child() {
        let entities = household(json!([]), json!([]));
        assert_eq!(entities.spouses(), [Some(1), Some(0), None]);
        assert_eq!(entities.parent_ties(), [(0, 2, None), (1, 2, None)]);
    }

    #[test]
    fn a_partner_who_is_the_primarys_parent_is_not_their_spouse() {
        let entities = household(json!([{ "target_person_id": "a", "type": "child" }]), json!([]));
        assert_eq!(entities.spouses(), [None; 3]);
    }

    #[test]
    fn a_listed_spouse_replaces_the_implied_one_and_is_not_a_child() {
        let entities = household(json!([]), json!([{ "target_person_id": "b", "type": "spouse" }]));
        assert_eq!(entities.spouses(), [None, Some(2), Some(1)]);
        assert_eq!(entities.parent_ties(), []);
    }

    #[test]
    fn a_tie_listed_from_both_ends_counts_once() {
        let entities = household(
            json!([{ "target_person_id": "c", "type": "child" }]),
            json!([{ "target_person_id": "b", "type": "parent", "financial_dependence": 0.5 }]),
        );
        assert_eq!(entities.parent_ties(), [(1, 2, Some(Rate::percent(50)))]);
    }
}
