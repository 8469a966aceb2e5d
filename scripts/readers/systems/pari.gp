\\ The functions of ../system.py in GP. Those that only set variables return 0.

set_field(p, coefficients) =
{
    characteristic_p = p;
    degree_n = #coefficients - 1;
    modulus = Mod(1, p) * Polrev(coefficients, 'a);
    root = if (degree_n == 1, Mod(1, p), ffgen(modulus, 'a));
    0;
}

element(n, r = root) = subst(Pol(digits(n, characteristic_p)), 'x, r) * r^0;

number(c) = if (type(c) == "t_FFELT", subst(c.pol, 'a, characteristic_p), lift(c));

\\ The root of the field in which a program has left the element c.
root_of(c) =
{
    if (type(c) == "t_FFELT", return(ffgen(c)));
    if (type(c) == "t_POLMOD", return(Mod(Mod(1, characteristic_p) * variable(c.mod), c.mod)));
    root;
}

elements(r) = vector(characteristic_p^degree_n, n, element(n - 1, r));

\\ The same object with polmods in place of finite field elements.
polmods(object) =
{
    if (type(object) == "t_FFELT", return(Mod(Mod(1, characteristic_p) * object.pol, modulus)));
    apply(polmods, object);
}

from_rows(rows) = matrix(#rows, #rows[1], i, j, element(rows[i][j]));

set_matrix(left, right) =
{
    mat = matid(#left) * root^0 + from_rows(left) * from_rows(right);
    vec = from_rows(right)[1, ];
    vector(#mat, i, apply(number, mat[i, ]));
}

set_polynomial(terms) = pol = vecsum([element(term[2]) * 'x^term[1] | term <- terms]); 0;

numbered(images) = vector(#images, i, [element(i - 1), element(images[i])]);

graph(f) =
{
    my(v = if (type(f) == "t_POL", variable(f), 'x));
    [[c, subst(f, v, c)] | c <- elements(root_of(subst(f, v, 1)))];
}

values() = [number(pair[2]) | pair <- graph(pol)];

set_map(images) = numbers = images; pairs = numbered(images); perm = Vecsmall([n + 1 | n <- images]); 0;

\\ Equal elements can differ in type, but their lifts print alike.
key(c) = Str(liftall(c));

traced(points, images) =
{
    my(before = apply(key, points), after = apply(key, images), counts);
    if (Set(before) != Set(after), return([]));
    counts = matreduce([#cycle | cycle <- permcycles(vecsort(after, , 1) * vecsort(before, , 1)^-1)]);
    vector(#counts~, i, counts[i, ]);
}

map_types(pairs) =
{
    my(points = [pair[1] | pair <- pairs]);
    [traced(points, [pair[2] | pair <- pairs]), traced(points, apply(vecsum, pairs))];
}

affine_type(m, v) =
{
    my(r = root_of(vecsum(concat(Vec(m)))), all = elements(r), points = List());
    forvec(index = vector(#m, i, [1, #all]), listput(points, [all[i] | i <- index]));
    points = Vec(points);
    v = [element(n, r) | n <- v];
    traced(points, [point * m + v | point <- points]);
}

characteristic_polynomial(m) = Vecrev(lift(charpoly(Mod(1, characteristic_p) * apply(number, m))));

order_of_determinant() = my(d = matdet(mat)); if (d == 0, 0, degree_n == 1, znorder(d), fforder(d));

companion_type(f) = affine_type(matcompanion(f), vector(poldegree(f)));
