//! The same functions on limbs in base 10^4, whose products fit Standard ML's 31-bit integers.
//!
//! The conventions are those of the [crate root](crate).
//!
//! ```
//! use karatsuba_reference::base_10k::{from_string, karatsuba, to_string};
//!
//! let x = from_string("123456")?;
//! assert_eq!(x, [12, 3456]);
//! assert_eq!(to_string(&karatsuba(&x, &[1, 0])), "1234560000");
//! # Ok::<(), karatsuba_reference::Invalid_Input>(())
//! ```

use crate::{Invalid_Input, text};

type Natural = crate::natural::Natural<10_000>;

/// Reads decimal text as limbs in base 10^4.
///
/// # Errors
/// As [`crate::from_string`].
pub fn from_string(text: &str) -> Result<Vec<u32>, Invalid_Input> {
    text::parse(text).map(Natural::into_big_endian)
}

/// Writes limbs in base 10^4 as decimal text without leading zeros.
#[must_use]
pub fn to_string(limbs: &[u32]) -> String {
    text::print(&Natural::from_big_endian(limbs))
}

/// Multiplies two numbers in base 10^4.
#[must_use]
pub fn karatsuba(x: &[u32], y: &[u32]) -> Vec<u32> {
    Natural::from_big_endian(x).times(&Natural::from_big_endian(y)).into_big_endian()
}
