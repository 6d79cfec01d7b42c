"""Solves a `Machine` under a `LoadCase`: its forces, losses, heat and limits. It neither chooses nor advises."""
