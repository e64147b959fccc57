let total (numbers: int list) = List.fold (+) 0 numbers
