//! What a declaration is, and the names that it defines, read from its first tokens.

use std::collections::BTreeSet;

use super::syntax::Declarations;
use super::tokens::{Kind, Token, starts_line};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Defines a name with parameters.
    Function,
    /// Is evaluated as the file loads: a value, or a bare expression.
    Value,
    Directive,
    /// A type, an exception, an import, a module and so on.
    Other,
}

pub fn is_directive(rules: &Declarations, token: &Token<'_>) -> bool {
    rules.directive.as_deref() == Some(token.text)
}

/// `infixes` are the words that the file has made infix.
pub fn header<'a>(
    rules: &Declarations,
    tokens: &[Token<'a>],
    infixes: &[&str],
) -> (Role, Vec<&'a str>) {
    let tokens = rules.layout.as_ref().map_or(tokens, |layout| layout.without_attributes(tokens));
    let Some(first) = tokens.first() else { return (Role::Other, Vec::new()) };
    if is_directive(rules, first) {
        return (Role::Directive, Vec::new());
    }
    if rules.parenthesised {
        return match tokens {
            [_, verb, name, ..] if rules.defines.contains(&verb.text.to_lowercase()) => {
                (Role::Function, vec![name.text])
            }
            _ => (Role::Value, Vec::new()),
        };
    }
    if !first.is_any(&rules.defines) {
        let declares = first.is_any(&rules.starts) || first.is_any(&rules.starts_after_value);
        return (if declares { Role::Other } else { Role::Value }, Vec::new());
    }
    let (mut role, mut names) = (Role::Value, Vec::new());
    for at in definition_starts(rules, tokens) {
        let (has_parameters, own) = definition(rules, &tokens[at + 1..], infixes);
        role = if has_parameters { Role::Function } else { role };
        names.extend(own);
    }
    (role, names)
}

/// Where each of a declaration's definitions starts: at its first word, or at a word like `and`.
pub fn definition_starts(rules: &Declarations, tokens: &[Token<'_>]) -> BTreeSet<usize> {
    let mut definition_starts = BTreeSet::new();
    let (mut brackets, mut nested) = (0usize, 0usize);
    for (at, token) in tokens.iter().enumerate() {
        let is_outermost = if rules.layout.is_some() {
            token.column <= tokens[0].column
        } else {
            brackets == 0 && nested == 0
        };
        if at == 0 || (is_outermost && token.text == rules.joins) {
            definition_starts.insert(at);
        } else if rules.blocks.contains_key(token.text) {
            brackets += 1;
        } else if rules.closes_block(token.text) {
            brackets = brackets.saturating_sub(1);
        } else if brackets == 0 && token.is_any(&rules.defines) {
            nested += 1;
        } else if brackets == 0 && rules.ends_nested.as_deref() == Some(token.text) {
            nested = nested.saturating_sub(1);
        }
    }
    // An unclosed bracket hides the later definitions, so indentation has to find them.
    if brackets + nested > 0 && rules.layout.is_none() {
        let leading = (1..tokens.len())
            .filter(|&at| tokens[at].text == rules.joins && starts_line(tokens, at));
        let margin = leading.clone().map(|at| tokens[at].column).min();
        definition_starts.extend(leading.filter(|&at| Some(tokens[at].column) == margin));
    }
    definition_starts
}

/// Whether what starts as a definition is an expression, as `let x = 1 in f x` is.
pub fn is_expression(rules: &Declarations, tokens: &[Token<'_>]) -> bool {
    let (mut brackets, mut open) = (0usize, 0usize);
    // With nothing after it, the word is a slip.
    for token in &tokens[..tokens.len().saturating_sub(1)] {
        if rules.blocks.contains_key(token.text) {
            brackets += 1;
        } else if rules.closes_block(token.text) {
            brackets = brackets.saturating_sub(1);
        } else if brackets == 0 && token.is_any(&rules.defines) {
            open += 1;
        } else if brackets == 0 && rules.ends_nested.as_deref() == Some(token.text) {
            if open <= 1 {
                return true;
            }
            open -= 1;
        }
    }
    false
}

/// The words in the head of each definition among these tokens, at any depth.
pub fn bound_words<'a>(rules: &Declarations, tokens: &[Token<'a>]) -> BTreeSet<&'a str> {
    let definitions =
        tokens.split(|token| token.is_any(&rules.defines) || token.text == rules.joins).skip(1);
    let heads = definitions.flat_map(|rest| rest.iter().take_while(|token| token.text != "="));
    heads.map(|token| token.text).collect()
}

/// Whether the definition that starts with these tokens has parameters, and the names it binds.
pub fn definition<'a>(
    rules: &Declarations,
    tokens: &[Token<'a>],
    infixes: &[&str],
) -> (bool, Vec<&'a str>) {
    let head = without_attribute(tokens).iter().skip_while(|token| token.is_any(&rules.modifiers));
    let head: Vec<&Token<'a>> =
        head.take_while(|token| token.text != "=" && token.text != rules.joins).collect();
    let mut names = Vec::new();
    (defined(rules, &head, infixes, &mut names), names)
}

/// Passes over the `[@inline]` of `let[@inline] f`.
fn without_attribute<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let is_attribute = matches!(tokens, [open, at, ..] if (open.text, at.text) == ("[", "@"));
    let close = tokens.iter().take_while(|_| is_attribute).position(|token| token.text == "]");
    &tokens[close.map_or(0, |close| close + 1)..]
}

/// Adds the names that a definition's head binds, and says whether it has parameters.
fn defined<'a>(
    rules: &Declarations,
    head: &[&Token<'a>],
    infixes: &[&str],
    names: &mut Vec<&'a str>,
) -> bool {
    let is_name = |token: &Token<'_>| token.kind == Kind::Word && token.text != "_";
    let is_infix = |token: &Token<'_>| {
        (token.kind == Kind::Operator && !token.text.starts_with([':', '~', '?']))
            || infixes.contains(&token.text)
    };
    let mut depth = 0;
    let first_operand = head.iter().position(|token| {
        depth += i32::from(token.text == "(") - i32::from(token.text == ")");
        depth == 0
    });
    let after_operand = first_operand.and_then(|end| head.get(end + 1..)).unwrap_or_default();
    // Only a language that can declare infixes defines one between its operands.
    if let [operator, _, ..] = after_operand
        && !rules.infixes.is_empty()
        && is_infix(operator)
    {
        names.push(operator.text);
        return true;
    }
    match head {
        [open, operator, close, rest @ ..]
            if (open.text, close.text) == ("(", ")") && is_infix(operator) =>
        {
            names.push(operator.text);
            !rest.is_empty()
        }
        [name, rest @ ..]
            if name.kind != Kind::Mark && rest.first().is_none_or(|next| next.text != ",") =>
        {
            names.extend((name.text != "_").then_some(name.text));
            rest.first().is_some_and(|next| !next.text.starts_with(':'))
        }
        pattern => {
            let untyped = pattern.iter().take_while(|token| token.text != ":");
            names.extend(untyped.filter(|token| is_name(token)).map(|token| token.text));
            false
        }
    }
}
