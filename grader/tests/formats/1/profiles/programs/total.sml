fun total numbers = foldl op+ 0 numbers
