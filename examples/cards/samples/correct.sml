datatype suit = Clubs | Diamonds | Hearts | Spades
datatype rank = Ace | Face | Num of int
type card = suit * rank
datatype move = Draw | Discard of card
exception IllegalMove

fun is_before ((y, m, d) : int * int * int, (y', m', d')) =
  y < y' orelse y = y' andalso (m < m' orelse m = m' andalso d < d')

fun earliest [] = NONE
  | earliest (date :: rest) =
    case earliest rest of
      SOME other => SOME (if is_before (other, date) then other else date)
    | NONE => SOME date

fun points (cards : card list) =
  let
    fun add ([], sum) = sum
      | add ((_, Ace) :: rest, sum) = add (rest, sum + 11)
      | add ((_, Face) :: rest, sum) = add (rest, sum + 10)
      | add ((_, Num n) :: rest, sum) = add (rest, sum + n)
  in add (cards, 0) end

fun without (_, []) = raise IllegalMove
  | without (card : card, first :: rest) = if first = card then rest else first :: without (card, rest)

(* The game ends with the moves, or with a draw from an empty deck. *)
fun play (deck, moves) =
  let
    fun turn (hand, top :: deck, Draw :: moves) = turn (top :: hand, deck, moves)
      | turn (hand, deck, Discard card :: moves) = turn (without (card, hand), deck, moves)
      | turn (hand, _, _) = points hand
  in turn ([], deck, moves) end
