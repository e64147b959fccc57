//! Reads a function as a case writes it, such as `x y -> if x < y then x else y`.

use std::sync::LazyLock;

use regex::Regex;

use super::data::{Expression, Float, Operator, Value};
use super::expression::{Parameter, parameters};
use super::types::{Collection, Layout, Type};

/// Bounds the nesting too, so that no walk over an expression can overflow the stack.
const MAX_TOKENS: usize = 200;

static TOKEN: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(r#""(?:[^"\\]|\\.)*"|[0-9]+(?:\.[0-9]*)?(?:e-?[0-9]+)?|\w+|->|::|[<>=!]=|<>|\S"#)
        .ok()
});

/// The signs between operands, from those that bind least.
const SIGNS: [&[&str]; 4] =
    [&["=", "==", "<>", "!=", "<", ">", "<=", ">="], &["::"], &["+", "-", "^"], &["*", "%"]];

/// The function that the text describes, or why it describes none of this type.
pub fn parse_function(text: &str, args: &[Type], result: &Type) -> Result<Value, String> {
    let tokens: Vec<&str> =
        TOKEN.iter().flat_map(|token| token.find_iter(text)).map(|one| one.as_str()).collect();
    if tokens.len() > MAX_TOKENS {
        return Err(format!("it has more than {MAX_TOKENS} words and signs"));
    }
    let arrow = tokens.iter().position(|token| *token == "->").ok_or("it has no `->`")?;
    let names =
        tokens[..arrow].iter().copied().filter(|name| !["(", ")", ",", "fun"].contains(name));
    let checker = TypeChecker { names: names.collect(), parameters: parameters(args) };
    if checker.names.len() != checker.parameters.len() {
        return Err(format!("it needs {} names before `->`", checker.parameters.len()));
    }
    let mut parser = Parser(&tokens[arrow + 1..]);
    let term = parser.term(0)?;
    match parser.0.first() {
        Some(extra) => Err(format!("`{extra}` is out of place")),
        None => Ok(checker.check(&term, result)?.function(args, result)),
    }
}

/// A word or a sign with its operands. It has no type yet.
struct Term(String, Vec<Term>);

struct Parser<'a>(&'a [&'a str]);

impl<'a> Parser<'a> {
    fn take(&mut self, wanted: &[&str]) -> Option<&'a str> {
        let (first, rest) = self.0.split_first().filter(|(first, _)| wanted.contains(first))?;
        self.0 = rest;
        Some(first)
    }

    fn expect(&mut self, wanted: &str) -> Result<(), String> {
        self.take(&[wanted]).map(drop).ok_or_else(|| format!("`{wanted}` is missing"))
    }

    fn term(&mut self, level: usize) -> Result<Term, String> {
        let Some(signs) = SIGNS.get(level) else { return self.atom() };
        let mut left = self.term(level + 1)?;
        while let Some(sign) = self.take(signs) {
            left = Term(sign.into(), vec![left, self.term(level + 1)?]);
        }
        Ok(left)
    }

    fn list(&mut self, close: &str) -> Result<Vec<Term>, String> {
        let mut items = Vec::new();
        while self.take(&[close]).is_none() {
            if !items.is_empty() {
                self.take(&[","]).ok_or_else(|| format!("`{close}` is missing"))?;
            }
            items.push(self.term(0)?);
        }
        Ok(items)
    }

    fn atom(&mut self) -> Result<Term, String> {
        let (&first, rest) = self.0.split_first().ok_or("it ends too soon")?;
        self.0 = rest;
        let operands = match first {
            "-" => {
                return Ok(match self.atom()? {
                    Term(digits, _) if digits.starts_with(|c: char| c.is_ascii_digit()) => {
                        Term(format!("-{digits}"), Vec::new())
                    }
                    other => Term("-".into(), vec![Term("0".into(), Vec::new()), other]),
                });
            }
            "(" => {
                let mut parts = self.list(")")?;
                if parts.len() == 1 {
                    return Ok(parts.remove(0));
                }
                parts
            }
            "[" => self.list("]")?,
            "if" => {
                let condition = self.term(0)?;
                self.expect("then")?;
                let chosen = self.term(0)?;
                self.expect("else")?;
                vec![condition, chosen, self.term(0)?]
            }
            "length" | "not" => vec![self.atom()?],
            _ if self.take(&["("]).is_some() => self.list(")")?,
            _ => Vec::new(),
        };
        Ok(Term(first.into(), operands))
    }
}

