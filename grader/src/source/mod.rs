//! A submission's files, and what can be read from their text: tokens, declarations, who uses
//! whom, and edits. Nothing here runs a compiler, so it all works on files that do not compile.

mod arithmetic;
mod blocks;
mod counters;
mod counting;
mod definitions;
mod edit;
mod exports;
mod files;
mod heads;
mod imports;
mod insertions;
mod layout;
mod linking;
mod members;
mod outline;
mod parts;
mod recursion;
mod removals;
mod rewrite;
mod stubs;
mod syntax;
mod tokens;
mod unchanged;
mod unneeded;
mod usage;

pub use arithmetic::Arithmetic;
pub use counting::{Counting, Operands, Rewrite};
pub use definitions::{Definition, closers, definitions};
pub use edit::{Insertion, blank, edit};
pub use files::Files;
pub use heads::Role;
pub use linking::{Graph, Layout, Linker, Linking, Unit, base_name, is_draft};
pub use members::Statement;
pub use outline::Outline;
pub use parts::{Member, Stray};
pub use removals::Removals;
pub use rewrite::{instrument, rewrite};
pub use stubs::{Change, Stubs};
pub use syntax::{Declarations, Members, Syntax};
pub use tokens::{Kind, Token, tokenize};
pub use unchanged::Code;
pub use usage::{Found, Reach, Usage, Uses};
