//! Numbers written as text, in any country's way.

use super::DecimalMark;
use crate::value::Value;

/// Words that stand for "no figure" in statistical tables.
const BLANKS: &[&str] = &[
    "", "-", "--", "–", "—", ".", "..", "...", "…", ":", "x", "(x)", "*", "**", "***", "n", "na", "n/a", "n.a.",
    "#n/a", "nan", "null", "none",
];

/// A column read as numbers.
pub struct Column {
    pub numbers: Vec<Option<f64>>,
    /// The rows that hold something other than a number or a blank.
    pub unreadable: Vec<usize>,
    /// A value such as `1.234` whose mark was taken for a thousands separator without proof.
    pub doubtful: Option<String>,
}

/// What a column holds, which settles whether `1.234` is more than a thousand.
#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    Counts,
    Measures,
}

/// Reads a column. One decimal mark serves for all of it, and is worked out unless it is `stated`.
pub fn read_column<'a>(
    values: impl Iterator<Item = &'a Value> + Clone,
    holds: Holds,
    stated: Option<DecimalMark>,
) -> Column {
    let texts =
        || values.clone().filter_map(|value| if let Value::Text(text) = value { Some(tidy(text)) } else { None });
    let proven = stated.or_else(|| texts().find_map(|text| proves(&text)));
    let marked = texts().find(|text| text.contains(['.', ',']) && parse(text, DecimalMark::Point).is_some());
    // Had the column used separators, a plain number of four digits would have had one.
    let plain_thousands = texts().any(|text| text.len() > 3 && text.bytes().all(|byte| byte.is_ascii_digit()))
        && values.clone().all(|value| !matches!(value, Value::Text(text) if text.trim().contains(' ')));
    let grouped = holds == Holds::Counts && !plain_thousands;
    let has_comma = marked.as_ref().is_some_and(|text| text.contains(','));
    let mark = proven.unwrap_or(if has_comma == grouped { DecimalMark::Point } else { DecimalMark::Comma });

    let mut column = Column {
        numbers: Vec::new(),
        unreadable: Vec::new(),
        doubtful: marked.filter(|_| proven.is_none() && grouped),
    };
    for (row, value) in values.enumerate() {
        column.numbers.push(match value {
            Value::Text(text) if BLANKS.contains(&text.trim().to_lowercase().as_str()) => None,
            Value::Text(text) => parse(&tidy(text), mark).or_else(|| {
                column.unreadable.push(row);
                None
            }),
            other => other.number(),
        });
    }
    column
}

/// Without spaces and apostrophes, which only ever group digits, and with a plain minus sign.
fn tidy(text: &str) -> String {
    let bare = text.trim().trim_start_matches('=').trim_matches('"');
    bare.chars()
        .filter(|&c| !c.is_whitespace() && !"'’\u{200b}\u{feff}".contains(c))
        .map(|c| if c == '−' { '-' } else { c })
        .collect()
}

/// The decimal mark, if this number can be read in only one way.
fn proves(text: &str) -> Option<DecimalMark> {
    match (parse(text, DecimalMark::Point), parse(text, DecimalMark::Comma)) {
        (Some(_), None) => Some(DecimalMark::Point),
        (None, Some(_)) => Some(DecimalMark::Comma),
        _ => None,
    }
}

fn parse(text: &str, mark: DecimalMark) -> Option<f64> {
    let (decimal, separator) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = text.split_once(decimal).unwrap_or((text, ""));
    let groups: Vec<&str> = whole.trim_start_matches(['-', '+']).split(separator).collect();
    if let [first, middle @ .., last] = groups.as_slice() {
        // Indian figures have groups of two before the last.
        let sound = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && last.len() == 3
            && middle.iter().all(|group| (2..=3).contains(&group.len()));
        if !sound {
            return None;
        }
    }
    let point = if fraction.is_empty() { "" } else { "." };
    format!("{}{point}{fraction}", whole.replace(separator, "")).parse().ok().filter(|number: &f64| number.is_finite())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn read(texts: &[&str], holds: Holds) -> Column {
        let values: Vec<Value> = texts.iter().map(|&text| text.into()).collect();
        read_column(values.iter(), holds, None)
    }

    #[test]
    fn a_column_settles_its_own_decimal_mark() {
        let numbers = |texts: &[&str], holds| read(texts, holds).numbers.into_iter().flatten().collect::<Vec<_>>();
        assert_eq!(numbers(&["1.234", "1.234.567"], Holds::Counts), [1234.0, 1_234_567.0]);
        assert_eq!(numbers(&["1.234", "12.5"], Holds::Counts), [1.234, 12.5]);
        assert_eq!(numbers(&["1.234", "5000"], Holds::Counts), [1.234, 5000.0]);
        assert_eq!(numbers(&["1 234", "1\u{a0}234,5", "n/a"], Holds::Counts), [1234.0, 1234.5]);
        assert_eq!(numbers(&["-8,123", "41,150"], Holds::Measures), [-8.123, 41.15]);
        assert_eq!(numbers(&["12,34,567", "1.5E+03"], Holds::Counts), [1_234_567.0, 1500.0]);
    }

    #[test]
    fn a_guess_and_a_word_are_reported() {
        let column = read(&["1,234", "87", "many"], Holds::Counts);
        assert_eq!(column.numbers, [Some(1234.0), Some(87.0), None]);
        assert_eq!((column.doubtful.as_deref(), column.unreadable), (Some("1,234"), vec![2]));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn grouped_counts_read_back(count in 0u32..2_000_000_000, separator in "[,. ']") {
            let digits: Vec<char> = count.to_string().chars().collect();
            let groups: Vec<String> = digits.rchunks(3).rev().map(String::from_iter).collect();
            prop_assert_eq!(read(&[&groups.join(&separator)], Holds::Counts).numbers, [Some(f64::from(count))]);
        }

        #[test]
        fn any_text_is_a_finite_number_or_none(text in "\\PC{0,12}|[0-9.,eE+-]{0,12}") {
            prop_assert!(read(&[&text], Holds::Counts).numbers[0].is_none_or(f64::is_finite));
        }
    }
}
