# What a user of GAP writes to count the complete mappings a x^d with 1 <= d <= q - 2:
#   gap -q -b -c 'q := 256;;' gap_monomials.g
# It prints each d that has some, with their number.
points := AsSSortedList(GF(q));;
powers := [];;
Print("d,count\n");
for d in [1 .. q - 2] do
  powers := List(points, x -> x^d);
  count := Number(points, a -> Size(Set(a * powers)) = q and Size(Set(a * powers + points)) = q);
  if count > 0 then Print(d, ",", count, "\n"); fi;
od;
QUIT;
