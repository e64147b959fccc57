//! A submission's files, and what can be read from their text: tokens, declarations, who uses
//! whom, and edits. Nothing here runs a compiler, so it all works on files that do not compile.

mod blocks;
mod counters;
mod counting;
mod definitions;
mod edit;
mod files;
mod heads;
mod layout;
mod outline;
mod parts;
mod removals;
mod rewrite;
mod syntax;
mod tokens;

pub use counting::{Counting, Operands, Rewrite};
pub use definitions::{Definition, definitions};
pub use edit::blank;
pub use files::Files;
pub use heads::Role;
pub use outline::Outline;
pub use parts::{Member, Stray};
pub use removals::Removals;
pub use rewrite::{instrument, rewrite};
pub use syntax::{Declarations, Syntax};
pub use tokens::{Kind, Token, tokenize};
