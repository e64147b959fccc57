//! The floor: a sample built once with the least code that makes its calls, and run bare.

use std::fs;
use std::path::Path;

use karatsuba_bench::Result;

use crate::timing::run;

pub struct Language {
    pub title: &'static str,
    pub extension: &'static str,
    /// The path of the correct sample that follows the handout.
    handout_solution: &'static str,
    /// Appended to a sample, it makes the calls in the file `calls` and prints their answers.
    /// A line is `p X Y` for a product of text, or is one that `spy` wrote.
    player: &'static str,
    /// Appended to a sample, it writes each call to the file LOG, and `load` as it loads.
    spy: &'static str,
    /// Put before the body of `karatsuba`, it never ends.
    endless: &'static str,
    /// The commands that build and run the file `bare`.
    commands: &'static [&'static [&'static str]],
}

pub const OCAML: Language = Language {
    title: "OCaml",
    extension: "ml",
    handout_solution: "submissions/karatsuba/2019MCS0001.ml",
    player: r#"
let () =
  let limbs text = List.map int_of_string (List.tl (String.split_on_char ',' text)) in
  let text word = String.sub word 1 (String.length word - 1) in
  let show limbs = String.concat "," (List.map string_of_int limbs) in
  let answer = function
    | ["p"; x; y] -> toString (karatsuba (fromString x) (fromString y))
    | ["k"; x; y] -> show (karatsuba (limbs x) (limbs y))
    | ["t"; x] -> toString (limbs x)
    | ["f"; x] -> show (fromString (text x))
    | _ :: x :: _ -> factorial (text x)
    | _ -> "" in
  let calls = open_in "calls" in
  try while true do
    let words = String.split_on_char ' ' (input_line calls) in
    print_string (try answer words with Invalid_Input_exception _ -> "invalid"); print_char '\n'
  done with End_of_file -> ()
"#,
    spy: r#"
let note words = let log = open_out_gen [Open_append] 0 "LOG" in output_string log (String.concat " " words ^ "\n"); close_out log
let list limbs = String.concat "," ("l" :: List.map string_of_int limbs)
let () = note ["load"]
let karatsuba x y = note ["k"; list x; list y]; karatsuba x y
let toString x = note ["t"; list x]; toString x
let fromString x = note ["f"; "s" ^ x]; fromString x
let unwatched = factorial
let factorial x = note ["!"; "s" ^ x]; unwatched x
"#,
    endless: "while true do () done; ",
    commands: &[&["ocamlopt", "-w", "-a", "bare.ml", "-o", "bare"], &["./bare"]],
};

pub const SML: Language = Language {
    title: "SML",
    extension: "sml",
    handout_solution: "submissions/karatsuba/2019MCS0006.sml",
    player: r#";
local
  fun limbs text = map (valOf o Int.fromString) (tl (String.fields (fn c => c = #",") text))
  fun text word = String.extract (word, 1, NONE)
  fun show limbs = String.concatWith "," (map Int.toString limbs)
  fun answer ["p", x, y] = toString (karatsuba (fromString x) (fromString y))
    | answer ["k", x, y] = show (karatsuba (limbs x) (limbs y))
    | answer ["t", x] = toString (limbs x)
    | answer ["f", x] = show (fromString (text x))
    | answer (_ :: x :: _) = factorial (text x)
    | answer _ = ""
  val calls = TextIO.openIn "calls"
  fun loop NONE = ()
    | loop (SOME line) =
        (print ((answer (String.tokens Char.isSpace line) handle Invalid_Input_exception _ => "invalid") ^ "\n");
         loop (TextIO.inputLine calls))
in
  val _ = (loop (TextIO.inputLine calls); OS.Process.exit OS.Process.success) : unit
end
"#,
    spy: r#";
fun note words = let val log = TextIO.openAppend "LOG" in TextIO.output (log, String.concatWith " " words ^ "\n"); TextIO.closeOut log end
fun list limbs = String.concatWith "," ("l" :: map Int.toString limbs)
val _ = note ["load"]
val karatsuba = fn x => fn y => (note ["k", list x, list y]; karatsuba x y)
val toString = fn x => (note ["t", list x]; toString x)
val fromString = fn x => (note ["f", "s" ^ x]; fromString x)
val unwatched = factorial
val factorial = fn x => (note ["!", "s" ^ x]; unwatched x)
"#,
    endless: "if (while true do (); true) then [] else ",
    commands: &[&["sml", "bare.sml"]],
};

impl Language {
    pub fn file(&self) -> String {
        format!("sample.{}", self.extension)
    }

    pub fn sample(&self) -> Result<String> {
        Ok(fs::read_to_string(self.handout_solution)?)
    }

    /// The sample, changed to hang on every product.
    pub fn hanging(&self) -> Result<String> {
        const HEAD: &str = "karatsuba xs ys = ";
        Ok(self.sample()?.replace(HEAD, &format!("{HEAD}{}", self.endless)))
    }

    pub fn with_player(&self) -> Result<String> {
        Ok(self.sample()? + self.player)
    }

    /// Readies a folder in which [`play`](Self::play) makes these calls.
    pub fn prepare(&self, folder: &Path, calls: &str) -> Result<()> {
        fs::create_dir_all(folder)?;
        fs::write(folder.join("calls"), calls)?;
        Ok(fs::write(folder.join(format!("bare.{}", self.extension)), self.with_player()?)?)
    }

    /// Builds, runs, and gives the answers.
    pub fn play(&self, folder: &Path) -> Result<String> {
        self.commands.iter().try_fold(String::new(), |_, words| run(words[0], &words[1..], folder))
    }

    /// The calls that `grader check` makes to each of its builds of the sample.
    pub fn record(&self, grader: &Path, folder: &Path) -> Result<Vec<String>> {
        let log = folder.join("log");
        fs::write(&log, "")?;
        let spy = format!("spy.{}", self.extension);
        fs::write(
            folder.join(&spy),
            self.sample()? + &self.spy.replace("LOG", &log.to_string_lossy()),
        )?;
        run(grader, &["check", &spy, "--sandbox", "none"], folder)?;
        Ok(fs::read_to_string(log)?.split("load\n").skip(1).map(String::from).collect())
    }
}
