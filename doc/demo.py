"""Print the paper's example: the states and atoms of type C2 and shape (2, 1)."""

from sage_uturn.all import UTurnModel, ascii_art, demazure_atom, partition_functions

SHAPE = [2, 1]

print("Each partition function is z^rho = z1 times the Demazure atom.\n")
for w, Z in partition_functions("C2", SHAPE).items():
    model = UTurnModel("C2", SHAPE, w)
    print(model)
    for state in model:
        print(ascii_art(state))
        print(f"    weight {state.boltzmann_weight()}, reverse King tableau {state.to_tableau()}\n")
    print(f"    partition function: {Z}")
    print(f"    Demazure atom:      {demazure_atom('C2', SHAPE, w)}\n")
