//! The number of cores, which tells whether the machine is overloaded.

use std::sync::LazyLock;
use std::thread;

/// How many cores this process may use. The first answer is kept, because a thread that has been
/// pinned to one core would count only that one.
pub fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    *CORES
}
