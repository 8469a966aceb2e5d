# The groups of census against GAP's. compare_with_gap.g reads this file.

TableOf := function(name)
  local rows, order, table, row;
  rows := RowsOf("group", name, "--table");
  order := RootInt(Length(rows));
  table := List([1 .. order], x -> []);
  for row in rows do table[row.x + 1][row.y + 1] := row.product + 1; od;
  return table;
end;;

# The regular representation, by the columns of the table.
GroupOf := table -> Group(List(TransposedMat(table), PermList));;

ClosingLine := function(name)
  local line;
  line := "";
  Process(DirectoryCurrent(), Filename(DirectoriesSystemPrograms(), "sh"), InputTextNone(), OutputTextString(line, true),
    ["-c", "\"$0\" group \"$1\" 2>&1 >/dev/null", Binary, name]);
  return line;
end;;

CheckSmallGroup := function(order, number)
  local name, group, table, line, sylow;
  name := Concatenation("SmallGroup(", String(order), ",", String(number), ")");
  group := SmallGroup(order, number);
  table := TableOf(name);
  Check(IdGroup(GroupOf(table)) = [order, number], name);
  Check(table = MultiplicationTable(Elements(group)), ["the numbering of", name]);
  line := ClosingLine(name);
  Check(PositionSublist(line, Concatenation("|Aut G| = ", String(Size(AutomorphismGroup(group))), ";")) <> fail, line);
  sylow := SylowSubgroup(group, 2);
  Check((PositionSublist(line, "has no") <> fail) = (IsCyclic(sylow) and not IsTrivial(sylow)), line);
end;;

CheckNamedGroup := function(name, group)
  Check(IdGroup(GroupOf(TableOf(name))) = IdGroup(group), name);
end;;

CheckPermutationGroup := function(name, group)
  Check(TableOf(name) = MultiplicationTable(Elements(group)), name);
  Check(List(RowsOf("group", name), row -> EvalString(row.element)) = Elements(group), name);
end;;

for order in [1 .. 32] do
  for number in [1 .. NrSmallGroups(order)] do CheckSmallGroup(order, number); od;
od;
for order in [4, 8 .. 40] do
  CheckNamedGroup(Concatenation("D", String(order - 2)), DihedralGroup(order - 2));
  CheckNamedGroup(Concatenation("D", String(order)), DihedralGroup(order));
  CheckNamedGroup(Concatenation("Q", String(order)), DicyclicGroup(order));
od;
CheckNamedGroup("C3 x Q8", DirectProduct(CyclicGroup(3), QuaternionGroup(8)));
CheckNamedGroup("Z2^3xZ6", AbelianGroup([2, 2, 2, 6]));
for degree in [1 .. 5] do
  CheckPermutationGroup(Concatenation("S", String(degree)), SymmetricGroup(degree));
  CheckPermutationGroup(Concatenation("A", String(degree)), AlternatingGroup(degree));
od;
for group in [PSL(2, 7), SylowSubgroup(SymmetricGroup(8), 2), Image(RegularActionHomomorphism(SmallGroup(32, 8)))] do
  CheckPermutationGroup(String(Group(GeneratorsOfGroup(group))), group);
od;

for row in ReadCSV(Concatenation(Scripts, "/../census/groups.csv")) do
  group := EvalString(row.group);
  Check(IdGroup(Group(EvalString(row.generators))) = IdGroup(group), ["the generators of", row.group]);
  Check(PositionSublist(StructureDescription(group), String(row.name)) <> fail, ["the name of", row.group]);
od;

CheckWitnesses := function(name, exponent, options)
  local elements, row, images;
  elements := Elements(EvalString(name));
  for row in Filtered(CallFuncList(RowsOf, Concatenation(["atlas", "--group", name], options)), row -> row.status = "occurs") do
    images := elements{row.witness + 1};
    Check(Set(ListN(images, elements, {y, x} -> y * x ^ exponent)) = elements, row);
    Check(Collected(CycleLengths(PermList(row.witness + 1), [1 .. Length(elements)])) = row.cycle_type, row);
  od;
end;;

for name in ["SmallGroup(16,8)", "Group([ (1,2,3), (2,3,4) ])"] do
  CheckWitnesses(name, 1, []);
  CheckWitnesses(name, -1, ["--orthomorphisms"]);
od;
