r"""
U-turn lattice models, Demazure atoms and keys for `Sp(2n)`, `SO(2n+1)` and `SO(2n)`

This package follows V. Buciumas and T. Scrimshaw, *Quasi-solvable lattice models for Sp(2n) and
SO(2n+1) Demazure atoms and characters* [BS2022]_.

EXAMPLES::

    sage: from sage_uturn import UTurnModel
    sage: UTurnModel('C2', [2, 1], 's1*s2').partition_function()
    z1^2 + z1*z2 + z2^2
"""

from . import _bootstrap  # noqa: F401
from ._released import keep_released_paths as _keep_released_paths
from .algebra.symmetric import to_symmetric_function
from .catalog import lattice_models
from .diagrams.node import Node
from .diagrams.operators.families import double_row_operator, periodic_operator, row_operators
from .diagrams.operators.row_operator import RowOperator, RowOperatorAlgebra
from .diagrams.parts import Column, Row, UTurn
from .diagrams.vertex_diagram import VertexDiagram
from .drawing.picture import Picture
from .equations.any_equation import check_equation
from .equations.corners import check_corner_reflection
from .equations.every.proof import Proof
from .equations.families import KMatrixFamily, KMatrixSolutions, LMatrixFamily, LMatrixSolutions
from .equations.k_solver import solve_k_matrix
from .equations.l_solver import solve_l_matrix
from .equations.local import (
    check_fish_relation,
    check_reflection,
    check_unitarity,
    check_weak_unitarity,
    check_yang_baxter,
    check_yang_baxter_rrr,
)
from .equations.quantum import change_basis, crystal_limit, drinfeld_twist, quantum_r_matrix, quantum_steps, ungrade
from .equations.result import CheckResult
from .equations.solver import NoRMatrixError, r_matrix_conditions, solve_r_matrix, yang_baxter_kernel
from .lattice.diagram_model import DiagramModel
from .lattice.vertex_model import VertexModel
from .lattice.vertex_state import StateSpins
from .proofs.argument import Argument, Fish
from .proofs.counterexample import Counterexample
from .proofs.fish import fish_argument
from .proofs.functional import check_functional_equation
from .proofs.identities import find_relations, prove_identity
from .proofs.theorem import prove_theorem
from .proofs.train import train_argument
from .roots.demazure import (
    atom_expansion,
    atom_operator,
    character_expansion,
    demazure_atom,
    demazure_character,
    demazure_operator,
)
from .roots.hecke_operators import (
    casselman_shalika,
    demazure_lusztig_operator,
    demazure_whittaker_operator,
    hall_littlewood_polynomial,
)
from .roots.ring import DemazureRing
from .roots.weyl import weyl_element
from .support.limits import SizeLimitError, limits
from .support.version import VERSION as _VERSION
from .tableaux.keys import left_key, left_key_tableau, right_key, right_key_tableau
from .tableaux.king import KingTableaux, SundaramTableaux
from .tableaux.morphisms import CanonicalMorphism
from .tableaux.patterns import ProctorPatterns
from .tableaux.reverse import ReverseKingTableaux, ReverseSundaramTableaux
from .tableaux.sheats import (
    DeConciniTableaux,
    de_concini_to_kn,
    kn_to_de_concini,
    relabel_tableau,
    santos_key,
    sheats_bijection,
    sheats_inverse,
    switch_tableau,
)
from .uturn.abc_family import abc_model, abc_operator
from .uturn.colored import UTurnModel, partition_functions
from .uturn.deformed import HallLittlewoodModel, WhittakerModel
from .uturn.uncolored import UncoloredUTurnModel
from .verify.conjecture import verify_conjecture
from .verify.report import Claim, Report, SweepResult
from .verify.sweeps import sweep
from .verify.theorems import verify_theorems
from .vertex.corner import CornerMatrix
from .vertex.k_matrix import KMatrix
from .vertex.l_matrix import LMatrix
from .vertex.r_matrix import RMatrix
from .vertex.slots.l_matrix import SlotLMatrix
from .vertex.slots.r_matrix import SlotRMatrix
from .vertex.spins import ColorMultisets, ColorSets, Occupations, OrderedSpins

_keep_released_paths()

__version__ = _VERSION
__all__ = [
    "Argument", "CanonicalMorphism", "CheckResult", "Claim", "ColorMultisets", "ColorSets", "Column", "CornerMatrix",
    "Counterexample", "DeConciniTableaux", "DemazureRing", "DiagramModel", "Fish", "HallLittlewoodModel", "KMatrix",
    "KMatrixFamily", "KMatrixSolutions", "KingTableaux", "LMatrix", "LMatrixFamily", "LMatrixSolutions",
    "NoRMatrixError", "Node", "Occupations", "OrderedSpins", "Picture", "ProctorPatterns", "Proof", "RMatrix", "Report",
    "ReverseKingTableaux", "ReverseSundaramTableaux", "Row", "RowOperator", "RowOperatorAlgebra", "SizeLimitError",
    "SlotLMatrix", "SlotRMatrix", "StateSpins", "SundaramTableaux", "SweepResult", "UTurn", "UTurnModel",
    "UncoloredUTurnModel", "VertexDiagram", "VertexModel", "WhittakerModel", "abc_model", "abc_operator",
    "atom_expansion", "atom_operator", "casselman_shalika", "change_basis", "character_expansion",
    "check_corner_reflection", "check_equation", "check_fish_relation", "check_functional_equation", "check_reflection",
    "check_unitarity", "check_weak_unitarity", "check_yang_baxter", "check_yang_baxter_rrr", "crystal_limit",
    "de_concini_to_kn", "demazure_atom", "demazure_character", "demazure_lusztig_operator", "demazure_operator",
    "demazure_whittaker_operator", "double_row_operator", "drinfeld_twist", "find_relations", "fish_argument",
    "hall_littlewood_polynomial", "kn_to_de_concini", "lattice_models", "left_key", "left_key_tableau", "limits",
    "partition_functions", "periodic_operator", "prove_identity", "prove_theorem", "quantum_r_matrix", "quantum_steps",
    "r_matrix_conditions", "relabel_tableau", "right_key", "right_key_tableau", "row_operators", "santos_key",
    "sheats_bijection", "sheats_inverse", "solve_k_matrix", "solve_l_matrix", "solve_r_matrix", "sweep",
    "switch_tableau", "to_symmetric_function", "train_argument", "ungrade", "verify_conjecture", "verify_theorems",
    "weyl_element", "yang_baxter_kernel",
]  # fmt: skip
