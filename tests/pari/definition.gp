\\ The definition of P, in the field that the globals t and u generate.

\\ G_n(z, alpha) or H_n(z, alpha), read off (z + s)^n modulo s^2 - alpha.
redei(family, n, z, alpha) = {
  my(s = varhigher("s"));
  polcoef(lift(Mod(z + s, s^2 - alpha)^n), family == "h", s);
}

definition(family, n, m, alpha, x) = {
  my(q = t.p^t.f);
  if (x == 0, x, x^(n + m * (q + 1)) * redei(family, n, x^(q - 1), alpha));
}

element(a, b) = scalar(t, a) + scalar(t, b) * u;

verdict(holds) = print(if (holds, "true", "false"));
