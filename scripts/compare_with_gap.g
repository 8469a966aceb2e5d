# The GAP side of scripts/compare-with-gap, which sets Binary and Scripts.
census := fail;;
checks := 0;;

Check := function(holds, what)
  if not holds then Error("GAP disagrees: ", what); fi;
  checks := checks + 1;
end;;

# The rows that census prints for these arguments, read from its gap output.
RowsOf := function(arguments...)
  arguments := Concatenation(List(arguments, String), ["--quiet", "--out", "rows.g"]);
  if Process(DirectoryCurrent(), Binary, InputTextNone(), OutputTextUser(), arguments) <> 0 then
    Error("census failed on ", arguments);
  fi;
  Read("rows.g");
  return census;
end;;

TypeOn := function(points, map)
  return Collected(CycleLengths(PermList(List(points, x -> PositionSorted(points, map(x)))), [1 .. Length(points)]));
end;;

# Adds up a list of [key, count] by key.
Totals := function(pairs)
  return List(Set(pairs, p -> p[1]), key -> [key, Sum(Filtered(pairs, p -> p[1] = key), p -> p[2])]);
end;;

Plain := M -> List([1 .. Length(M)], i -> List([1 .. Length(M)], j -> M[i, j]));;
Counted := rows -> Set(rows, row -> [row.cycle_type, row.count]);;
IsFactor := function(M, sign) return RankMat(M) = Length(M) and RankMat(M + sign * M^0) = Length(M); end;;

CheckTables := function(d, q)
  local points, expected, class, M, types, group, method, rows;
  points := AsSSortedList(GF(q)^d);
  expected := rec(agl := [], acgl := [], gl := [], cgl := []);
  for class in ConjugacyClasses(GL(d, q)) do
    M := Representative(class);
    types := Collected(List(points, v -> TypeOn(points, x -> x * M + v)));
    Check(Counted(RowsOf("cycle-type", "--q", q, "--matrix", Plain(M))) = types, ["cycle-type", M]);
    types := List(types, t -> [t[1], t[2] * Size(class)]);
    Append(expected.agl, types);
    Add(expected.gl, [TypeOn(points, x -> x * M), Size(class)]);
    if IsFactor(M, 1) then Append(expected.acgl, types); Add(expected.cgl, Last(expected.gl)); fi;
  od;
  for method in ["elements", "matrices", "frames", "classes", "theory"] do
    for group in RecNames(expected) do
      rows := RowsOf("cycle-index", "--d", d, "--q", q, "--group", group, "--method", method);
      Check(Counted(rows) = Totals(expected.(group)), [group, d, q, method]);
    od;
    rows := RowsOf("gamma", "--d", d, "--q", q, "--method", method);
    Check(Counted(Filtered(rows, row -> row.l = 1)) = Totals(expected.acgl), ["gamma", d, q, 1, method]);
    Check(Counted(Filtered(rows, row -> row.l = 2)) = Totals(expected.agl), ["gamma", d, q, 2, method]);
  od;
end;;

CheckProducts := function(d, q)
  local complete, products, l;
  complete := Filtered(Set(Elements(GL(d, q)), M -> Plain(M)), M -> IsFactor(M, 1));
  products := complete;
  for l in [1 .. 3] do
    Check(Set(RowsOf("cgl", "--d", d, "--q", q, "--l", l, "--list"), row -> row.matrix) = Set(products), ["cgl", d, q, l]);
    products := SetX(products, complete, \*);
  od;
end;;

CheckWitnesses := function(d, q)
  local rows;
  rows := RowsOf("cgl", "--d", d, "--q", q, "--witnesses");
  Check(Length(rows) = NrConjugacyClassesGL(d, q) and Sum(rows, row -> row.class_size) = Size(GL(d, q)), ["classes", d, q]);
  Check(ForAll(rows, row -> row.left * row.right = row.matrix and IsFactor(row.left, 1) and IsFactor(row.right, 1)), ["witnesses", d, q]);
end;;

# Every map that --witnesses prints must have the type of its row, and a matrix that GAP can factor.
CheckMaps := function(d, q, options...)
  local points, complete, products, row;
  points := AsSSortedList(GF(q)^d);
  complete := Filtered(List(Elements(GL(d, q)), Plain), M -> IsFactor(M, 1));
  products := [M -> M in complete, M -> ForAny(complete, C -> IsFactor(M / C, 1))];
  for row in CallFuncList(RowsOf, Concatenation(["gamma", "--d", d, "--q", q, "--witnesses"], options)) do
    Check(TypeOn(points, x -> x * row.matrix + row.vector) = row.cycle_type and products[row.l](row.matrix), row);
  od;
