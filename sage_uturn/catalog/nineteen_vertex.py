r"""
Nineteen-vertex weights
"""

from ..algebra.values import Values
from ..support.aliases import BoltzmannLike
from ..vertex.l_matrix import LMatrix
from ..vertex.r_matrix import RMatrix


def _weights(x: str) -> dict[str, str]:
    """N(x), where the first string of each pair lists the entries that have its weight."""
    u, w, e = f"({x} - 1)", f"({x} - xi)", "(1 - k^2)"
    groups = {
        "0000 2222": f"({x} - k^2)*{w}",
        "0101 1010 1212 2121": f"k*{u}*{w}",
        "0202 2020": f"(k^2*{x} - xi)*{u}",
        "1111": f"k*{u}*{w} + {e}*(1 - xi)*{x}",
        "0110 1221": f"{e}*{w}",
        "0220": f"{e}*({w} - xi*{u}/k)",
        "0211": f"-{e}*xi*{u}/k",
        "1120": f"-{e}*xi*{u}",
        "1001 2112": f"{e}*{w}*{x}",
        "2002": f"{e}*{x}*({w} - k*{u})",
        "2011": f"-{e}*{x}*{u}",
        "1102": f"-{e}*{x}*{u}*k",
    }
    return {key: weight for keys, weight in groups.items() for key in keys.split()}


def nineteen_vertex_tables(xi: BoltzmannLike = "-k^3") -> tuple[LMatrix, RMatrix]:
    r"""
    Return the L-matrix `N(z/y)` and the R-matrix `N(z_i/z_j)` of a model whose edges have 0, 1 or 2.

    They have the parameter `k`, and satisfy the Yang--Baxter equation for two values of `\xi`. At `x = 1` the only
    entries of `N(x)` are the `abba`. No formula is claimed for a partition function.

    INPUT:

    - ``xi`` -- `\xi`. It is ``'-k^3'`` for the model of Izergin and Korepin, and ``'k'`` for the spin 1 model of
      Zamolodchikov and Fateev.

    EXAMPLES::

        sage: from sage_uturn import check_yang_baxter, lattice_models
        sage: for xi in ('-k^3', 'k', 'k^3'):
        ....:     L, R = lattice_models.nineteen_vertex_tables(xi)
        ....:     print(len(L.entries()), bool(check_yang_baxter(R, L, L)))
        19 True
        19 True
        19 False
    """
    values = Values.read(None, {"xi": xi})
    L = LMatrix(_weights("(z/y)"), "k, xi, y", spins=[0, 1, 2])
    return L.subs(values), RMatrix(_weights("(z_i/z_j)"), "k, xi", spins=[0, 1, 2]).subs(values)
