"""Cartan types, shapes, Weyl elements, polynomial rings and Demazure operators."""