struct TypeChecker<'a> {
    names: Vec<&'a str>,
    parameters: Vec<Parameter<'a>>,
}

impl TypeChecker<'_> {
    fn parameter(&self, Term(word, operands): &Term) -> Option<usize> {
        self.names.iter().position(|name| name == word && operands.is_empty())
    }

    /// The type of the first parameter among a comparison's operands.
    fn compared(&self, terms: &[Term]) -> Option<&Type> {
        terms.iter().find_map(|term| match (self.parameter(term), term.0.as_str()) {
            (Some(at), _) => Some(self.parameters[at].of),
            (_, "length") => Some(&Type::Int),
            (_, "+" | "-" | "*" | "^") => self.compared(&term.1),
            _ => None,
        })
    }

    fn apply(&self, operator: Operator, operands: &[(&Term, &Type)]) -> Result<Expression, String> {
        let operands = operands.iter().map(|(term, of)| self.check(term, of));
        Ok(Expression::Apply(operator, operands.collect::<Result<_, _>>()?))
    }

    fn check(&self, term: &Term, of: &Type) -> Result<Expression, String> {
        use Operator::*;

        let Term(word, operands) = term;
        let misfit = || format!("`{word}` does not give a value of the type `{of}` here");
        if let Some(at) = self.parameter(term) {
            return (self.parameters[at].of == of)
                .then_some(Expression::Parameter(at))
                .ok_or_else(misfit);
        }
        let operator = match (word.as_str(), &operands[..], of) {
            ("if", [condition, yes, no], _) => {
                return self.apply(If, &[(condition, &Type::Bool), (yes, of), (no, of)]);
            }
            ("not", [operand], Type::Bool) => return self.check(operand, of).map(negated),
            (sign, [left, right], Type::Bool) if SIGNS[0].contains(&sign) => {
                return self.comparison(sign, left, right, self.compared(operands));
            }
            ("length", [operand], Type::Int) => {
                return match self.parameter(operand).map(|at| self.parameters[at].of) {
                    Some(list @ Type::List(_)) => self.apply(ListLength, &[(operand, list)]),
                    _ => self.apply(StringLength, &[(operand, &Type::String)]),
                };
            }
            ("::", [head, tail], Type::List(item)) if self.parameter(tail).is_some() => {
                return self.apply(Prepend, &[(head, item), (tail, of)]);
            }
            ("%", ..) => return Err("`%` can only test for a multiple, as in `x % 2 = 0`".into()),
            ("+", [_, _], Type::Int) => Add,
            ("-", [_, _], Type::Int) => Subtract,
            ("*", [_, _], Type::Int) => Multiply,
            ("+", [_, _], Type::Float) => FloatAdd,
            ("-", [_, _], Type::Float) => FloatSubtract,
            ("*", [_, _], Type::Float) => FloatMultiply,
            ("^", [_, _], Type::String) => Concatenate,
            _ => return self.made(term, of)?.ok_or_else(misfit),
        };
        self.apply(operator, &[(&operands[0], of), (&operands[1], of)])
    }

    fn comparison(
        &self,
        sign: &str,
        left: &Term,
        right: &Term,
        of: Option<&Type>,
    ) -> Result<Expression, String> {
        let less = if of == Some(&Type::Float) { Operator::FloatLess } else { Operator::Less };
        let number = of.filter(|of| **of == Type::Float).unwrap_or(&Type::Int);
        let comparison = match (sign, left.0.as_str(), &left.1[..], of) {
            ("<" | ">=", ..) => self.apply(less, &[(left, number), (right, number)]),
            (">" | "<=", ..) => self.apply(less, &[(right, number), (left, number)]),
            (_, "%", [x, by], _)
                if right.0 == "0" && by.0.parse::<u16>().is_ok_and(|by| by > 0) =>
            {
                self.apply(Operator::IsMultiple, &[(x, &Type::Int), (by, &Type::Int)])
            }
            (.., Some(Type::Int | Type::Bool | Type::String | Type::Char) | None) => {
                let of = of.unwrap_or(&Type::Int);
                self.apply(Operator::Equal, &[(left, of), (right, of)])
            }
            _ => Err(format!("`{sign}` compares only ints, bools, strings and chars")),
        }?;
        Ok(if ["<=", ">=", "<>", "!="].contains(&sign) { negated(comparison) } else { comparison })
    }

    /// A constant, or a value that is made of parts.
    fn made(&self, Term(word, operands): &Term, of: &Type) -> Result<Option<Expression>, String> {
        let text = || serde_json::from_str::<String>(word).ok();
        let constant = match of {
            Type::Int => word.parse().ok().map(Value::Int),
            Type::Float => {
                word.parse().ok().filter(|x: &f64| x.is_finite()).map(|x| Value::Float(Float(x)))
            }
            Type::Bool => word.parse().ok().map(Value::Bool),
            Type::String => text().map(Value::Text),
            Type::Char => text().filter(|text| text.len() == 1).map(Value::Text),
            Type::Unit => (word == "null").then_some(Value::UNIT),
            _ => None,
        };
        if let Some(constant) = constant {
            return Ok(operands.is_empty().then_some(Expression::Constant(constant)));
        }
        let count = operands.len();
        let tag = match (word.as_str(), of) {
            ("(", Type::Tuple(parts)) if parts.len() == count => None,
            // Two items could come out equal, which no set can hold.
            ("[", Type::Collection(Collection::Set | Collection::Map, _)) if count > 1 => {
                return Ok(None);
            }
            ("[", Type::List(_) | Type::Collection(..)) => Some(count),
            ("None", Type::Option(_)) if count == 0 => Some(0),
            ("Some", Type::Option(_)) if count == 1 => Some(1),
            (_, Type::Data(datatype)) => {
                let mut known = datatype.constructors().iter();
                let Some(tag) = known.position(|one| one.name == *word && one.parts.len() == count)
                else {
                    return Ok(None);
                };
                (datatype.layout != Layout::Record).then_some(tag)
            }
            _ => return Ok(None),
        };
        let parts =
            of.part_types(tag.unwrap_or(0)).zip(operands).map(|(of, term)| self.check(term, of));
        Ok(Some(Expression::Make { tag, parts: parts.collect::<Result<_, _>>()? }))
    }
}

