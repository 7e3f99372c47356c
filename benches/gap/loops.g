# Plain loops, as a user writes them. Each job has a title, statements, and an expression.

## integers: stopping times
longest := function(last) local best, start, n, steps;
  best := 0;
  for start in [1, 3 .. last] do
    n := start; steps := 0;
    while n > 1 do
      if n mod 2 = 0 then n := n/2; else n := 5*n - 2*n + 1; fi;
      steps := steps + 1;
    od;
    best := Maximum(best, steps);
  od;
  return best;
end;
longest(199999)

## integers: Euclid
coprime := function(last) local count, i, j, a, b, t;
  count := 0;
  for i in [1 .. last] do for j in [1 .. last] do
    a := i; b := j;
    while b <> 0 do t := a mod b; a := b; b := t; od;
    if a = 1 then count := count + 1; fi;
  od; od;
  return count;
end;
coprime(1200)

## integers: built-ins
digits := function(last) local total, n, m;
  total := 0;
  for n in [1 .. last] do
    m := n;
    while m > 0 do
      if IsEvenInt(m) then total := total + RemInt(m, 10); else total := total + AbsInt(5 - m mod 10); fi;
      m := QuoInt(m, 10);
    od;
    total := total + GcdInt(n, 360);
  od;
  return total;
end;
digits(700000)

## globals
x := 1; hits := 0;
for i in [1 .. 6000000] do
  x := (x*48271) mod 2147483647;
  if x mod 3 = 0 and i mod 2 = 1 then hits := hits + 1; fi;
od;
hits

## calls: recursion
tak := function(x, y, z)
  if y >= x then return z; fi;
  return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
end;
tak(26, 17, 9)

## calls: small functions
step := function(n) if n mod 2 = 0 then return n/2; else return (3*n + 1)/2; fi; end;
glides := function(last) local total, n, m;
  total := 0;
  for n in [2 .. last] do m := n; repeat m := step(m); total := total + 1; until m < n; od;
  return total;
end;
glides(1500000)

## calls: local recursion
height := function(n) local down;
  down := function(k) if k < 2 then return 0; fi; return 1 + down(QuoInt(k, 4)); end;
  return down(n);
end;
Sum([1 .. 300000], height)

## lists: sieve
sieve := function(last) local open, p, k;
  open := ListWithIdenticalEntries(last, true);
  for p in [2 .. last] do
    if open[p] then k := p*p; while k <= last do open[k] := false; k := k + p; od; fi;
  od;
  return Number(open, flag -> flag);
end;
sieve(4000000)

## lists: insertion sort
inserted := function(n) local l, i, j, x;
  l := List([1 .. n], i -> i*i*7919 mod 10007);
  for i in [2 .. Length(l)] do
    x := l[i]; j := i - 1;
    while j >= 1 and l[j] > x do l[j + 1] := l[j]; j := j - 1; od;
    l[j + 1] := x;
  od;
  return l{[1, QuoInt(n, 2), n]};
end;
inserted(5000)

## lists: stack
stacked := function(last) local stack, total, n;
  stack := []; total := 0;
  for n in [1 .. last] do
    Add(stack, n);
    while Length(stack) > 1 and stack[Length(stack)] mod 3 <> 0 do total := total + Remove(stack); od;
  od;
  return [total, Length(stack)];
end;
stacked(3000000)

## lists: nested
product := function(n) local M, P, i, j, k, s;
  M := List([1 .. n], i -> List([1 .. n], j -> (i*j) mod 17));
  P := NullMat(n, n);
  for i in [1 .. n] do for j in [1 .. n] do
    s := 0;
    for k in [1 .. n] do s := s + M[i][k]*M[k][j]; od;
    P[i][j] := s;
  od; od;
  return Sum(P, Sum);
end;
product(200)

## lists: pairs
pairs := function(last) local p, i;
  p := [0, 1];
  for i in [1 .. last] do p := [p[2], (p[1] + p[2]) mod 1000003]; od;
  return p;
end;
pairs(4000000)

## lists: a million pairs
edges := function(last) local all, i, edge, total;
  all := []; total := 0;
  for i in [1 .. last] do Add(all, [i, i*i mod 101]); od;
  for edge in all do total := total + edge[1]*edge[2]; od;
  return total;
end;
edges(1000000)

## records: fields
walk := function(last) local w, i;
  w := rec(x := 0, y := 0, seed := 1, far := 0);
  for i in [1 .. last] do
    w.seed := w.seed*171 mod 30269;
    if w.seed mod 2 = 0 then w.x := w.x + 1; else w.y := w.y + 1; fi;
    if w.x - w.y > w.far then w.far := w.x - w.y; fi;
  od;
  return [w.x, w.y, w.far];
end;
walk(4000000)

## records: nested
drift := function(last) local body, i;
  body := rec(at := rec(x := 0, y := 0), speed := rec(x := 3, y := 5));
  for i in [1 .. last] do
    body.at.x := (body.at.x + body.speed.x) mod 1009;
    body.at.y := (body.at.y + body.speed.y + body.at.x) mod 1013;
  od;
  return [body.at.x, body.at.y];
