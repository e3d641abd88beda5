"""Checks as a user types them. With K = 1 each holds on the shapes [0] and [1] of C1, and with K = 0 on [0] alone."""

PRELUDE = """
import dataclasses, enum, functools
from collections import defaultdict, namedtuple
from sage_uturn.all import *
"""
CHECK = "\ndef check(cartan_type, shape): return bool(shape[0] <= {})"
SOURCES = {
    "constant": CHECK.format("K"),
    "global": "bound = K" + CHECK.format("bound"),
    "default": "def check(_, shape, bound=K): return shape[0] <= bound",
    "keyword default": "def check(_, shape, *, bound=K): return shape[0] <= bound",
    "closure": "def make(bound): return lambda _, shape: shape[0] <= bound\ncheck = make(K)",
    "partial": "def f(_, shape, bound): return shape[0] <= bound\ncheck = functools.partial(f, bound=K)",
    "helper in a comprehension": "def f(): return K" + CHECK.format("max(f() for _ in shape)"),
    "functools.cache": "@functools.cache\ndef f(): return K" + CHECK.format("f()"),
    "recursive cache": "@functools.lru_cache(9)\ndef f(n): return f(n - 1) if n else K" + CHECK.format("f(3)"),
    "cached check": "@cached_function(key=lambda t, s: tuple(s))\ndef check(_, shape): return shape[0] <= K",
    "key of a cache": "@cached_function(key=lambda n: K * n)\ndef f(n): return n" + CHECK.format("f(0) + f(1)"),
    "function attribute": "def f(): return f.bound\nf.bound = K" + CHECK.format("f()"),
    "decorator of a library": "import contextlib\n@contextlib.contextmanager\ndef f(): yield K"
    + CHECK.format("f().__enter__()"),
    "class attribute": "class A: bound = K" + CHECK.format("A.bound"),
    "inherited attribute": "class A: bound = K\nclass B(A): pass" + CHECK.format("B().bound"),
    "callable object": "class A:\n bound = K\n def __call__(self, _, s): return s[0] <= self.bound\ncheck = A()",
    "bound method": "class A:\n def f(self, _, s): return s[0] <= self.b\na = A()\na.b = K\ncheck = a.f",
    "static method": "class A:\n @staticmethod\n def f(): return K" + CHECK.format("A.f()"),
    "class method": "class A:\n @classmethod\n def f(cls): return K" + CHECK.format("A.f()"),
    "property": "class A:\n @property\n def f(self): return K" + CHECK.format("A().f"),
    "cached property": "class A:\n @functools.cached_property\n def f(self): return K" + CHECK.format("A().f"),
    "cached method": "class A:\n @cached_method\n def f(self): return K" + CHECK.format("A().f()"),
    "slots": "class A: __slots__ = ('b',)\na = A()\na.b = K" + CHECK.format("a.b"),
    "dataclass": "@dataclasses.dataclass\nclass A: b: int = K" + CHECK.format("A().b"),
    "enum": "class A(enum.Enum): B = K" + CHECK.format("A.B.value"),
    "named tuple": "a = namedtuple('A', 'b')(K)" + CHECK.format("a.b"),
    "function in an object": "class A: pass\na = A()\na.f = lambda: K" + CHECK.format("a.f()"),
    "factory of a dictionary": "d = defaultdict(lambda: K)" + CHECK.format("d.default_factory()"),
    "objects of Sage": "W = WeylGroup('C2')\nw, B = W.simple_reflection(1) ** K, crystals.Tableaux('C2', shape=[1])"
    + CHECK.format("w.length() * len(B.module_generators) * (w in W)"),
    "subclass of Parent": "class A(UniqueRepresentation, Parent):\n b = K\n"
    " def __init__(self): Parent.__init__(self, category=Sets())\na = A()" + CHECK.format("a.b"),
    "set": "s = {'a', 'b', 'c', (K,)}" + CHECK.format("((1,) in s)"),
    "numbers that print alike": "a = AA(2).sqrt() + QQ(K) / 10**30" + CHECK.format("(a * a > 2)"),
    "array": "import numpy\na = numpy.zeros(5000, int)\na[2500] = K" + CHECK.format("int(a.sum())"),
    "table": "L = LMatrix.gamma().replace({'0000': K})" + CHECK.format("L(0, 0, 0, 0, 1)"),
    "model": "M = UTurnModel('C1', [K], [1])" + CHECK.format("M.cardinality()"),
    "function table": "L = LMatrix(lambda a, b, c, d, z: K * (a == 20))" + CHECK.format("L(20, 0, 0, 0, 1)"),
    "changed function table": "L = LMatrix(lambda a, b, c, d, z, t: t * (a == 20), 't').replace({'0000': 2}).subs(t=K)"
    + CHECK.format("L(20, 0, 0, 0, 1) * len(L.entries(2))"),
    "function corner": "C = CornerMatrix(lambda a, b, z, E, T: K * E * (a == 20))" + CHECK.format("C.at(1)(20, 0, 1)"),
    "model on a function": """
def weight(a, b, c, d, z): return (K if b == 9 else 1) * ((a, b) == (c, d))
M = VertexModel([Row(LMatrix(weight, vertical=Occupations()), z=1)], [1], [1])"""
    + CHECK.format("M.with_boundary(top=[9], bottom=[9]).partition_function()"),
}


def source_of(name, k):
    return PRELUDE + SOURCES[name].replace("K", str(k))


def defined(source):
    """The function called check in a source, which no other process can import."""
    names = {"__name__": "__main__"}
    exec(source, names)
    return names["check"]


def verdicts(result):
    return list(map(bool, result))