fn negated(condition: Expression) -> Expression {
    let truth = |truth| Expression::Constant(Value::Bool(truth));
    Expression::Apply(Operator::If, vec![condition, truth(false), truth(true)])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::support::properties::{self, text_from};

    const PIECES: &[&str] = &[
        "x", "y", " 1", "-", "+", "*", " % 2 = 0", "<", ">=", "=", "(", ")", " if ", " then ",
        " else ", " length ", "::", "[", "]", ",", "\"a\"", " ",
    ];

    #[test]
    fn a_function_is_read_by_its_type() {
        let read = |text: &str, result: Type| {
            parse_function(text, &[Type::Int, Type::String], &result).map(|value| value.to_string())
        };
        assert_eq!(
            read("n s -> n + 2 * length s", Type::Int).unwrap(),
            "x y -> x + (2 * (length y))"
        );
        assert_eq!(read("n s -> n > -1", Type::Bool).unwrap(), "x y -> -1 < x");
        assert_eq!(read("n -> n", Type::Int).unwrap_err(), "it needs 2 names before `->`");
        assert!(read("n s -> s", Type::Int).unwrap_err().contains("`s` does not give"));
    }

    proptest! {
        #![proptest_config(properties::config())]

        #[test]
        fn fuzz_a_function_that_parses_prints_as_itself(body in text_from(PIECES), keep in 1..16usize) {
            let list = Type::List(Box::new(Type::Int));
            let args = [Type::Int, list.clone()];
            let text = format!("x y -> {}", body.chars().take(keep).collect::<String>());
            for result in [Type::Int, Type::Bool, list] {
                if let Ok(parsed) = parse_function(&text, &args, &result) {
                    prop_assert_eq!(parse_function(&parsed.to_string(), &args, &result), Ok(parsed));
                }
            }
        }
    }
}
