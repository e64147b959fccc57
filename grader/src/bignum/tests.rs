//! Checks what `back-nat` accepts against the reference library's own Back-Nats.

use karatsuba_reference::back_nat;

use super::Convention;
use super::generate::generate;
use super::library::apply;
use crate::support::random::Random;
use crate::value::{Digits, Representation, Value};

#[test]
fn back_nat_asks_for_what_the_reference_gives() {
    let assignment = crate::assignment::load("back-nat").unwrap();
    let convention = Convention::asked(&assignment.limbs, "acl2");
    let list =
        |digits: Vec<u8>| Value::List(digits.into_iter().map(|d| Value::Int(d.into())).collect());
    let mut random = Random::new(1, "back-nat");
    let numbers = (1..12).map(|length| generate(Digits::Sparse, length, 10, 1, &mut random));
    let numbers: Vec<String> = numbers.chain(["0".into()]).collect();
    for (x, y) in numbers.iter().flat_map(|x| numbers.iter().map(move |y| (x, y))) {
        let (a, b) = (back_nat::from_decimal(x).unwrap(), back_nat::from_decimal(y).unwrap());
        let other = Value::Text(y.clone());
        for (name, second, due) in [
            ("add-back-nat", other.clone(), back_nat::add(&a, &b)),
            ("back-nat-sub", other.clone(), back_nat::subtract(&a, &b)),
            ("karatsuba", other, back_nat::karatsuba(&a, &b)),
            ("backnat-expt", Value::Int(b.len() as i64), back_nat::shift(&a, b.len())),
        ] {
            let function =
                assignment.interface.functions().iter().find(|f| f.signature.name == name).unwrap();
            let args = [Value::Text(x.clone()), second];
            let answer = apply(function.builtin.unwrap(), &function.signature, &args);
            let asked = answer.map(|value| convention.encode(&function.signature.returns, &value));
            assert_eq!(asked.ok(), due.ok().map(list), "{name} {x} {y}");
        }
    }
}
