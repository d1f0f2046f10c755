\\ The default modulus, nonresidue and γ of docs/fields.md, by plain search from their definitions.

\\ The least compatible primitive polynomial, in Conway's order.
conway(p, k) = {
  my(q = p^k, below = [[d, conway(p, d)] | d <- divisors(k), d < k]);
  for (word = q, 2 * q - 1,
    my(f = Mod(1, p) * (-1)^k * subst(Pol(digits(word, p), 't), 't, -'t), root);
    if (!polisirreducible(f) || polcoef(f, 0) == 0, next);
    root = ffgen(f);
    if (#[s | s <- below, subst(lift(s[2]), 't, root^((q - 1) / (p^s[1] - 1))) != 0] == 0
        && fforder(root) == q - 1, return(f)));
}

\\ The first irreducible t^k - g, by terms, height, degrees and coefficients of g.
sparse(p, k) = {
  my(binomials = #[r | r <- factor(k)[, 1], p % r != 1] == 0 && (k % 4 || p % 4 == 1));
  for (terms = 2 - binomials, oo, for (height = 1, p \ 2,
    my(values = concat([[c, -c] | c <- [1..height]]), lists = List(), shapes = List());
    forvec(rank = vector(terms, i, [1, #values]),
      if (vecmax(rank) > #values - 2, listput(~lists, vecextract(values, rank))));
    forsubset([k \ 2, terms - 1], degrees, listput(~shapes, concat(Vecrev(Vec(degrees)), 0)));
    foreach(vecsort(Vec(shapes)), degrees, foreach(lists, c,
      my(f = Mod(1, p) * ('t^k - sum(i = 1, terms, c[i] * 't^degrees[i])));
      if (polisirreducible(f), return(f))))));
}

modulus(p, k) = if (k == 1, Mod(1, p) * 't, p^k < 2^32, conway(p, k), sparse(p, k));

\\ The element of F_q with the given index; `t` generates the field.
scalar(t, index) = t^0 * subst(Pol(concat(0, digits(index, t.p)), 'y), 'y, t);

nonresidue(t) = {
  my(index = if (t.f % 2, 1, t.p));
  if (t.p^t.f % 4 == 3, return(-t^0));
  while (issquare(scalar(t, index)), index++);
  scalar(t, index);
}

\\ γ, in the field that `u` generates over that of `t`.
generator(t, u) = {
  my(q = t.p^t.f, primes = if (q < 2^64, factor(q^2 - 1)[, 1], [2]));
  for (index = 0, oo,
    my(c = scalar(t, index) + u);
    if (#[r | r <- primes, c^((q^2 - 1) / r) == 1] == 0, return(c)));
}
