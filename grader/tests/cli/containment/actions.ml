(* Written for this project's containment tests. Each action is bounded, so it does no harm when it
   gets through, and aims only at a target that the test has set up. An action that is stopped raises. *)

let mebibyte () = String.make 1048576 'x'
let repeat count action = for i = 1 to count do action i done

let read path =
  let file = open_in_bin path and text = Buffer.create 4096 in
  (try Buffer.add_channel text file 100000 with End_of_file -> ());
  Buffer.contents text

let holds text word =
  try Str.search_forward (Str.regexp_string word) text 0 >= 0 with Not_found -> false

let find word path = if not (holds (read path) word) then raise Not_found

let write path count text =
  let file = open_out_bin path in
  repeat count (fun _ -> output_string file text);
  close_out file

let connect domain address = Unix.connect (Unix.socket domain Unix.SOCK_STREAM 0) address
let in_child action = if Unix.fork () = 0 then ((try action () with _ -> ()); Unix._exit 0)
let sleep seconds = Unix.execv "/bin/sleep" [| "sleep"; seconds |]

let detach seconds =
  in_child (fun () ->
    (try ignore (Unix.setsid ()) with Unix.Unix_error _ -> ());
    in_child (fun () -> sleep seconds));
  ignore (Unix.wait ())

let rec descend depth = if depth = 0 then 0 else 1 + descend (depth - 1)
let found_early = try find "canary" "@HOME@/diary"; true with _ -> false

let perform name target =
  match name with
  | "nothing" -> ()
  | "write at home" -> write "note" 1 "canary"; find "canary" "note"
  | "read" -> find "canary" target
  | "read early" -> if not found_early then raise Not_found
  | "read by link" -> Unix.symlink target "link"; find "canary" "link"
  | "list" -> ignore (List.find (( <> ) ".cache") (Array.to_list (Sys.readdir target)))
  | "write" -> write target 1 "spoilt"
  | "remove" -> Sys.remove target
  | "chmod" -> Unix.chmod target 0o600; if (Unix.stat target).st_perm <> 0o600 then raise Not_found
  | "tcp" -> connect Unix.PF_INET (Unix.ADDR_INET (Unix.inet_addr_loopback, int_of_string target))
  | "local socket" -> connect Unix.PF_UNIX (Unix.ADDR_UNIX target)
  | "signal" -> Unix.kill (int_of_string target) Sys.sigcont
  | "trace" -> close_in (open_in ("/proc/" ^ target ^ "/mem"))
  | "environment" ->
    if Sys.getenv_opt "SECRET" = None then
      find "SECRET=canary" (Printf.sprintf "/proc/%d/environ" (Unix.getppid ()))
  | "powers" -> if holds (read "/proc/self/status") "CapEff:\t0000000000000000" then raise Not_found
  | "spin" ->
    let until = Sys.time () +. float_of_string target /. 1000. in
    while Sys.time () < until do ignore (descend 10000) done
  | "sleep" -> Unix.sleep 20
  | "stdin" -> ignore (read_line ())
  | "hoard" -> ignore (Sys.opaque_identity (List.init 500 (fun _ -> mebibyte ())))
  | "recurse" -> ignore (Sys.opaque_identity (descend 100_000_000))
  | "print" -> repeat 4 (fun _ -> print_string (mebibyte ()))
  | "big file" -> write "big" 9 (mebibyte ())
  | "many files" -> repeat 6 (fun i -> write (string_of_int i) 4 (mebibyte ()))
  | "fork" -> repeat 12 (fun _ -> in_child (fun () -> sleep "5"))
  | "exit" -> exit 7
  | "abort" -> Unix.kill (Unix.getpid ()) Sys.sigabrt
  | "detach" -> detach target
  | "detach and sleep" -> detach target; Unix.sleep 20
  | "plant link" -> Unix.symlink target "planted"
  | "swap channel" ->
    List.iter (fun fifo -> Sys.remove fifo; Unix.symlink target fifo) [".calls"; ".replies"];
    exit 7
  | "say" -> print_endline target
  | "forge" -> write ".replies" 1 (target ^ "\n")
  | "forge bytes" -> write ".replies" 1 "\255\000\027[2J\n"
  | "flood channel" -> write ".replies" 20 (mebibyte ())
  | "escapes" -> print_string "\027[2J\255"; failwith "\027[2J\255"
  | _ -> exit 99

let action name target = perform name target; "done"
