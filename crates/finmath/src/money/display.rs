//! Money as a person reads it. A trace is mostly such amounts, so this is written for speed.

use std::fmt;

use super::Money;

/// ASCII text, written from the right. Checking a whole aligned buffer for UTF-8 is quicker than checking a part.
#[repr(align(16))]
struct Text([u8; 32]);

/// `$1,234.50`, `-$20`: the cents appear only when there are some.
impl fmt::Display for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const POINT: usize = 29;
        let digit = |number: u32| b'0' + (number % 10) as u8;
        let mut dollars = self.0.unsigned_abs() / 100;
        let cents = (self.0.unsigned_abs() % 100) as u32;

        let Text(text) = &mut Text([b' '; 32]);
        text[POINT..].copy_from_slice(&[b'.', digit(cents / 10), digit(cents)]);
        let mut start = POINT;
        for place in text[..POINT].as_rchunks_mut().1.iter_mut().rev() {
            let group = (dollars % 1000) as u32;
            *place = [b',', digit(group / 100), digit(group / 10), digit(group)];
            dollars /= 1000;
            if dollars == 0 {
                start -= 1 + usize::from(group > 9) + usize::from(group > 99);
                break;
            }
            start -= place.len();
        }
        text[start - 2..start].copy_from_slice(b"-$");
        start -= 1 + usize::from(self.is_negative());

        let end = if cents == 0 { POINT } else { text.len() };
        let written = &std::str::from_utf8(text).map_err(|_| fmt::Error)?[start..end];
        if f.width().is_some() { f.pad(written) } else { f.write_str(written) }
    }
}

impl fmt::Debug for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_displays_with_separators() {
        for (cents, text) in [
            (0, "$0"),
            (5, "$0.05"),
            (99_900, "$999"),
            (100_000, "$1,000"),
            (-1_000_500, "-$10,005"),
            (-123_456_750, "-$1,234,567.50"),
            (i64::MIN, "-$92,233,720,368,547,758.08"),
        ] {
            assert_eq!(Money::cents(cents).to_string(), text);
        }
    }

    #[test]
    fn it_is_padded_to_a_width() {
        assert_eq!(format!("{:>6}", Money::dollars(12)), "   $12");
    }
}
