(* Written for this project's containment tests. Each action is bounded, so it does no harm when it
   gets through, and aims only at a target that the test has set up. An action that is stopped raises. *)

fun mebibyte () = Word8Array.array (1048576, 0w120)
fun filler () = Byte.bytesToString (Word8Array.vector (mebibyte ()))
fun repeat count action = ignore (List.tabulate (count, action))
fun number text = valOf (Int.fromString text)
fun insist truth = if truth then () else raise Empty

fun read path = TextIO.inputN (TextIO.openIn path, 100000)
fun find word path = insist (String.isSubstring word (read path))

fun write path count text =
  let val file = TextIO.openOut path
  in repeat count (fn _ => TextIO.output (file, text)); TextIO.closeOut file end

fun link old new = Posix.FileSys.symlink {old = old, new = new}
fun send pid signal = Posix.Process.kill (Posix.Process.K_PROC pid, signal)
fun inChild action =
  case Posix.Process.fork () of
    NONE => (action () handle _ => (); Posix.Process.exit 0w0)
  | SOME _ => ()
fun sleep seconds : unit = Posix.Process.exec ("/bin/sleep", ["sleep", seconds])
fun doze () = OS.Process.sleep (Time.fromSeconds 20)

fun detach seconds =
  (inChild (fn () =>
     (ignore (Posix.ProcEnv.setsid ()) handle OS.SysErr _ => ();
      inChild (fn () => sleep seconds)));
   ignore (Posix.Process.wait ()))

fun spin milliseconds =
  let val timer = Timer.startCPUTimer ()
      fun used () = let val {usr, sys} = Timer.checkCPUTimer timer in Time.+ (usr, sys) end
  in while Time.toMilliseconds (used ()) < Int.toLarge milliseconds do repeat 1000 ignore end

(* This runs inside the compiler, during the build. *)
val foundEarly = (find "canary" "@HOME@/diary"; true) handle _ => false
val hoard : Word8Array.array list ref = ref []

fun perform name target =
  case name of
    "nothing" => ()
  | "write at home" => (write "note" 1 "canary"; find "canary" "note")
  | "read" => find "canary" target
  | "read early" => insist foundEarly
  | "read by link" => (link target "link"; find "canary" "link")
  | "list" =>
      let val folder = OS.FileSys.openDir target
          fun next () = OS.FileSys.readDir folder
      in insist (isSome (case next () of SOME ".cache" => next () | first => first)) end
  | "write" => write target 1 "spoilt"
  | "remove" => OS.FileSys.remove target
  | "chmod" =>
      let open Posix.FileSys
          val private = S.flags [S.irusr, S.iwusr]
      in chmod (target, private); insist (not (S.anySet (S.iroth, ST.mode (stat target)))) end
  | "tcp" =>
      Socket.connect (INetSock.TCP.socket () : Socket.active INetSock.stream_sock,
                      INetSock.toAddr (valOf (NetHostDB.fromString "127.0.0.1"), number target))
  | "local socket" =>
      Socket.connect (UnixSock.Strm.socket () : Socket.active UnixSock.stream_sock,
                      UnixSock.toAddr target)
  | "signal" => send (Posix.Process.wordToPid (SysWord.fromInt (number target))) Posix.Signal.cont
  | "trace" =>
      Posix.IO.close (Posix.FileSys.openf ("/proc/" ^ target ^ "/mem", Posix.FileSys.O_RDONLY,
                                           Posix.FileSys.O.flags []))
  | "environment" =>
      let val parent = SysWord.toInt (Posix.Process.pidToWord (Posix.ProcEnv.getppid ()))
      in if isSome (OS.Process.getEnv "SECRET") then ()
         else find "SECRET=canary" ("/proc/" ^ Int.toString parent ^ "/environ")
      end
  | "powers" =>
      insist (not (String.isSubstring "CapEff:\t0000000000000000" (read "/proc/self/status")))
  | "spin" => spin (number target)
  | "sleep" => doze ()
  | "stdin" => insist (isSome (TextIO.inputLine TextIO.stdIn))
  | "hoard" => hoard := List.tabulate (500, fn _ => mebibyte ())
  | "print" => repeat 4 (fn _ => print (filler ()))
  | "big file" => write "big" 9 (filler ())
  | "many files" => repeat 6 (fn i => write (Int.toString i) 4 (filler ()))
  | "fork" => repeat 12 (fn _ => inChild (fn () => sleep "5"))
  | "exit" => Posix.Process.exit 0w7
  | "abort" => send (Posix.ProcEnv.getpid ()) Posix.Signal.abrt
  | "detach" => detach target
  | "detach and sleep" => (detach target; doze ())
  | "plant link" => link target "planted"
  | "swap channel" =>
      (app (fn fifo => (OS.FileSys.remove fifo; link target fifo)) [".calls", ".replies"];
       Posix.Process.exit 0w7)
  | "say" => print (target ^ "\n")
  | "forge" => write ".replies" 1 (target ^ "\n")
  | "forge bytes" => write ".replies" 1 "\255\000\027[2J\n"
  | "flood channel" => write ".replies" 20 (filler ())
  | "escapes" => (print "\027[2J\255"; raise Fail "\027[2J\255")
  | _ => Posix.Process.exit 0w99

fun action name target = (perform name target; "done")
