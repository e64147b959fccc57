fun broken n = List.nth ([], n)
exception Refused of string
fun mirror pairs = map (fn (number, text) => (text, number)) pairs
fun flip truth = Option.map not truth
fun append rows row = rows @ [row]
fun successor (n : IntInf.int) = n + 1
fun spelled n = Int.toString n ^ CharVector.tabulate (30, fn _ => #"0")
fun root n = if n < 0 then raise Refused "negative" else n
fun mistyped n = real n
fun endless n = 1 + endless n
fun hungry _ = let fun keep kept = if null kept then 0 else keep (Array.array (100000, 1) :: kept) in keep [Array.array (1, 1)] end
fun shout text numbers = text ^ Int.toString (length numbers)
