//! The name that was probably meant.

const LONGEST_NAME: usize = 64;
/// The most pairs of letters that one search compares, so that a huge file cannot make it slow.
const BUDGET: usize = 200_000;

/// The name most like `typed`, if any is close: a few slips away, or the same but for some missing words.
pub fn nearest<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if typed.len() > LONGEST_NAME {
        return None;
    }
    let typed = typed.trim().to_lowercase().replace([' ', '-'], "_");
    let mut spent = 0;
    let mut best = None;
    for name in names {
        spent += (typed.len() + 8) * (name.len().min(LONGEST_NAME) + 8);
        if spent > BUDGET {
            break;
        }
        if name.len() <= LONGEST_NAME
            && let Some(gap) = gap(&typed, &name.to_lowercase())
            && best.is_none_or(|(least, _)| gap < least)
        {
            best = Some((gap, name));
        }
    }
    best.map(|(_, name)| name)
}

/// How unlike two names are, or `None` if they are unrelated. A slip or two is nearest, then missing words.
fn gap(typed: &str, name: &str) -> Option<(u8, usize)> {
    let slips = strsim::osa_distance(typed, name);
    let tolerated = typed.len().max(name.len()) / 3;
    let has_words_of =
        |whole: &str, part: &str| part.split('_').all(|word| whole.split('_').any(|w| w == word));
    let is_part = (typed.len() > 2 && name.starts_with(typed)) || has_words_of(name, typed);
    if slips <= tolerated.min(2) {
        Some((0, slips))
    } else if is_part && name.starts_with(typed) {
        Some((1, slips))
    } else if is_part || has_words_of(typed, name) {
        Some((2, slips))
    } else {
        (slips <= tolerated).then_some((3, slips))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAMES: [&str; 5] =
        ["bonus_gross", "salary_sacrifice_super", "salary_gross", "role", "date_of_birth"];

    #[test]
    fn slips_and_missing_or_swapped_words_find_the_name() {
        for typed in ["salary_gros", "slaary_gross", "salary", "gross_salary", "Salary Gross pa"] {
            assert_eq!(nearest(typed, NAMES), Some("salary_gross"), "{typed}");
        }
    }

    #[test]
    fn an_unrelated_name_finds_nothing() {
        assert_eq!(nearest("colour", NAMES), None);
        assert_eq!(nearest("", NAMES), None);
    }

    #[test]
    fn an_endless_list_is_not_searched_to_its_end() {
        assert_eq!(nearest("colour", std::iter::repeat("role")), None);
    }
}
