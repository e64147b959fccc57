# A sample written for this project: it drops the signs.
sub total { my $sum = 0; $sum += abs for @{$_[0]}; $sum }
