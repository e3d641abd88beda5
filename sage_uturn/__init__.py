from . import _bootstrap
from .roots.demazure import *
from .roots.weyl import weyl_element
from .roots.limits import limits
from .vertex.equations import *
from .vertex.solver import *
from .vertex.quantum import *
