# The functions of ../system.py in GAP. Those that only set variables return 0.

LoadPackage("smallgrp", false);;

field := fail;; root := fail;; basis := fail;; modulus := fail;; algebraic_field := fail;;
mat := fail;; vec := fail;; pol := fail;; numbers := fail;; pairs := fail;; perm := fail;;
grp := fail;; elements := fail;;

set_field := function(p, coefficients)
    local degree;
    degree := Length(coefficients) - 1;
    field := GF(p, degree);
    modulus := ValuePol(coefficients * One(field), Indeterminate(GF(p), "x"));
    if degree = 1 or modulus = ConwayPolynomial(p, degree) then
        root := Z(p, degree);
    else
        root := First(Elements(field), c -> IsZero(Value(modulus, c)));
        algebraic_field := AlgebraicExtension(GF(p), modulus);
    fi;
    basis := Basis(field, List([0 .. degree - 1], i -> root^i));
    return 0;
end;;

element := function(n)
    local digits;
    digits := CoefficientsQadic(n, Characteristic(field));
    return Sum([1 .. Length(digits)], i -> digits[i] * basis[i], Zero(field));
end;;

number := c -> ValuePol(List(Coefficients(basis, c), Int), Characteristic(field));;

# An element, or nested lists of them, in the AlgebraicExtension by the modulus.
algebraic := function(c)
    if IsList(c) then
        return List(c, algebraic);
    fi;
    return ValuePol(Coefficients(basis, c) * One(algebraic_field), RootOfDefiningPolynomial(algebraic_field));
end;;

# The field in which a program has left the element c.
field_of := function(c)
    if IsAlgebraicElement(c) then
        return FamilyObj(c)!.wholeField;
    fi;
    return field;
end;;

set_matrix := function(left, right)
    left := List(left, row -> List(row, element));
    right := List(right, row -> List(row, element));
    mat := List(IdentityMat(Length(left), field) + left * right, row -> List([1 .. Length(row)], i -> row[i]));
    vec := right[1];
    return List(mat, row -> List([1 .. Length(row)], i -> number(row[i])));
end;;

set_polynomial := function(terms)
    pol := Sum(terms, term -> element(term[2]) * Indeterminate(field, "x")^term[1]);
    return 0;
end;;

numbered := images -> List([1 .. Length(images)], i -> [element(i - 1), element(images[i])]);;

graph := f -> List(Elements(field_of(LeadingCoefficient(f))), c -> [c, Value(f, c)]);;

values := {} -> List([0 .. Size(field) - 1], n -> number(Value(pol, element(n))));;

set_map := function(images)
    numbers := images;
    pairs := Set(numbered(images));
    perm := PermList(images + 1);
    return 0;
end;;

trace := function(points, images)
    local permutation;
    permutation := PermListList(points, images);
    if permutation = fail then
        return [];
    fi;
    return Collected(CycleLengths(permutation, [1 .. Length(points)]));
end;;

map_types := function(pairs)
    local points;
    points := List(pairs, pair -> pair[1]);
    return [trace(points, List(pairs, pair -> pair[2])), trace(points, List(pairs, Sum))];
end;;

plain_rows := m -> List([1 .. NrRows(m)], i -> List([1 .. NrCols(m)], j -> m[i, j] * One(field_of(m[1, 1]))));;

affine_type := function(m, v)
    local points;
    m := plain_rows(m);
    points := Tuples(Elements(field_of(m[1, 1])), Length(m));
    v := List(v, element) * One(m[1, 1]);
    return trace(points, List(points, x -> x * m + v));
end;;

characteristic_polynomial := m -> List(CoefficientsOfUnivariatePolynomial(CharacteristicPolynomial(plain_rows(m))), Int);;

order_of_determinant := function()
    if IsZero(DeterminantMat(mat)) then
        return 0;
    fi;
    return Order(DeterminantMat(mat));
end;;

companion_type := f -> affine_type(CompanionMat(f), ListWithIdenticalEntries(Degree(f), 0));;

set_group := function(generators)
    grp := Group(List(generators, images -> PermList(images + 1)));
    return Size(grp);
end;;

element_orders := function()
    elements := Elements(grp);
    return List(elements, Order);
end;;

products := list -> List(list, x -> List(list, y -> Position(list, x * y) - 1));;

# The prompt shows a group in another way once its order is known.
afresh := {} -> Group(GeneratorsOfGroup(grp));;