end;;

# Reads the polynomial of AGL_d(q) as it stands, and counts the subsets with it.
CheckIndex := function(d, q)
  local job, line, variables, index;
  job := ["--d", String(d), "--q", String(q), "--method", "theory"];
  line := "";
  Process(DirectoryCurrent(), Binary, InputTextNone(), OutputTextString(line, false), Concatenation(["cycle-index", "--as", "polynomial", "--quiet"], job));
  variables := List([1 .. q^d], i -> Indeterminate(Rationals, i));
  Perform([1 .. q^d], function(i) ASS_GVAR(Concatenation("x", String(i)), variables[i]); end);
  index := EvalString(line);
  Check(index = CallFuncList(RowsOf, Concatenation(["cycle-index", "--as", "polynomial"], job)), ["polynomial", d, q]);
  Check(Value(index, variables, List(variables, x -> 2)) = CallFuncList(RowsOf, Concatenation(["orbits"], job))[1].orbits, ["orbits", d, q]);
  return index;
end;;

CheckFactors := function(d, q)
  local M, parts;
  M := Plain(RandomInvertibleMat(d, GF(q)));
  PrintTo("matrix.g", "M := ", M, ";\n");
  parts := List(RowsOf("factor", "--q", q, "--matrix", "matrix.g", "--l", 3, "--derangements"), row -> row.matrix);
  Check(Product(parts) = M and ForAll(parts, part -> IsFactor(part, -1)), ["factor", M]);
end;;

# The polynomial that these arguments print must be a complete mapping of the given type.
CheckPolynomial := function(q, type, arguments)
  local terms, points, f;
  terms := CallFuncList(RowsOf, Concatenation(arguments, ["--as", "polynomial"]));
  points := AsSSortedList(GF(q));
  f := a -> Sum(terms, term -> term.coefficient * a^term.exponent);
  Check(TypeOn(points, f) = type and Set(points, a -> f(a) + a) = points, arguments);
end;;

CheckPolynomial(9, [[1, 1], [3, 1], [5, 1]], ["construct", "--q", 9, "--type", "x1 x3 x5"]);
CheckPolynomial(23, [[4, 1], [19, 1]], ["construct", "--q", 23, "--type", "x4 x19"]);
CheckPolynomial(256, [[1, 1], [15, 1], [240, 1]], ["construct", "--q", 256, "--type", "x1 x15 x240", "--modulus", "0x11b"]);
CheckPolynomial(243, [[243, 1]], ["one-cycle", "--q", 243]);
CheckPolynomial(27, [[3, 1], [6, 1], [18, 1]], ["lift", "--p", 3, "--d", 2, "--base", "1,2,0", "--gamma", "x1 x2 x6"]);
for size in [[1, 8], [2, 3], [2, 4], [2, 5], [3, 2], [3, 3], [4, 2]] do CheckTables(size[1], size[2]); od;
for size in [[1, 2], [1, 3], [1, 9], [2, 2], [2, 3], [2, 4], [3, 2]] do CheckProducts(size[1], size[2]); od;
for size in [[3, 2], [6, 2], [8, 2], [4, 3], [3, 4], [2, 25]] do CheckWitnesses(size[1], size[2]); od;
for size in [[1, 3], [2, 2], [2, 3], [2, 4], [3, 2]] do CheckMaps(size[1], size[2]); od;
CheckMaps(2, 9, "--modulus", "x^2+1");
Check(CheckIndex(2, 2) = CycleIndex(SymmetricGroup(4), [1 .. 4]), "the cycle index of AGL_2(2)");
CheckIndex(13, 2);;
# The large fields also test the Conway polynomials, since GAP multiplies with its own.
for size in [[30, 2], [9, 3], [5, 16], [3, 101], [3, 3^6], [3, 5^4], [2, 2^16], [2, 3^10], [2, 7^6], [2, 2^20], [2, 3^12], [2, 2^24], [2, 65537]] do
  CheckFactors(size[1], size[2]);
od;

Read(Concatenation(Scripts, "/compare_groups_with_gap.g"));

Print("GAP agrees on all ", checks, " checks\n");
