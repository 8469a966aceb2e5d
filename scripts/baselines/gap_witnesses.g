# Run: gap -q gap_witnesses.g, then Witnesses(12);  (Debian: gap-core)
# For each conjugacy class of GL_d(2), draws matrices until a complete C has A + C invertible.
Witnesses := function(d)
  local one, class, A, C, covered;
  one := One(GL(d, 2)); covered := 0;
  for class in ConjugacyClasses(GL(d, 2)) do
    A := Representative(class);
    repeat
      C := RandomMat(d, d, GF(2)); ConvertToMatrixRep(C, 2);
    until RankMat(C) = d and RankMat(C + one) = d and RankMat(A + C) = d;
    covered := covered + Size(class);
  od;
  Print(covered, " matrices\n");
end;
