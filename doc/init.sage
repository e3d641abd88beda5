# What `make shell` runs first.
from sage_uturn.all import *
