//! `grader ref`.

use crate::support::TestDir;

#[test]
fn it_prints_the_references_answers() {
    let answer = |args: &[&str]| TestDir::new().run(&[&["ref"], args].concat()).exits(0).stdout;
    assert_eq!(answer(&["karatsuba", "99999999999", "007"]), "699999999993\n");
    assert_eq!(answer(&["factorial", "20"]), "2432902008176640000\n");
    assert_eq!(answer(&["bits", "1100", "1010"]), "1111000\n");
    assert_eq!(answer(&["bits", "011011010100", "10111010111", "--value"]), "2613260\n");
}

#[test]
fn invalid_input_is_exit_2_and_names_the_character() {
    let dir = TestDir::new();
    dir.run(&["ref", "karatsuba", "12", "3x4"]).exits(2).says("Invalid_Input in Y").says("'x'");
    dir.run(&["ref", "factorial", "-5"]).exits(2).says("'-'");
    dir.run(&["ref", "factorial", "99999999999"]).exits(2).says("1000000");
}
