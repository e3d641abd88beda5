"""The kernel for pairs of rows that conserve colours."""