end;
drift(2000000)

## records: a tree
grow := function(last) local root, node, key, i, depth;
  root := rec(key := 50000); depth := 0;
  for i in [1 .. last] do
    key := i*i*31 mod 100003; node := root;
    while node.key <> key do
      depth := depth + 1;
      if key < node.key then
        if not IsBound(node.left) then node.left := rec(key := key); fi;
        node := node.left;
      else
        if not IsBound(node.right) then node.right := rec(key := key); fi;
        node := node.right;
      fi;
    od;
  od;
  return depth;
end;
grow(150000)

## records: new ones
moved := function(last) local p, i;
  p := rec(x := 1, y := 2);
  for i in [1 .. last] do p := rec(x := p.y, y := (p.x + p.y) mod 65537); od;
  return [p.x, p.y];
end;
moved(3000000)

## closures: folds
Sum([1 .. 1500], a -> Sum(List([1 .. 1500], b -> (a + b) mod 11), c -> c*c) + Number([1 .. 500], b -> a mod b = 0))

## closures: counters
counter := function(step) local n; n := 0; return function() n := n + step; return n; end; end;
counted := function(last) local total, i, next;
  total := 0;
  for i in [1 .. last] do next := counter(i); next(); total := total + next(); od;
  return total;
end;
counted(1500000)

## closures: sorting
l := List([1 .. 200000], i -> i*i*7 mod 1000003);
Sort(l, function(a, b) return a > b; end);
l{[1, 100000]}

## sets: membership
members := function(last) local S, count, i;
  S := Set([1 .. 30000], i -> i*i*i mod 2000003); count := 0;
  for i in [1 .. last] do if i in S then count := count + 1; fi; od;
  return count;
end;
members(2000000)

## sets: growing
visited := function(last) local seen, x, i;
  seen := []; x := 1;
  for i in [1 .. last] do x := (x*x + i) mod 4999; if not x in seen then AddSet(seen, x); else RemoveSet(seen, x); fi; od;
  return Length(seen);
end;
visited(700000)

## sets: of pairs
lattice := function(last) local seen, i, count;
  seen := []; count := 0;
  for i in [1 .. last] do
    AddSet(seen, [i*i mod 61, i*i*i mod 67]);
    if [i mod 61, i mod 67] in seen then count := count + 1; fi;
  od;
  return [count, Length(seen)];
end;
lattice(20000)

## mappings: images
falls := function(f, last) local total, n, m;
  total := 0;
  for n in [2 .. last] do m := n; repeat m := m^f; total := total + 1; until m < n; od;
  return total;
end;
falls(RcwaMapping([[1,0,2],[3,1,2]]), 200000)

## strings: characters
spelt := function(last) local text, i, c, count;
  text := ""; count := 0;
  for i in [1 .. last] do Append(text, String(i*i)); Add(text, ' '); od;
  for c in text do if c = '7' then count := count + 1; fi; od;
  for i in [2 .. Length(text)] do if text[i] = text[i - 1] then count := count + 1; fi; od;
  return count;
end;
spelt(300000)

## strings: words
words := function(last) local count, i, word;
  count := 0;
  for i in [1 .. last] do
    word := Concatenation("n", String(i mod 1000), "n");
    if word = Reversed(word) then count := count + Length(word); fi;
  od;
  return count;
end;
words(200000)

## big numbers: a trajectory
descent := function(n) local steps;
  steps := 0;
  while n <> 1 do if n mod 2 = 0 then n := n/2; else n := 3*n + 1; fi; steps := steps + 1; od;
  return steps;
end;
Sum([1 .. 1500], k -> descent(2^200 + k))

## big numbers: residues
squares := function(last) local x, m, i;
  x := 3; m := 2^127 - 1;
  for i in [1 .. last] do x := (x*x + i) mod m; od;
  return x;
end;
squares(1500000)

## big numbers: fractions
Sum([1 .. 20000], i -> 1/i) mod 1000003

## fractions: small ones
mediants := function(last) local x, i, count;
  count := 0;
  for i in [1 .. last] do x := i/7 + 1/(i mod 13 + 1); if x*3 > i/2 then count := count + 1; fi; od;
  return count;
end;
mediants(700000)

## floats
logistic := function(last) local x, i;
  x := 0.25;
  for i in [1 .. last] do x := 3.5*x*(1. - x); od;
  return Int(x*1000.);
end;
logistic(3000000)

## permutations
shuffled := function(last) local a, b, g, i, total;
  a := (1,2,3,4,5,6,7,8,9,10,11); b := (1,5)(2,12,7); g := (); total := 0;
  for i in [1 .. last] do
    if i mod 3 = 0 then g := g*a; else g := g*b; fi;
    total := total + 1^g;
  od;
  return total;
end;
shuffled(3000000)
